package org.sonde.analysis.tab;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;

/**
 * The path form of a diagnosis on the graph alone: what is left of the paths to the failed monitors, once the prefixes that
 * passed monitors clear are dropped. For one fault, only the stretches that reach every failed monitor are left.
 */
final class SuspectPaths {
    static final int MAX_PATHS = 50;

    private final Digraph graph;
    private final BitSet suspects;
    private final List<List<Integer>> paths = new ArrayList<>();

    /**
     * @param suspects the one-fault or the several-faults set
     * @param uncleared the several-faults set
     */
    SuspectPaths(Digraph graph, BitSet inputs, BitSet failed, BitSet suspects, BitSet uncleared) {
        this.graph = graph;
        this.suspects = suspects;
        suspects.stream()
                .filter(vertex -> failed.get(vertex)
                        || Arrays.stream(graph.leaving(vertex))
                                .map(graph::target)
                                .anyMatch(next -> uncleared.get(next) && !suspects.get(next)))
                .forEach(end -> walkBack(end, inputs));
        paths.sort(Comparator.comparingInt(path -> -path.size()));
    }

    /** Every dead end gives a path, so the limit on paths also bounds the search. */
    private void walkBack(int end, BitSet inputs) {
        Deque<Integer> path = new ArrayDeque<>();
        BitSet onPath = new BitSet();
        Deque<PrimitiveIterator.OfInt> choices =
                new ArrayDeque<>(List.of(IntStream.of(end).iterator()));
        while (!choices.isEmpty() && isComplete()) {
            if (choices.peek().hasNext()) {
                int vertex = choices.peek().nextInt();
                path.push(vertex);
                onPath.set(vertex);
                int[] before = Arrays.stream(graph.entering(vertex))
                        .map(graph::source)
                        .distinct()
                        .filter(source -> !onPath.get(source))
                        .toArray();
                int[] suspected = Arrays.stream(before).filter(suspects::get).toArray();
                if (inputs.get(vertex) || suspected.length == 0 || suspected.length < before.length) {
                    paths.add(List.copyOf(path));
                }
                choices.push(Arrays.stream(suspected).iterator());
            } else {
                choices.pop();
                if (!path.isEmpty()) {
                    onPath.clear(path.pop());
                }
            }
        }
    }

    /** The longest first, each as its vertices in the direction of the flow. */
    List<List<Integer>> paths() {
        return paths.subList(0, Math.min(MAX_PATHS, paths.size()));
    }

    boolean isComplete() {
        return paths.size() <= MAX_PATHS;
    }
}
