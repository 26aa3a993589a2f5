package org.sonde.analysis.testability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.model.Graph;

/** Spells out the paths that the scores count, as a disjunction of conjunctions of arcs: {@code T1 + T3 T4}. */
final class PathFunctions {
    static final int MAX_ARCS = 64;
    private static final int MAX_PATHS = 32;

    private final Graph graph;
    private final Digraph digraph;
    private final BitSet terminals;
    /** The paths of each component, or one more than the limit of them. */
    private final List<List<int[]>> paths = new ArrayList<>();

    /** @param reversed whether the digraph's arcs are turned round, so that a path is read from its end */
    PathFunctions(Graph graph, Digraph digraph, BitSet terminals, boolean reversed) {
        this.graph = graph;
        this.digraph = digraph;
        this.terminals = terminals;
        IntStream.range(0, digraph.size()).forEach(component -> paths.add(new ArrayList<>()));
        terminals.stream()
                .map(digraph::component)
                .distinct()
                .forEach(component -> paths.get(component).add(new int[0]));
        for (int arc : digraph.forwardArcs()) {
            List<int[]> longer = paths.get(digraph.component(digraph.target(arc)));
            for (int[] path : paths.get(digraph.component(digraph.source(arc)))) {
                if (longer.size() <= MAX_PATHS) {
                    longer.add((reversed
                                    ? IntStream.concat(IntStream.of(arc), Arrays.stream(path))
                                    : IntStream.concat(Arrays.stream(path), IntStream.of(arc)))
                            .toArray());
                }
            }
        }
    }

    /** Null when there are too many paths to read. */
    String of(int vertex) {
        List<int[]> own = paths.get(digraph.component(vertex));
        if (terminals.get(vertex) || own.isEmpty()) {
            return own.isEmpty() ? "0" : "1";
        }
        return own.size() > MAX_PATHS
                ? null
                : own.stream().sorted(Arrays::compare).map(this::conjunction).collect(Collectors.joining(" + "));
    }

    private String conjunction(int[] path) {
        return path.length == 0
                ? "1"
                : Arrays.stream(path)
                        .mapToObj(arc -> graph.getArcs().get(arc).getName())
                        .collect(Collectors.joining(" "));
    }
}
