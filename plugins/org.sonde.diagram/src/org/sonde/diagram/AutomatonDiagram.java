package org.sonde.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.model.AutomatonTransition;
import org.sonde.model.Location;
import org.sonde.model.ModelFactory;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/**
 * An automaton as a scene. A state is a box in the colour of 1 over its controllability, and a guard is a grey pill on its
 * arrow. Each part's vertex has the place in the source, and {@link #subject} gives what it stands for.
 */
public final class AutomatonDiagram {
    /** States are hard from a controllability of 5, and very hard from 65. */
    private static final double LOW_SCORE = 0.25;

    private static final int MOST_GUARDS = 120;
    private static final int MOST_LINKS = 400;
    private static final int GUARD_LINE = 26;

    private final Automaton automaton;
    private final Part root;
    private final List<Sketch.Box> boxes = new ArrayList<>();
    private final List<Sketch.Link> links = new ArrayList<>();
    private final Set<Sketch.Link> backwards = new HashSet<>();
    private final Map<AutomatonState, Part> states = new HashMap<>();
    private final Map<Part, Object> subjects = new HashMap<>();
    private final List<AutomatonTransition> arrows;

    public AutomatonDiagram(Automaton automaton) {
        this.automaton = automaton;
        root = new Part(Part.Kind.SCOPE, "", automaton.getRegister(), null);
        arrows = automaton.getTransitions().stream()
                .filter(move -> move.getSource() != move.getTarget())
                .toList();
        List<AutomatonState> order = automaton.getStates().stream()
                .sorted(Comparator.comparingInt(state -> state.getSetUpPath().isEmpty()
                        ? Integer.MAX_VALUE
                        : state.getSetUpPath().size()))
                .toList();
        order.forEach(this::addState);
        arrows.forEach(move -> addTransition(move, order.indexOf(move.getSource()) > order.indexOf(move.getTarget())));
    }

    /** The {@link AutomatonState} or {@link AutomatonTransition} behind a part. */
    public Object subject(Part part) {
        return subjects.get(part);
    }

    public Part partOf(AutomatonState state) {
        return states.get(state);
    }

    private Part add(String id, Object subject, Location place, VertexKind kind) {
        Vertex vertex = ModelFactory.eINSTANCE.createVertex();
        vertex.setName(id);
        vertex.setKind(kind);
        vertex.setLocation(EcoreUtil.copy(place));
        Part part = root.adopt(new Part(Part.Kind.SIGNAL, id, id, vertex));
        subjects.put(part, subject);
        return part;
    }

    private void addBox(Part part, String label, String detail, List<String> tip, Heat heat) {
        boxes.add(new Sketch.Box(
                part,
                null,
                false,
                new Sketch.Caption(
                        Captions.printable(label),
                        Captions.printable(detail),
                        tip.stream().map(Captions::printable).collect(Collectors.joining("\n"))),
                heat,
                Marks.Watch.NONE,
                0));
    }

    private void addState(AutomatonState state) {
        Part part = add(state.getName(), state, state.getLocation(), VertexKind.REGISTER);
        states.put(state, part);
        long cost = state.getControllability();
        part.vertex().setControllability(cost == 0 ? 0 : 1.0 / cost);
        part.vertex().setObservability(1);
        List<String> tip = new ArrayList<>(List.of(
                state.getName() + " = " + state.getCode(),
                cost == 0
                        ? "Unreachable"
                        : "Controllability " + cost + ", by "
                                + state.getSetUpPath().stream()
                                        .map(AutomatonState::getName)
                                        .collect(Collectors.joining(" "))));
        Optional<AutomatonTransition> loop = automaton.getTransitions().stream()
                .filter(move -> move.getSource() == state && move.getTarget() == state)
                .findFirst();
        loop.ifPresent(move -> tip.add("Stays when " + move.getGuard()));
        tip.add(place(state.getLocation()));
        String note = cost == 0
                ? "unreachable"
                : "cost " + cost + (state.isDeadEnd() ? ", dead end" : "")
                        + (automaton.isMeasured() && state.getVisits() == 0 ? ", not visited" : "");
        addBox(
                part,
                (state == automaton.getInitial() ? "\u25b6 " : "")
                        + cut(state.getName(), 40)
                        + (loop.isPresent() ? " \u21ba" : ""),
                cut(state.getCode(), 20) + " \u00b7 " + note,
                tip,
                Heat.of(part.vertex(), LOW_SCORE));
    }

