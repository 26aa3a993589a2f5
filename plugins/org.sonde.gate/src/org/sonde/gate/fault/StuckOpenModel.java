package org.sonde.gate.fault;

import java.util.stream.IntStream;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;

/**
 * Open transistors in static CMOS gates: where neither network conducts, the output keeps its last value. Each input has
 * one transistor in the parallel network, and the fault's number is the gate count plus that pin. Those in series cannot
 * be told apart, so they are one fault, with the gate's number. AND, OR and a buffer count with their first stage; XOR
 * and XNOR, whose transistors depend on the library, have no faults.
 */
public record StuckOpenModel(Netlist netlist) implements FaultModel {
    @Override
    public int[] all() {
        IntStream.Builder faults = IntStream.builder();
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            if (netlist.type(gate).controlling() >= 0 || netlist.faninCount(gate) == 1) {
                faults.add(gate);
                for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
                    faults.add(netlist.gateCount() + pin);
                }
            }
        }
        return faults.build().toArray();
    }

    /** Such as {@code z/open-p2} for the second input of a NAND, and {@code z/open-n} for its series network. */
    @Override
    public String name(int fault) {
        int gate = gate(fault);
        int pin = netlist.pinOfLine(fault);
        boolean pullsUp = controlling(gate) == 0 == pin >= 0;
        return netlist.name(gate)
                + (pullsUp ? "/open-p" : "/open-n")
                + (pin < 0 ? "" : pin - netlist.firstPin(gate) + 1);
    }

    @Override
    public int gate(int fault) {
        return fault < netlist.gateCount() ? fault : netlist.reader(netlist.pinOfLine(fault));
    }

    private int controlling(int gate) {
        return Math.max(0, netlist.type(gate).controlling());
    }

    /** The value that a pin has while the output floats. */
    private int floatingValue(int fault, int pin) {
        return controlling(gate(fault)) ^ (pin == netlist.pinOfLine(fault) ? 0 : 1);
    }

    @Override
    public Detector detector(int fault) {
        int gate = gate(fault);
        int wanted = floatingValue(fault, netlist.firstPin(gate));
        int goodOutput = (fault == gate ? wanted : controlling(gate))
                ^ netlist.type(gate).inversion();
        return new Detector() {
            private long carry;

            @Override
            public long detecting(Words good) {
                long floating = -1L;
                for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
                    floating &= good.value(netlist.driver(pin)) ^ floatingValue(fault, pin) - 1L;
                }
                long charged = good.value(gate) ^ -(long) goodOutput;
                // Adding a bit at the start of a run of floating patterns clears the whole run.
                long wrong = floating & ~(floating + ((charged << 1 | carry) & floating));
                carry = (charged | wrong) >>> 63;
                return good.observed(gate, wrong);
            }
        };
    }

    @Override
    public Defect defect(int fault) {
        int gate = gate(fault);
        return new Defect() {
            private byte held = Ternary.X;
            private boolean isDriven;
            private boolean isUncertain;

            @Override
            public byte onLine(int line, byte driven) {
                int pin = netlist.pinOfLine(line);
                if (pin >= 0 && netlist.reader(pin) == gate) {
                    isDriven |= Ternary.opposed(driven, floatingValue(fault, pin));
                    isUncertain |= driven == Ternary.X;
                } else if (line == gate) {
                    held = isDriven ? driven : isUncertain && held != driven ? Ternary.X : held;
                    isDriven = false;
                    isUncertain = false;
                    return held;
                }
                return driven;
            }
        };
    }
}
