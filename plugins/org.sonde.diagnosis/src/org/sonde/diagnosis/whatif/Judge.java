package org.sonde.diagnosis.whatif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.bench.BenchVerdict;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.oracle.Verdict;

/** Plays a run on an edited design, and stops as soon as the edit is seen not to help. */
abstract class Judge {
    private static final int STEP_GROWTH = 20;

    static final IntConsumer NO_CHANGE = sample -> {};

    final Verdict verdict;
    private final long stepLimit;

    /** The cost of one of this design's statements, relative to a short one on narrow signals. */
    private final double weight;

    Judge(Verdict verdict) {
        this.verdict = verdict;
        weight = Math.max(
                1,
                verdict.design().statements(Stmt.Assign.class).stream()
                                .filter(assign -> assign.range() == null || verdict.mayBeFaulty(assign.range()))
                                .mapToInt(Judge::wordsOf)
                                .average()
                                .orElse(1)
                        / 3);
        stepLimit = 20_000
                + STEP_GROWTH
                        * IntStream.range(0, verdict.samples())
                                .mapToLong(sample -> verdict.workThrough(sample) - verdict.workThrough(sample - 1))
                                .max()
                                .orElse(0);
    }

    static Judge of(Verdict verdict) {
        return verdict instanceof BenchVerdict bench ? new BenchJudge(bench) : new ReplayJudge((ReplayVerdict) verdict);
    }

    private static int wordsOf(Stmt.Assign assign) {
        int[] words = {0};
        assign.value()
                .forEach(node -> words[0] += node instanceof Expr.Const ? 0 : Math.min(8, Words.count(node.width())));
        return words[0];
    }

    /** From where the player stands. A run that passed is complete when it still passes. */
    final Outcome judge(Player player) {
        return judge(player, NO_CHANGE);
    }

    /** @param beforeSample may change the design as the run goes */
    final Outcome judge(Player player, IntConsumer beforeSample) {
        return guarded(player, () -> play(player, beforeSample));
    }

    /** Adds the cost, and catches logic that never settles. */
    final Outcome guarded(Player player, Supplier<Outcome> play) {
        Simulator simulator = player.simulator();
        simulator.setStepLimit(stepLimit);
        long start = simulator.work();
        int first = player.nextSample();
        try {
            return play.get().plus((long) (weight * (simulator.work() - start)) + 20L * (player.nextSample() - first));
        } catch (BadInputException neverSettles) {
            return Outcome.nothing(simulator.work() - start);
        }
    }

    abstract Outcome play(Player player, IntConsumer beforeSample);

    /** A player at the start of an edited design; empty if the run cannot be played on that. */
    abstract Optional<Player> playerOf(Design edited);

    /** From the start, and as far as anything is known of the run. */
    abstract Outcome judgeWhole(Design edited);

    /** Whether the run passes, at whatever cost. */
    boolean confirms(Design edited) {
        return judgeWhole(edited).isComplete();
    }

    /** About what a trial spends past the place of the first failure before its outcome is known. */
    long costAfterFailure() {
        return 0;
    }

    /** What playing from a sample to the first failure costs. */
    final long costFrom(int sample) {
        return 1 + (long) (weight * (verdict.workThrough(verdict.firstFailure()) - verdict.workThrough(sample - 1)));
    }

    /** Whether the original's checkpoints fit a design as it is simulated. */
    final boolean sharesStateWith(Design lowered) {
        Design original = verdict.lowering().design();
        return lowered.processes().size() == original.processes().size()
                && Arrays.equals(slots(lowered.signals()), slots(original.signals()));
    }

    /** The first slot of each signal in a store, and then the store's size. */
    static long[] slots(List<Signal> signals) {
        long[] first = new long[signals.size() + 1];
        signals.forEach(signal ->
                first[signal.id() + 1] = first[signal.id()] + (long) Words.count(signal.width()) * signal.words());
        return first;
    }
}
