package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;

/** The values of a design's signals in one clock cycle, with the state register at a code and the rest free. */
final class Cycle {
    static final long NET_BUDGET = 60_000;
    private static final long STATE_BUDGET = 1_000_000;

    /** An assignment on the way to the register, and when it runs. */
    record Write(int path, SourceRange range) {}

    final SignalSlices slices;
    final StateRegister register;
    final Atoms atoms;
    final Set<Integer> branches = new LinkedHashSet<>();
    final List<Write> writes = new ArrayList<>();
    /** Whether each test on the way to the register can hold; only kept while the state is open. */
    final Map<SourceRange, Boolean> tests = new LinkedHashMap<>();

    private final Set<Signal> fanOut;
    private final Map<Guards.Bit, Boolean> pins;
    private final Symbolic state;
    private final Map<List<Object>, Symbolic> shared;
    private final Map<List<Object>, Symbolic> local = new HashMap<>();
    private final Set<Signal> underway = new HashSet<>();

    /**
     * A cycle in which the state is open too.
     *
     * @param pins the bits that are held at a level
     */
    Cycle(SignalSlices slices, StateRegister register, Set<Signal> fanOut, Map<Guards.Bit, Boolean> pins) {
        this.slices = slices;
        this.register = register;
        this.fanOut = fanOut;
        this.pins = pins;
        atoms = new Atoms(register.signal.scope().instance());
        shared = new HashMap<>();
        state = new Symbolic(
                IntStream.range(0, register.width)
                        .map(i -> atoms.guards.add(new Guards.Condition("state", "state", null, false, Guards.FREE), 0))
                        .toArray(),
                null);
    }

    private Cycle(Cycle open, BigInteger code) {
        slices = open.slices;
        register = open.register;
        fanOut = open.fanOut;
        pins = open.pins;
        atoms = open.atoms;
        shared = open.shared;
        state = Symbolic.of(code, register.width);
    }

    Cycle at(BigInteger code) {
        return new Cycle(this, code);
    }

    boolean isOpen() {
        return !state.isConstant();
    }

    Symbolic state() {
        return state;
    }

    /** The variables of the open state come right after the unknown. */
    boolean isStateVariable(int variable) {
        return variable >= 1 && variable <= register.width;
    }

    Symbolic nextState() {
        return next(register.signal).window(register.offset, register.width, Bdd.FALSE);
    }

    Symbolic next(Signal other) {
        return new SymbolicRun(this).run(slices.of(other), other).result(other, 0);
    }

    /** What a procedure leaves in a word that it does not write. A latch for the next state holds what the register last took from it. */
    Symbolic kept(Signal signal, int word) {
        Symbolic free = atoms.free(signal, word);
        if (signal == register.signal
                || register.carries(signal) && slices.isLogic(signal) && signal.width() == register.signal.width()) {
            return free.with(register.offset, state);
        }
        return pinned(signal, free);
    }

    private Symbolic pinned(Signal signal, Symbolic value) {
        Symbolic result = value;
        for (Map.Entry<Guards.Bit, Boolean> pin : pins.entrySet()) {
            if (pin.getKey().signal() == signal) {
                result = result.with(pin.getKey().offset(), Symbolic.bit(pin.getValue() ? Bdd.TRUE : Bdd.FALSE));
            }
        }
        return result;
    }

    Symbolic read(Signal signal, int word) {
        if (!slices.isLogic(signal)) {
            return kept(signal, word);
        }
        boolean follows = fanOut.contains(signal) || register.carries(signal);
        Map<List<Object>, Symbolic> known = follows ? local : shared;
        Symbolic value = known.get(List.of(signal, word));
        if (value == null) {
            if (!underway.add(signal)) {
                return atoms.free(signal, word);
            }
            try {
                value = pinned(
                        signal,
                        atoms.bdd
                                .within(follows ? STATE_BUDGET : NET_BUDGET, () -> evaluate(signal, word, follows))
                                .orElseGet(() -> giveUp(signal, word)));
            } finally {
                underway.remove(signal);
            }
            known.put(List.of(signal, word), value);
        }
        return value;
    }

    /** Data that is too involved may have any value, but the next state may not. */
    private Symbolic giveUp(Signal signal, int word) {
        if (register.carries(signal)) {
            throw new Bdd.TooLarge();
        }
        return fanOut.contains(signal)
                ? atoms.result(atoms.name(signal), signal.width(), List.of(signal, word), state)
                : atoms.free(signal, word);
    }

    /** Logic that does not follow the state keeps its name in guards. */
    private Symbolic evaluate(Signal signal, int word, boolean follows) {
        Symbolic value = new SymbolicRun(this).run(slices.of(signal), signal).result(signal, word);
        if (follows || value.isConstant()) {
            return value;
        }
        if (atoms.known(value) != Bdd.TRUE) {
            return atoms.free(signal, word);
        }
        String name = atoms.name(signal) + signal.shape().indicesOf(word);
        if (!atoms.isAtHome(signal) && value.text() != null && signal.direction() != Signal.Direction.NONE) {
            return value;
        }
        if (signal.width() > 1 && !(atoms.isAtHome(signal) && signal.direction() == Signal.Direction.INPUT)) {
            return value.named(name);
        }
        return new Symbolic(
                IntStream.range(0, signal.width())
                        .map(i -> {
                            String text = name + Atoms.indices(signal, i, 1);
                            return atoms.define(text, "!" + text, value.bits()[i]);
                        })
                        .toArray(),
                name);
    }
}
