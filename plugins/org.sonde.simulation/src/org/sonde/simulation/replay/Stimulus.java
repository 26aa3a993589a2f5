package org.sonde.simulation.replay;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Simulator;

/** What a replay did to the simulator in each time step, so that the run can be repeated without the waveform. */
public final class Stimulus {
    /** An input that this step's clock edges see. */
    static final int EARLY = 0;
    /** An input that changes just after this step's clock edges. */
    static final int LATE = 1;
    /** This step's inputs are a starting state, not edges. */
    static final int QUIET = 2;
    /** What an input was just before this step's value. */
    static final int BEFORE = 3;
    /** A recorded value for the bits that are unknown. */
    static final int FILL = 4;
    /** A recorded value in place of the simulated one. */
    static final int FORCE = 5;
    /** Ends a group of corrections. */
    static final int SETTLE = 6;

    final Steps steps = new Steps();

    public int size() {
        return steps.size();
    }

    public long time(int step) {
        return steps.time(step);
    }

    public boolean changesInputs(int step) {
        return steps.first(step) < steps.first(step + 1) && steps.tag(steps.first(step)) < FILL;
    }

    /** The times just before each change of the inputs, when all has settled, and the run's end. */
    public LongStream settledTimes() {
        return LongStream.concat(
                IntStream.range(0, size()).filter(this::changesInputs).skip(1).mapToLong(next -> time(next) - 1),
                LongStream.of(time(size() - 1)));
    }

    /** The latest time that the run may have reached, since a simulator that stops at a failure may not record that step. */
    public long latestUnrecorded() {
        return 2 * time(size() - 1) - time(Math.max(0, size() - 3));
    }

    /** Runs the simulator up to and through a step. */
    public void play(int step, Simulator simulator) {
        simulator.advanceTo(steps.time(step));
        int entry = steps.first(step);
        int end = steps.first(step + 1);
        if (entry < end && steps.tag(entry) == BEFORE) {
            for (; entry < end && steps.tag(entry) == BEFORE; entry++) {
                steps.copyTo(entry, simulator.now());
            }
            simulator.settleWithoutEdges();
        }
        boolean quiet = false;
        for (; entry < end && steps.tag(entry) < FILL; entry++) {
            quiet |= steps.tag(entry) == QUIET;
            steps.copyTo(entry, steps.tag(entry) == LATE ? simulator.deferred() : simulator.now());
        }
        if (quiet) {
            simulator.settleWithoutEdges();
        } else {
            simulator.settle();
        }
        correct(entry, end, simulator);
    }

    void correct(int first, int end, Simulator simulator) {
        for (int entry = first; entry < end; entry++) {
            if (steps.tag(entry) == SETTLE) {
                simulator.settleWithoutEdges();
            } else {
                int slot = steps.slot(entry);
                long mask = steps.mask(entry) & (steps.tag(entry) == FILL ? simulator.store().unknown[slot] : -1);
                simulator.now().write(slot, mask, steps.bits(entry) & mask, steps.unknown(entry) & mask);
            }
        }
    }

    /** Writes a step's inputs, as they were recorded. */
    public void copyInputs(int step, Writes target) {
        for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
            if (steps.tag(entry) <= LATE) {
                steps.copyTo(entry, target);
            }
        }
    }
}
