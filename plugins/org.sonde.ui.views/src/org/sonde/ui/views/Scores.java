package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.gate.measure.Scoap;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.GateLevel;
import org.sonde.workspace.Project;

/**
 * The scores of a design or of a netlist, in the order in which they are listed.
 *
 * @param gates each vertex's number in a netlist; empty for a design
 */
record Scores(Analysis analysis, List<Vertex> hardestFirst, Map<Vertex, Integer> gates) {
    static Scores of(Analysis analysis) {
        Graph graph = analysis.report().getTransactionGraph();
        Map<Vertex, Integer> gates = new IdentityHashMap<>();
        if (analysis.nets() != null) {
            graph.getVertices().forEach(vertex -> gates.put(vertex, gates.size()));
        }
        // Signals without a path go last, since debug signals and disabled features would fill the first screen.
        return new Scores(
                analysis,
                Analysis.hardestFirst(graph).stream()
                        .sorted(Comparator.comparing(vertex -> !Analysis.isConnected(vertex)))
                        .toList(),
                gates);
    }

    /** Call this off the UI thread. */
    static Scores ofNetlist(Path file, Thresholds thresholds, Progress progress) {
        return of(GateLevel.analyze(
                new Project(Sources.of(List.of(file), null), thresholds, List.of()), new Diagnostics(), progress));
    }

    boolean isNetlist() {
        return analysis.nets() != null;
    }

    /** @param value 0 or 1 for the cost of setting a net to it, and -1 for that of observing it */
    int scoap(Vertex vertex, boolean sequential, int value) {
        Integer gate = gates.get(vertex);
        if (gate == null) {
            return 0;
        }
        Scoap costs =
                sequential ? analysis.nets().sequential() : analysis.nets().combinational();
        return value < 0 ? costs.observability(gate) : costs.controllability(gate, value);
    }
}
