package org.sonde.analysis.testability;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.sonde.analysis.graph.ControlGraph;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.graph.TransactionGraph;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Graph;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/** Puts scores on graphs: those of the logic, or those of the paths, after Hahanov et al. (2009). */
public final class Testability {
    /** The name of the default model, which is that of {@link LogicScores}. */
    public static final String LOGIC_MODEL = "logic";

    private Testability() {}

    /** Builds both graphs of a design. The control graph has no values, so it gets path scores. */
    public static Report report(LogicScores scores, Explanations explanations, Progress progress) {
        Design design = scores.circuit().design();
        Report report = ModelFiles.newReport(design.name());
        report.setScoreModel(LOGIC_MODEL);
        Graph graph = TransactionGraph.of(design, progress);
        report.setTransactionGraph(graph);
        Iterator<Vertex> vertices = graph.getVertices().iterator();
        for (Signal signal : design.signals()) {
            if (!signal.isTemporary()) {
                progress.working("Explaining the scores");
                Vertex vertex = vertices.next();
                vertex.setControllability(scores.controllability(signal));
                vertex.setObservability(scores.observability(signal));
                vertex.setTestability(vertex.getControllability() * vertex.getObservability());
                vertex.setExplanation(explanations.of(signal));
                vertex.getBestPath().addAll(explanations.bestPath(signal));
            }
        }
        summarise(graph);
        report.setControlGraph(ControlGraph.of(design, progress));
        score(report.getControlGraph(), PathModel.UNIT, progress);
        return report;
    }

    /** Builds and scores both graphs of a design. */
    public static Report report(Design design, PathModel model, Progress progress) {
        Design hardware = design.withoutCheckers();
        Report report = report(design.name(), TransactionGraph.of(hardware, progress), model, progress);
        report.setControlGraph(ControlGraph.of(hardware, progress));
        score(report.getControlGraph(), model, progress);
        return report;
    }

    /** Scores a graph, which becomes the report's transaction graph. */
    public static Report report(String name, Graph graph, PathModel model, Progress progress) {
        Report report = ModelFiles.newReport(name);
        report.setScoreModel(model.label());
        report.setTransactionGraph(graph);
        score(graph, model, progress);
        return report;
    }

    private static void score(Graph graph, PathModel model, Progress progress) {
        progress.working("Scoring controllability");
        // A clock sets no value, but a fault on it shows wherever its registers do.
        Digraph forward = Digraph.of(graph, arc -> !arc.isClock(), false);
        BitSet inputs = Digraph.select(graph, Vertex::isInput);
        IntUnaryOperator lengths = arc -> model.length(graph.getArcs().get(arc));
        PathScores controllability = new PathScores(forward, inputs, lengths);
        progress.working("Scoring observability");
        Digraph backward = Digraph.of(graph, arc -> true, true);
        BitSet outputs = Digraph.select(graph, Vertex::isOutput);
        PathScores observability = new PathScores(backward, outputs, lengths);

        List<Vertex> vertices = graph.getVertices();
        for (int i = 0; i < vertices.size(); i++) {
            Vertex vertex = vertices.get(i);
            vertex.setControllability(controllability.of(i));
            vertex.setObservability(observability.of(i));
            vertex.setTestability(model.testability(vertex.getControllability(), vertex.getObservability()));
        }
        summarise(graph);
    }

    private static void summarise(Graph graph) {
        List<Vertex> vertices = graph.getVertices();
        graph.setTestability(vertices.stream()
                .mapToDouble(vertex -> vertex.getControllability() * vertex.getObservability())
                .average()
                .orElse(0));
        if (graph.getArcs().size() <= PathFunctions.MAX_ARCS) {
            Digraph forward = Digraph.of(graph, arc -> !arc.isClock(), false);
            Digraph backward = Digraph.of(graph, arc -> true, true);
            PathFunctions fromInputs = new PathFunctions(graph, forward, Digraph.select(graph, Vertex::isInput), false);
            PathFunctions toOutputs = new PathFunctions(graph, backward, Digraph.select(graph, Vertex::isOutput), true);
            for (int i = 0; i < vertices.size(); i++) {
                vertices.get(i).setControllabilityFunction(fromInputs.of(i));
                vertices.get(i).setObservabilityFunction(toOutputs.of(i));
            }
        }
    }

    /**
     * The published placement rule: assertions go on the quarter of a scored graph's vertices, rounded up, with the lowest
     * observability. An output has a monitor already, and on an input one would watch nothing, so neither is chosen.
     */
    public static List<Vertex> leastObservableQuarter(Graph graph) {
        return leastObservableQuarter(graph, vertex -> !vertex.isInput() && !vertex.isOutput());
    }

    /** The same rule, among the vertices that can take an assertion. */
    public static List<Vertex> leastObservableQuarter(Graph graph, Predicate<Vertex> eligible) {
        return graph.getVertices().stream()
                .filter(eligible)
                .sorted(Comparator.comparingDouble(Vertex::getObservability))
                .limit((graph.getVertices().size() + 3) / 4)
                .toList();
    }
}
