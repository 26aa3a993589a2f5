package org.sonde.diagram;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.model.Arc;
import org.sonde.model.Vertex;

/** The signals that feed one signal and those that it feeds, each with the arcs of its shortest ways there. */
final class Cone {
    private static final int READABLE = 32;

    private final Set<Vertex> vertices = new LinkedHashSet<>();
    private final Set<Arc> arcs = new LinkedHashSet<>();
    private int depth;

    /** A search in one direction. */
    private static final class Side {
        private final Map<Vertex, List<Arc>> leaving;
        private final Function<Arc, Vertex> far;
        private final Set<Vertex> seen = new HashSet<>();
        private List<Vertex> frontier;

        Side(List<Arc> all, Vertex middle, Function<Arc, Vertex> near, Function<Arc, Vertex> far) {
            leaving = all.stream().collect(Collectors.groupingBy(near));
            this.far = far;
            frontier = List.of(middle);
            seen.add(middle);
        }

        List<Arc> step() {
            List<Arc> taken = frontier.stream()
                    .flatMap(vertex -> leaving.getOrDefault(vertex, List.of()).stream())
                    .filter(arc -> !seen.contains(far.apply(arc)))
                    .toList();
            frontier = taken.stream().map(far).filter(seen::add).toList();
            return taken;
        }
    }

    /** @param wanted the depth, or 0 for as deep as stays readable */
    Cone(List<Arc> all, Vertex middle, int wanted) {
        vertices.add(middle);
        Side in = new Side(all, middle, Arc::getTarget, Arc::getSource);
        Side out = new Side(all, middle, Arc::getSource, Arc::getTarget);
        while (wanted == 0 || depth < wanted) {
            List<Arc> taken =
                    Stream.concat(in.step().stream(), out.step().stream()).toList();
            List<Vertex> reached = Stream.concat(in.frontier.stream(), out.frontier.stream())
                    .distinct()
                    .filter(vertex -> !vertices.contains(vertex))
                    .toList();
            if (taken.isEmpty() || wanted == 0 && depth > 0 && vertices.size() + reached.size() > READABLE) {
                return;
            }
            vertices.addAll(reached);
            arcs.addAll(taken);
            depth++;
        }
    }

    Set<Vertex> vertices() {
        return vertices;
    }

    Set<Arc> arcs() {
        return arcs;
    }

    int depth() {
        return depth;
    }
}
