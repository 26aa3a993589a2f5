package org.sonde.gate.diagnosis;

import java.util.BitSet;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/** The structure of a full-scan view: which faults can reach which outputs. */
final class Cones {
    private final Netlist netlist;

    Cones(Netlist netlist) {
        this.netlist = netlist;
    }

    /** The faults on all lines from which a path leads to one of some outputs. */
    BitSet reaching(BitSet outputs) {
        BitSet faults = new BitSet();
        boolean[] gates = new boolean[netlist.gateCount()];
        outputs.stream().forEach(output -> reach(netlist.sinkPin(output), gates, faults));
        for (int gate = gates.length - 1; gate >= 0; gate--) {
            if (gates[gate]) {
                faults.set(StuckAt.of(gate, 0), StuckAt.of(gate, 1) + 1);
                for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
                    reach(pin, gates, faults);
                }
            }
        }
        return faults;
    }

    private void reach(int pin, boolean[] gates, BitSet faults) {
        gates[netlist.driver(pin)] = true;
        faults.set(StuckAt.of(netlist.lineOf(pin), 0), StuckAt.of(netlist.lineOf(pin), 1) + 1);
    }
}
