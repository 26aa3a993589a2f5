package org.sonde.gate.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/** One run of a process, as terms. A value is worked out only when it is asked for, so logic that does not matter costs nothing. */
final class ProcessTerms {
    private static final int MOST_TURNS = 1024;
    private static final int LABEL_BITS = 32;
    /** Holds 0, or one more than the label to which the process is leaving. */
    private static final Place LEAVING = new Place(null, 0, false);

    /** One word of a signal: its present value, or the one that deferred writes will give it. */
    record Place(Signal signal, int word, boolean deferred) {}

    /** The values at one point of the process. */
    interface State {
        Term get(Place place);

        default Term get(Place place, int offset, int width, Terms terms) {
            return terms.slice(get(place), offset, width);
        }
    }

    private final Process process;
    private final Effects effects;
    private final Terms terms;
    private final ExprTerms expressions;
    private final IntFunction<Term> unknown;
    private final State start;
    private final State end;

    ProcessTerms(Process process, Effects effects, Terms terms, IntFunction<Term> unknown, State start) {
        this.process = process;
        this.effects = effects;
        this.terms = terms;
        this.unknown = unknown;
        this.start = start;
        expressions = new ExprTerms(terms, unknown);
        end = after(process.body(), place -> place == LEAVING ? terms.constant(LABEL_BITS, 0) : start.get(place));
    }

    Term result(Signal signal, int word) {
        return end.get(new Place(
                signal, word, !effects.deferredTargets(process, signal).isEmpty()));
    }

    private ExprTerms.Reader reader(State state) {
        return (signal, word, offset, width) -> {
            boolean own =
                    effects.writes(process.body()).contains(signal) && (signal.isTemporary() || !process.isDriver());
            return (own ? state : start).get(new Place(signal, word, false), offset, width, terms);
        };
    }

    private static <T> Supplier<T> once(Supplier<T> supplier) {
        List<T> made = new ArrayList<>(1);
        return () -> {
            if (made.isEmpty()) {
                made.add(supplier.get());
            }
            return made.get(0);
        };
    }

    private State after(Stmt statement, State before) {
        Supplier<State> effect = once(() -> remembered(run(statement, before)));
        Set<Signal> writes = effects.writes(statement);
        return place -> (place == LEAVING ? effects.exits(statement).isEmpty() : !writes.contains(place.signal))
                ? before.get(place)
                : effect.get().get(place);
    }

    private State run(Stmt statement, State before) {
        if (statement instanceof Stmt.Assign assign) {
            Supplier<Term> value = once(() -> expressions.of(assign.value(), reader(before)));
            return place -> assigned(assign, value, place, before);
        } else if (statement instanceof Stmt.If branch) {
            return either(
                    expressions.of(branch.condition(), reader(before)),
                    after(branch.then(), before),
                    after(branch.otherwise(), before));
        } else if (statement instanceof Stmt.Case cases) {
            return chosen(cases, before);
        } else if (statement instanceof Stmt.Loop loop) {
            return looped(loop, before);
        } else if (statement instanceof Stmt.Exit exit) {
            return place -> terms.constant(LABEL_BITS, exit.label() + 1);
        } else if (statement instanceof Stmt.Labelled labelled) {
            State inside = after(labelled.body(), before);
            return place -> place != LEAVING
                    ? inside.get(place)
                    : terms.choice(
                            expressions.isIndex(inside.get(place), labelled.label() + 1),
                            terms.constant(LABEL_BITS, 0),
                            inside.get(place));
        } else if (statement instanceof Stmt.Sequence) {
            State state = before;
            boolean mayHaveLeft = false;
            for (Stmt child : statement.children()) {
                State earlier = state;
                State later = after(child, earlier);
                state = mayHaveLeft
                        ? remembered(
                                place -> either(stays(earlier), later, earlier).get(place))
                        : later;
                mayHaveLeft |= !effects.exits(child).isEmpty();
            }
            return state;
        }
        return place -> unknown.apply(place.signal.width());
    }

    private static State remembered(State state) {
        Map<Place, Term> known = new HashMap<>(2);
        return place -> {
            Term value = known.get(place);
            if (value == null) {
                value = state.get(place);
                known.put(place, value);
            }
            return value;
        };
    }

    private Term stays(State state) {
        return expressions.isIndex(state.get(LEAVING), 0);
    }

    private State either(Term condition, State then, State otherwise) {
        if (condition.isConstant()) {
            return condition.value().signum() > 0 ? then : otherwise;
        }
        return remembered(place -> terms.choice(condition, then.get(place), otherwise.get(place)));
    }

    private State chosen(Stmt.Case cases, State before) {
        Term selector = expressions.of(cases.selector(), reader(before));
        State state = after(cases.otherwise(), before);
        for (int i = cases.arms().size() - 1; i >= 0; i--) {
            Term matches = terms.constant(1, 0);
            for (Expr label : cases.arms().get(i).labels()) {
                matches = terms.or(matches, expressions.matches(selector, label, cases.wildcards(), reader(before)));
            }
            state = either(matches, after(cases.arms().get(i).body(), before), state);
        }
        return state;
    }

    /** A loop whose length depends on the data is followed for a while, and beyond that its results are unknown. */
    private State looped(Stmt.Loop loop, State before) {
        List<State> states = new ArrayList<>(List.of(before));
        List<Term> conditions = new ArrayList<>();
        State last = remembered(place -> unknown.apply(place == LEAVING ? LABEL_BITS : place.signal.width()));
        for (int turns = 0; turns < MOST_TURNS; ) {
            State state = states.get(states.size() - 1);
            Term goesOn = expressions.of(loop.condition(), reader(state));
            turns += goesOn.isConstant() ? 1 : MOST_TURNS / 64;
            goesOn = effects.exits(loop).isEmpty() ? goesOn : terms.and(goesOn, stays(state));
            if (goesOn.isConstant() && goesOn.value().signum() == 0) {
                last = state;
                break;
            }
            conditions.add(goesOn);
            states.add(after(loop.body(), state));
        }
        for (int turn = conditions.size() - 1; turn >= 0; turn--) {
            last = either(conditions.get(turn), last, states.get(turn));
        }
        return last;
    }

    private Term assigned(Stmt.Assign assign, Supplier<Term> value, Place place, State before) {
        Term word = null;
        int position = assign.value().width();
        for (Target target : assign.targets()) {
            position -= target.width();
            if (target.signal() != place.signal || Effects.defers(process, assign, place.signal) != place.deferred) {
                continue;
            }
            Term hit = target.word() == null
                    ? terms.constant(1, 1)
                    : expressions.isIndex(expressions.of(target.word(), reader(before)), place.word);
            if (hit.isConstant() && hit.value().signum() == 0) {
                continue;
            }
            Term part = terms.slice(value.get(), position, target.width());
            if (hit.isConstant() && target.coversWord()) {
                word = part;
            } else {
                word = word == null ? before.get(place) : word;
                word = terms.choice(hit, inserted(word, expressions.of(target.offset(), reader(before)), part), word);
            }
        }
        return word == null ? before.get(place) : word;
    }

    private Term inserted(Term word, Term offset, Term part) {
        if (offset.isConstant()) {
            return terms.with(word, offset.value().longValue(), part);
        }
        Term mask = terms.shift(terms.resize(terms.constant(part.width, -1), word.width, false), offset, true, false);
        return terms.or(
                terms.and(word, terms.not(mask)),
                terms.shift(terms.resize(part, word.width, false), offset, true, false));
    }
}
