package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.FoundMachine;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.UnusedCodes;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/** Runs a register's logic from each code that it can reach or that its source names, and builds the machine. */
final class Exploration {
    static final int MOST_STATES = 1024;
    private static final long BUDGET = 4_000_000;

    private final StateRegister register;
    private final Set<Signal> fanOut;
    private final ResetSearch reset;
    private final Cycle open;
    private final Guards guards;
    private final Bdd bdd;
    private final Progress progress;
    private final SortedMap<BigInteger, Cycle> cycles = new TreeMap<>();
    private final Map<BigInteger, SortedMap<BigInteger, Integer>> moves = new HashMap<>();

    Exploration(SignalSlices slices, StateRegister register, Set<Signal> cone, int largestMeaning, Progress progress) {
        this.register = register;
        this.progress = progress;
        fanOut = slices.fanOut(register.signal);
        reset = new ResetSearch(slices, register, cone, fanOut);
        open = new Cycle(slices, register, fanOut, reset.pins);
        open.atoms.largestMeaning = largestMeaning;
        guards = open.atoms.guards;
        bdd = guards.bdd;
    }

    boolean hasStart() {
        return reset.initial != null;
    }

    /** Empty if the register is no machine; {@link Bdd.TooLarge} if it has too many codes or too much logic. */
    Optional<FoundMachine> run(Design design, Map<Signal, Machine.Element> elements, String name) {
        BigInteger initial = hasStart()
                ? reset.initial
                : Stream.of(register.assigned, register.decoded, Set.of(BigInteger.ZERO))
                        .flatMap(Set::stream)
                        .filter(code -> code.signum() > 0 || !register.piecewise || register.hotBits.isEmpty())
                        .findFirst()
                        .orElse(BigInteger.ONE);
        explore(List.of(initial));
        boolean oneHot = register.hotBits.size() > 1
                && cycles.keySet().stream().allMatch(code -> code.bitCount() <= 1)
                && (register.piecewise || register.decoded.size() < 2);
        if (!register.isMachineWith(cycles.keySet())) {
            return Optional.empty();
        }
        explore(Stream.of(
                        register.decoded.stream(),
                        register.assigned.stream().filter(register.names::isNamed),
                        register.hotBits.stream().filter(code -> oneHot))
                .flatMap(codes -> codes)
                .toList());
        if (cycles.size() < 2
                || register.arms < 2 && !(register.isCalledState() && !register.decoded.isEmpty()) && !stateMatters()) {
            return Optional.empty();
        }
        if (bdd.within(BUDGET, () -> PipelineRegisters.isStage(register, initial, moves, guards))
                .orElse(false)) {
            return Optional.empty();
        }
        Machine.Wiring wiring =
                new Machine.Wiring(design, register.signal, register.offset, reset.clock, reset.resets, elements);
        Machine machine = bdd.within(10 * BUDGET, () -> build(wiring, name, initial, oneHot))
                .orElseThrow(Bdd.TooLarge::new);
        Optional<Symbolic> next = bdd.within(BUDGET, open::nextState);
        List<SourceRange> impossible = open.tests.entrySet().stream()
                .filter(test -> next.isPresent() && !test.getValue())
                .map(Map.Entry::getKey)
                .toList();
        return Optional.of(new FoundMachine(
                machine,
                cycles.size() == 1L << Math.min(register.width, 62)
                        ? null
                        : next.flatMap(value -> bdd.within(BUDGET, () -> unused(value)))
                                .orElse(null),
                impossible));
    }

    private void explore(List<BigInteger> starts) {
        boolean plain = register.sources.isEmpty() && !register.piecewise;
        for (Deque<BigInteger> waiting = new ArrayDeque<>(starts); !waiting.isEmpty(); ) {
            BigInteger code = waiting.poll();
            if (!cycles.containsKey(code)) {
                progress.working("Exploring " + register.signal.path());
                if (cycles.size() >= (plain || register.arms > 64 ? MOST_STATES : MOST_STATES / 4)) {
                    throw new Bdd.TooLarge();
                }
                Cycle cycle = open.at(code);
                cycles.put(code, cycle);
                moves.put(code, bdd.within(BUDGET, () -> targets(cycle)).orElseThrow(Bdd.TooLarge::new));
                waiting.addAll(moves.get(code).keySet());
            }
        }
    }

    private SortedMap<BigInteger, Integer> targets(Cycle cycle) {
        Symbolic next = cycle.nextState();
        int known = open.atoms.known(next);
        if (register.piecewise || !register.sources.equals(Set.of(StateRegister.Source.SAVED))) {
            return next.cases(guards, known, MOST_STATES / 4);
        }
        // A saved state can only be one of the constants that were saved.
        IntPredicate isSaved = variable -> guards.get(variable).bit() != null
                && register.savers.contains(guards.get(variable).bit().signal());
        SortedMap<BigInteger, Integer> targets = new TreeMap<>();
        Stream.concat(register.assigned.stream(), Stream.of(cycle.state().number(false)))
                .forEach(code -> {
                    int guard = bdd.and(known, next.equalTo(bdd, Symbolic.of(code, register.width)));
                    targets.put(code, register.saved.contains(code) ? guard : bdd.forAll(guard, isSaved));
                });
        targets.values().removeIf(guard -> guards.meaning(guard) == Bdd.FALSE);
        return targets;
    }

