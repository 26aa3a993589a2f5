package org.sonde.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;
import org.sonde.model.Arc;
import org.sonde.model.Diagnosis;
import org.sonde.model.Graph;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/** A transaction graph, ready to be sketched in any framing. Clocks are left out, since they reach nearly everything. */
public final class Diagram {
    private static final int SMALL = 40;
    private static final int MOST_BOXES = 1000;

    private final String title;
    private final double lowScore;
    private final Marks marks;
    private final Captions captions;
    private final List<Arc> arcs;
    private final Part root;
    private final Map<String, Part> parts = new HashMap<>();

    /**
     * @param diagnosis may be null
     * @param proposed the signals that should get an assertion
     */
    public Diagram(Report report, double lowScore, Diagnosis diagnosis, Collection<String> proposed) {
        Graph graph = report.getTransactionGraph();
        this.lowScore = lowScore;
        title = report.getTop() + ": " + Captions.count(graph.getVertices().size(), "signal");
        marks = new Marks(graph, diagnosis, proposed);
        captions = new Captions(marks, lowScore);
        Set<Vertex> clocks = clocks(graph);
        arcs = graph.getArcs().stream()
                .filter(arc ->
                        !arc.isClock() && !clocks.contains(arc.getTarget()) && arc.getSource() != arc.getTarget())
                .toList();
        root = Outline.of(
                report.getTop(),
                graph.getVertices().stream()
                        .filter(vertex -> !clocks.contains(vertex))
                        .toList());
        root.all().forEach(part -> parts.put(part.id(), part));
    }

    /** The signals that feed nothing but clock pins and other such signals. */
    private static Set<Vertex> clocks(Graph graph) {
        Map<Vertex, Integer> otherUses = new HashMap<>();
        Map<Vertex, List<Vertex>> feeders = new HashMap<>();
        Deque<Vertex> candidates = new ArrayDeque<>();
        for (Arc arc : graph.getArcs()) {
            if (arc.isClock()) {
                candidates.add(arc.getSource());
            } else {
                otherUses.merge(arc.getSource(), 1, Integer::sum);
                feeders.computeIfAbsent(arc.getTarget(), target -> new ArrayList<>())
                        .add(arc.getSource());
            }
        }
        Set<Vertex> clocks = new HashSet<>();
        for (Vertex vertex = candidates.poll(); vertex != null; vertex = candidates.poll()) {
            if (otherUses.getOrDefault(vertex, 0) == 0
                    && !vertex.isOutput()
                    && vertex.getKind() != VertexKind.REGISTER
                    && vertex.getKind() != VertexKind.COUNTER
                    && clocks.add(vertex)) {
                for (Vertex feeder : feeders.getOrDefault(vertex, List.of())) {
                    otherUses.merge(feeder, -1, Integer::sum);
                    candidates.add(feeder);
                }
            }
        }
        return clocks;
    }

    public Marks marks() {
        return marks;
    }

    /** A signal or group by its id. */
    public Optional<Part> find(String id) {
        return Optional.ofNullable(parts.get(id));
    }

    /** A small design is all open. A larger one is folded, but for the scopes around its first suspect. */
    public Framing opening() {
        if (root.vertices().size() <= SMALL) {
            return unfolded();
        }
        Framing folded = new Framing(Set.of(), null, 0);
        Part part = root.all().stream()
                .filter(each -> !each.isGroup() && marks.rank(each.vertex()) == 1)
                .findFirst()
                .orElse(root);
        while (part.kind() != Part.Kind.SCOPE) {
            part = part.parent();
        }
        return folded.revealing(part);
    }

    public Framing unfolded() {
        return new Framing(
                root.all().stream().filter(Part::isGroup).map(Part::id).collect(Collectors.toSet()), null, 0);
    }

    /** A focus that the design no longer has is passed over. */
    public Sketch sketch(Framing framing) {
        Part focus = parts.get(framing.focus());
        Sketch sketch = focus == null || focus.isGroup() ? groups(framing.unfolded()) : cone(focus, framing.depth());
        if (sketch.boxes().size() > MOST_BOXES) {
            throw Problem.LIMIT
                    .nowhere(
                            "a diagram of " + sketch.boxes().size() + " boxes",
                            MOST_BOXES + "; unfold less, or take a shallower cone")
                    .refusal();
        }
        return sketch;
    }

    private Sketch groups(Set<String> unfolded) {
        List<Sketch.Box> boxes = new ArrayList<>();
        Map<Vertex, Part> shownAs = new HashMap<>();
        Deque<Part> waiting = new ArrayDeque<>(root.children);
        for (Part part = waiting.poll(); part != null; part = waiting.poll()) {
            boolean open = part.isGroup() && unfolded.contains(part.id());
            boxes.add(box(part, part.parent() == root ? null : part.parent(), open, part.label()));
            if (open) {
                waiting.addAll(part.children);
            } else {
                for (Vertex vertex : part.vertices()) {
                    shownAs.put(vertex, part);
                }
            }
        }
        return new Sketch(title, lowScore, boxes, Links.between(shownAs, arcs, marks), null, 0, marks);
    }

    private Sketch cone(Part focus, int depth) {
        Cone cone = new Cone(arcs, focus.vertex(), depth);
        Map<Vertex, Part> shownAs = new LinkedHashMap<>();
        cone.vertices().forEach(vertex -> shownAs.put(vertex, parts.get(vertex.getName())));
        List<Sketch.Box> boxes = shownAs.values().stream()
                .map(part -> box(part, null, false, part.id()))
                .toList();
        return new Sketch(
                title, lowScore, boxes, Links.between(shownAs, cone.arcs(), marks), focus, cone.depth(), marks);
    }

    private Sketch.Box box(Part part, Part within, boolean open, String label) {
        List<Vertex> vertices = part.vertices();
        return new Sketch.Box(
                part,
                within,
                open,
                captions.of(part, label, vertices),
                Heat.of(Heat.hardest(vertices), lowScore),
                open
                        ? Marks.Watch.NONE
                        : vertices.stream()
                                .map(marks::watch)
                                .max(Comparator.naturalOrder())
                                .orElseThrow(),
                open
                        ? 0
                        : vertices.stream()
                                .mapToInt(marks::rank)
                                .filter(rank -> rank > 0)
                                .min()
                                .orElse(0));
    }
}
