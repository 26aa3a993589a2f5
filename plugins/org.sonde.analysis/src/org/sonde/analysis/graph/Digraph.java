package org.sonde.analysis.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sonde.core.graph.Components;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Vertex;

/** A graph of the model as arrays, with its feedback found. Vertices and arcs are numbered as they stand in the graph. */
public final class Digraph {
    private final int[] sources;
    private final int[] targets;
    private final int[][] leaving;
    private final int[][] entering;
    private final int[] components;
    private final int[] forwardArcs;

    private Digraph(int size, int[] sources, int[] targets, int[] arcs) {
        this.sources = sources;
        this.targets = targets;
        leaving = grouped(size, arcs, arc -> sources[arc]);
        entering = grouped(size, arcs, arc -> targets[arc]);
        int[][] successors = new int[size][];
        Arrays.setAll(
                successors,
                vertex -> Arrays.stream(leaving[vertex]).map(this::target).toArray());
        components = Components.of(successors);
        int[] crossing = Arrays.stream(arcs).filter(arc -> !isFeedback(arc)).toArray();
        forwardArcs = Arrays.stream(grouped(size, crossing, arc -> components[sources[arc]]))
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    public static Digraph of(Graph graph) {
        return of(graph, arc -> true, false);
    }

    /** Leaves out the arcs that are not kept, and may turn the others round. */
    public static Digraph of(Graph graph, Predicate<Arc> kept, boolean reversed) {
        Map<Vertex, Integer> numbers = new IdentityHashMap<>();
        graph.getVertices().forEach(vertex -> numbers.put(vertex, numbers.size()));
        List<Arc> arcs = graph.getArcs();
        int[] sources =
                arcs.stream().mapToInt(arc -> numbers.get(arc.getSource())).toArray();
        int[] targets =
                arcs.stream().mapToInt(arc -> numbers.get(arc.getTarget())).toArray();
        return new Digraph(
                numbers.size(),
                reversed ? targets : sources,
                reversed ? sources : targets,
                IntStream.range(0, arcs.size())
                        .filter(arc -> kept.test(arcs.get(arc)))
                        .toArray());
    }

    private static int[][] grouped(int size, int[] arcs, IntUnaryOperator key) {
        int[] counts = new int[size];
        for (int arc : arcs) {
            counts[key.applyAsInt(arc)]++;
        }
        int[][] groups = new int[size][];
        Arrays.setAll(groups, group -> new int[counts[group]]);
        for (int arc : arcs) {
            int group = key.applyAsInt(arc);
            groups[group][groups[group].length - counts[group]--] = arc;
        }
        return groups;
    }

    /** The numbers of some of a graph's vertices. */
    public static BitSet select(Graph graph, Predicate<Vertex> chosen) {
        BitSet numbers = new BitSet();
        List<Vertex> vertices = graph.getVertices();
        IntStream.range(0, vertices.size())
                .filter(vertex -> chosen.test(vertices.get(vertex)))
                .forEach(numbers::set);
        return numbers;
    }

    public int size() {
        return leaving.length;
    }

    public int source(int arc) {
        return sources[arc];
    }

    public int target(int arc) {
        return targets[arc];
    }

    public int[] leaving(int vertex) {
        return leaving[vertex];
    }

    public int[] entering(int vertex) {
        return entering[vertex];
    }

    /** Vertices on a common cycle share a component, and no arc leads to a lower one. It is less than the size. */
    public int component(int vertex) {
        return components[vertex];
    }

    public boolean isFeedback(int arc) {
        return components[sources[arc]] == components[targets[arc]];
    }

    /** The arcs of the condensed graph. Those into a component stand before those out of it. */
    public int[] forwardArcs() {
        return forwardArcs;
    }

    /** Some vertices, and all that have a path to one of them. */
    public BitSet reaching(BitSet vertices) {
        return closure(vertices, entering, sources);
    }

    /** Some vertices, and all to which one of them has a path. */
    public BitSet reachedFrom(BitSet vertices) {
        return closure(vertices, leaving, targets);
    }

    private BitSet closure(BitSet start, int[][] arcs, int[] ends) {
        BitSet reached = (BitSet) start.clone();
        int[] open = Arrays.copyOf(start.stream().toArray(), size());
        for (int count = start.cardinality(); count > 0; ) {
            for (int arc : arcs[open[--count]]) {
                if (!reached.get(ends[arc])) {
                    reached.set(ends[arc]);
                    open[count++] = ends[arc];
                }
            }
        }
        return reached;
    }
}
