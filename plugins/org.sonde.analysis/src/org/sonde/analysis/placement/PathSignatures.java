package org.sonde.analysis.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.model.Graph;
import org.sonde.model.Route;

/**
 * D, E and Q of the TAB matrix whose tests are the fewest paths that cover a graph (Hahanov et al., 2015), for any
 * monitors. A column is kept as the sum of a random number for each of its rows, so a set of monitors costs one pass.
 */
final class PathSignatures {
    private final Digraph digraph;
    private final List<int[]> paths = new ArrayList<>();
    private final int arcs;

    PathSignatures(Graph graph, List<Route> tests) {
        digraph = Digraph.of(graph);
        arcs = graph.getArcs().size();
        Map<String, Integer> numbers = new HashMap<>();
        graph.getArcs().forEach(arc -> numbers.put(arc.getName(), numbers.size()));
        tests.forEach(
                test -> paths.add(test.getArcs().stream().mapToInt(numbers::get).toArray()));
    }

    static long code(long number) {
        return new SplittableRandom(number).nextLong();
    }

    /** The share of the arcs with a column of their own. */
    double diagnosability(BitSet monitors) {
        long[] columns = new long[arcs];
        int[] lastPath = new int[arcs];
        for (int test = 1; test <= paths.size(); test++) {
            int[] path = paths.get(test - 1);
            // The monitors that see an arc are those from the next one on, so the first of them stands for all.
            long rows = 0;
            long[] seenBy = new long[path.length];
            BitSet passed = new BitSet();
            for (int step = path.length - 1; step >= 0; step--) {
                int vertex = digraph.target(path[step]);
                if (monitors.get(vertex) && !passed.get(vertex)) {
                    passed.set(vertex);
                    rows = code((long) test << 32 | vertex);
                }
                seenBy[step] = rows;
            }
            for (int step = 0; step < path.length; step++) {
                columns[path[step]] += lastPath[path[step]] == test ? 0 : seenBy[step];
                lastPath[path[step]] = test;
            }
        }
        Arrays.sort(columns);
        long own = IntStream.range(0, arcs)
                .filter(i -> columns[i] != 0
                        && (i == 0 || columns[i - 1] != columns[i])
                        && (i == arcs - 1 || columns[i + 1] != columns[i]))
                .count();
        return arcs == 0 ? 0 : (double) own / arcs;
    }

    double efficiency(BitSet monitors) {
        int needed = arcs <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(arcs - 1);
        long reached = paths.stream()
                .flatMapToInt(Arrays::stream)
                .map(digraph::target)
                .filter(monitors::get)
                .distinct()
                .count();
        return reached == 0 ? 0 : needed / ((double) paths.size() * reached);
    }
}
