package org.sonde.analysis.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.analysis.testability.FaultSample;

/** What monitors would make of a sample of simulated faults: how many they catch, and how well the first alarms tell them apart. */
final class SampledAlarms {
    private static final int PERIODS = period(FaultSample.CLOCKS) + 1;

    private final FaultSample sample;
    /** The faults that make some signal wrong. */
    private final int[] active;
    /** For each fault, its first clock at a monitor that is there already, and the faults that could raise the same alarms. */
    private final int[] soonest;

    private final BitSet[] alike;
    /** For a vertex and a period, the faults that have shown there by its end. */
    private final Map<Integer, BitSet[]> shown = new HashMap<>();

    /** @param statements for each vertex, the number that assign it */
    SampledAlarms(FaultSample sample, int[] statements, BitSet monitors) {
        this.sample = sample;
        active = IntStream.range(0, sample.faults())
                .filter(fault -> IntStream.range(0, statements.length)
                        .anyMatch(vertex -> (statements[vertex] > 0 || monitors.get(vertex))
                                && sample.firstClock(vertex, fault) != FaultSample.NEVER))
                .toArray();
        soonest = new int[sample.faults()];
        alike = new BitSet[sample.faults()];
        int[] vertices = monitors.stream().toArray();
        for (int fault : active) {
            soonest[fault] = firstClock(vertices, fault, FaultSample.NEVER);
            alike[fault] = new BitSet();
            alike[fault].set(0, sample.faults());
            narrow(alike[fault], vertices, fault, soonest[fault]);
        }
    }

    boolean isEmpty() {
        return active.length == 0;
    }

    /** The share of the active faults that a monitor sees. */
    double caught(int[] moreMonitors) {
        return Arrays.stream(active)
                        .filter(fault -> firstClock(moreMonitors, fault, soonest[fault]) != FaultSample.NEVER)
                        .count()
                / (double) active.length;
    }

    /** The geometric mean, over the faults that fail a run already, of the share of the faults that stay suspect. */
    double suspects(int[] moreMonitors) {
        BitSet left = new BitSet();
        return Math.exp(Arrays.stream(active)
                .filter(fault -> soonest[fault] != FaultSample.NEVER)
                .mapToDouble(fault -> {
                    int clock = firstClock(moreMonitors, fault, soonest[fault]);
                    left.set(0, sample.faults());
                    if (clock == soonest[fault]) {
                        left.and(alike[fault]);
                    }
                    narrow(left, moreMonitors, fault, clock);
                    return Math.log((double) left.cardinality() / sample.faults());
                })
                .average()
                .orElse(0));
    }

    private int firstClock(int[] monitors, int fault, int latest) {
        int clock = latest;
        for (int monitor : monitors) {
            clock = Math.min(clock, sample.firstClock(monitor, fault));
        }
        return clock;
    }

    /** Keeps the faults that reach each of the first monitors to fail by the end of the next period. */
    private void narrow(BitSet suspects, int[] monitors, int fault, int clock) {
        for (int monitor : monitors) {
            if (clock != FaultSample.NEVER && sample.firstClock(monitor, fault) == clock) {
                suspects.and(shown.computeIfAbsent(monitor, this::shownAt)[Math.min(PERIODS - 1, period(clock) + 1)]);
            }
        }
    }

    /** Each period is twice as long as the one before. */
    private static int period(int clock) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(clock);
    }

    private BitSet[] shownAt(int vertex) {
        BitSet[] byPeriod = new BitSet[PERIODS];
        Arrays.setAll(byPeriod, period -> new BitSet());
        for (int fault : active) {
            for (int period = period(sample.firstClock(vertex, fault)); period < PERIODS; period++) {
                byPeriod[period].set(fault);
            }
        }
        return byPeriod;
    }
}
