package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Lowering;

/**
 * Where a run is not right, whatever says so. The run is cut into samples, and can be played again from any of them. It
 * looks no further than some way past the first failure.
 */
public abstract class Verdict {
    /** A monitor's first wrong value. */
    public record Failure(Monitor monitor, long time, Value expected, Value actual) {}

    protected final List<Failure> firstFailures = new ArrayList<>();

    /** Checkpoints, earliest first. The first is the start of the run. */
    protected final List<Player.Position> milestones = new ArrayList<>();

    /** The simulator's work through each sample. */
    protected final Longs work = new Longs();

    protected int firstFailure = -1;

    public abstract List<Monitor> monitors();

    /** With the bench, if Sonde simulates that too. */
    public abstract Design design();

    public abstract Lowering lowering();

    public abstract Timing timing();

    /** At the start of the run. */
    public abstract Player newPlayer();

    /** When a sample is taken. */
    public abstract long timeOf(int sample);

    /** The instance that is tested. */
    public Scope tested() {
        return design().top();
    }

    /** False for a place in the bench, which is never a suspect. */
    public boolean mayBeFaulty(SourceRange place) {
        return true;
    }

    /** Whether monitors are checked now and then, as by a bench, rather than at every sample. */
    public boolean checksAreEvents() {
        return false;
    }

    /** Whether the design itself found the failure, as a processor does that runs a test program. */
    public boolean isSelfTest() {
        return false;
    }

    public boolean failed() {
        return firstFailure >= 0;
    }

    /** The number of the first sample that fails, or -1. */
    public int firstFailure() {
        return firstFailure;
    }

    /** The monitors that are wrong at that sample. */
    public List<Failure> firstFailures() {
        return firstFailures;
    }

    /** The number of samples that were judged. */
    public int samples() {
        return work.size();
    }

    /** The simulator's work from the start through a sample. */
    public long workThrough(int sample) {
        return sample < 0 ? 0 : work.get(sample);
    }

    /** The latest position that is at or before a sample. */
    public Player.Position positionBefore(int sample) {
        return milestones.stream()
                .filter(position -> position.sample() <= sample)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    /** The earliest sample from which a later one is reached within some work. */
    public int sampleWithin(long budget, int last) {
        int sample = last;
        while (sample > 0 && workThrough(last) - workThrough(sample - 2) <= budget) {
            sample--;
        }
        return sample;
    }

    /** The first sample that is checked at or after a time, or else the last. */
    public int sampleAt(long time) {
        int low = 0;
        int high = samples() - 1;
        while (low < high) {
            int middle = low + high >>> 1;
            if (timeOf(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
