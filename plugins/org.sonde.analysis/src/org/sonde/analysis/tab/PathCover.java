package org.sonde.analysis.tab;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;

/**
 * The fewest paths from an input to an output that cover every arc on any such path: a minimum flow through the condensed
 * graph, with at least one unit on each arc. The first path through some feedback goes round all its arcs.
 */
final class PathCover {
    /** An edge of the flow network. Each component is two nodes with an edge between; the last two are source and sink. */
    private static final class Edge {
        private final int from;
        private final int to;
        private final int least;
        /** The graph's arc, or -1. */
        private final int arc;

        private int flow;

        Edge(int from, int to, int least, int arc) {
            this.from = from;
            this.to = to;
            this.least = least;
            this.arc = arc;
        }
    }

    /** The paths of a deep graph can be far longer, in all, than the graph is large. */
    private static final int MAX_STEPS = 5_000_000;

    private final Digraph graph;
    private final Progress progress;
    private final List<List<Edge>> leaving = new ArrayList<>();
    private final List<List<Edge>> entering = new ArrayList<>();
    private final Map<Integer, Integer> inputOf = new HashMap<>();
    private final Map<Integer, Integer> outputOf = new HashMap<>();
    private final BitSet untoured = new BitSet();
    private final int source;
    private final int sink;
    private int steps;

    private PathCover(Digraph graph, BitSet inputs, BitSet outputs, Progress progress) {
        this.graph = graph;
        this.progress = progress;
        source = 2 * graph.size();
        sink = source + 1;
        for (int node = 0; node <= sink; node++) {
            leaving.add(new ArrayList<>());
            entering.add(new ArrayList<>());
        }
        BitSet usable = graph.reachedFrom(inputs);
        usable.and(graph.reaching(outputs));
        BitSet withFeedback = new BitSet();
        for (int vertex : usable.stream().toArray()) {
            int component = graph.component(vertex);
            if (inputs.get(vertex) && inputOf.putIfAbsent(component, vertex) == null) {
                connect(source, 2 * component, 0, -1);
            }
            if (outputs.get(vertex) && outputOf.putIfAbsent(component, vertex) == null) {
                connect(2 * component + 1, sink, 0, -1);
            }
            for (int arc : graph.leaving(vertex)) {
                if (graph.isFeedback(arc)) {
                    untoured.set(arc);
                    withFeedback.set(component);
                } else if (usable.get(graph.target(arc))) {
                    connect(2 * component + 1, 2 * graph.component(graph.target(arc)), 1, arc);
                }
            }
        }
        usable.stream()
                .map(graph::component)
                .distinct()
                .forEach(component ->
                        connect(2 * component, 2 * component + 1, withFeedback.get(component) ? 1 : 0, -1));
    }

    /** Each path as the numbers of its arcs, in order. */
    static List<int[]> of(Graph graph, Progress progress) {
        PathCover cover = new PathCover(
                Digraph.of(graph),
                Digraph.select(graph, Vertex::isInput),
                Digraph.select(graph, Vertex::isOutput),
                progress);
        cover.leaving.forEach(
                edges -> edges.stream().filter(edge -> edge.flow < edge.least).forEach(cover::routeThrough));
        while (cover.saveOnePath()) {
            progress.working("Covering the graph with paths");
        }
        List<int[]> paths = new ArrayList<>();
        for (Edge start : cover.leaving.get(cover.source)) {
            while (start.flow > 0) {
                paths.add(cover.takePath(start));
            }
        }
        return paths;
    }

    private void connect(int from, int to, int least, int arc) {
        Edge edge = new Edge(from, to, least, arc);
        leaving.get(from).add(edge);
        entering.get(to).add(edge);
    }

    private void routeThrough(Edge edge) {
        progress.working("Covering the graph with paths");
        edge.flow++;
        for (Edge back = edge; back.from != source; back.flow++) {
            back = neediest(entering.get(back.from));
        }
        for (Edge on = edge; on.to != sink; on.flow++) {
            on = neediest(leaving.get(on.to));
        }
    }

