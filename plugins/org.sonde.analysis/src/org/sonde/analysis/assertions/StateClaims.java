package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Words;

/** Claims about a signal that is only ever given constants: its legal values, and how they follow each other. */
final class StateClaims {
    private static final int MAX_STATES = 16;
    private static final int MAX_DEPTH = 8;

    private final Structure structure;
    private final History history;
    private final Signal signal;

    StateClaims(Structure structure, History history, Signal signal) {
        this.structure = structure;
        this.history = history;
        this.signal = signal;
    }

    static Claim oneHot(Signal signal, boolean orZero, boolean structural) {
        Expr value = new Expr.Read(signal);
        Expr atMostOne = Exprs.binary(
                Operator.EQUAL,
                Exprs.binary(
                        Operator.AND, value, Exprs.binary(Operator.SUBTRACT, value, Exprs.constant(signal.width(), 1))),
                Exprs.constant(signal.width(), 0));
        return Claim.always(
                Claim.Kind.ONEHOT,
                orZero ? "has at most one bit set" : "has exactly one bit set",
                orZero ? atMostOne : Conditions.all(List.of(Exprs.truth(value), atMostOne)),
                structural);
    }

    List<Claim> claims() {
        SortedSet<Long> states = new TreeSet<>();
        if (signal.width() < 2
                || signal.width() > Extremes.MAX_WIDTH
                || !addValues(signal, states, false, 0)
                || states.size() < 2
                || states.size() > MAX_STATES) {
            return List.of();
        }
        List<Claim> claims = new ArrayList<>();
        Expr value = new Expr.Read(signal);
        // A register without a reset begins with a value that no statement gives it.
        boolean defined = !structure.isPlainRegister(signal)
                || structure.runningWrites(signal).size()
                        < structure.writes(signal).size();
        if (states.size() > 2
                && states.stream().allMatch(state -> Long.bitCount(state) == 1)
                && states.size() == signal.width()) {
            claims.add(oneHot(signal, false, defined));
        } else if (states.size() < 1L << signal.width()) {
            claims.add(Claim.always(
                    Claim.Kind.STATES, "is one of " + listed(states), Conditions.isOneOf(value, states), defined));
        }
        if (structure.isPlainRegister(signal)) {
            transitions(states).ifPresent(claims::add);
        }
        return claims;
    }

    private Optional<Claim> transitions(SortedSet<Long> states) {
        Expr before = history.past(new Expr.Read(signal), 1);
        List<Expr> legal = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (long state : states) {
            SortedSet<Long> successors = new TreeSet<>(Set.of(state));
            structure.assuming(signal, state, () -> addValues(signal, successors, true, 0));
            if (successors.size() < states.size()) {
                legal.add(Conditions.any(List.of(
                        Exprs.not(Conditions.isOneOf(before, Set.of(state))),
                        Conditions.isOneOf(new Expr.Read(signal), successors))));
                successors.remove(state);
                words.add(state + " to " + (successors.isEmpty() ? "none" : listed(successors)));
            }
        }
        return legal.isEmpty()
                ? Optional.empty()
                : Optional.of(new Claim(
                        Claim.Kind.TRANSITIONS,
                        "goes only from " + String.join("; ", words),
                        Exprs.TRUE,
                        true,
                        Conditions.all(legal),
                        true));
    }

    private static String listed(Set<Long> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** False if the signal may get something that is no constant. */
    private boolean addValues(Signal written, Set<Long> values, boolean running, int depth) {
        List<Write> writes = running ? structure.runningWrites(written) : structure.writes(written);
        return !structure.writes(written).isEmpty()
                && writes.stream().allMatch(write -> addValues(write.value(), values, running, depth));
    }

    private boolean addValues(Expr value, Set<Long> values, boolean running, int depth) {
        if (value instanceof Expr.Const constant) {
            if (constant.value().isKnown()) {
                values.add(constant.value().bits(0) & Words.mask(signal.width()));
            }
            return true;
        } else if (value instanceof Expr.Slice slice
                && slice.offset().constantIndex().orElse(-1) == 0) {
            return addValues(slice.operand(), values, running, depth);
        } else if (value instanceof Expr.Extend extend && !extend.signed()) {
            return addValues(extend.operand(), values, running, depth);
        } else if (value instanceof Expr.Choice choice) {
            return (running && structure.isFalse(choice.condition())
                            || addValues(choice.then(), values, running, depth))
                    && (running && structure.isFalse(Conditions.not(choice.condition()))
                            || addValues(choice.otherwise(), values, running, depth));
        }
        // Another register would hold a value from an earlier state.
        return value instanceof Expr.Read read
                && read.word() == null
                && read.width() == signal.width()
                && (read.signal() == signal
                        || depth < MAX_DEPTH
                                && structure.writes(read.signal()).stream()
                                        .allMatch(write -> write.process().isLevelSensitive())
                                && addValues(read.signal(), values, running, depth + 1));
    }
}
