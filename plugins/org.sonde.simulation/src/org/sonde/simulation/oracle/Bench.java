package org.sonde.simulation.oracle;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/**
 * A run that can be repeated and judged.
 *
 * @param samples the times after which the monitors are checked, each with the expected values that changed since the last
 * @param lenientToActual an unknown bit of the design is not a failure
 * @param lenientToExpected an unknown bit of the expected value matches anything
 */
public record Bench(
        Replay.Setup setup,
        Stimulus stimulus,
        List<Monitor> monitors,
        Steps samples,
        boolean lenientToActual,
        boolean lenientToExpected) {
    /** Each finds what the one before passes over. */
    enum Strictness {
        /** The bits that are not expected to be x, just before the inputs change, so that delays do not matter. */
        KNOWN_BITS,
        /** An expected x too. */
        ALL_BITS,
        /** After every change of anything. */
        ALL_TIMES
    }

    static Bench of(Replay.Setup setup, Stimulus stimulus, Expectation expected, Strictness strictness) {
        Steps values = expected.values();
        Steps samples = expected.holds() ? sampled(stimulus, values, strictness == Strictness.ALL_TIMES) : values;
        boolean twoState = setup.twoState();
        return new Bench(
                setup,
                stimulus,
                expected.monitors(),
                samples,
                twoState || expected.twoState(),
                twoState || expected.holds() && strictness == Strictness.KNOWN_BITS);
    }

    private static Steps sampled(Stimulus stimulus, Steps values, boolean fine) {
        long end = Math.min(stimulus.time(stimulus.size() - 1), values.time(values.size() - 1));
        LongStream inputs = IntStream.range(0, stimulus.size())
                .filter(step -> fine || stimulus.changesInputs(step))
                .mapToLong(stimulus::time);
        LongStream changes = fine ? IntStream.range(0, values.size()).mapToLong(values::time) : LongStream.empty();
        long start = Math.max(
                values.time(firstWithValues(values)),
                IntStream.range(0, stimulus.size())
                        .filter(stimulus::changesInputs)
                        .mapToLong(stimulus::time)
                        .findFirst()
                        .orElse(0));
        long[] times = LongStream.concat(
                        LongStream.concat(inputs, changes)
                                .map(time -> time - 1)
                                .filter(time -> time >= start && time < end),
                        LongStream.of(end))
                .sorted()
                .toArray();
        Steps samples = new Steps();
        int step = 0;
        for (int i = 0; i < times.length; i++) {
            if (i == 0 || times[i] != times[i - 1]) {
                samples.begin(times[i]);
            }
            for (; step < values.size() && values.time(step) <= times[i]; step++) {
                for (int entry = values.first(step); entry < values.first(step + 1); entry++) {
                    values.copyTo(entry, samples);
                }
            }
        }
        return samples;
    }

    private static int firstWithValues(Steps values) {
        return IntStream.range(0, values.size())
                .filter(step -> values.first(step + 1) > 0)
                .findFirst()
                .orElse(0);
    }

    public Bench with(Stimulus other) {
        return new Bench(setup, other, monitors, samples, lenientToActual, lenientToExpected);
    }
}
