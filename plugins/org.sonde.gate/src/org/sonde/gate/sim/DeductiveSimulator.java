package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.BitSet;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/** Armstrong's deductive simulation: each line gets the sorted list of the faults that flip it under one pattern. */
final class DeductiveSimulator {
    private static final int[] EMPTY = {};
    // Which members a combination keeps: those only in its first list, only in its second, or in both.
    private static final int FIRST = 1;
    private static final int SECOND = 2;
    private static final int BOTH = 4;
    private static final int UNION = FIRST | SECOND | BOTH;

    private final Netlist netlist;
    private final ScalarMachine good;
    private final int[][] lists;
    private final BitSet simulated = new BitSet();

    DeductiveSimulator(Netlist netlist) {
        this.netlist = netlist;
        good = new ScalarMachine(netlist);
        lists = new int[netlist.gateCount()][];
    }

    static void run(Job job) {
        DeductiveSimulator simulator = new DeductiveSimulator(job.netlist());
        for (int pattern = 0; pattern < job.patterns().size(); pattern++) {
            int[] open = job.open(pattern);
            int[] detected = simulator.apply(
                    job.patterns().get(pattern),
                    Arrays.stream(open).map(i -> job.faults()[i]).toArray());
            for (int index : open) {
                if (Arrays.binarySearch(detected, job.faults()[index]) >= 0) {
                    job.detections().record(index, pattern);
                }
            }
        }
    }

    /** Returns those of the faults that the pattern detects. */
    int[] apply(byte[] pattern, int[] faults) {
        good.apply(pattern);
        simulated.clear();
        Arrays.stream(faults).forEach(simulated::set);
        for (int gate = 0; gate < lists.length; gate++) {
            lists[gate] = withOwnFault(gate, deduce(gate));
        }
        int[] detected = EMPTY;
        for (int output = 0; output < netlist.outputCount(); output++) {
            detected = combine(detected, list(netlist.lineOf(netlist.sinkPin(output))), UNION);
        }
        return detected;
    }

    int[] list(int line) {
        return line < lists.length ? lists[line] : withOwnFault(line, lists[netlist.netOfLine(line)]);
    }

    private int[] deduce(int gate) {
        int controlling = netlist.type(gate).controlling();
        int[] flippingAllControlling = null;
        int[] flippingOthers = EMPTY;
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
            int[] list = list(netlist.lineOf(pin));
            if (good.value(netlist.driver(pin)) == controlling) {
                flippingAllControlling =
                        flippingAllControlling == null ? list : combine(flippingAllControlling, list, BOTH);
            } else {
                flippingOthers = combine(flippingOthers, list, controlling < 0 ? FIRST | SECOND : UNION);
            }
        }
        return flippingAllControlling == null ? flippingOthers : combine(flippingAllControlling, flippingOthers, FIRST);
    }

    private int[] withOwnFault(int line, int[] list) {
        int fault = StuckAt.of(line, 1 - good.value(netlist.netOfLine(line)));
        return simulated.get(fault) ? combine(list, new int[] {fault}, UNION) : list;
    }

    private static int[] combine(int[] a, int[] b, int kept) {
        int[] result = new int[a.length + b.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < a.length || j < b.length) {
            int place =
                    j == b.length || i < a.length && a[i] < b[j] ? FIRST : i == a.length || b[j] < a[i] ? SECOND : BOTH;
            if ((kept & place) != 0) {
                result[count++] = place == SECOND ? b[j] : a[i];
            }
            i += place == SECOND ? 0 : 1;
            j += place == FIRST ? 0 : 1;
        }
        return Arrays.copyOf(result, count);
    }
}
