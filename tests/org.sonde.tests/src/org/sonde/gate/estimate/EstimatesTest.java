package org.sonde.gate.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.measure.Cop;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;

class EstimatesTest {
    @Test
    void stafanOnAnAndGate() {
        Netlist and = Circuits.of("a b", "z", "z=AND(a,b)");
        Cop measured = Stafan.measure(and, Circuits.exhaustive(2), Progress.NONE);
        assertArrayEquals(
                new double[] {0.25, 0.25, 0.25, 0.25, 0.25, 0.75},
                Arrays.stream(StuckAt.all(and)).mapToDouble(measured::detection).toArray());
        assertEquals(0.735677, measured.coverage(StuckAt.all(and), 4), 1e-6);
    }

    @Test
    void samplingBounds() {
        assertEquals(0.027, Sampling.bound(0.9, 1000, 10_000), 1e-9);
        assertEquals(0.02846, Sampling.bound(0.9, 1000, Integer.MAX_VALUE), 1e-5);
        Sampling.Interval interval = Sampling.interval(100, 100, 10_000);
        assertEquals(1 - interval.low(), Sampling.bound(interval.low(), 100, 10_000), 1e-9);
        assertTrue(interval.low() < 0.95);
    }

    @Test
    void theIntervalHoldsTheTruth() {
        int[] faults = IntStream.range(0, 2000).toArray();
        long misses = IntStream.range(0, 1000)
                .mapToObj(seed -> Sampling.draw(faults, 200, seed))
                .map(sample -> Sampling.interval(
                        (int) Arrays.stream(sample)
                                .filter(fault -> fault < 1600)
                                .count(),
                        200,
                        2000))
                .filter(interval -> interval.low() > 0.8 || interval.high() < 0.8)
                .count();
        assertTrue(misses <= 10, misses + " misses");
    }

    @Test
    void defectLevels() {
        assertEquals(
                List.of(66967L, 28358L, 10481L, 5116L, 1005L),
                Stream.of(0.5, 0.75, 0.9, 0.95, 0.99)
                        .map(y -> Math.round(DefectLevel.partsPerMillion(y, 0.9)))
                        .toList());
        assertEquals(
                List.of(5254L, 1053L, 105L),
                Stream.of(0.95, 0.99, 0.999)
                        .map(t -> Math.round(DefectLevel.partsPerMillion(0.9, t)))
                        .toList());
    }
}
