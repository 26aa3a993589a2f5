package org.sonde.gate.fault;

import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;

/**
 * Transition faults: a line is one pattern late in rising, or in falling. Each has the number of the {@link StuckAt}
 * fault that it resembles in that pattern, so slow to rise is stuck at 0.
 */
public record TransitionModel(Netlist netlist) implements FaultModel {
    @Override
    public int[] all() {
        return StuckAt.all(netlist);
    }

    @Override
    public String name(int fault) {
        return StuckAt.lineName(netlist, StuckAt.line(fault)) + (StuckAt.value(fault) == 0 ? "/rise" : "/fall");
    }

    @Override
    public int gate(int fault) {
        return StuckAt.gate(netlist, fault);
    }

    @Override
    public Detector detector(int fault) {
        return new Detector() {
            private long carry;

            @Override
            public long detecting(Words good) {
                int line = StuckAt.line(fault);
                long arrived = good.value(netlist.netOfLine(line)) ^ -(long) StuckAt.value(fault);
                long launched = ~arrived << 1 | carry;
                carry = ~arrived >>> 63;
                return good.observed(line, launched & arrived);
            }
        };
    }

    @Override
    public Defect defect(int fault) {
        return new Defect() {
            private final byte[] nowAndBefore = {Ternary.X, Ternary.X};

            @Override
            public byte onLine(int line, byte driven) {
                if (line != StuckAt.line(fault)) {
                    return driven;
                }
                nowAndBefore[1] = nowAndBefore[0];
                nowAndBefore[0] = driven;
                return Ternary.evaluate(StuckAt.value(fault) == 0 ? GateType.AND : GateType.OR, nowAndBefore, 2);
            }
        };
    }
}
