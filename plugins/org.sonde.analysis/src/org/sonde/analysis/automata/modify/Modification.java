package org.sonde.analysis.automata.modify;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.SetUpPaths;
import org.sonde.analysis.automata.Weights;

/**
 * A machine that is made easier to test (Tregub, 2021), with what that costs and gains.
 *
 * @param machine with the arcs that the extra input takes
 * @param shifts whether the register is a shift register while the input A is 0
 * @param added the arcs that the original does not have, as pairs of states
 * @param gateInputs the extra logic, in Quine units
 * @param clocks the most that it takes to set any state from any other, or -1 if some cannot be set
 */
public record Modification(
        Machine machine, boolean shifts, List<List<Integer>> added, int gateInputs, SetUpPaths paths, int clocks) {
    private static final int MULTIPLEXER = 7;
    private static final Guards.Condition SH = new Guards.Condition("Sh", "!Sh", null, false, Guards.FREE);

    /** The machine as it is, to compare with. */
    public static Modification none(Machine machine, Weights weights) {
        return new Modification(machine, false, List.of(), 0, SetUpPaths.of(machine, weights), diameter(machine));
    }

    /**
     * Adds the input Sh, which leads to the next state of a ring.
     *
     * @param full in every state; otherwise only where the ring has an arc that the machine lacks
     */
    public static Modification withInput(Machine machine, Completions.Ring ring, boolean full, Weights weights) {
        Guards guards = machine.guards();
        int sh = IntStream.range(0, guards.size())
                .filter(variable -> guards.get(variable) == SH)
                .map(variable -> 2 * variable)
                .findFirst()
                .orElseGet(() -> guards.bdd.asLiteral(guards.add(SH, 0)));
        List<Machine.Transition> transitions = new ArrayList<>();
        List<List<Integer>> added = new ArrayList<>();
        int gateInputs = 0;
        List<List<Machine.Transition>> leaving = machine.leaving();
        for (int from = 0; from < machine.size(); from++) {
            int to = ring.after(from);
            Optional<Machine.Transition> existing =
                    leaving.get(from).stream().filter(move -> move.to() == to).findFirst();
            if (existing.isPresent() && (!full || guards.meaning(existing.get().guard()) == Bdd.TRUE)) {
                transitions.addAll(leaving.get(from));
                continue;
            }
            List<int[]> products = new ArrayList<>(List.<int[]>of(new int[] {sh}));
            existing.ifPresent(move -> products.addAll(move.products()));
            if (existing.isEmpty()) {
                added.add(List.of(from, to));
            }
            transitions.add(new Machine.Transition(
                    from,
                    to,
                    guards.bdd.or(
                            guards.bdd.literal(sh),
                            existing.map(Machine.Transition::guard).orElse(Bdd.FALSE)),
                    products,
                    machine.states().get(from).range()));
            gateInputs += 2;
            for (Machine.Transition move : leaving.get(from)) {
                if (move.to() != to) {
                    gateInputs += move.products().size();
                    transitions.add(new Machine.Transition(
                            from,
                            move.to(),
                            guards.bdd.and(move.guard(), guards.bdd.literal(sh + 1)),
                            move.products().stream()
                                    .map(product -> Bdd.with(product, sh + 1))
                                    .toList(),
                            move.range()));
                }
            }
        }
        Machine modified = new Machine(
                machine.name(),
                machine.range(),
                machine.width(),
                guards,
                machine.states(),
                machine.initial(),
                transitions,
                machine.outputs(),
                machine.wiring());
        return new Modification(
                modified, false, added, gateInputs, SetUpPaths.of(modified, weights), diameter(modified));
    }

    /** Adds the inputs A and TDI. A is one more condition of every arc, and a shift has both as its conditions. */
    public static Modification withShiftRegister(Machine machine, Weights weights) {
        List<SetUpPaths.Hop> hops = new ArrayList<>();
        for (Machine.Transition move : machine.transitions()) {
            int excited = weights.excited(code(machine, move.from()), code(machine, move.to()));
            hops.add(new SetUpPaths.Hop(
                    move.from(),
                    move.to(),
                    weights.of(machine, move) + (move.products().get(0).length == 0 ? 0 : excited)));
        }
        IntStream.range(0, machine.size())
                .forEach(to -> hops.add(
                        new SetUpPaths.Hop(machine.initial(), to, shiftWeight(machine, code(machine, to), weights))));
        int clocks = diameter(machine);
        return new Modification(
                machine,
                true,
                List.of(),
                MULTIPLEXER * machine.width(),
                new SetUpPaths(machine.size(), machine.initial(), hops),
                clocks < 0 ? machine.width() : Math.min(clocks, machine.width()));
    }

    private static BigInteger code(Machine machine, int state) {
        return machine.states().get(state).code();
    }

    /** The bits that the initial code has in place already need no shift. */
    private static long shiftWeight(Machine machine, BigInteger goal, Weights weights) {
        int width = machine.width();
        BigInteger code = code(machine, machine.initial());
        int kept = width;
        while (!code.shiftRight(width - kept)
                .equals(goal.and(BigInteger.ONE.shiftLeft(kept).subtract(BigInteger.ONE)))) {
            kept--;
        }
        long weight = 0;
        for (int bit = kept; bit < width; bit++) {
            BigInteger shifted = goal.testBit(bit) ? code.shiftRight(1).setBit(width - 1) : code.shiftRight(1);
            weight += 2L * weights.excited(code, shifted);
            code = shifted;
        }
        return weight;
    }

    /** The published bound on the clocks to load every state and check each arc out of it. */
    public static long shiftTestClocks(Machine machine) {
        return (long) machine.size()
                * machine.size()
                * machine.leaving().stream()
                        .mapToInt(moves -> moves.stream()
                                .mapToInt(move -> move.products().size())
                                .sum())
                        .max()
                        .orElseThrow();
    }

    private static int diameter(Machine machine) {
        List<List<Machine.Transition>> leaving = machine.leaving();
        int longest = 0;
        for (int start = 0; start < machine.size(); start++) {
            Map<Integer, Integer> distances = new HashMap<>(Map.of(start, 0));
            for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
                int state = open.poll();
                longest = Math.max(longest, distances.get(state));
                leaving.get(state).stream()
                        .filter(move -> distances.putIfAbsent(move.to(), distances.get(state) + 1) == null)
                        .forEach(move -> open.add(move.to()));
            }
            if (distances.size() < machine.size()) {
                return -1;
            }
        }
        return longest;
    }
}
