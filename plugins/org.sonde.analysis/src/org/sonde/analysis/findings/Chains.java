package org.sonde.analysis.findings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.testability.LogicScores;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/** Finds runs of transit vertices, which have one arc in and one out and no monitor (Hahanov et al., 2009). */
final class Chains {
    private Chains() {}

    /** Each chain's signals in the order of the flow, without the ports that only pass a value on. */
    static List<List<Signal>> of(LogicScores scores, Graph graph) {
        Design design = scores.circuit().design();
        List<Signal> signals = design.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .toList();
        Set<Vertex> resets = resets(scores, graph, signals);
        Digraph flow = Digraph.of(
                graph,
                arc -> !arc.isClock() && arc.getSource() != arc.getTarget() && !resets.contains(arc.getSource()),
                false);
        IntPredicate transit = vertex -> flow.entering(vertex).length == 1
                && flow.leaving(vertex).length == 1
                && !scores.monitored().contains(signals.get(vertex))
                && scores.certainties().isLive(signals.get(vertex))
                && !scores.certainties().isConstant(signals.get(vertex));
        List<List<Signal>> chains = new ArrayList<>();
        for (int head = 0; head < flow.size(); head++) {
            if (transit.test(head) && !transit.test(flow.source(flow.entering(head)[0]))) {
                List<Signal> chain = new ArrayList<>();
                for (int vertex = head; transit.test(vertex); vertex = flow.target(flow.leaving(vertex)[0])) {
                    if (graph.getVertices().get(vertex).getKind() != VertexKind.PORT) {
                        chain.add(signals.get(vertex));
                    }
                }
                if (!chain.isEmpty()) {
                    chains.add(chain);
                }
            }
        }
        return chains;
    }

    /** The resets, and what only they feed. */
    private static Set<Vertex> resets(LogicScores scores, Graph graph, List<Signal> signals) {
        List<Vertex> vertices = graph.getVertices();
        Set<Vertex> resets = new HashSet<>();
        scores.resets().forEach(reset -> resets.add(vertices.get(signals.indexOf(reset))));
        Digraph flow = Digraph.of(graph);
        for (int arc : flow.forwardArcs()) {
            if (resets.contains(vertices.get(flow.source(arc))) && flow.entering(flow.target(arc)).length == 1) {
                resets.add(vertices.get(flow.target(arc)));
            }
        }
        return resets;
    }
}
