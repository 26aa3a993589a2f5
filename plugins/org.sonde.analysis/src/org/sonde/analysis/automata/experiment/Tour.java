package org.sonde.analysis.automata.experiment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.rtl.design.Signal;

/**
 * A short diagnostic experiment. It walks to the nearest move that it has not made yet, and resets the machine where none
 * is in reach. A move is a part of a transition that lies within one product, one row or source branch, and one response.
 */
public final class Tour {
    private static final int MOST_CELLS = 512;

    /** @param cell the values of the free conditions under which it is made */
    public record Move(Machine.Transition transition, int cell) {}

    /** @param afterReset otherwise the route before has come back to the initial state */
    public record Walk(boolean afterReset, List<Move> moves) {}

    private final Machine machine;
    private final Guards guards;
    private final List<List<Move>> moves = new ArrayList<>();
    private final List<Walk> walks = new ArrayList<>();
    private final Set<Move> made = new HashSet<>();
    private final BitSet visited = new BitSet();

    /** @param statesOnly visit each state, which is enough where all states have different outputs */
    public Tour(Machine machine, boolean statesOnly) {
        this.machine = machine;
        guards = machine.guards();
        List<List<Machine.Transition>> leaving = machine.leaving();
        for (int state = 0; state < machine.size(); state++) {
            moves.add(leaving.get(state).stream()
                    .flatMap(move -> cells(move).stream().map(cell -> new Move(move, cell)))
                    .toList());
        }
        visited.set(machine.initial());
        Predicate<Move> wanted = move -> statesOnly ? !visited.get(move.transition.to()) : !made.contains(move);
        boolean resettable =
                machine.wiring() == null || !machine.wiring().resets().isEmpty();
        do {
            int state = machine.initial();
            boolean afterReset = true;
            for (List<Move> way = wayTo(state, wanted); !way.isEmpty(); way = wayTo(state, wanted)) {
                for (Move move : way) {
                    add(move, afterReset);
                    afterReset = false;
                    state = move.transition.to();
                }
            }
            if (state != machine.initial()) {
                wayTo(state, move -> move.transition.to() == machine.initial()).forEach(move -> add(move, false));
            }
        } while (resettable && !wayTo(machine.initial(), wanted).isEmpty());
    }

    /** Whether a test bench can give a free condition its value: by an input, or by forcing a signal that is no part of an array. */
    boolean canSet(int variable) {
        Guards.Condition condition = guards.get(variable);
        return condition.input()
                || condition.bit() != null
                        && condition.bit().signal() != machine.wiring().register()
                        && !machine.wiring()
                                .elements()
                                .containsKey(condition.bit().signal());
    }

    private List<Integer> cells(Machine.Transition move) {
        Bdd bdd = guards.bdd;
        List<Integer> cells = machine.splitByOutputs(move.from(), List.of(guards.meaning(move.guard())));
        for (int splitter : Stream.concat(
                        move.products().stream().map(guards::meaning),
                        machine.states().get(move.from()).branches().stream())
                .toList()) {
            if (cells.size() < MOST_CELLS && bdd.support(splitter).stream().allMatch(this::canSet)) {
                cells = bdd.split(cells, splitter);
            }
        }
        return cells.stream()
                .map(cell -> bdd.forAll(cell, variable -> !canSet(variable)))
                .filter(cell -> cell != Bdd.FALSE)
                .toList();
    }

    private void add(Move move, boolean afterReset) {
        List<Move> last = walks.isEmpty() ? List.of() : walks.get(walks.size() - 1).moves;
        if (afterReset
                || move.transition.from() == machine.initial()
                        && last.stream().anyMatch(earlier -> earlier.transition.to() != machine.initial())) {
            walks.add(new Walk(afterReset, new ArrayList<>()));
        }
        walks.get(walks.size() - 1).moves.add(move);
        made.add(move);
        visited.set(move.transition.to());
    }

    /** The shortest way whose last move is wanted; a self-loop goes before a move that leaves. */
    private List<Move> wayTo(int start, Predicate<Move> wanted) {
        Map<Integer, Move> reachedBy = new HashMap<>();
        for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            int state = open.poll();
            Optional<Move> goal = moves.get(state).stream()
                    .filter(wanted)
                    .min(Comparator.comparing(move -> move.transition.to() != state));
            if (goal.isPresent()) {
                LinkedList<Move> way = new LinkedList<>(List.of(goal.get()));
                for (int at = state; at != start; at = way.getFirst().transition.from()) {
                    way.addFirst(reachedBy.get(at));
                }
                return way;
            }
            for (Move move : moves.get(state)) {
                if (move.transition.to() != start && reachedBy.putIfAbsent(move.transition.to(), move) == null) {
                    open.add(move.transition.to());
                }
            }
        }
        return List.of();
    }

    public Machine machine() {
        return machine;
    }

    public List<Walk> walks() {
        return walks;
    }

    public int clocks() {
        return walks.stream().mapToInt(walk -> walk.moves.size()).sum();
    }

    /** The transitions that no route takes. */
    public List<Machine.Transition> missed() {
        Set<Machine.Transition> taken = made.stream().map(Move::transition).collect(Collectors.toSet());
        return machine.transitions().stream()
                .filter(move -> !taken.contains(move))
                .toList();
    }

    public List<Integer> missedStates() {
        return IntStream.range(0, machine.size())
                .filter(state -> !visited.get(state))
                .boxed()
                .toList();
    }

    /** The internal signals that a bench must force to take the routes. */
    public List<Signal> forced() {
        int[] decisive = made.stream().mapToInt(Move::cell).toArray();
        return guards.bdd.support(decisive).stream()
                .mapToObj(guards::get)
                .filter(condition -> !condition.input())
                .map(condition -> condition.bit().signal())
                .distinct()
                .toList();
    }
}