    private void step() {
        if (++steps > MAX_STEPS) {
            throw Problem.LIMIT
                    .nowhere("test synthesis for a graph this deep", MAX_STEPS + " steps")
                    .refusal();
        }
    }

    private Edge neediest(List<Edge> edges) {
        step();
        for (Edge edge : edges) {
            if (edge.flow < edge.least) {
                return edge;
            }
        }
        return edges.get(0);
    }

    /** Sends a unit back from the sink to the source: against edges that can spare it, and along any. */
    private boolean saveOnePath() {
        Edge[] via = new Edge[sink + 1];
        Deque<Integer> open = new ArrayDeque<>(List.of(sink));
        while (!open.isEmpty() && via[source] == null) {
            int node = open.poll();
            for (Edge edge : entering.get(node)) {
                if (edge.flow > edge.least && via[edge.from] == null) {
                    via[edge.from] = edge;
                    open.add(edge.from);
                }
            }
            for (Edge edge : leaving.get(node)) {
                if (edge.to != sink && via[edge.to] == null) {
                    via[edge.to] = edge;
                    open.add(edge.to);
                }
            }
        }
        for (int node = source; via[source] != null && node != sink; ) {
            Edge edge = via[node];
            edge.flow += edge.from == node ? -1 : 1;
            node = edge.from == node ? edge.to : edge.from;
        }
        return via[source] != null;
    }

    private int[] takePath(Edge start) {
        progress.working("Covering the graph with paths");
        IntStream.Builder arcs = IntStream.builder();
        int vertex = inputOf.get(start.to / 2);
        Edge edge = start;
        edge.flow--;
        while (edge.to != sink) {
            edge = leaving.get(edge.to).stream()
                    .filter(next -> next.flow > 0)
                    .findFirst()
                    .orElseThrow();
            edge.flow--;
            if (edge.arc >= 0) {
                cross(vertex, graph.source(edge.arc), arcs);
                arcs.add(edge.arc);
                vertex = graph.target(edge.arc);
            }
        }
        cross(vertex, outputOf.get(edge.from / 2), arcs);
        return arcs.build().toArray();
    }

    /** Goes between two vertices of one component, by way of each of its arcs that no path has yet. */
    private void cross(int from, int to, IntStream.Builder arcs) {
        int vertex = from;
        IntPredicate hasWork = at -> Arrays.stream(graph.leaving(at)).anyMatch(untoured::get);
        // A component is toured whole, so its first vertex tells whether it has been.
        if (hasWork.test(from)) {
            for (int next = from; next >= 0; next = walk(vertex, hasWork, arcs)) {
                progress.working("Covering the graph with paths");
                int arc = Arrays.stream(graph.leaving(next))
                        .filter(untoured::get)
                        .findFirst()
                        .orElseThrow();
                untoured.clear(arc);
                arcs.add(arc);
                vertex = graph.target(arc);
            }
        }
        walk(vertex, at -> at == to, arcs);
    }

    /** Goes to the nearest goal in the component, and returns it; -1 when there is none. */
    private int walk(int from, IntPredicate isGoal, IntStream.Builder arcs) {
        Map<Integer, Integer> via = new HashMap<>(Map.of(from, -1));
        for (Deque<Integer> open = new ArrayDeque<>(List.of(from)); !open.isEmpty(); ) {
            step();
            int vertex = open.poll();
            if (isGoal.test(vertex)) {
                Deque<Integer> way = new ArrayDeque<>();
                for (int at = vertex; at != from; at = graph.source(way.peek())) {
                    way.push(via.get(at));
                }
                way.forEach(arcs::add);
                return vertex;
            }
            for (int arc : graph.leaving(vertex)) {
                if (graph.isFeedback(arc) && via.putIfAbsent(graph.target(arc), arc) == null) {
                    open.add(graph.target(arc));
                }
            }
        }
        return -1;
    }
}
