package org.sonde.gate.fault;

import java.util.Arrays;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Structural collapsing of stuck-at faults, gate by gate. Nothing is merged across a flip-flop or a fanout, so a
 * netlist and its full-scan view have the same classes.
 */
public final class FaultClasses {
    private final Netlist netlist;
    private final int[] all;
    private final int[] representatives;

    public FaultClasses(Netlist netlist) {
        this.netlist = netlist;
        all = StuckAt.all(netlist);
        representatives = new int[2 * netlist.lineLimit()];
        for (int fault : all) {
            representatives[fault] = fault;
        }
        for (int gate = netlist.gateCount() - 1; gate >= netlist.sourceCount(); gate--) {
            mergeInputs(gate);
        }
    }

    private void mergeInputs(int gate) {
        GateType type = netlist.type(gate);
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
            for (int value = 0; value < 2; value++) {
                if (value == type.controlling() || netlist.faninCount(gate) == 1) {
                    representatives[StuckAt.of(netlist.lineOf(pin), value)] =
                            representatives[StuckAt.of(gate, value ^ type.inversion())];
                }
            }
        }
    }

    /** The number of faults before collapsing. */
    public int uncollapsedCount() {
        return all.length;
    }

    /** The member of a fault's equivalence class that is nearest to the outputs. */
    public int representative(int fault) {
        return representatives[fault];
    }

    /** One fault of each equivalence class, in rising order. */
    public int[] collapsed() {
        return representativesExcept(new boolean[representatives.length]);
    }

    /**
     * Also leaves out each gate's output fault that every test of one of its input faults detects. Tests for the rest
     * cover these only in a combinational circuit without redundancy.
     */
    public int[] dominanceCollapsed() {
        boolean[] dominating = new boolean[representatives.length];
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            GateType type = netlist.type(gate);
            if (type.controlling() >= 0) {
                dominating[representatives[StuckAt.of(gate, 1 ^ type.controlling() ^ type.inversion())]] = true;
            }
        }
        return representativesExcept(dominating);
    }

    private int[] representativesExcept(boolean[] leftOut) {
        int[] kept = new int[all.length];
        int count = 0;
        for (int fault : all) {
            if (representatives[fault] == fault && !leftOut[fault]) {
                kept[count++] = fault;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /**
     * Both faults of each input, flip-flop, constant and fanout branch. The checkpoint theorem does not hold for XOR
     * and XNOR, so their outputs are checkpoints too.
     */
    public int[] checkpoints() {
        return Arrays.stream(all)
                .filter(fault -> isCheckpoint(StuckAt.line(fault)))
                .toArray();
    }

    private boolean isCheckpoint(int line) {
        return line >= netlist.gateCount() || netlist.type(line).controlling() < 0 && netlist.faninCount(line) != 1;
    }
}
