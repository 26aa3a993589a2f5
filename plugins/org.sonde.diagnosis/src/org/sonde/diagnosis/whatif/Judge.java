package org.sonde.diagnosis.whatif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Bench;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimuli;

/** Plays a run on an edited design, and stops as soon as the edit is seen not to help. */
final class Judge {
    private static final int SAMPLES_AFTER_NEW_FAILURE = 100;
    private static final int STEP_GROWTH = 20;

    final Verdict verdict;
    private final long failingSamples;
    private final long stepLimit;
    /** The cost of one of this design's statements, relative to a short one on narrow signals. */
    private final double weight;

    Judge(Verdict verdict) {
        this.verdict = verdict;
        weight = Math.max(
                1,
                verdict.bench().setup().design().statements(Stmt.Assign.class).stream()
                                .mapToInt(assign -> {
                                    int[] words = {0};
                                    assign.value()
                                            .forEach(node -> words[0] += node instanceof Expr.Const
                                                    ? 0
                                                    : Math.min(8, Words.count(node.width())));
                                    return words[0];
                                })
                                .average()
                                .orElse(1)
                        / 3);
        failingSamples = IntStream.range(0, verdict.samples())
                .filter(sample -> verdict.failuresAt(sample) > 0)
                .count();
        stepLimit = 20_000
                + STEP_GROWTH
                        * IntStream.range(0, verdict.samples())
                                .mapToLong(sample -> verdict.workThrough(sample) - verdict.workThrough(sample - 1))
                                .max()
                                .orElse(0);
    }

    /** From where the player stands. A run that passed is complete when it still passes. */
    Outcome judge(Player player) {
        return judge(player, sample -> {});
    }

    /** @param beforeSample may change the design as the run goes */
    Outcome judge(Player player, IntConsumer beforeSample) {
        Simulator simulator = player.simulator();
        simulator.setStepLimit(stepLimit);
        long start = simulator.work();
        int first = player.nextSample();
        try {
            return play(player, beforeSample)
                    .plus((long) (weight * (simulator.work() - start)) + 20L * (player.nextSample() - first));
        } catch (BadInputException neverSettles) {
            return Outcome.nothing(simulator.work() - start);
        }
    }

    private Outcome play(Player player, IntConsumer beforeSample) {
        int pivot = verdict.failed() ? verdict.firstFailure() : verdict.samples();
        int end = verdict.samples();
        long before = 0;
        long after = 0;
        int outlived = 0;
        for (int sample = player.nextSample(); sample < end; sample++) {
            beforeSample.accept(sample);
            player.advance();
            int failures = player.failures();
            if (sample <= pivot && failures > 0 && failures >= verdict.failuresAt(sample)) {
                return Outcome.failing(
                        failures > verdict.failuresAt(sample)
                                ? Outcome.Effect.BREAKS
                                : failsAlike(player) ? Outcome.Effect.NONE : Outcome.Effect.MOVES);
            }
            end = failures > 0 && after == 0 ? Math.min(end, sample + SAMPLES_AFTER_NEW_FAILURE) : end;
            before += verdict.failuresAt(sample);
            after += failures;
            outlived += after == 0 && verdict.failuresAt(sample) > 0 ? 1 : 0;
        }
        return after == 0
                ? Outcome.helping(1, 1)
                : Outcome.helping(
                        Math.max(0, 1 - (double) after / before),
                        outlived / Math.min(failingSamples + 1.0, outlived + 16.0));
    }

    private boolean failsAlike(Player player) {
        return verdict.firstFailures().stream()
                .allMatch(failure -> failure.actual()
                        .equals(player.simulator()
                                .store()
                                .read(
                                        failure.monitor().signal(),
                                        failure.monitor().word())));
    }

    /** A player at the start of an edited design; empty if that does not keep the ports and monitors where they were. */
    Optional<Player> playerOf(Design edited) {
        Bench bench = verdict.bench();
        Replay.Setup setup = bench.setup();
        Lowering lowering = new Lowering(edited);
        long[] old = slots(setup.lowering().design());
        long[] now = slots(lowering.design());
        List<Signal> signals = edited.signals();
        Predicate<Signal> stays = signal -> signal.id() < signals.size()
                && signals.get(signal.id()).name().equals(signal.name())
                && old[signal.id()] == now[signal.id()]
                && old[signal.id() + 1] == now[signal.id() + 1];
        Predicate<Signal> entersAlike = input -> stays.test(input)
                && signals.get(input.id()).width() == input.width()
                && old[setup.lowering().entryOf(input).id()]
                        == now[lowering.entryOf(signals.get(input.id())).id()];
        long size = now[now.length - 1];
        if (size < old[old.length - 1]
                || size > 2 * old[old.length - 1] + 4096
                || !bench.monitors().stream().map(Monitor::signal).allMatch(stays)
                || !Stream.concat(setup.design().inputs().stream(), setup.supplied().stream())
                        .allMatch(entersAlike)) {
            return Optional.empty();
        }
        return Optional.of(new Player(
                bench,
                new Simulator(
                        lowering,
                        setup.timing(),
                        setup.supplied().stream()
                                .map(signal -> signals.get(signal.id()))
                                .collect(Collectors.toSet()))));
    }

    /**
     * From the start. The faulty design may not have shown whether inputs change before or after a clock edge, so each
     * simple habit of a test bench is tried too.
     */
    Outcome judgeInAnyOrder(Design edited) {
        Player player = playerOf(edited).orElse(null);
        if (player == null) {
            return Outcome.nothing(0);
        }
        Player.Position start = player.position();
        Store store = player.simulator().store();
        Set<Integer> clocks = Clocks.network(edited).stream()
                .map(clock -> store.slot(clock, 0))
                .collect(Collectors.toSet());
        Outcome best = judge(player);
        long cost = best.cost();
        for (IntPredicate isEarly : List.<IntPredicate>of(clocks::contains, slot -> true)) {
            if (!best.isComplete()) {
                Player other = new Player(
                        verdict.bench().with(Stimuli.reordered(verdict.bench().stimulus(), isEarly)),
                        player.simulator());
                other.seek(start);
                Outcome outcome = judge(other);
                cost += outcome.cost();
                best = outcome.outlived() > best.outlived() ? outcome : best;
            }
        }
        return best.plus(cost - best.cost());
    }

    /** What playing from a sample to the first failure costs. */
    long costFrom(int sample) {
        return 1 + (long) (weight * (verdict.workThrough(verdict.firstFailure()) - verdict.workThrough(sample - 1)));
    }

    /** Whether the original's checkpoints fit a design as it is simulated. */
    boolean sharesStateWith(Design lowered) {
        Design original = verdict.bench().setup().lowering().design();
        return lowered.processes().size() == original.processes().size()
                && Arrays.equals(slots(lowered), slots(original));
    }

    private static long[] slots(Design design) {
        long[] first = new long[design.signals().size() + 1];
        design.signals()
                .forEach(signal -> first[signal.id() + 1] =
                        first[signal.id()] + (long) Words.count(signal.width()) * signal.words());
        return first;
    }
}
