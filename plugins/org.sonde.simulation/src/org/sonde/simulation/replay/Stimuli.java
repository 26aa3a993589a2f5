package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.sonde.rtl.wave.Steps;

/** Makes other stimuli from a recorded one. */
public final class Stimuli {
    private Stimuli() {}

    /**
     * Joins the start of one run to the inputs of another, for a test bench that reacted to a failure. Each input keeps
     * its last order against the clock.
     *
     * @param time the last time that is taken from the first run
     * @param others the other run's values
     * @param entries for each slot of an input, where its value enters the simulator
     */
    public static Stimulus continued(Stimulus first, long time, Steps others, Map<Integer, Integer> entries) {
        Stimulus joined = new Stimulus();
        Map<Integer, Integer> orders = new HashMap<>();
        Steps steps = first.steps;
        for (int step = 0; step < steps.size() && steps.time(step) <= time; step++) {
            joined.steps.begin(steps.time(step));
            for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
                joined.steps.add(
                        steps.tag(entry),
                        steps.slot(entry),
                        steps.mask(entry),
                        steps.bits(entry),
                        steps.unknown(entry));
                if (steps.tag(entry) <= Stimulus.LATE) {
                    orders.put(steps.slot(entry), steps.tag(entry));
                }
            }
        }
        for (int step = 0; step < others.size(); step++) {
            if (others.time(step) > time) {
                joined.steps.begin(others.time(step));
                for (int entry = others.first(step); entry < others.first(step + 1); entry++) {
                    Integer slot = others.mask(entry) == 0 ? null : entries.get(others.slot(entry));
                    if (slot != null) {
                        joined.steps.add(
                                orders.getOrDefault(slot, Stimulus.LATE),
                                slot,
                                others.mask(entry),
                                others.bits(entry),
                                others.unknown(entry));
                    }
                }
            }
        }
        return joined;
    }

    /**
     * Adds the next edge of each clock that is due at a time after the run's end.
     *
     * @param clocks where the clocks' values enter the simulator
     */
    public static Stimulus withEdgesAt(Stimulus recorded, long time, List<Integer> clocks) {
        Stimulus longer = continued(recorded, Long.MAX_VALUE, new Steps(), Map.of());
        Steps steps = recorded.steps;
        for (int clock : clocks) {
            // The last three changes, latest first: each as its step and its entry.
            List<int[]> changes = new ArrayList<>();
            for (int step = steps.size() - 1; step >= 0 && changes.size() < 3; step--) {
                for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
                    if (steps.tag(entry) <= Stimulus.LATE && steps.slot(entry) == clock) {
                        changes.add(new int[] {step, entry});
                    }
                }
            }
            if (changes.size() == 3
                    && time - steps.time(changes.get(1)[0])
                            == steps.time(changes.get(0)[0]) - steps.time(changes.get(2)[0])) {
                if (longer.size() == recorded.size()) {
                    longer.steps.begin(time);
                }
                steps.copyTo(changes.get(1)[1], longer.steps);
            }
        }
        return longer;
    }

    /** The same values in another legal order: clock edges see the new values of exactly the chosen slots. */
    public static Stimulus reordered(Stimulus recorded, IntPredicate isEarly) {
        Stimulus other = new Stimulus();
        Steps steps = recorded.steps;
        for (int step = 0; step < steps.size(); step++) {
            other.steps.begin(steps.time(step));
            for (int entry = steps.first(step); entry < steps.first(step + 1); entry++) {
                int tag = steps.tag(entry) > Stimulus.LATE
                        ? steps.tag(entry)
                        : isEarly.test(steps.slot(entry)) ? Stimulus.EARLY : Stimulus.LATE;
                other.steps.add(tag, steps.slot(entry), steps.mask(entry), steps.bits(entry), steps.unknown(entry));
            }
        }
        return other;
    }
}
