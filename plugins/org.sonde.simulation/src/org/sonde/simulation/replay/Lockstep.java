package org.sonde.simulation.replay;

import java.util.LinkedHashSet;
import java.util.Set;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.Recording;
import org.sonde.rtl.wave.Steps;
import org.sonde.rtl.wave.Waveform;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;

/** Runs the simulator one recorded step at a time, and compares every value that changed on either side. */
final class Lockstep {
    /** The bit of an order that makes the inputs' first values a state, not edges. */
    static final long QUIET_START = 1L << Binding.ORDER_BITS;
    /** The inputs that start unknown were 1 for an instant, as behind a pull-up, and so begin with a falling edge. */
    static final long FALLING_START = QUIET_START << 1;
    /** Likewise with 0 and a rising edge. */
    static final long RISING_START = QUIET_START << 2;

    static final long STARTS = QUIET_START | FALLING_START | RISING_START;

    /** A moment to go back to. */
    record Moment(Checkpoint simulator, Recording recording, int steps, long compared, boolean begun) {}

    /** Told of each settled value that is not the recorded one. */
    interface Differences {
        void differs(Signal signal, int word, Value simulated, Value recorded);
    }

    final Stimulus stimulus = new Stimulus();
    /** The signals whose first value the design does not explain, as when a test bench sets it. */
    final Set<Signal> preset = new LinkedHashSet<>();

    /** The shared variables that ended a step with another process's value than in the recording. */
    final Set<Signal> raced = new LinkedHashSet<>();

    /** The signals that took a recorded value as the result of comparing unknown values. */
    final Set<Signal> undecided = new LinkedHashSet<>();

    long compared;
    /** The recording has no x or z, so it says nothing of a bit that is unknown here. */
    boolean twoState;

    private final Simulator simulator;
    private final Store store;
    private final Binding binding;
    private final Recording recording;
    private final UnknownComparisons unknownComparisons;
    private final Longs touched = new Longs();
    private final boolean[] isTouched;
    private boolean begun;

    Lockstep(Design design, Simulator simulator, Binding binding, boolean twoState) {
        this.simulator = simulator;
        this.binding = binding;
        this.twoState = twoState;
        store = simulator.store();
        unknownComparisons = new UnknownComparisons(design, store);
        recording = new Recording(store.bits.length);
        isTouched = new boolean[store.bits.length];
        simulator.onChange(this::touch);
    }

    /** Notes the first slot of the word, so that a wide value counts once. */
    private void touch(int slot) {
        Signal signal = binding.compared[slot];
        if (signal != null) {
            int first =
                    signal.width() <= 64 ? slot : slot - (slot - store.slot(signal, 0)) % Words.count(signal.width());
            if (!isTouched[first]) {
                isTouched[first] = true;
                touched.add(first);
            }
        }
    }

    /**
     * @param order the inputs that this step's clock edges see
     * @param differences null to stop at the first difference; otherwise the run goes on from the recorded values
     * @return whether all was equal
     */
    boolean play(Steps steps, int step, long order, Differences differences) {
        boolean resumes = startsLate(steps, step) || hasGap(steps, step);
        boolean equal = true;
        while (begun && !resumes && simulator.nextEventTime() < steps.time(step)) {
            simulator.advanceTo(simulator.nextEventTime());
            simulator.settle();
            equal &= compare(differences);
            if (equal) {
                forgetTouched();
            } else if (differences == null) {
                return false;
            }
        }
        drive(steps, step, resumes ? QUIET_START | ~STARTS : begun ? order & ~STARTS : order);
        if (resumes) {
            adopt(Stimulus.FORCE, false);
        } else if (!begun || twoState) {
            if (!begun && !twoState) {
                notePresets();
            }
            adopt(begun ? Stimulus.FILL : Stimulus.FORCE, true);
        }
        begun |= steps.first(step) < steps.first(step + 1);
        adoptUndecided();
        equal &= compare(differences);
        if (!equal && differences != null || !binding.supplied.isEmpty() && equal) {
            adopt(Stimulus.FORCE, false);
        }
        forgetTouched();
        return equal;
    }

    private void notePresets() {
        preset.clear();
        for (int i = 0; i < touched.size(); i++) {
            int first = touched.getInt(i);
            Signal signal = binding.compared[first];
            for (int slot = first; slot < first + Words.count(signal.width()) && binding.orderBit[first] == 0; slot++) {
                if ((recording.differences(store, slot) & (store.unknown[slot] | recording.unknown[slot])) != 0) {
                    preset.add(signal);
                }
            }
        }
    }

    boolean hasBegun() {
        return begun;
    }

    boolean startsLate(Steps steps, int step) {
        return !begun && steps.time(step) > 0 && steps.first(step) < steps.first(step + 1);
    }

