package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/** Adds a design's assertions to what is expected of a run: their failed signals stay 0. */
public final class AssertedValues {
    private final Expectation base;
    private final Store store;
    private final Steps merged = new Steps();
    private int step;
    private boolean ended;

    private AssertedValues(Expectation base, Store store) {
        this.base = base;
        this.store = store;
    }

    /**
     * @param base null if the assertions are all that is expected
     * @param logged the monitors that must be 0 at single moments
     */
    public static Expectation addTo(
            Expectation base, Path wave, Replay.Result run, SortedMap<Long, Set<Signal>> logged) {
        List<Signal> failed = run.setup().design().assertions().stream()
                .filter(Assertion::evaluated)
                .map(Assertion::failed)
                .toList();
        if (base != null && failed.isEmpty() && logged.isEmpty()) {
            return base;
        }
        Expectation given = base != null ? base : new Expectation(wave, List.of(), new Steps(), true, false, Map.of());
        List<Signal> momentary =
                logged.values().stream().flatMap(Set::stream).distinct().toList();
        List<Monitor> monitors = Stream.concat(
                        Stream.concat(failed.stream(), momentary.stream()).map(signal -> new Monitor(signal, 0)),
                        given.monitors().stream())
                .toList();
        AssertedValues values = new AssertedValues(given, run.simulator().store());
        long[] times = values.times(run.stimulus(), logged.keySet());
        for (long time : times) {
            values.begin(time);
            if (time == times[0]) {
                failed.forEach(signal -> values.expectZero(signal, true));
            }
            momentary.forEach(signal -> values.expectZero(
                    signal, logged.getOrDefault(time, Set.of()).contains(signal)));
        }
        return new Expectation(
                given.file(),
                monitors,
                values.merged,
                given.holds() && logged.isEmpty(),
                given.twoState(),
                given.otherWidths());
    }

    /** Values that hold need only span the run. Others are checked at their own times, so each clock needs one. */
    private long[] times(Stimulus stimulus, Set<Long> moments) {
        Steps values = base.values();
        long end = stimulus.time(stimulus.size() - 1);
        LongStream own = IntStream.range(0, values.size()).mapToLong(values::time);
        if (base.holds() && moments.isEmpty()) {
            return LongStream.concat(own, LongStream.of(0, end))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return Stream.of(
                        base.holds() ? LongStream.empty() : own,
                        stimulus.settledTimes(),
                        moments.stream().mapToLong(Long::longValue))
                .flatMapToLong(part -> part)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Takes over the base's values up to a time. A table's last only for their row, and a waveform's until its end. */
    private void begin(long time) {
        Steps values = base.values();
        merged.begin(time);
        if (!base.holds() && step > 0) {
            forget(values.first(step - 1), values.first(step));
        }
        for (; step < values.size() && values.time(step) <= time; step++) {
            for (int entry = values.first(step); entry < values.first(step + 1); entry++) {
                merged.add(
                        values.tag(entry),
                        values.slot(entry),
                        values.mask(entry),
                        values.bits(entry),
                        values.unknown(entry));
            }
        }
        if (base.holds() && !ended && values.size() > 0 && time > values.time(values.size() - 1)) {
            ended = true;
            IntStream.range(0, values.first(values.size()))
                    .map(values::slot)
                    .distinct()
                    .forEach(slot -> merged.add(Expectation.FORGET, slot, -1, 0, 0));
        }
    }

    private void forget(int first, int end) {
        for (int entry = first; entry < end; entry++) {
            merged.add(Expectation.FORGET, base.values().slot(entry), -1, 0, 0);
        }
    }

    private void expectZero(Signal monitor, boolean expected) {
        merged.add(expected ? 0 : Expectation.FORGET, store.slot(monitor, 0), 1, 0, 0);
    }
}
