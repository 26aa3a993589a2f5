package org.sonde.analysis.tab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.graph.SampleGraphs;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.TestPlan;
import org.sonde.model.Vertex;

class TestSynthesisTest {
    private static final double EXACT = 1e-12;

    private final Graph exampleA = SampleGraphs.of(
            "S0-S1 S0-S2 S1-S3 S1-S4 S1-S5 S2-S4 S2-S5 S2-S6 S3-S7 S4-S8 S5-S7 S6-S8 S7-S9 S8-S9", "S0", "S9");

    @Test
    void plansThePublishedExample() {
        TestPlan plan = TestSynthesis.plan(exampleA, Progress.NONE);
        assertEquals(
                List.of(
                        "T1 T3 T9 T13",
                        "T1 T4 T10 T14",
                        "T1 T5 T11 T13",
                        "T2 T6 T10 T14",
                        "T2 T7 T11 T13",
                        "T2 T8 T12 T14"),
                plan.getTests().stream()
                        .map(test -> String.join(" ", test.getArcs()))
                        .toList());
        assertEquals(10.0 / 14, plan.getMatrix().getDiagnosability(), EXACT);
        assertEquals(12.0 / 14, plan.getEstimatedDiagnosability(), EXACT);
        assertEquals(4.0 / 6, plan.getMatrix().getEfficiency(), EXACT);
        assertEquals(4.0 / 6 * 10 / 14, plan.getMatrix().getQuality(), EXACT);
        assertEquals(List.of("S3", "S6"), plan.getExtraMonitors());
        assertEquals(1, plan.getImprovedMatrix().getDiagnosability());
    }

    @Test
    void onlyOnePairOfMonitorsSeparatesThePublishedBlocks() {
        PathTests tests = new PathTests(exampleA, PathCover.of(exampleA, Progress.NONE));
        BitSet output = Matrices.cells("0000000001");
        assertEquals(
                List.of(List.of(2, 8), List.of(7, 11)),
                MatrixProperties.of(tests.matrix(output)).equalColumns());
        Ranking extra = tests.extraMonitors(output, Progress.NONE);
        assertEquals(List.of(List.of(3, 6)), extra.covers());
        assertEquals(List.of(), extra.equivalents());
        assertEquals(
                List.of("P1 at S3 {0, 2}", "P6 at S6 {1, 7}"),
                tests.matrix(Matrices.cells("0001001001")).rows().stream()
                        .filter(row -> !row.monitor().equals("S9"))
                        .map(row -> row.label() + " " + row.cells())
                        .toList());
    }

    @Test
    void aGraphWhosePathsAreTooLongInAllIsRefused() {
        String arcs = IntStream.range(0, 4000)
                .mapToObj(i -> "s%1$d-s%2$d in-s%1$d".formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        Graph deep = SampleGraphs.of(arcs, "in", "s4000");
        assertEquals(
                Problem.LIMIT,
                assertThrows(BadInputException.class, () -> TestSynthesis.plan(deep, Progress.NONE))
                        .diagnostic()
                        .problem());
    }

    /** Searches all pairs of a vertex and a set of arcs, so it finds what any walk can cover. */
    private static Set<Integer> coverable(Graph graph) {
        Set<Map.Entry<Vertex, Integer>> seen = new HashSet<>();
        Deque<Map.Entry<Vertex, Integer>> open = new ArrayDeque<>();
        graph.getVertices().stream().filter(Vertex::isInput).forEach(input -> open.add(Map.entry(input, 0)));
        while (!open.isEmpty()) {
            Map.Entry<Vertex, Integer> state = open.poll();
            if (seen.add(state)) {
                IntStream.range(0, graph.getArcs().size())
                        .filter(arc -> graph.getArcs().get(arc).getSource() == state.getKey())
                        .forEach(arc ->
                                open.add(Map.entry(graph.getArcs().get(arc).getTarget(), state.getValue() | 1 << arc)));
            }
        }
        return seen.stream()
                .filter(state -> state.getKey().isOutput())
                .map(Map.Entry::getValue)
                .collect(Collectors.toSet());
    }

    @Test
    void noFewerPathsCoverTheGraph() {
        Random random = new Random(1);
        for (int round = 0; round < 600; round++) {
            Graph graph = SampleGraphs.random(random, 6, random.nextInt(11), round % 2 == 0);
            Set<Integer> walks = coverable(graph);
            int all = walks.stream().reduce(0, (a, b) -> a | b);
            int fewest = 0;
            for (Set<Integer> unions = Set.of(0); !unions.contains(all); fewest++) {
                unions = unions.stream()
                        .flatMap(union -> walks.stream().map(walk -> union | walk))
                        .collect(Collectors.toSet());
            }
            List<int[]> paths = PathCover.of(graph, Progress.NONE);
            assertEquals(fewest, paths.size());
            assertEquals(
                    all,
                    paths.stream()
                            .flatMapToInt(Arrays::stream)
                            .map(arc -> 1 << arc)
                            .reduce(0, (a, b) -> a | b));
            for (int[] path : paths) {
                List<Arc> arcs =
                        Arrays.stream(path).mapToObj(graph.getArcs()::get).toList();
                assertTrue(arcs.get(0).getSource().isInput()
                        && arcs.get(path.length - 1).getTarget().isOutput());
                IntStream.range(1, path.length)
                        .forEach(i -> assertSame(
                                arcs.get(i - 1).getTarget(), arcs.get(i).getSource()));
            }
            assertEquals(
                    graph.getArcs().size() - Integer.bitCount(all),
                    TestSynthesis.plan(graph, Progress.NONE).getUncoveredArcs().size());
        }
    }

    @Test
    void noFewerMonitorsSeparateAsMuch() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            Graph graph = SampleGraphs.random(random, 7, 9, round % 2 == 0);
            PathTests tests = new PathTests(graph, PathCover.of(graph, Progress.NONE));
            IntFunction<MatrixProperties> with = extra -> {
                BitSet monitors = BitSet.valueOf(new long[] {extra});
                monitors.or(Digraph.select(graph, Vertex::isOutput));
                return MatrixProperties.of(tests.matrix(monitors));
            };
            MatrixProperties finest = with.apply(127);
            int fewest = IntStream.range(0, 128)
                    .filter(extra -> with.apply(extra).equalColumns().equals(finest.equalColumns()))
                    .map(Integer::bitCount)
                    .min()
                    .orElseThrow();
            TestPlan plan = TestSynthesis.plan(graph, Progress.NONE);
            assertEquals(fewest, plan.getExtraMonitors().size());
            assertEquals(
                    finest.diagnosability(),
                    (fewest == 0 ? plan.getMatrix() : plan.getImprovedMatrix()).getDiagnosability());
        }
    }
}
