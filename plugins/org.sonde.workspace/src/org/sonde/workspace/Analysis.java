package org.sonde.workspace;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.measure.Measurer;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.replay.Replay;

/**
 * Scored graphs.
 *
 * @param design null for a graph that was typed by hand or saved
 * @param lowScore the threshold for controllability times observability
 */
public record Analysis(Design design, Report report, double lowScore, List<Diagnostic> findings) {
    private static final long SEED = 1;
    private static final int FINDINGS_OF_A_KIND = 5;

    /** Scores a table of arcs, or the graph of a saved model. */
    public static Analysis ofGraph(Path file, PathModel model, Progress progress) {
        Graph graph = GraphFiles.read(file);
        return new Analysis(
                null,
                Testability.report(file.getFileName().toString(), graph, model, progress),
                Thresholds.DEFAULT.lowScore(),
                List.of());
    }

    public static List<Vertex> hardestFirst(Graph graph) {
        return graph.getVertices().stream()
                .sorted(Comparator.comparingDouble(Vertex::getTestability)
                        .thenComparingDouble(vertex -> vertex.getControllability() + vertex.getObservability()))
                .toList();
    }

    /** Whether a vertex has a path both from an input and to an output. */
    public static boolean isConnected(Vertex vertex) {
        return vertex.getControllability() > 0 && vertex.getObservability() > 0;
    }

    /** Injects errors into recorded runs or, given none, into seeded random ones, and gives each vertex its measurement. */
    public void measure(List<Run> runs, Diagnostics diagnostics, Progress progress) {
        diagnostics.all().stream()
                .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                .findFirst()
                .ifPresent(error -> {
                    throw error.refusal();
                });
        Measurer measurer = new Measurer(design, SEED, diagnostics, progress);
        if (runs.isEmpty()) {
            measurer.addRandomRuns();
        }
        runs.forEach(run -> measurer.add(Replay.run(design, run.wave(), run.scope(), true, diagnostics, progress)));
        Iterator<Vertex> vertices = report.getTransactionGraph().getVertices().iterator();
        design.withoutCheckers().signals().stream()
                .filter(signal -> !signal.isTemporary())
                .forEach(signal -> vertices.next().setMeasured(measurer.of(signal)));
    }

    public long opaqueBlocks() {
        return report.getTransactionGraph().getBlocks().stream()
                .filter(Block::isOpaque)
                .count();
    }

    public boolean isLow(Vertex vertex) {
        return vertex.getControllability() * vertex.getObservability() < lowScore;
    }

    /**
     * One finding for each of the few hardest declarations, however many instances share it. Those that lack a path are
     * counted apart, since debug signals and disabled features would crowd out the rest.
     */
    public List<Diagnostic> lowScores() {
        Map<String, SourceRange> declarations = new HashMap<>();
        design.signals().stream()
                .filter(signal -> !signal.isTemporary() && signal.range() != null)
                .forEach(signal -> declarations.put(signal.path(), signal.range()));
        Map<SourceRange, List<Vertex>> instances = hardestFirst(report.getTransactionGraph()).stream()
                .filter(vertex -> isLow(vertex) && declarations.containsKey(vertex.getName()))
                .collect(Collectors.groupingBy(
                        vertex -> declarations.get(vertex.getName()), LinkedHashMap::new, Collectors.toList()));
        return Stream.of(false, true)
                .flatMap(connected -> instances.entrySet().stream()
                        .filter(entry -> isConnected(entry.getValue().get(0)) == connected)
                        .limit(FINDINGS_OF_A_KIND))
                .map(entry -> Problem.LOW_TESTABILITY.at(entry.getKey(), describe(entry.getValue())))
                .toList();
    }

    private static String describe(List<Vertex> instances) {
        Vertex hardest = instances.get(0);
        return String.format(
                Locale.ROOT,
                "'%s' %s: controllability %.3f, observability %.3f%s",
                hardest.getName(),
                weakness(hardest),
                hardest.getControllability(),
                hardest.getObservability(),
                instances.size() > 1 ? " (the hardest of " + instances.size() + " low instances)" : "");
    }

    private static String weakness(Vertex vertex) {
        if (vertex.getObservability() == 0) {
            return "reaches no output";
        }
        if (vertex.getControllability() == 0) {
            return "depends on no input";
        }
        return vertex.getObservability() <= vertex.getControllability() ? "is hard to observe" : "is hard to control";
    }
}
