package org.sonde.diagram;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.sonde.model.Arc;
import org.sonde.model.Vertex;

/** Bundles arcs into links between boxes, and thins them out where they would make a hairball. */
final class Links {
    private static final int ALWAYS_READABLE = 60;
    private static final int READABLE_PER_BOX = 2;

    private record Ends(Part from, Part to) {}

    private Links() {}

    static List<Sketch.Link> between(Map<Vertex, Part> shownAs, Collection<Arc> arcs, Marks marks) {
        Map<Ends, Long> weights = new LinkedHashMap<>();
        Set<Ends> suspect = new HashSet<>();
        for (Arc arc : arcs) {
            Ends ends = new Ends(shownAs.get(arc.getSource()), shownAs.get(arc.getTarget()));
            if (ends.from != ends.to) {
                weights.merge(ends, (long) arc.getWeight(), Long::sum);
                if (marks.isSuspect(arc)) {
                    suspect.add(ends);
                }
            }
        }
        boolean dense =
                weights.size() > Math.max(ALWAYS_READABLE, READABLE_PER_BOX * new HashSet<>(shownAs.values()).size());
        Set<Ends> drawn = dense ? backbone(weights, suspect) : weights.keySet();
        return weights.entrySet().stream()
                .map(link -> new Sketch.Link(
                        link.getKey().from,
                        link.getKey().to,
                        link.getValue(),
                        suspect.contains(link.getKey()),
                        drawn.contains(link.getKey())))
                .toList();
    }

    /**
     * Each box keeps its main link in and its main link out: a suspect one, or else the one that takes the largest share of
     * the traffic at both its ends. A reset or a state register, which goes everywhere, thus yields to the data path.
     */
    private static Set<Ends> backbone(Map<Ends, Long> weights, Set<Ends> suspect) {
        Map<Part, Double> sent = new HashMap<>();
        Map<Part, Double> received = new HashMap<>();
        weights.forEach((ends, weight) -> {
            sent.merge(ends.from, (double) weight, Double::sum);
            received.merge(ends.to, (double) weight, Double::sum);
        });
        BinaryOperator<Ends> main = BinaryOperator.maxBy(Comparator.<Ends, Boolean>comparing(suspect::contains)
                .thenComparingDouble(
                        ends -> weights.get(ends) / Math.sqrt(sent.get(ends.from) * received.get(ends.to))));
        Map<Part, Ends> out = new HashMap<>();
        Map<Part, Ends> in = new HashMap<>();
        for (Ends ends : weights.keySet()) {
            out.merge(ends.from, ends, main);
            in.merge(ends.to, ends, main);
        }
        Set<Ends> kept = new HashSet<>(out.values());
        kept.addAll(in.values());
        return kept;
    }
}
