package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.ModelFactory;
import org.sonde.model.Route;
import org.sonde.model.TestPlan;
import org.sonde.model.Vertex;

/** Plans the tests and monitors of a graph, after Hahanov et al. (2015). */
public final class TestSynthesis {
    private static final int MAX_ARCS = 20_000;
    private static final int MAX_ARCS_FOR_MONITORS = 300;

    private TestSynthesis() {}

    /** The fewest paths that cover the graph, how well they diagnose at the outputs, and the best monitors to add. */
    public static TestPlan plan(Graph graph, Progress progress) {
        List<Arc> arcs = graph.getArcs();
        if (arcs.size() > MAX_ARCS) {
            throw Problem.LIMIT
                    .nowhere("test synthesis for " + arcs.size() + " arcs", MAX_ARCS)
                    .refusal();
        }
        TestPlan plan = ModelFactory.eINSTANCE.createTestPlan();
        List<int[]> paths = PathCover.of(graph, progress);
        BitSet covered = new BitSet();
        for (int[] path : paths) {
            Route test = ModelFactory.eINSTANCE.createRoute();
            test.setName(PathTests.testName(plan.getTests().size()));
            test.getVertices().add(arcs.get(path[0]).getSource().getName());
            for (int arc : path) {
                test.getArcs().add(arcs.get(arc).getName());
                test.getVertices().add(arcs.get(arc).getTarget().getName());
                covered.set(arc);
            }
            plan.getTests().add(test);
        }
        IntStream.range(0, arcs.size())
                .filter(arc -> !covered.get(arc))
                .forEach(arc -> plan.getUncoveredArcs().add(arcs.get(arc).getName()));

        PathTests tests = new PathTests(graph, paths);
        BitSet outputs = Digraph.select(graph, Vertex::isOutput);
        plan.setEstimatedDiagnosability(tests.estimatedDiagnosability(outputs));
        plan.setMatrix(MatrixReports.quality(tests.matrix(outputs)));
        if (arcs.size() > MAX_ARCS_FOR_MONITORS) {
            plan.getNotes()
                    .add("extra monitors are chosen only for graphs of up to " + MAX_ARCS_FOR_MONITORS + " arcs");
            return plan;
        }
        Ranking extra = tests.extraMonitors(outputs, progress);
        if (!extra.covers().isEmpty()) {
            BitSet monitors = (BitSet) outputs.clone();
            for (int vertex : extra.covers().get(0)) {
                plan.getExtraMonitors().add(graph.getVertices().get(vertex).getName());
                monitors.set(vertex);
            }
            plan.setImprovedMatrix(MatrixReports.quality(tests.matrix(monitors)));
        }
        if (extra.partial()) {
            plan.getNotes().add("the search for monitors reached its limit, so fewer may do");
        }
        return plan;
    }
}
