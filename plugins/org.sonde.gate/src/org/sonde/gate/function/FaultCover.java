package org.sonde.gate.function;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.core.jobs.Progress;

/** Finds the fewest patterns that detect all detectable pin faults: a greedy cover first, then branch and bound. */
final class FaultCover {
    private static final long MOST_STEPS = 200_000_000;

    private final Progress progress;
    /** The first pattern that detects each distinct set of faults. */
    private final Map<Long, Integer> patterns = new LinkedHashMap<>();

    private final long[] chosen = new long[Long.SIZE];
    private long[] best;
    private long steps;

    FaultCover(TruthVector function, Progress progress) {
        this.progress = progress;
        PinFaults faults = new PinFaults(function);
        IntStream.range(0, function.length())
                .forEach(pattern -> patterns.putIfAbsent(faults.detectedBy(pattern), pattern));
    }

    PinTest search() {
        long[] sets = patterns.keySet().stream().mapToLong(Long::longValue).toArray();
        extend(sets, LongStream.of(sets).reduce(0, (a, b) -> a | b), 0);
        return new PinTest(LongStream.of(best).mapToInt(patterns::get).sorted().toArray(), steps > MOST_STEPS);
    }

    private void extend(long[] sets, long missing, int size) {
        if (missing == 0) {
            best = Arrays.copyOf(chosen, size);
            return;
        }
        progress.working("searching for a shorter test");
        int[] detectors = new int[Long.SIZE];
        int[] widest = new int[Long.SIZE];
        for (long set : sets) {
            int gain = Long.bitCount(set & missing);
            steps += 1 + gain;
            for (long faults = set & missing; faults != 0; faults &= faults - 1) {
                int fault = Long.numberOfTrailingZeros(faults);
                detectors[fault]++;
                widest[fault] = Math.max(widest[fault], gain);
            }
        }
        // Each fault takes at least its share of the best pattern that detects it; and no pattern detects both faults
        // of a pin.
        double shares = 0;
        int rarest = Long.numberOfTrailingZeros(missing);
        for (long faults = missing; faults != 0; faults &= faults - 1) {
            int fault = Long.numberOfTrailingZeros(faults);
            shares += 1.0 / widest[fault];
            rarest = detectors[fault] < detectors[rarest] ? fault : rarest;
        }
        int needed =
                Math.max((int) Math.ceil(shares - 1e-9), (missing & missing >> 1 & 0x5555555555555555L) == 0 ? 1 : 2);
        long target = 1L << rarest;
        Set<Long> tried = new HashSet<>();
        for (int gain = widest[rarest]; gain > 0; gain--) {
            for (long set : sets) {
                if (best != null && (size + needed >= best.length || ++steps > MOST_STEPS)) {
                    return;
                }
                if ((set & target) != 0 && Long.bitCount(set & missing) == gain && tried.add(set & missing)) {
                    chosen[size] = set;
                    extend(sets, missing & ~set, size + 1);
                }
            }
        }
    }
}
