package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;
import org.sonde.rtl.value.Response;

/** Tests that each activate one path of a graph. A monitor on a path sees the arcs before it. */
final class PathTests {
    private final Graph graph;
    private final Digraph digraph;
    private final List<int[]> paths;

    /** @param paths each as the numbers of its arcs, in order */
    PathTests(Graph graph, List<int[]> paths) {
        this.graph = graph;
        this.digraph = Digraph.of(graph);
        this.paths = paths;
    }

    static String testName(int path) {
        return "P" + (path + 1);
    }

    /** The columns are the arcs. There is a row for each path and each monitored vertex that it enters. */
    TabMatrix matrix(BitSet monitors) {
        TabMatrix.Builder builder =
                new TabMatrix.Builder(graph.getArcs().stream().map(Arc::getName).toList());
        for (int path = 0; path < paths.size(); path++) {
            BitSet active = new BitSet();
            Map<Integer, BitSet> seen = new LinkedHashMap<>();
            for (int arc : paths.get(path)) {
                active.set(arc);
                if (monitors.get(digraph.target(arc))) {
                    seen.put(digraph.target(arc), (BitSet) active.clone());
                }
            }
            String test = testName(path);
            seen.forEach((monitor, cells) ->
                    builder.add(test, graph.getVertices().get(monitor).getName(), cells, Response.NOT_CHECKED));
        }
        return builder.build();
    }

    /** D from the structure alone: each unmonitored vertex with one arc in and one out costs a block. */
    double estimatedDiagnosability(BitSet monitors) {
        long transit = IntStream.range(0, digraph.size())
                .filter(vertex -> !monitors.get(vertex)
                        && digraph.entering(vertex).length == 1
                        && digraph.leaving(vertex).length == 1)
                .count();
        int blocks = graph.getArcs().size();
        return blocks == 0 ? 0 : (double) (blocks - transit) / blocks;
    }

    /**
     * Finds the smallest sets of further monitors that tell apart all the arcs that monitors can. That is a covering problem, in
     * which a row is a pair of equal arcs and a column is a vertex.
     */
    Ranking extraMonitors(BitSet monitors, Progress progress) {
        List<String> names = graph.getVertices().stream().map(Vertex::getName).toList();
        BitSet everywhere = new BitSet();
        everywhere.set(0, names.size());
        TabMatrix finest = matrix(everywhere);
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, names.size()).forEach(vertex -> numbers.put(names.get(vertex), vertex));
        int[] monitorOfRow = finest.rows().stream()
                .mapToInt(row -> numbers.get(row.monitor()))
                .toArray();
        BitSet[] columns = finest.transposed(row -> true);
        TabMatrix.Builder pairs = new TabMatrix.Builder(names);
        for (List<Integer> equal : MatrixProperties.of(matrix(monitors)).equalColumns()) {
            for (int first = 0; first < equal.size(); first++) {
                progress.working("Choosing monitors");
                for (int second : equal.subList(0, first)) {
                    BitSet differing = (BitSet) columns[equal.get(first)].clone();
                    differing.xor(columns[second]);
                    BitSet separators = new BitSet();
                    differing.stream().forEach(row -> separators.set(monitorOfRow[row]));
                    pairs.tally(() -> "", "", separators, Response.FAILED, 1);
                }
            }
        }
        return Method.COVERS.apply(pairs.build(), progress);
    }
}
