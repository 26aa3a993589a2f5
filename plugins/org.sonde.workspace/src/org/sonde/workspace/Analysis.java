package org.sonde.workspace;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.measure.Measurer;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.measure.NetScores;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;

/**
 * Scored graphs.
 *
 * @param design null for a graph that was typed by hand or saved, and for gates
 * @param lowScore the threshold for controllability times observability
 * @param nets the measures behind the scores of gates, whose vertices stand in the order of the gates; else null
 */
public record Analysis(Design design, Report report, double lowScore, List<Diagnostic> findings, NetScores nets) {
    private static final long SEED = 1;

    public Analysis(Design design, Report report, double lowScore, List<Diagnostic> findings) {
        this(design, report, lowScore, findings, null);
    }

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
}
