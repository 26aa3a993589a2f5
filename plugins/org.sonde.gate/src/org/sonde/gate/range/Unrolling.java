package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.gate.range.ProcessTerms.Place;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Store;

/** A design over some clock cycles, as terms. Every clocked process runs once between two cycles, whatever its clock. */
public final class Unrolling {
    /** Gives a primary input's value in a cycle. */
    interface Inputs {
        Term of(Signal input, int word, int cycle);
    }

    private record Moment(Signal signal, int word, int cycle) {}

    private final Effects effects;
    private final Terms terms;
    private final Inputs inputs;
    private final Store state;
    private final Map<Moment, Term> values = new HashMap<>();
    private final Map<Moment, Term> starts = new HashMap<>();
    private final Map<Integer, Map<Process, ProcessTerms>> runs = new HashMap<>();
    /** The results that are being worked out; to meet one again is a loop. */
    private final Map<Process, Set<Moment>> open = new IdentityHashMap<>();

    /** @param state the values before cycle 0, or null for any values */
    Unrolling(Effects effects, Terms terms, Inputs inputs, Store state) {
        this.effects = effects;
        this.terms = terms;
        this.inputs = inputs;
        this.state = state;
    }

    /** The logic between the registers, with every latch open and some inputs held. */
    public static Unrolling ofLogic(Design design, Map<Signal, BigInteger> held) {
        Terms terms = new Terms(true);
        return new Unrolling(
                new Effects(design),
                terms,
                (input, word, cycle) -> held.containsKey(input)
                        ? terms.constant(input.width(), held.get(input))
                        : terms.variable(input.width(), Term.Origin.INPUT, input),
                null);
    }

    /** An expression in cycle 0, or nothing if the logic is too large to follow. */
    public Optional<Term> term(Expr expr) {
        try {
            return Optional.of(new ExprTerms(terms, this::unknown)
                    .of(expr, (signal, word, offset, width) -> part(new Moment(signal, word, 0), offset, width)));
        } catch (Terms.TooLarge tooLarge) {
            return Optional.empty();
        }
    }

    /** From a known state, terms are only a guide to the simulator, so there a guess will do. */
    private Term unknown(int width) {
        return state == null ? terms.variable(width, Term.Origin.UNKNOWN, null) : terms.constant(width, 0);
    }

    private Term start(Moment moment, Term.Origin origin) {
        Signal signal = moment.signal;
        return starts.computeIfAbsent(
                new Moment(signal, moment.word, 0),
                key -> state == null
                        ? terms.variable(signal.width(), origin, signal)
                        : terms.constant(signal.width(), ExprTerms.number(state.read(signal, moment.word))));
    }

    Term value(Signal signal, int word, int cycle) {
        Moment moment = new Moment(signal, word, cycle);
        Term value = values.get(moment);
        if (value == null) {
            value = find(moment);
            values.put(moment, value);
        }
        return value;
    }

    private Term find(Moment moment) {
        List<Process> writers = effects.writers(moment.signal);
        if (moment.signal.isPrimaryInput()) {
            return inputs.of(moment.signal, moment.word, moment.cycle);
        } else if (writers.isEmpty()) {
            return start(moment, Term.Origin.UNKNOWN);
        } else if (isDriven(moment.signal)) {
            return driven(moment, 0, moment.signal.width());
        }
        Process last = writers.get(writers.size() - 1);
        if (last.isLevelSensitive()) {
            return result(last, moment);
        }
        return moment.cycle == 0
                ? start(moment, Term.Origin.REGISTER)
                : result(last, new Moment(moment.signal, moment.word, moment.cycle - 1));
    }

    private boolean isDriven(Signal signal) {
        List<Process> writers = effects.writers(signal);
        return !signal.isPrimaryInput()
                && !writers.isEmpty()
                && writers.stream()
                        .allMatch(writer -> writer.isDriver()
                                && !effects.deferredTargets(writer, signal).isEmpty());
    }

    /** Asking only for the drivers of some bits keeps a vector whose bits feed each other from being a loop. */
    private Term part(Moment moment, int offset, int width) {
        return width < moment.signal.width() && isDriven(moment.signal)
                ? driven(moment, offset, width)
                : terms.slice(value(moment.signal, moment.word, moment.cycle), offset, width);
    }

    private Term driven(Moment moment, int offset, int width) {
        Term value = unknown(width);
        BitSet taken = new BitSet();
        for (Process writer : effects.writers(moment.signal)) {
            for (Target target : effects.deferredTargets(writer, moment.signal)) {
                long first = target.isStatic() ? target.staticOffset() : 0;
                long from = Math.max(offset, first);
                long to = Math.min(offset + width, target.isStatic() ? first + target.width() : Integer.MAX_VALUE);
                if (from < to && (!target.isStatic() || target.staticWord() == moment.word)) {
                    int bits = (int) (to - from);
                    Term piece = terms.slice(result(writer, moment), (int) from, bits);
                    if (!taken.get((int) from, (int) to).isEmpty()) {
                        piece = state == null
                                ? unknown(bits)
                                : terms.or(piece, terms.slice(value, (int) from - offset, bits));
                    }
                    taken.set((int) from, (int) to);
                    value = terms.with(value, from - offset, piece);
                }
            }
        }
        return value;
    }

    private Term result(Process process, Moment moment) {
        Set<Moment> asked = open.computeIfAbsent(process, key -> new HashSet<>());
        if (!asked.add(moment)) {
            return state == null ? unknown(moment.signal.width()) : start(moment, Term.Origin.UNKNOWN);
        }
        try {
            return runs.computeIfAbsent(moment.cycle, cycle -> new IdentityHashMap<>())
                    .computeIfAbsent(
                            process,
                            key -> new ProcessTerms(
                                    process, effects, terms, this::unknown, new Start(process, moment.cycle)))
                    .result(moment.signal, moment.word);
        } finally {
            asked.remove(moment);
        }
    }

    /** What a process finds when it starts. Where several write a signal, each goes on from the one before. */
    private final class Start implements ProcessTerms.State {
        private final Process process;
        private final int cycle;

        Start(Process process, int cycle) {
            this.process = process;
            this.cycle = cycle;
        }

        private boolean isWritten(Place place) {
            return place.deferred()
                    || effects.writes(process.body()).contains(place.signal())
                            && effects.deferredTargets(process, place.signal()).isEmpty();
        }

        @Override
        public Term get(Place place, int offset, int width, Terms maker) {
            return isWritten(place)
                    ? maker.slice(get(place), offset, width)
                    : part(new Moment(place.signal(), place.word(), cycle), offset, width);
        }

        @Override
        public Term get(Place place) {
            Signal signal = place.signal();
            Moment moment = new Moment(signal, place.word(), cycle);
            if (!isWritten(place)) {
                return value(signal, place.word(), cycle);
            } else if (process.isDriver()) {
                return unknown(signal.width());
            }
            List<Process> writers = effects.writers(signal);
            for (int i = 1; i < writers.size(); i++) {
                if (writers.get(i) == process) {
                    return result(writers.get(i - 1), moment);
                }
            }
            return !process.isLevelSensitive()
                    ? value(signal, place.word(), cycle)
                    : cycle == 0 ? start(moment, Term.Origin.HELD) : value(signal, place.word(), cycle - 1);
        }
    }
}
