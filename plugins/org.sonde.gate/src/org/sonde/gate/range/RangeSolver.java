package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Finds values of the variables that make a one-bit term 1. It implies ranges forwards and backwards; where that leaves an operator
 * unjustified, it decides one of its operands, and goes back on a conflict.
 */
final class RangeSolver {
    /** Ranges can shrink by one value in each turn round a cycle of constraints, so implication is cut short. */
    private static final int VISITS_PER_TERM = 16;

    /** How a search ended. */
    enum Verdict {
        FOUND,
        IMPOSSIBLE,
        GAVE_UP
    }

    private record Change(Term term, Values values) {}

    private final Term goal;
    private final Function<Term, BigInteger> preferred;
    private final Map<Term, List<Term>> readers = new HashMap<>();
    private final Map<Term, Values> narrowed = new HashMap<>();
    private final Deque<Change> trail = new ArrayDeque<>();
    private final Set<Term> waiting = new LinkedHashSet<>();
    private final Map<Term, BigInteger> tried = new HashMap<>();
    private final BooleanSupplier isLate;
    private Term unjustified;
    private int decisions;

    /** @param preferred for each variable, the value that it keeps if it can */
    RangeSolver(Term goal, Function<Term, BigInteger> preferred, BooleanSupplier isLate) {
        this.goal = goal;
        this.preferred = preferred;
        this.isLate = isLate;
        for (Term term : goal.cone()) {
            for (Term operand : term.operands) {
                if (!operand.isConstant()) {
                    readers.computeIfAbsent(operand, key -> new ArrayList<>()).add(term);
                }
            }
        }
    }

    Verdict solve(int mostDecisions) {
        decisions = mostDecisions;
        return attempt(new Change(goal, Values.TRUE));
    }

    /** A variable's value in the solution, or null if it does not matter. */
    BigInteger value(Term variable) {
        return tried.get(variable);
    }

    private Values values(Term term) {
        return narrowed.getOrDefault(term, term.possible);
    }

    private Verdict attempt(Change decision) {
        if (decisions-- <= 0 || isLate.getAsBoolean()) {
            return Verdict.GAVE_UP;
        }
        int mark = trail.size();
        waiting.clear();
        Verdict verdict = narrow(decision.term, decision.values) && imply() ? search() : Verdict.IMPOSSIBLE;
        while (trail.size() > mark) {
            Change undone = trail.pop();
            narrowed.put(undone.term, undone.values);
        }
        return verdict;
    }

    private Verdict search() {
        tried.clear();
        unjustified = null;
        if (evaluate(goal).signum() > 0) {
            return Verdict.FOUND;
        }
        for (Change decision : alternatives(unjustified)) {
            Verdict verdict = attempt(decision);
            if (verdict != Verdict.IMPOSSIBLE) {
                return verdict;
            }
        }
        return Verdict.IMPOSSIBLE;
    }

    /** Tries the likeliest value of each variable, and notes the first term whose value is not allowed. */
    private BigInteger evaluate(Term term) {
        BigInteger value = term.isConstant() ? term.value() : tried.get(term);
        if (value == null) {
            value = term.source != null ? values(term).pick(preferred.apply(term)) : term.evaluate(this::evaluate);
            value = value == null ? BigInteger.ZERO : value;
            tried.put(term, value);
            if (unjustified == null && !values(term).contains(value)) {
                unjustified = term;
            }
        }
        return value;
    }

    /** Together they allow all that is allowed now. */
    private List<Change> alternatives(Term term) {
        List<Term> open = Arrays.stream(term.operands)
                .filter(operand ->
                        tried.containsKey(operand) && !values(operand).isFixed())
                .toList();
        if (open.isEmpty()) {
            return List.of();
        }
        boolean steers = term.kind == Term.Kind.CHOICE && open.get(0) == term.operands[0];
        if (steers || open.get(0).width == 1 && term.width == 1) {
            Term easiest =
                    steers ? open.get(0) : Collections.min(open, Comparator.comparingInt(operand -> operand.depth));
            Values now = Values.exactly(1, tried.get(easiest));
            // An arm that is an input can simply be given the value.
            boolean stays = steers && term.operands[2 - now.low().intValue()].source() != null;
            return List.of(
                    new Change(easiest, stays ? now : now.inverted()),
                    new Change(easiest, stays ? now.inverted() : now));
        }
        // The deepest operand keeps its value, and implication tells the others what to be.
        Term kept = Collections.max(open, Comparator.comparingInt(operand -> operand.depth));
        Values all = values(kept);
        Values rest = all.without(tried.get(kept));
        BigInteger middle = all.low().add(all.high()).shiftRight(1);
        return List.of(
                new Change(kept, Values.exactly(kept.width, tried.get(kept))),
                new Change(kept, rest.intersect(Values.between(kept.width, all.low(), middle))),
                new Change(kept, rest.intersect(Values.between(kept.width, middle.add(BigInteger.ONE), all.high()))));
    }

    private boolean narrow(Term term, Values allowed) {
        Values before = values(term);
        Values after = before.intersect(allowed);
        if (after.isEmpty()) {
            return false;
        }
        if (!after.equals(before)) {
            trail.push(new Change(term, before));
            narrowed.put(term, after);
            if (term.operands.length > 0) {
                waiting.add(term);
            }
            waiting.addAll(readers.getOrDefault(term, List.of()));
        }
        return true;
    }

    private boolean imply() {
        for (int visits = VISITS_PER_TERM * (readers.size() + 1); visits > 0 && !waiting.isEmpty(); visits--) {
            Term term = waiting.iterator().next();
            Values[] operands = new Values[term.operands.length];
            Arrays.setAll(operands, i -> values(term.operands[i]));
            Values implied = Implication.forward(term, operands);
            if (!narrow(term, implied)) {
                return false;
            }
            waiting.remove(term);
            for (int i = 0; i < operands.length && !values(term).equals(implied); i++) {
                if (!narrow(term.operands[i], Implication.backward(term, i, values(term), operands))) {
                    return false;
                }
            }
        }
        return true;
    }
}
