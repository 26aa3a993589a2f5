package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Value;

/** Questions to the {@link RangeSolver} about the cycles that follow one stimulus. */
final class Query {
    static final int FEW_DECISIONS = 30;
    static final int MOST_DECISIONS = 300;

    private record Slot(Signal input, int cycle) {}

    final Terms terms = new Terms(false);
    /** How many searches have run out of decisions. Looking further ahead only makes that likelier. */
    int givenUp;

    private final Driver driver;
    private final Cycle start;
    private final boolean mayReset;
    private final List<Value> usual;
    /** Has the resets after the first cycle, which are not active. */
    private final List<Value> later;

    private final Map<Slot, Term> variables = new HashMap<>();

    /** @param start null for the very beginning */
    Query(Driver driver, Cycle start, List<Value> usual, boolean mayReset) {
        this.driver = driver;
        this.start = start;
        this.usual = usual;
        this.mayReset = mayReset;
        later = driver.quiet(false);
    }

    /** All unrollings of one query share their inputs. */
    Unrolling unroll(Effects effects, Store state) {
        return new Unrolling(effects, terms, this::input, state);
    }

    private Term input(Signal input, int word, int cycle) {
        if (!driver.inputs().contains(input)) {
            return terms.constant(input.width(), 0);
        }
        return driver.isReset(input) && !mayReset
                ? terms.constant(
                        input.width(),
                        (cycle == 0 ? usual : later)
                                .get(driver.inputs().indexOf(input))
                                .toInteger(false))
                : variables.computeIfAbsent(
                        new Slot(input, cycle), slot -> terms.variable(input.width(), Term.Origin.INPUT, input));
    }

    private BigInteger usual(Signal input) {
        return usual.get(driver.inputs().indexOf(input)).toInteger(false);
    }

    static Term runs(Blocks.Block block, Unrolling unrolling, Terms terms, int cycle) {
        return block.probes.stream()
                .map(probe -> unrolling.value(probe.signal(), 0, probe.clocked() ? cycle + 1 : cycle))
                .reduce(terms::or)
                .orElseThrow();
    }

    /** The stimulus, longer by so many cycles, that makes the goal true; null if none is found. */
    Cycle solve(Term goal, int cycles, int decisions, BooleanSupplier isLate) {
        RangeSolver solver = new RangeSolver(goal, variable -> usual(variable.source.signal()), isLate);
        RangeSolver.Verdict verdict = solver.solve(decisions);
        givenUp += verdict == RangeSolver.Verdict.GAVE_UP ? 1 : 0;
        if (verdict != RangeSolver.Verdict.FOUND) {
            return null;
        }
        Cycle last = start;
        List<Value> values = usual;
        for (int cycle = 0; cycle < cycles; cycle++) {
            values = new ArrayList<>(values);
            for (int i = 0; i < values.size(); i++) {
                Signal input = driver.inputs().get(i);
                BigInteger value = solver.value(variables.get(new Slot(input, cycle)));
                values.set(
                        i,
                        value != null
                                ? Value.of(input.width(), value)
                                : driver.isReset(input) && cycle > 0 ? later.get(i) : values.get(i));
            }
            last = Cycle.after(last, values);
        }
        return last;
    }

    /** Whether implication proves that a block cannot run, whatever the inputs and the state. */
    static boolean isImpossible(Blocks.Block block, Effects effects, BooleanSupplier isLate) {
        Terms terms = new Terms(false);
        Unrolling anywhere = new Unrolling(
                effects, terms, (input, word, cycle) -> terms.variable(input.width(), Term.Origin.INPUT, input), null);
        try {
            return !effects.waits()
                    && new RangeSolver(runs(block, anywhere, terms, 0), variable -> BigInteger.ZERO, isLate)
                                    .solve(MOST_DECISIONS)
                            == RangeSolver.Verdict.IMPOSSIBLE;
        } catch (Terms.TooLarge tooLarge) {
            return false;
        }
    }
}
