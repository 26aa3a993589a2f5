package org.sonde.simulation.oracle;

import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.Recording;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Stimulus;

/** Plays recorded inputs, and compares the monitors with their expected values. */
public final class ReplayPlayer implements Player {
    private record Saved(int sample, int step, Checkpoint simulator, Recording expected) implements Position {}

    private final Bench bench;
    private final Simulator simulator;
    private final Store store;
    private final Recording expected;
    private final int[] firstSlots;
    private final int[] endSlots;
    private int sample;
    private int step;
    private long firstChange;
    private long lastChange;
    private boolean presumed;
    private boolean changedPresumed;
    private boolean checksPresumed;

    /** The simulator must be at its start, unless {@link #seek} comes next. */
    public ReplayPlayer(Bench bench, Simulator simulator) {
        this.bench = bench;
        this.simulator = simulator;
        store = simulator.store();
        expected = new Recording(store.bits.length);
        firstSlots = bench.monitors().stream()
                .mapToInt(monitor -> store.slot(monitor.signal(), monitor.word()))
                .toArray();
        endSlots = bench.monitors().stream()
                .mapToInt(monitor -> store.slot(monitor.signal(), monitor.word() + 1))
                .toArray();
    }

    @Override
    public Simulator simulator() {
        return simulator;
    }

    @Override
    public int nextSample() {
        return sample;
    }

    @Override
    public long firstChange() {
        return firstChange;
    }

    /** When the last thing happened before the present sample. */
    public long lastChange() {
        return lastChange;
    }

    @Override
    public void advance() {
        Steps samples = bench.samples();
        Stimulus stimulus = bench.stimulus();
        long time = samples.time(sample);
        firstChange = step < stimulus.size() ? Math.min(time, stimulus.time(step)) : time;
        lastChange = firstChange;
        for (; step < stimulus.size() && stimulus.time(step) <= time; step++) {
            lastChange = stimulus.time(step);
            stimulus.play(step, simulator);
        }
        simulator.advanceTo(time + 1);
        presumed = false;
        checksPresumed = false;
        for (int entry = samples.first(sample), end = samples.first(sample + 1); entry < end; entry++) {
            if (samples.tag(entry) == Expectation.FORGET) {
                expected.given[samples.slot(entry)] &= ~samples.mask(entry);
            } else {
                presumed |= samples.tag(entry) == Expectation.PRESUMED;
                checksPresumed |= samples.tag(entry) == Expectation.CHECK_PRESUMED;
                samples.copyTo(entry, expected);
            }
        }
        for (int monitor = 0; presumed && monitor < firstSlots.length; monitor++) {
            changedPresumed |= isPresumed(monitor) && differs(monitor);
        }
        sample++;
    }

    private long checkedBits(int slot) {
        return expected.given[slot]
                & (bench.lenientToActual() ? ~store.unknown[slot] : -1)
                & (bench.lenientToExpected()
                        ? ~(expected.unknown[slot] & (bench.setup().twoState() ? -1 : expected.bits[slot]))
                        : -1);
    }

    private long wrongBits(int slot) {
        return expected.differences(store, slot) & checkedBits(slot);
    }

    @Override
    public boolean fails(int monitor) {
        return differs(monitor) && !isPresumed(monitor);
    }

    /** An assertion's monitor is never presumed. */
    private boolean isPresumed(int monitor) {
        return presumed && !bench.monitors().get(monitor).signal().isTemporary();
    }

    /** @param known only a bit that is not x on either side counts */
    boolean compares(int monitor, boolean known) {
        for (int slot = firstSlots[monitor]; slot < endSlots[monitor]; slot++) {
            long unknown = store.unknown[slot] & store.bits[slot] | expected.unknown[slot] & expected.bits[slot];
            if ((expected.given[slot] & (known ? ~unknown : -1)) != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean differs(int monitor) {
        for (int slot = firstSlots[monitor]; slot < endSlots[monitor]; slot++) {
            if (wrongBits(slot) != 0) {
                return true;
            }
        }
        return false;
    }

    /** The number of monitors that are wrong at the present sample. */
    public int failures() {
        int count = checksPresumed && changedPresumed ? 1 : 0;
        for (int monitor = 0; monitor < firstSlots.length; monitor++) {
            count += fails(monitor) ? 1 : 0;
        }
        return count;
    }

    @Override
    public void forEachChecked(Checked visitor) {
        for (int monitor = 0; monitor < firstSlots.length; monitor++) {
            for (int slot = firstSlots[monitor]; slot < endSlots[monitor]; slot++) {
                if (checkedBits(slot) != 0) {
                    visitor.bits(monitor, slot - firstSlots[monitor], checkedBits(slot), wrongBits(slot));
                }
            }
        }
    }

    @Override
    public Value actual(int monitor) {
        Monitor watched = bench.monitors().get(monitor);
        return store.read(watched.signal(), watched.word());
    }

    @Override
    public Value expected(int monitor) {
        Monitor watched = bench.monitors().get(monitor);
        return expected.read(store, watched.signal(), watched.word());
    }

    /** Whether a known bit of an input is not what the expected run had. */
    boolean inputDiffers(Signal input) {
        for (int slot = store.slot(input, 0); slot < store.slot(input, 1); slot++) {
            if ((expected.differences(store, slot) & ~store.unknown[slot] & ~expected.unknown[slot]) != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Position position() {
        return new Saved(sample, step, simulator.checkpoint(), expected.copy());
    }

    @Override
    public void seek(Position place) {
        Saved position = (Saved) place;
        sample = position.sample;
        step = position.step;
        changedPresumed = false;
        simulator.restore(position.simulator);
        expected.set(position.expected);
    }

    boolean isGiven(Signal signal) {
        return expected.given[store.slot(signal, 0)] != 0;
    }
}
