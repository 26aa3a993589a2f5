package org.sonde.analysis.automata.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Signal;

/** What a machine's state does to the rest of the design: the ports of its instance, and the registers that it steers. */
final class MachineOutputs {
    private static final long BUDGET = 200_000;
    private static final int WIDEST_PORT = 64;
    private static final int WIDEST_REGISTER = 8;
    private static final int MOST_CELLS = 256;

    final List<Machine.Output> outputs = new ArrayList<>();
    /** For each state, a number that it shares with those that have the same effect. */
    final int[] effects;

    private final SignalSlices slices;
    private final StateRegister register;
    private final List<Cycle> cycles;
    private final Atoms atoms;
    private final Bdd bdd;
    private final BitSet tested;
    private List<List<Integer>> cells;
    /** How many more outputs may prove too involved before the rest are not tried. */
    private int patience = 6;

    /** @param guards the meanings of each state's guards */
    MachineOutputs(List<Cycle> cycles, Set<Signal> fanOut, List<List<Integer>> guards, Progress progress) {
        this.cycles = cycles;
        slices = cycles.get(0).slices;
        register = cycles.get(0).register;
        atoms = cycles.get(0).atoms;
        bdd = atoms.bdd;
        cells = guards;
        effects = new int[cycles.size()];
        tested = bdd.support(
                guards.stream().flatMap(List::stream).mapToInt(guard -> guard).toArray());
        List<Signal> sinks = Stream.concat(Stream.of(register.signal), fanOut.stream())
                .distinct()
                .filter(this::isSink)
                .sorted(Comparator.comparing(this::isRegistered).thenComparing(Signal::id))
                .toList();
        for (Signal sink : sinks) {
            progress.working("Finding the outputs of " + register.signal.path());
            boolean shown = patience > 0
                    && !sink.shape().isArray()
                    && (isPort(sink)
                            ? sink.width() <= WIDEST_PORT
                            : sink.width() <= WIDEST_REGISTER && isRegistered(sink) && atoms.isAtHome(sink))
                    && isOnSameClock(sink);
            if (shown || Arrays.stream(effects).distinct().count() < effects.length) {
                add(sink, shown);
            }
        }
        if (register.width < register.signal.width() || slices.feedsOpaqueBlock(register.signal)) {
            Arrays.setAll(effects, state -> state);
        }
    }

    private boolean isPort(Signal signal) {
        return atoms.isAtHome(signal)
                && (signal.direction() == Signal.Direction.OUTPUT || signal.direction() == Signal.Direction.INOUT);
    }

    private boolean isRegistered(Signal signal) {
        return signal != register.signal && slices.isRegister(signal);
    }

    private boolean isSink(Signal signal) {
        return isPort(signal)
                || slices.feedsOpaqueBlock(signal)
                || slices.isUnmodelled(signal)
                || isRegistered(signal) && !register.carries(signal);
    }

    private boolean isOnSameClock(Signal signal) {
        return !isRegistered(signal)
                || slices.writers(signal).stream()
                        .allMatch(process -> Clocks.of(process)
                                .equals(Clocks.of(
                                        slices.writers(register.signal).get(0))));
    }

    private void add(Signal sink, boolean shown) {
        List<Symbolic> values = new ArrayList<>();
        Map<List<Object>, Integer> kinds = new HashMap<>();
        boolean followed = !sink.shape().isArray() && !slices.isUnmodelled(sink) && !sink.isPrimaryInput();
        for (int state = 0; state < effects.length; state++) {
            Cycle cycle = cycles.get(state);
            Optional<List<Integer>> meaning = !followed
                    ? Optional.empty()
                    : bdd.within(BUDGET, () -> {
                        Symbolic value = isRegistered(sink) ? cycle.next(sink) : cycle.read(sink, 0);
                        List<Integer> bits = Arrays.stream(value.bits())
                                .map(atoms.guards::meaning)
                                .boxed()
                                .toList();
                        values.add(value);
                        return bits;
                    });
            // What cannot be followed may tell any two states apart.
            patience -= followed && meaning.isEmpty() ? 1 : 0;
            followed = meaning.isPresent();
            effects[state] = kinds.computeIfAbsent(
                    List.of(effects[state], followed ? meaning.get() : state), key -> kinds.size());
        }
        if (shown
                && followed
                && !tabulate(
                        sink,
                        values,
                        variable -> !tested.get(variable)
                                && !atoms.guards.get(variable).input())) {
            patience -= tabulate(sink, values, variable -> !tested.get(variable)) ? 0 : 1;
        }
    }

    /** Adds the bits as outputs unless that makes the table too large. Where they depend on data, they are unspecified. */
    private boolean tabulate(Signal sink, List<Symbolic> values, IntPredicate isData) {
        IntPredicate hidden = variable -> bdd.support(atoms.guards.meaning(new int[] {2 * variable})).stream()
                .anyMatch(isData);
        return bdd.within(BUDGET, () -> {
                    List<Machine.Output> bits = new ArrayList<>();
                    List<List<Integer>> finer = new ArrayList<>(cells);
                    for (int bit = sink.width() - 1; bit >= 0; bit--) {
                        Machine.Output output = new Machine.Output(
                                atoms.name(sink) + Atoms.indices(sink, bit, 1),
                                new Guards.Bit(sink, bit),
                                isRegistered(sink),
                                new int[effects.length],
                                new int[effects.length]);
                        for (int state = 0; state < effects.length; state++) {
                            output.ones()[state] = surely(values.get(state).bits()[bit], hidden);
                            output.zeros()[state] =
                                    surely(bdd.not(values.get(state).bits()[bit]), hidden);
                            finer.set(
                                    state,
                                    bdd.split(
                                            bdd.split(finer.get(state), atoms.guards.meaning(output.ones()[state])),
                                            atoms.guards.meaning(output.zeros()[state])));
                            if (finer.get(state).size() > MOST_CELLS) {
                                throw new Bdd.TooLarge();
                            }
                        }
                        bits.add(output);
                    }
                    if (bits.stream()
                            .anyMatch(output -> Arrays.stream(output.ones()).sum()
                                            + Arrays.stream(output.zeros()).sum()
                                    != 0)) {
                        outputs.addAll(bits);
                        cells = finer;
                    }
                    return true;
                })
                .orElse(false);
    }

    private int surely(int function, IntPredicate hidden) {
        int sure = bdd.forAll(function, hidden);
        return atoms.guards.meaning(sure) <= Bdd.TRUE ? atoms.guards.meaning(sure) : sure;
    }
}
