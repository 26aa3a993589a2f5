package org.sonde.cli.fsm;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.MachineRating;
import org.sonde.analysis.automata.experiment.RouteTree;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.rtl.design.Signal;

/** A diagnostic experiment, or the route tree. */
final class FsmRoutes implements Result {
    /** What the routes are to cover. */
    enum Goal {
        ARCS,
        STATES,
        TREE
    }

    private record Line(String kind, List<String> states, long weight) {}

    /** Null for the tree. */
    final Tour tour;

    private final Machine machine;
    private final List<Line> lines = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    FsmRoutes(MachineRating rating, Goal goal) {
        machine = rating.machine();
        tour = goal == Goal.TREE ? null : new Tour(machine, goal == Goal.STATES);
        if (tour == null) {
            addTree(new RouteTree(machine, rating.weights()));
            return;
        }
        for (Tour.Walk walk : tour.walks()) {
            lines.add(new Line(
                    walk.afterReset() ? "after reset" : "goes on",
                    names(walk.moves().stream().map(move -> move.transition().to())),
                    walk.moves().stream()
                            .mapToLong(move -> rating.weights().of(machine, move.transition()))
                            .sum()));
        }
        notes.add(Text.count(lines.size(), "route") + ", " + Text.count(tour.clocks(), "clock"));
        if (!tour.forced().isEmpty()) {
            notes.add("Guards depend on internal data, which the test bench forces: "
                    + FsmResult.shortened(
                            tour.forced().stream().map(Signal::path).toList(), ", "));
        }
        tour.missedStates().forEach(state -> notes.add("Not visited: " + machine.nameOf(state)));
        if (goal == Goal.ARCS) {
            tour.missed().stream()
                    .filter(move -> !tour.missedStates().contains(move.from()))
                    .forEach(move -> notes.add("Not taken: " + machine.nameOf(move.from()) + " -> "
                            + machine.nameOf(move.to())
                            + (machine.dataOf(move).isEmpty()
                                    ? ""
                                    : ", which depends on " + FsmResult.shortened(machine.dataOf(move), ", "))));
        } else if (machine.isMealy()
                || machine.states().stream()
                                .map(Machine.State::effect)
                                .distinct()
                                .count()
                        < machine.size()) {
            notes.add(
                    "Visiting each state is only enough for a Moore machine whose states all have different outputs, and this is none.");
        }
    }

    private List<String> names(Stream<Integer> targets) {
        return Stream.concat(Stream.of(machine.initial()), targets)
                .map(machine::nameOf)
                .toList();
    }

    private void addTree(RouteTree tree) {
        tree.leaves()
                .forEach(leaf -> lines.add(new Line(
                        leaf.end().name().toLowerCase(Locale.ROOT),
                        names(leaf.terms().stream().map(Machine.Term::to)),
                        leaf.weight())));
        if (tree.isPartial()) {
            notes.add("The budget ended after " + lines.size() + " leaves; --routes arcs needs no tree.");
            return;
        }
        addCover("arc", tree, tree.coverOfArcs());
        addCover("state", tree, tree.coverOfStates());
    }

    private void addCover(String what, RouteTree tree, RouteTree.Cover cover) {
        notes.add("Every " + what + " is on the routes "
                + cover.routes().stream()
                        .map(leaf -> String.valueOf(tree.leaves().indexOf(leaf) + 1))
                        .collect(Collectors.joining(", "))
                + ": "
                + Text.count(
                        cover.routes().stream()
                                .mapToInt(leaf -> leaf.terms().size())
                                .sum(),
                        "clock") + ", weight "
                + cover.routes().stream().mapToLong(RouteTree.Leaf::weight).sum()
                + (cover.exact() ? "" : "; the budget ended before a better choice was ruled out"));
    }

    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable(">route", "", ">clocks", ">weight", "states");
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            table.add(
                    i + 1,
                    line.kind,
                    line.states.size() - 1,
                    line.weight,
                    line.states.size() > 24 ? FsmResult.shortened(line.states, " ") : String.join(" ", line.states));
        }
        table.print(out);
        out.println();
        notes.forEach(note -> out.println("  " + Text.harmless(note)));
    }

    @Override
    public void addTo(JsonObject json) {
        json.add("routes", FsmResult.array(lines, line -> {
            JsonObject route = new JsonObject();
            route.addProperty("kind", line.kind);
            route.add("states", FsmResult.strings(line.states));
            route.addProperty("weight", line.weight);
            return route;
        }));
        json.add("notes", FsmResult.strings(notes));
    }
}
