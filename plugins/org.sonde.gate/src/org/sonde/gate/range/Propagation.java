package org.sonde.gate.range;

import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;

/** Carries the result of a block that has run to an output, by simulating the design beside one in which the block is wrong. */
final class Propagation {
    private static final int HELD_CYCLES = 300;
    private static final int SHORT_WAIT = 8;
    private static final int WALKS = 8;
    private static final int MOST_GIVEN_UP = 3;

    private final Blocks.Block block;
    private final Driver driver;
    private final Design faultyDesign;
    private final Simulator good;
    private final Simulator faulty;
    private final Cycle activating;
    private Checkpoint goodBefore;
    private Checkpoint faultyBefore;
    private Activation found;

    /** @param good at its start */
    Propagation(Blocks blocks, Blocks.Block block, Driver driver, Simulator good, Cycle activating) {
        this.block = block;
        this.driver = driver;
        this.good = good;
        this.activating = activating;
        faultyDesign = blocks.faulty(block);
        faulty = driver.start(faultyDesign);
    }

    /**
     * Null if no output is found to differ.
     *
     * @param depth for implication; with 0 the inputs are only held for a few cycles
     */
    Activation search(Effects effects, int depth, Random random, BooleanSupplier isLate) {
        for (Cycle cycle : activating.history().subList(0, activating.number())) {
            driver.play(good, cycle);
            driver.play(faulty, cycle);
        }
        goodBefore = good.checkpoint();
        faultyBefore = faulty.checkpoint();
        if (shows(continued(SHORT_WAIT, driver::held))
                || depth == 0
                || steers(effects, depth, isLate)
                || shows(continued(HELD_CYCLES, driver::held))) {
            return found;
        }
        for (int walk = 0; walk < WALKS && found == null && !isLate.getAsBoolean(); walk++) {
            shows(continued(HELD_CYCLES, driver.walk(random)));
        }
        return found;
    }

    private Cycle continued(int cycles, Function<Cycle, List<Value>> next) {
        Cycle last = activating;
        for (int i = 0; i < cycles; i++) {
            last = Cycle.after(last, next.apply(last));
        }
        return last;
    }

    /** Chooses the inputs anew from the cycle in which the block runs, so that it still runs and some output differs. */
    private boolean steers(Effects effects, int depth, BooleanSupplier isLate) {
        Query query = new Query(driver, activating.before(), activating.inputs(), false);
        Terms terms = query.terms;
        Unrolling right = query.unroll(effects, good.store());
        Unrolling wrong = query.unroll(new Effects(faultyDesign), faulty.store());
        try {
            for (int cycle = 0; cycle < depth && query.givenUp < MOST_GIVEN_UP && !isLate.getAsBoolean(); cycle++) {
                for (Signal output : driver.outputs()) {
                    rewind();
                    Term differs = terms.not(terms.equal(right.value(output, 0, cycle), wrong.value(output, 0, cycle)));
                    Cycle stimulus = query.solve(
                            terms.and(Query.runs(block, right, terms, 0), differs),
                            cycle + 1,
                            Query.MOST_DECISIONS,
                            isLate);
                    if (stimulus != null && shows(stimulus)) {
                        return true;
                    }
                }
            }
        } catch (Terms.TooLarge tooLarge) {
            return false;
        }
        return false;
    }

    private void rewind() {
        good.restore(goodBefore);
        faulty.restore(faultyBefore);
    }

    private boolean shows(Cycle stimulus) {
        rewind();
        int ranAt = -1;
        for (Cycle cycle : stimulus.history().subList(activating.number(), stimulus.number() + 1)) {
            List<Value> right = driver.apply(good, cycle);
            List<Value> wrong = driver.apply(faulty, cycle);
            ranAt = ranAt < 0 && Blocks.ran(block, good.store(), false) ? cycle.number() : ranAt;
            for (int i = 0; i < right.size() && ranAt >= 0; i++) {
                if (opposed(right.get(i), wrong.get(i))) {
                    Activation.Sight sight =
                            new Activation.Sight(driver.outputs().get(i), right.get(i), wrong.get(i));
                    found = new Activation(block, Activation.Status.OBSERVED, cycle, ranAt, sight);
                    return true;
                }
            }
            driver.tick(good);
            driver.tick(faulty);
            ranAt = ranAt < 0 && Blocks.ran(block, good.store(), true) ? cycle.number() : ranAt;
        }
        return false;
    }

    /** Whether some bit is known in both, and differs. */
    private static boolean opposed(Value a, Value b) {
        for (int word = 0; word * Long.SIZE < a.width(); word++) {
            if (((a.bits(word) ^ b.bits(word)) & ~a.unknown(word) & ~b.unknown(word)) != 0) {
                return true;
            }
        }
        return false;
    }
}
