package org.sonde.gate.dft;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.graph.Components;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;

/**
 * Chooses flip-flops to scan, after Cheng and Agrawal (1990): enough to break every cycle of the dependency graph but self-loops,
 * and then every long run of flip-flops with self-loops.
 */
public final class PartialScan {
    /** The most flip-flops with self-loops that stay on one path. */
    public static final int LONGEST_RUN = 4;

    private PartialScan() {}

    public static BitSet choose(Netlist netlist, Progress progress) {
        return choose(dependencies(netlist, progress), progress);
    }

    /** For each flip-flop, those that its next state depends on. */
    static int[][] dependencies(Netlist netlist, Progress progress) {
        int[][] sources = new int[netlist.flipFlopCount()][];
        for (int k = 0; k < sources.length; k++) {
            progress.working("Finding what the flip-flops depend on");
            BitSet cone = new BitSet();
            cone.set(netlist.nextState(k));
            for (int gate = cone.length() - 1; gate >= netlist.sourceCount(); gate = cone.previousSetBit(gate - 1)) {
                for (int i = 0; i < netlist.faninCount(gate); i++) {
                    cone.set(netlist.fanin(gate, i));
                }
            }
            sources[k] = cone.get(netlist.inputCount(), netlist.sourceCount()).stream()
                    .toArray();
        }
        return sources;
    }

    static BitSet choose(int[][] sources, Progress progress) {
        BitSet scanned = new BitSet();
        int[][] rest;
        do {
            progress.working("Breaking cycles");
            rest = without(sources, scanned);
        } while (breakCycles(rest, scanned));
        int[] order = Components.of(rest);
        int[] runs = new int[rest.length];
        IntStream.range(0, rest.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -order[k]))
                .filter(k -> !scanned.get(k))
                .forEach(k -> {
                    runs[k] = Arrays.stream(sources[k])
                                    .map(source -> runs[source])
                                    .max()
                                    .orElse(0)
                            + (Arrays.binarySearch(sources[k], k) >= 0 ? 1 : 0);
                    if (runs[k] > LONGEST_RUN) {
                        scanned.set(k);
                        runs[k] = 0;
                    }
                });
        return scanned;
    }

    private static int[][] without(int[][] sources, BitSet scanned) {
        int[][] rest = new int[sources.length][];
        Arrays.setAll(
                rest,
                k -> scanned.get(k)
                        ? new int[0]
                        : Arrays.stream(sources[k])
                                .filter(source -> source != k && !scanned.get(source))
                                .toArray());
        return rest;
    }

    /** Scans, in each strongly connected component, the flip-flop with the largest product of its degrees there. */
    private static boolean breakCycles(int[][] sources, BitSet scanned) {
        int[] component = Components.of(sources);
        long[] in = new long[sources.length];
        long[] out = new long[sources.length];
        for (int k = 0; k < sources.length; k++) {
            for (int source : sources[k]) {
                if (component[source] == component[k]) {
                    in[k]++;
                    out[source]++;
                }
            }
        }
        Map<Integer, Integer> busiest = new HashMap<>();
        for (int k = 0; k < sources.length; k++) {
            if (in[k] > 0) {
                busiest.merge(component[k], k, (a, b) -> in[b] * out[b] > in[a] * out[a] ? b : a);
            }
        }
        busiest.values().forEach(scanned::set);
        return !busiest.isEmpty();
    }
}
