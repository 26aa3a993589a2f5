package org.sonde.analysis.testability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.graph.SampleGraphs;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;

class TestabilityTest {
    private static final double EXACT = 1e-12;

    private static Graph scored(Graph graph, PathModel model) {
        return Testability.report("top", graph, model, Progress.NONE).getTransactionGraph();
    }

    private static double[] each(Graph graph, ToDoubleFunction<Vertex> score) {
        return graph.getVertices().stream().mapToDouble(score).toArray();
    }

    @Test
    void givesThePublishedExample() {
        Graph graph = scored(SampleGraphs.published(), PathModel.UNIT);
        assertArrayEquals(
                new double[] {1, 0.75, 11.0 / 24, 1, 0.5, 0.5}, each(graph, Vertex::getControllability), EXACT);
        assertArrayEquals(new double[] {11.0 / 24, 0.75, 1, 0.5, 1, 0.5}, each(graph, Vertex::getObservability), EXACT);
        assertEquals(131.0 / 288, graph.getTestability(), EXACT);
        assertEquals(9.0 / 16, SampleGraphs.vertex(graph, "S1").getTestability(), EXACT);
        assertEquals(
                List.of(
                        "1",
                        "T1 + T3 T4",
                        "T1 T2 + T1 T6 T7 + T3 T4 T2 + T3 T4 T6 T7 + T3 T5 T7 + T3 T8 T9 T7",
                        "T3",
                        "T1 T6 + T3 T4 T6 + T3 T5 + T3 T8 T9",
                        "T3 T8"),
                graph.getVertices().stream()
                        .map(Vertex::getControllabilityFunction)
                        .toList());
        assertEquals(
                "T4 T2 + T4 T6 T7 + T5 T7 + T8 T9 T7",
                SampleGraphs.vertex(graph, "S3").getObservabilityFunction());
        assertEquals(
                List.of("S3", "S5"),
                Testability.leastObservableQuarter(graph).stream()
                        .map(Vertex::getName)
                        .toList());
    }

    @Test
    void theSumChangesAVertexButNotTheDesign() {
        Graph graph =
                scored(SampleGraphs.published(), PathModel.named("paths-sum").orElseThrow());
        assertEquals(1.5, SampleGraphs.vertex(graph, "S1").getTestability(), EXACT);
        assertEquals(131.0 / 288, graph.getTestability(), EXACT);
    }

    private static double byEnumeration(List<List<Arc>> paths, boolean weighted) {
        int[] lengths = paths.stream()
                .mapToInt(path ->
                        weighted ? path.stream().mapToInt(Arc::getWeight).sum() : path.size())
                .toArray();
        double longest = Arrays.stream(lengths).max().orElse(0);
        return Arrays.stream(lengths)
                .mapToDouble(length -> (longest - length + 1) / longest)
                .average()
                .orElse(0);
    }

    @Test
    void onePassEqualsEnumeration() {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            boolean weighted = round % 2 == 0;
            Graph graph = scored(
                    SampleGraphs.random(random, 8, random.nextInt(20), false),
                    weighted ? PathModel.WEIGHTED : PathModel.UNIT);
            for (Vertex vertex : graph.getVertices()) {
                List<List<Arc>> in = graph.getVertices().stream()
                        .filter(Vertex::isInput)
                        .flatMap(input -> SampleGraphs.paths(graph, input, end -> end == vertex).stream())
                        .toList();
                List<List<Arc>> out = SampleGraphs.paths(graph, vertex, Vertex::isOutput);
                assertEquals(vertex.isInput() ? 1 : byEnumeration(in, weighted), vertex.getControllability(), EXACT);
                assertEquals(vertex.isOutput() ? 1 : byEnumeration(out, weighted), vertex.getObservability(), EXACT);
            }
        }
    }

    @Test
    void withFeedbackAScoreIsPositiveExactlyWhereThereIsAPath() {
        Random random = new Random(2);
        for (int round = 0; round < 400; round++) {
            Graph graph = scored(SampleGraphs.random(random, 8, random.nextInt(16), true), PathModel.WEIGHTED);
            Set<Vertex> reached =
                    graph.getVertices().stream().filter(Vertex::isInput).collect(Collectors.toSet());
            graph.getVertices()
                    .forEach(pass -> graph.getArcs().stream()
                            .filter(arc -> reached.contains(arc.getSource()))
                            .forEach(arc -> reached.add(arc.getTarget())));
            for (Vertex vertex : graph.getVertices()) {
                assertEquals(reached.contains(vertex), vertex.getControllability() > 0);
                assertTrue(vertex.getTestability() >= 0 && vertex.getTestability() <= 1);
            }
        }
    }

    @Test
    void verticesOnOneCycleShareTheirPaths() {
        Graph graph = scored(SampleGraphs.of("a-b b-c c-d d-c d-e e-f f-e", "a", "e"), PathModel.UNIT);
        assertArrayEquals(
                new double[] {1, 1, 0.5, 0.5, 1.0 / 3, 1.0 / 3}, each(graph, Vertex::getControllability), EXACT);
        assertArrayEquals(new double[] {1.0 / 3, 0.5, 1, 1, 1, 1}, each(graph, Vertex::getObservability), EXACT);
    }

    /** Each stage is passed in one step or in two, so n stages have 2^n paths, of mean length 1.5 n. */
    @Test
    void morePathsThanADoubleHoldsAreStillScored() {
        int stages = 20_000;
        String arcs = IntStream.range(0, stages)
                .mapToObj(i -> "s%1$d-s%2$d s%1$d-m%1$d m%1$d-s%2$d".formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        Graph graph = scored(SampleGraphs.of(arcs, "s0", "s" + stages), PathModel.UNIT);
        assertEquals(
                (0.5 * stages + 1) / (2 * stages),
                SampleGraphs.vertex(graph, "s" + stages).getControllability(),
                1e-9);
        assertEquals(
                (0.5 * stages + 1) / (2 * stages),
                SampleGraphs.vertex(graph, "s0").getObservability(),
                1e-9);
    }

    @Test
    void aFunctionWithTooManyPathsIsLeftOut() {
        Graph graph =
                scored(SampleGraphs.of("a-b a-b a-b a-b b-c b-c b-c b-c c-d c-d c-d d-e", "a", "e"), PathModel.UNIT);
        assertEquals(
                16, SampleGraphs.vertex(graph, "c").getControllabilityFunction().split("\\+").length);
        assertNull(SampleGraphs.vertex(graph, "e").getControllabilityFunction());
    }
}
