package org.sonde.diagnosis.whatif;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Bench;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.ReplayPlayer;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimuli;

/** Judges an edit on recorded inputs, by the expected values. */
final class ReplayJudge extends Judge {
    private static final int SAMPLES_AFTER_NEW_FAILURE = 100;

    private final ReplayVerdict replayed;
    private final long failingSamples;

    ReplayJudge(ReplayVerdict verdict) {
        super(verdict);
        replayed = verdict;
        failingSamples = IntStream.range(0, verdict.samples())
                .filter(sample -> verdict.failuresAt(sample) > 0)
                .count();
    }

    @Override
    Outcome play(Player played, IntConsumer beforeSample) {
        ReplayPlayer player = (ReplayPlayer) played;
        int pivot = verdict.failed() ? verdict.firstFailure() : verdict.samples();
        int end = verdict.samples();
        long before = 0;
        long after = 0;
        int outlived = 0;
        for (int sample = player.nextSample(); sample < end; sample++) {
            beforeSample.accept(sample);
            player.advance();
            int failures = player.failures();
            if (sample <= pivot && failures > 0 && failures >= replayed.failuresAt(sample)) {
                return Outcome.failing(
                        failures > replayed.failuresAt(sample)
                                ? Outcome.Effect.BREAKS
                                : failsAlike(player) ? Outcome.Effect.NONE : Outcome.Effect.MOVES);
            }
            end = failures > 0 && after == 0 ? Math.min(end, sample + SAMPLES_AFTER_NEW_FAILURE) : end;
            before += replayed.failuresAt(sample);
            after += failures;
            outlived += after == 0 && replayed.failuresAt(sample) > 0 ? 1 : 0;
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

    /** The edit must keep the ports and monitors where they were. */
    @Override
    Optional<Player> playerOf(Design edited) {
        Bench bench = replayed.bench();
        Replay.Setup setup = bench.setup();
        Lowering lowering = new Lowering(edited);
        long[] old = slots(setup.lowering().design().signals());
        long[] now = slots(lowering.design().signals());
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
        return Optional.of(new ReplayPlayer(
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
    @Override
    Outcome judgeWhole(Design edited) {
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
                Player other = new ReplayPlayer(
                        replayed.bench().with(Stimuli.reordered(replayed.bench().stimulus(), isEarly)),
                        player.simulator());
                other.seek(start);
                Outcome outcome = judge(other);
                cost += outcome.cost();
                best = outcome.outlived() > best.outlived() ? outcome : best;
            }
        }
        return best.plus(cost - best.cost());
    }
}
