package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Timing;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Verdict;

/** A run of a bench, as its own checks judge it. */
public final class BenchVerdict extends Verdict {
    private final BenchRun run;
    private final CheckedBench bench;
    private final List<Monitor> monitors = new ArrayList<>();

    /** The run must have passed, or its failure be one that can be traced. */
    public BenchVerdict(BenchRun run) {
        this.run = run;
        bench = run.bench();
        Timeline timeline = run.timeline;
        Hang hang = run.hang();
        bench.instrumented.markers.forEach(marker -> monitors.add(new Monitor(marker, 0)));
        milestones.addAll(timeline.checkpoints());
        if (hang != null) {
            hang.awaited().forEach(awaited -> monitors.add(awaited.monitor()));
            firstFailure = hang.sample();
            addAwaited();
        } else if (!run.misses().isEmpty()) {
            long time = run.misses().get(0).time();
            firstFailure = timeline.sampleAt(
                    spelling() == null ? time : run.misses().get(0).before().next());
            for (Tally.Miss miss : run.misses()) {
                if (miss.time() == time && isNew(miss)) {
                    firstFailures.add(
                            new Failure(monitors.get(miss.check().number()), time, miss.expected(), miss.actual()));
                }
            }
        }
        work.addAll(timeline.work, 0, hang == null && spelling() == null ? timeline.work.size() : firstFailure + 1);
    }

    /**
     * The check whose failing line took time to print, as when a program spells it out, or null. Things were already
     * wrong at the first letter of the bad word.
     */
    private Check spelling() {
        Tally.Miss first = run.hang() != null || run.misses().isEmpty()
                ? null
                : run.misses().get(0);
        return first != null
                        && first.check().role() == Check.Role.MESSAGE
                        && !first.before().start().isEmpty()
                        && first.before().next() < first.time()
                ? first.check()
                : null;
    }

    private boolean isNew(Tally.Miss miss) {
        return miss.check() != null
                && (firstFailures.isEmpty() || miss.check().role() == Check.Role.COMPARISON)
                && firstFailures.stream()
                        .noneMatch(failure -> failure.monitor()
                                .equals(monitors.get(miss.check().number())));
    }

    private void addAwaited() {
        BenchPlayer player = newPlayer();
        player.seek(positionBefore(firstFailure));
        while (player.nextSample() <= firstFailure) {
            player.advance();
        }
        for (int monitor = bench.checks().size(); monitor < monitors.size(); monitor++) {
            firstFailures.add(new Failure(
                    monitors.get(monitor), timeOf(firstFailure), player.expected(monitor), player.actual(monitor)));
        }
    }

    public BenchRun run() {
        return run;
    }

    /** At the start of the same bench around an edited design. */
    public BenchPlayer playerOf(Design edited) {
        return new BenchPlayer(
                bench,
                new Instrumented(edited, bench.found, bench.waiting, bench.dependence),
                run.timeline.times,
                null);
    }

    @Override
    public BenchPlayer newPlayer() {
        BenchPlayer player = new BenchPlayer(bench, bench.instrumented, run.timeline.times, run.hang());
        player.tally().keepsValues = true;
        if (spelling() != null) {
            player.blame(spelling(), firstFailure);
        }
        return player;
    }

    @Override
    public List<Monitor> monitors() {
        return monitors;
    }

    @Override
    public Design design() {
        return bench.design();
    }

    @Override
    public Lowering lowering() {
        return bench.instrumented.lowering;
    }

    @Override
    public Timing timing() {
        return bench.settings.timing();
    }

    @Override
    public long timeOf(int sample) {
        return run.timeline.times.get(sample);
    }

    @Override
    public Scope tested() {
        List<Scope> instances = bench.tested().instances();
        return instances.size() == 1 ? instances.get(0) : design().top();
    }

    @Override
    public boolean mayBeFaulty(SourceRange place) {
        return !bench.tested().isInBench(place);
    }

    @Override
    public boolean isSelfTest() {
        return spelling() != null && spelling().inDesign();
    }

    @Override
    public boolean checksAreEvents() {
        return true;
    }
}
