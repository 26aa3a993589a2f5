package org.sonde.simulation.bench;

import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Player;

/** Runs a bench one sample at a time. Its monitors are the bench's checks and then, after a hang, the awaited signals. */
public final class BenchPlayer implements Player {
    /** A checkpoint. */
    record Saved(int sample, Checkpoint simulator, Tally.State tally) implements Position {}

    private static final long WORK_BETWEEN_SURVEYS = 100_000;

    private final CheckedBench bench;
    private final Instrumented instrumented;
    private final Simulator simulator;
    private final Tally tally;
    private final Longs times;
    private final Hang hang;
    private Stall stall;
    private int sample;
    private long firstChange;
    private long nextSurvey;
    private Check blamed;
    private int blamedSample = -1;

    /**
     * @param times when each sample ends; past those, a sample is one time step
     * @param hang null unless the awaited signals are to be monitors
     */
    BenchPlayer(CheckedBench bench, Instrumented instrumented, Longs times, Hang hang) {
        this.bench = bench;
        this.instrumented = instrumented;
        this.times = times;
        this.hang = hang;
        simulator = Benches.simulator(instrumented.lowering, bench.settings.timing(), bench.settings.setup());
        tally = new Tally(bench, instrumented, simulator);
    }

    @Override
    public Simulator simulator() {
        return simulator;
    }

    public Tally tally() {
        return tally;
    }

    /** Makes a check count as failed at a sample at which it runs. */
    void blame(Check check, int at) {
        blamed = check;
        blamedSample = at;
    }

    /** It watches the run from the first call on. */
    public Stall stall() {
        stall = stall != null ? stall : new Stall(simulator, tally, bench);
        return stall;
    }

    /** Why nothing more will happen, or null. */
    public Ending ending() {
        long next = simulator.nextEventTime();
        return simulator.ending() != null
                ? Ending.BY_BENCH
                : next == Long.MAX_VALUE ? Ending.NO_EVENTS : next > bench.settings.until() ? Ending.UNTIL : null;
    }

    /** Whether a run that has ended with no failure so far has earned a pass. */
    public boolean hasPassed(Ending ending) {
        tally.flush();
        return tally.misses.isEmpty()
                && new Conclusion(bench, this, ending, stall().lastActivity()).status == Status.PASSED;
    }

    /** Whether the run has come to something that Sonde cannot simulate. */
    public boolean metOpaqueBlock() {
        return tally.opaque != null;
    }

    /** Whether the bench has more to do, and waits for the design. Looking is costly, so it is not done at every call. */
    public boolean isHeldUp() {
        if (simulator.work() < nextSurvey) {
            return false;
        }
        nextSurvey = simulator.work() + WORK_BETWEEN_SURVEYS;
        Standstill standstill = standstill(stall().lastActivity());
        return standstill.unfinished != null && standstill.isHeldUp();
    }

    Standstill standstill(long lastActivity) {
        return new Standstill(bench, instrumented, simulator, tally, lastActivity);
    }

    @Override
    public int nextSample() {
        return sample;
    }

    @Override
    public long firstChange() {
        return firstChange;
    }

    @Override
    public void advance() {
        tally.beginSample();
        long next = simulator.nextEventTime();
        long end = Math.min(sample < times.size() ? times.get(sample) : next, Long.MAX_VALUE - 1);
        firstChange = Math.min(next, end);
        for (; next <= end; next = simulator.nextEventTime()) {
            simulator.advanceTo(next);
            simulator.settle();
            if (stall != null) {
                stall.look();
            }
        }
        if (sample++ == blamedSample) {
            tally.wrong[blamed.number()] = tally.written[blamed.number()];
        }
    }

    @Override
    public void forEachChecked(Checked visitor) {
        if (!tally.checked.isEmpty()) {
            int[] numbers = new int[tally.checked.size()];
            Arrays.setAll(numbers, tally.checked::getInt);
            Arrays.sort(numbers);
            for (int number : numbers) {
                if (isRow(bench.checks().get(number))) {
                    visitor.bits(number, 0, tally.written[number], tally.wrong[number]);
                }
            }
        }
        if (hang != null && (isAtHang() || hasAwaitedAlike())) {
            List<Hang.Awaited> awaited = hang.awaited();
            for (int i = 0; i < awaited.size(); i++) {
                long[] masks = awaited.get(i).masks();
                for (int part = 0; part < masks.length; part++) {
                    if (masks[part] != 0) {
                        visitor.bits(bench.checks().size() + i, part, masks[part], isAtHang() ? masks[part] : 0);
                    }
                }
            }
        }
    }

    /** A summary's slice would hold all that its checks' slices do, and a watchdog's nothing. */
    private boolean isRow(Check check) {
        return check.role() != Check.Role.UNRELATED
                && check.sign() != Check.Sign.GUARD
                && (check.role() != Check.Role.SUMMARY
                        || tally.wrong[check.number()] != 0 && tally.failedChecks() == 0);
    }

    private boolean isAtHang() {
        return hang != null && sample - 1 == hang.sample();
    }

    /** A wait for the same signals that did end is a row that passed. */
    private boolean hasAwaitedAlike() {
        for (int i = 0; i < tally.ended.size(); i++) {
            if (bench.waits()
                    .get(tally.ended.getInt(i))
                    .awaited()
                    .equals(hang.place().awaited())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean fails(int monitor) {
        return monitor < tally.wrong.length ? tally.wrong[monitor] != 0 : isAtHang();
    }

    @Override
    public Value actual(int monitor) {
        return monitor < tally.actual.length
                ? tally.actual[monitor]
                : awaited(monitor).valueIn(simulator.store());
    }

    @Override
    public Value expected(int monitor) {
        return monitor < tally.expected.length
                ? tally.expected[monitor]
                : isAtHang() ? awaited(monitor).otherThan(actual(monitor)) : actual(monitor);
    }

    private Hang.Awaited awaited(int monitor) {
        return hang.awaited().get(monitor - tally.actual.length);
    }

    @Override
    public Saved position() {
        return new Saved(sample, simulator.checkpoint(), tally.save());
    }

    @Override
    public void seek(Position position) {
        Saved saved = (Saved) position;
        sample = saved.sample;
        nextSurvey = 0;
        simulator.restore(saved.simulator);
        tally.restore(saved.tally);
        if (stall != null) {
            stall.restart();
        }
    }
}
