package org.sonde.gate.dft;

import java.util.Arrays;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * The size of a netlist.
 *
 * @param lines stems and fanout branches
 * @param area in Quine units: the inputs of all gates but buffers, and 13 for a flip-flop
 * @param depth in gates other than buffers
 */
public record Cost(int pins, int gates, int flipFlops, int lines, int area, int depth) {
    private static final int FLIP_FLOP_AREA = 13;

    public static Cost of(Netlist netlist) {
        int gates = 0;
        int area = FLIP_FLOP_AREA * netlist.flipFlopCount();
        int[] depths = new int[netlist.gateCount()];
        for (int gate = netlist.sourceCount(); gate < depths.length; gate++) {
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                depths[gate] = Math.max(depths[gate], depths[netlist.fanin(gate, i)]);
            }
            if (netlist.faninCount(gate) > 0 && netlist.type(gate) != GateType.BUF) {
                gates++;
                depths[gate]++;
                area += netlist.faninCount(gate);
            }
        }
        return new Cost(
                netlist.inputCount() + netlist.outputCount() + (netlist.isSequential() ? 1 : 0),
                gates,
                netlist.flipFlopCount(),
                StuckAt.all(netlist).length / 2,
                area,
                Arrays.stream(depths).max().orElse(0));
    }
}