    /** A register that is only loaded or held treats all its values alike. */
    private boolean stateMatters() {
        BigInteger first = cycles.firstKey();
        for (BigInteger other : cycles.keySet()) {
            int alike = bdd.and(guard(first, first), guard(other, other));
            for (BigInteger to : moves.get(first).keySet()) {
                alike = bdd.or(alike, bdd.and(guard(first, to), guard(other, to)));
            }
            if (bdd.andNot(bdd.and(specified(first), specified(other)), alike) != Bdd.FALSE) {
                return true;
            }
        }
        return false;
    }

    private int specified(BigInteger from) {
        return moves.get(from).values().stream().mapToInt(guards::meaning).reduce(Bdd.FALSE, bdd::or);
    }

    private int guard(BigInteger from, BigInteger to) {
        return guards.meaning(moves.get(from).getOrDefault(to, Bdd.FALSE));
    }

    private Machine build(Machine.Wiring wiring, String name, BigInteger initial, boolean oneHot) {
        List<BigInteger> codes = List.copyOf(cycles.keySet());
        Map<BigInteger, String> names = register.names.of(cycles.keySet(), oneHot);
        List<Machine.Transition> transitions = new ArrayList<>();
        List<List<Integer>> branches = new ArrayList<>();
        for (BigInteger code : codes) {
            Cycle cycle = cycles.get(code);
            branches.add(cycle.branches.stream()
                    .map(guards::meaning)
                    .filter(branch -> branch > Bdd.TRUE)
                    .distinct()
                    .toList());
            moves.get(code)
                    .forEach((to, guard) -> transitions.add(new Machine.Transition(
                            Collections.binarySearch(codes, code),
                            Collections.binarySearch(codes, to),
                            guard,
                            guards.simplify(guard),
                            place(cycle, guard))));
        }
        MachineOutputs outputs = new MachineOutputs(
                List.copyOf(cycles.values()),
                fanOut,
                codes.stream()
                        .map(code -> moves.get(code).values().stream()
                                .map(guards::meaning)
                                .toList())
                        .toList(),
                progress);
        SourceRange declared = register.signal.range();
        List<Machine.State> states = IntStream.range(0, codes.size())
                .mapToObj(i -> new Machine.State(
                        names.get(codes.get(i)),
                        codes.get(i),
                        register.names.place(codes.get(i), declared),
                        outputs.effects[i],
                        branches.get(i)))
                .toList();
        return new Machine(
                name,
                declared,
                register.width,
                guards,
                states,
                codes.indexOf(initial),
                transitions,
                outputs.outputs,
                wiring);
    }

    /** The last assignment that runs under an example of the guard, or the state's own place. */
    private SourceRange place(Cycle cycle, int guard) {
        BitSet example = bdd.example(guards.meaning(guard), new BitSet());
        return cycle.writes.stream()
                .filter(write -> bdd.holds(guards.meaning(write.path()), example))
                .map(Cycle.Write::range)
                .reduce((earlier, later) -> later)
                .orElse(register.names.place(cycle.state().number(false), register.signal.range()));
    }

    private UnusedCodes unused(Symbolic written) {
        Symbolic next =
                new Symbolic(Arrays.stream(written.bits()).map(guards::meaning).toArray(), null);
        int known = open.atoms.known(next);
        List<BigInteger> codes = List.copyOf(cycles.keySet());
        int unused = bdd.not(codes.stream()
                .mapToInt(code -> open.state().equalTo(bdd, Symbolic.of(code, register.width)))
                .reduce(Bdd.FALSE, bdd::or));
        List<Integer> targets = IntStream.range(0, codes.size())
                .filter(i ->
                        bdd.meet(bdd.and(unused, known), next.equalTo(bdd, Symbolic.of(codes.get(i), register.width))))
                .boxed()
                .toList();
        IntUnaryOperator leadsInto =
                set -> bdd.and(known, bdd.compose(set, variable -> next.bits()[variable - 1], new HashMap<>()));
        int trapped = unused;
        for (int earlier = -1; trapped != earlier; ) {
            earlier = trapped;
            trapped = bdd.and(
                    trapped, bdd.forAll(leadsInto.applyAsInt(trapped), variable -> !open.isStateVariable(variable)));
        }
        BigInteger trap = trapped == Bdd.FALSE
                ? null
                : bdd.example(trapped, new BitSet()).stream()
                        .mapToObj(variable -> BigInteger.ONE.shiftLeft(variable - 1))
                        .reduce(BigInteger.ZERO, BigInteger::or);
        return new UnusedCodes(
                BigInteger.ONE.shiftLeft(register.width).subtract(BigInteger.valueOf(codes.size())),
                targets,
                bdd.meet(unused, leadsInto.applyAsInt(unused)),
                bdd.andNot(unused, known) != Bdd.FALSE,
                trap);
    }
}