    static boolean hasGap(Steps steps, int step) {
        for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
            if (steps.tag(entry) == Waveform.GAP) {
                return true;
            }
        }
        return false;
    }

    private void drive(Steps steps, int step, long order) {
        stimulus.steps.begin(steps.time(step));
        if ((order & (FALLING_START | RISING_START)) != 0) {
            for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
                long unknown = steps.unknown(entry);
                // An input that has no unknown value is 0 before its first one.
                unknown |= (order & RISING_START) != 0 ? steps.bits(entry) & ~store.unknown[steps.slot(entry)] : 0;
                if (binding.orderBit[steps.slot(entry)] != 0 && unknown != 0) {
                    stimulus.steps.add(
                            Stimulus.BEFORE,
                            binding.entry[steps.slot(entry)],
                            unknown,
                            (order & FALLING_START) != 0 ? unknown : 0,
                            0);
                }
            }
        }
        if ((order & QUIET_START) != 0) {
            stimulus.steps.add(Stimulus.QUIET, 0, 0, 0, 0);
        }
        for (int entry = steps.first(step), end = steps.first(step + 1); entry < end; entry++) {
            int slot = steps.slot(entry);
            steps.copyTo(entry, recording);
            touch(slot);
            if (binding.orderBit[slot] != 0) {
                stimulus.steps.add(
                        (order & binding.orderBit[slot]) != 0 ? Stimulus.EARLY : Stimulus.LATE,
                        binding.entry[slot],
                        steps.mask(entry),
                        steps.bits(entry),
                        steps.unknown(entry));
            }
        }
        stimulus.play(stimulus.size() - 1, simulator);
    }

    private boolean compare(Differences differences) {
        boolean equal = true;
        for (int i = 0; i < touched.size(); i++) {
            int first = touched.getInt(i);
            Signal signal = binding.compared[first];
            if (recording.given[first] == 0 || binding.orderBit[first] != 0 && binding.supplied.contains(signal)) {
                continue;
            }
            compared++;
            long differing = 0;
            for (int slot = first + Words.count(signal.width()) - 1; slot >= first; slot--) {
                differing |= differences(slot);
            }
            if (differing != 0 && binding.shared.contains(signal)) {
                raced.add(signal);
                continue;
            }
            if (differing != 0 && differences != null) {
                int word = (first - store.slot(signal, 0)) / Words.count(signal.width());
                differences.differs(signal, word, store.read(signal, word), recording.read(store, signal, word));
            }
            equal &= differing == 0;
        }
        return equal;
    }

    private long differences(int slot) {
        // An x on a bidirectional port may be the world driving against the design.
        long contended = binding.orderBit[slot] != 0 && binding.entry[slot] != slot
                ? recording.unknown[slot] & recording.bits[slot]
                : 0;
        return recording.differences(store, slot) & ~contended & (twoState ? ~store.unknown[slot] : -1);
    }

    /** Takes recorded values: first into variables, then into whatever still differs once the logic has followed. */
    private void adopt(int how, boolean onlyUnknown) {
        for (int round = 0; round < 2; round++) {
            int firstEntry = stimulus.steps.first(stimulus.size());
            for (int i = 0; i < touched.size(); i++) {
                int first = touched.getInt(i);
                Signal signal = binding.compared[first];
                for (int slot = first;
                        slot < first + Words.count(signal.width()) && (round > 0 || !signal.isNet());
                        slot++) {
                    long mask = recording.differences(store, slot)
                            & (onlyUnknown ? store.unknown[slot] | recording.unknown[slot] : -1);
                    if (mask != 0) {
                        stimulus.steps.add(
                                how, slot, mask, recording.bits[slot] & mask, recording.unknown[slot] & mask);
                    }
                }
            }
            applyFrom(firstEntry);
        }
    }

    private void adoptUndecided() {
        int firstEntry = stimulus.steps.first(stimulus.size());
        for (int i = 0; i < touched.size(); i++) {
            int first = touched.getInt(i);
            Signal signal = binding.compared[first];
            for (int slot = first; signal.typing() != null && slot < first + Words.count(signal.width()); slot++) {
                long mask = differences(slot);
                if (mask != 0 && unknownComparisons.decide(signal)) {
                    undecided.add(signal);
                    stimulus.steps.add(
                            Stimulus.FORCE, slot, mask, recording.bits[slot] & mask, recording.unknown[slot] & mask);
                }
            }
        }
        applyFrom(firstEntry);
    }

    private void applyFrom(int firstEntry) {
        if (stimulus.steps.first(stimulus.size()) > firstEntry) {
            stimulus.steps.add(Stimulus.SETTLE, 0, 0, 0, 0);
            stimulus.correct(firstEntry, stimulus.steps.first(stimulus.size()), simulator);
        }
    }

    private void forgetTouched() {
        for (int i = 0; i < touched.size(); i++) {
            isTouched[touched.getInt(i)] = false;
        }
        touched.clear();
    }

    Moment save() {
        return new Moment(simulator.checkpoint(), recording.copy(), stimulus.size(), compared, begun);
    }

    void restore(Moment moment) {
        simulator.restore(moment.simulator);
        recording.set(moment.recording);
        stimulus.steps.truncate(Math.min(moment.steps, stimulus.size()));
        compared = moment.compared;
        begun = moment.begun;
        forgetTouched();
    }
}