    private static String place(Location location) {
        return location == null ? "" : location.getFile() + ":" + location.getLine();
    }

    private void addTransition(AutomatonTransition move, boolean back) {
        Part from = states.get(move.getSource());
        Part to = states.get(move.getTarget());
        if (move.getGuard().equals("1") || arrows.size() > MOST_GUARDS) {
            List<AutomatonState> path = move.getTarget().getSetUpPath();
            link(
                    from,
                    to,
                    move,
                    back,
                    arrows.size() <= MOST_LINKS
                            || path.indexOf(move.getSource()) == path.size() - 2 && path.size() > 1);
            return;
        }
        Part guard = add(from.id() + " -> " + to.id(), move, move.getLocation(), VertexKind.NET);
        String text = move.getGuard();
        int end = text.length() <= GUARD_LINE
                ? text.length()
                : Math.max(text.lastIndexOf(" && ", GUARD_LINE), text.lastIndexOf(" || ", GUARD_LINE));
        end = end < 0 ? text.length() : end;
        addBox(
                guard,
                cut(text.substring(0, end), GUARD_LINE + 8),
                end < text.length() ? cut(text.substring(end + 1), GUARD_LINE + 6) : "weight " + move.getWeight(),
                List.of(guard.id() + ", weight " + move.getWeight(), text, place(move.getLocation())),
                Heat.CUT_OFF);
        link(from, guard, move, back, true);
        link(guard, to, move, back, true);
    }

    private void link(Part from, Part to, AutomatonTransition move, boolean back, boolean drawn) {
        Sketch.Link link =
                new Sketch.Link(from, to, move.getWeight(), automaton.isMeasured() && move.getTaken() == 0, drawn);
        links.add(link);
        if (back) {
            backwards.add(link);
        }
    }

    private static String cut(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "\u2026";
    }

    /** Lays the automaton out with its initial state on top. Call it off the UI thread, on a {@link DeepStack}. */
    public Scene scene(Progress progress) {
        String title = automaton.getRegister() + ": " + Captions.count(states.size(), "state") + ", coloured by 1/cost"
                + (automaton.isMeasured() ? "; red arrows were not taken" : "");
        Marks none = new Marks(ModelFactory.eINSTANCE.createGraph(), null, List.of());
        UnaryOperator<Sketch.Link> downwards = link ->
                backwards.contains(link) ? new Sketch.Link(link.to(), link.from(), -1, false, link.drawn()) : link;
        Scene laid = SceneLayout.of(
                new Sketch(
                        title, LOW_SCORE, boxes, links.stream().map(downwards).toList(), null, 0, none),
                progress);
        Map<Sketch.Link, double[]> routes = new LinkedHashMap<>();
        links.stream().filter(Sketch.Link::drawn).forEach(link -> {
            double[] route = laid.routes().get(downwards.apply(link));
            routes.put(
                    link,
                    backwards.contains(link)
                            ? IntStream.range(0, route.length)
                                    .mapToDouble(i -> route[route.length - 1 - i ^ 1])
                                    .toArray()
                            : route);
        });
        return new Scene(
                new Sketch(title, LOW_SCORE, boxes, links, null, 0, none), laid.bounds(), laid.areas(), routes);
    }

    public static String svg(Scene scene) {
        return SvgWriter.write(scene);
    }
}
