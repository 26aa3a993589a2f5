package org.sonde.analysis.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.ModelFactory;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/** Graphs for tests. */
public final class SampleGraphs {
    private SampleGraphs() {}

    /** Arcs as {@code from-to} or {@code from-to-weight}, named T1, T2 and so on. */
    public static Graph of(String arcs, String inputs, String outputs) {
        Graph graph = ModelFactory.eINSTANCE.createGraph();
        Map<String, Vertex> vertices = new TreeMap<>();
        List<String[]> parts =
                Arrays.stream(arcs.split(" ")).map(arc -> arc.split("-")).toList();
        parts.stream()
                .flatMap(arc -> Stream.of(arc[0], arc[1]))
                .distinct()
                .sorted()
                .forEachOrdered(name -> vertices.put(name, Graphs.addVertex(graph, name, VertexKind.NET, null)));
        for (String[] arc : parts) {
            Graphs.addArc(graph, vertices.get(arc[0]), vertices.get(arc[1]))
                    .setWeight(arc.length > 2 ? Integer.parseInt(arc[2]) : 1);
        }
        Arrays.stream(inputs.split(" ")).forEach(name -> vertices.get(name).setInput(true));
        Arrays.stream(outputs.split(" ")).forEach(name -> vertices.get(name).setOutput(true));
        return graph;
    }

    /** The published example of the path scores. */
    public static Graph published() {
        return of("S0-S1-2 S1-S2-2 S0-S3-3 S3-S1-1 S3-S4-1 S1-S4-1 S4-S2-2 S3-S5-2 S5-S4-1", "S0", "S2");
    }

    /** The first vertex is an input and the last an output; others may be either. Arcs may be parallel. */
    public static Graph random(Random random, int size, int arcs, boolean feedback) {
        Graph graph = ModelFactory.eINSTANCE.createGraph();
        for (int i = 0; i < size; i++) {
            Vertex vertex = Graphs.addVertex(graph, "v" + i, VertexKind.NET, null);
            vertex.setInput(i == 0 || random.nextInt(5) == 0);
            vertex.setOutput(i == size - 1 || random.nextInt(5) == 0);
        }
        while (graph.getArcs().size() < arcs) {
            int from = random.nextInt(size);
            int to = random.nextInt(size);
            if (from < to || feedback && random.nextInt(3) == 0) {
                Graphs.addArc(
                                graph,
                                graph.getVertices().get(from),
                                graph.getVertices().get(to))
                        .setWeight(1 + random.nextInt(4));
            }
        }
        return graph;
    }

    public static Vertex vertex(Graph graph, String name) {
        return graph.getVertices().stream()
                .filter(vertex -> vertex.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Every path of a graph without feedback from a vertex, the empty one included, that ends on a chosen vertex. */
    public static List<List<Arc>> paths(Graph graph, Vertex from, Predicate<Vertex> end) {
        List<List<Arc>> paths = new ArrayList<>();
        if (end.test(from)) {
            paths.add(List.of());
        }
        for (Arc arc : graph.getArcs()) {
            if (arc.getSource() == from) {
                paths(graph, arc.getTarget(), end)
                        .forEach(rest -> paths.add(
                                Stream.concat(Stream.of(arc), rest.stream()).toList()));
            }
        }
        return paths;
    }
}
