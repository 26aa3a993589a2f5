package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/** The values that some signals had throughout a replayed run. Times are in the run's ticks. */
final class History {
    /** Of a larger memory no word is followed. */
    private static final int MAX_WORDS = 1024;

    /** The changes of one word. */
    static final class Track {
        private final Longs times = new Longs();
        private final List<Value> values = new ArrayList<>();
        private final int firstSlot;
        private final int endSlot;

        private Track(Store store, Monitor monitor) {
            firstSlot = store.slot(monitor.signal(), monitor.word());
            endSlot = store.slot(monitor.signal(), monitor.word() + 1);
        }

        int size() {
            return values.size();
        }

        long from(int change) {
            return times.get(change);
        }

        /** The last time at which a change's value still stands. */
        long through(int change) {
            return change + 1 < size() ? times.get(change + 1) - 1 : Long.MAX_VALUE;
        }

        Value value(int change) {
            return values.get(change);
        }

        int changeAt(long time) {
            int low = 0;
            int high = size() - 1;
            while (low < high) {
                int middle = low + high + 1 >>> 1;
                if (times.get(middle) <= time) {
                    low = middle;
                } else {
                    high = middle - 1;
                }
            }
            return low;
        }

        Value at(long time) {
            return values.get(changeAt(time));
        }

        private boolean differsFrom(Store store) {
            Value last = values.isEmpty() ? null : values.get(size() - 1);
            for (int slot = firstSlot; last != null && slot < endSlot; slot++) {
                if (last.bits(slot - firstSlot) != store.bits[slot]
                        || last.unknown(slot - firstSlot) != store.unknown[slot]) {
                    return true;
                }
            }
            return last == null;
        }
    }

    final Design design;
    final long end;

    /** Just before each change of the inputs, when all has settled, and at the end. */
    final long[] samples;

    /** Just before each rising edge; empty unless the design has exactly one clock. */
    final long[] edges;

    private final Map<Monitor, Track> tracks = new LinkedHashMap<>();
    private final Set<Signal> clocks;

    /** @param inner the signals to follow beside the ports */
    History(Replay.Result run, Collection<Signal> inner, Progress progress) {
        design = run.setup().design();
        clocks = Clocks.network(design);
        Simulator simulator = run.setup().newSimulator();
        Store store = simulator.store();
        List.of(design.outputs(), design.inputs(), inner).stream()
                .flatMap(Collection::stream)
                .filter(signal -> signal.words() <= MAX_WORDS)
                .flatMap(signal -> IntStream.range(0, signal.words()).mapToObj(word -> new Monitor(signal, word)))
                .forEach(monitor -> tracks.put(monitor, new Track(store, monitor)));
        Monitor[] monitors = tracks.keySet().toArray(Monitor[]::new);
        Track[] all = tracks.values().toArray(Track[]::new);
        Stimulus stimulus = run.stimulus();
        for (int step = 0; step < stimulus.size(); step++) {
            stimulus.play(step, simulator);
            for (int i = 0; i < all.length; i++) {
                if (all[i].differsFrom(store)) {
                    all[i].times.add(stimulus.time(step));
                    all[i].values.add(store.read(monitors[i].signal(), monitors[i].word()));
                }
            }
            if (step % 1024 == 0) {
                progress.working("Looking for the wrong values");
            }
        }
        end = stimulus.time(stimulus.size() - 1);
        samples = stimulus.settledTimes().toArray();
        List<Signal> clockInputs =
                clocks.stream().filter(Signal::isPrimaryInput).toList();
        Track clock = clockInputs.size() == 1 ? of(new Monitor(clockInputs.get(0), 0)) : null;
        edges = IntStream.range(1, clock == null ? 0 : clock.size())
                .filter(change -> clock.value(change).isTrue())
                .mapToLong(change -> clock.from(change) - 1)
                .toArray();
    }

    Set<Monitor> monitors() {
        return tracks.keySet();
    }

    List<Monitor> outputs() {
        return monitors().stream()
                .filter(monitor -> monitor.signal().isPrimaryOutput())
                .toList();
    }

    /** Null if it was not followed. */
    Track of(Monitor monitor) {
        return tracks.get(monitor);
    }

    boolean hasClocks() {
        return !clocks.isEmpty();
    }

    /** The number of the times that are at or before a time. */
    static int countThrough(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
