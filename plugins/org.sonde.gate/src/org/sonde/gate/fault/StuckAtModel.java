package org.sonde.gate.fault;

import org.sonde.gate.netlist.Netlist;

/** {@link StuckAt} faults, as one model among the others. */
public record StuckAtModel(Netlist netlist) implements FaultModel {
    @Override
    public int[] all() {
        return StuckAt.all(netlist);
    }

    @Override
    public String name(int fault) {
        return StuckAt.name(netlist, fault);
    }

    @Override
    public int gate(int fault) {
        return StuckAt.gate(netlist, fault);
    }

    @Override
    public Detector detector(int fault) {
        int line = StuckAt.line(fault);
        return good -> good.observed(line, good.value(netlist.netOfLine(line)) ^ -(long) StuckAt.value(fault));
    }

    @Override
    public Defect defect(int fault) {
        return new Defect() {
            @Override
            public byte onLine(int line, byte driven) {
                return line == StuckAt.line(fault) ? (byte) StuckAt.value(fault) : driven;
            }
        };
    }
}
