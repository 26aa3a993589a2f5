package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.graph.Components;
import org.sonde.core.jobs.Progress;

/**
 * How hard a machine is to control and to observe.
 *
 * @param deadEnds the groups of states that the machine cannot leave, other than the one that it works in
 * @param passing the states that it leaves for good, as those of a start-up sequence
 */
public record MachineRating(
        FoundMachine found,
        Weights weights,
        SetUpPaths paths,
        List<List<Integer>> deadEnds,
        List<Integer> passing,
        List<List<Integer>> equivalent) {
    /** @param unique for each state, with null for an unreachable one */
    public record Sequences(
            Identification.Answer synchronising,
            Identification.Answer homing,
            Identification.Answer distinguishing,
            List<Identification.Answer> unique) {}

    public static MachineRating of(FoundMachine found, Weights weights) {
        Machine machine = found.machine();
        SetUpPaths paths = SetUpPaths.of(machine, weights);
        int[] component = Components.of(machine.leaving().stream()
                .map(moves -> moves.stream().mapToInt(Machine.Transition::to).toArray())
                .toArray(int[][]::new));
        Map<Integer, List<Integer>> closed = Arrays.stream(paths.reached())
                .boxed()
                .collect(Collectors.groupingBy(state -> component[state], LinkedHashMap::new, Collectors.toList()));
        machine.transitions().stream()
                .filter(move -> component[move.from()] != component[move.to()])
                .forEach(move -> closed.remove(component[move.from()]));
        List<Integer> passing = Arrays.stream(paths.reached())
                .filter(state -> !closed.containsKey(component[state]))
                .boxed()
                .toList();
        // The one loop in which every run ends is where the machine works, unless it comes after a larger loop.
        List<List<Integer>> deadEnds = closed.values().stream()
                .filter(group -> !group.contains(machine.initial()))
                .filter(group -> closed.size() > 1
                        || group.size() == 1
                        || passing.stream()
                                        .filter(state -> component[state] == component[machine.initial()])
                                        .count()
                                > 1)
                .toList();
        return new MachineRating(found, weights, paths, deadEnds, passing, Equivalence.of(machine, paths.reached()));
    }

    public Machine machine() {
        return found.machine();
    }

    /** Searches among the reachable states, within a budget of about a second. */
    public Sequences sequences(Progress progress) {
        Identification search = new Identification(machine(), paths.reached(), equivalent, progress);
        return new Sequences(
                search.synchronising(),
                search.homing(),
                search.distinguishing(),
                IntStream.range(0, machine().size())
                        .mapToObj(state -> paths.reaches(state) ? search.unique(state) : null)
                        .toList());
    }

    /** All findings, whether a comment waives them or not. */
    public List<Diagnostic> findings() {
        Machine machine = machine();
        List<Diagnostic> findings = new ArrayList<>();
        String of = " of '"
                + (machine.wiring() == null ? machine.name() : machine.wiring().declaredName()) + "'";
        for (int state = 0; state < machine.size(); state++) {
            if (!paths.reaches(state)) {
                findings.add(at(
                        Problem.UNREACHABLE_STATE,
                        state,
                        "no path leads from " + machine.nameOf(machine.initial()) + " to state " + machine.nameOf(state)
                                + of));
            }
        }
        for (List<Integer> group : deadEnds) {
            findings.add(at(Problem.DEAD_END_STATE, group.get(0), "only a reset gets out of " + names(group) + of));
        }
        // With no outputs at all, every state is like every other.
        for (List<Integer> group : machine.outputs().isEmpty() ? List.<List<Integer>>of() : equivalent) {
            findings.add(
                    at(
                            Problem.EQUIVALENT_STATES,
                            group.get(1),
                            names(group) + of
                                    + " behave alike, so no test can tell them apart; merge them, or give them different outputs"));
        }
        found.impossible()
                .forEach(place -> findings.add(Problem.IMPOSSIBLE_GUARD.at(
                        place, "this can never hold here, so the transition" + of + " behind it is never taken")));
        if (found.unused() != null && found.unused().trap() != null) {
            findings.add(Problem.UNUSED_CODES.at(
                    machine.range(), found.unused().describe(machine) + "; add a default that leads to a state"));
        }
        return findings;
    }

    private Diagnostic at(Problem problem, int state, String message) {
        return problem.at(machine().states().get(state).range(), message);
    }

    private String names(List<Integer> states) {
        return (states.size() == 1 ? "state " : "states ")
                + states.stream().limit(6).map(machine()::nameOf).collect(Collectors.joining(", "))
                + (states.size() > 6 ? " and " + (states.size() - 6) + " more" : "");
    }
}
