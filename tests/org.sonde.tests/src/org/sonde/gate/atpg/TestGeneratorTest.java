package org.sonde.gate.atpg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.TestGenerator.Options;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;

class TestGeneratorTest {
    private static Options options(Algorithm algorithm, int threads, Duration time) {
        return new Options(algorithm, 100_000, true, 1, threads, time);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void patternsDetectAllThatAnyCould(Algorithm algorithm) {
        for (int seed = 0; seed < 6; seed++) {
            Netlist netlist = Circuits.random(seed, 5, 2, 40).fullScan();
            TestSet tests = TestGenerator.generate(netlist, options(algorithm, 2, Duration.ofHours(1)), Progress.NONE);
            PatternSet all = Circuits.exhaustive(7);
            assertEquals(
                    new FaultClasses(netlist).collapsed().length, tests.detected().length + tests.redundant().length);
            assertTrue(Arrays.stream(tests.detected())
                    .allMatch(fault -> BruteForce.detects(netlist, tests.patterns(), fault)));
            assertTrue(Arrays.stream(tests.redundant()).noneMatch(fault -> BruteForce.detects(netlist, all, fault)));
        }
    }

    @Test
    void learningAgreesWithSat4jOnLargerCircuits() {
        for (int seed = 0; seed < 3; seed++) {
            Netlist netlist = Circuits.random(seed, 30, 0, 200);
            assertArrayEquals(
                    TestGenerator.generate(
                                    netlist,
                                    options(Algorithm.BOOLEAN_DIFFERENCE, 1, Duration.ofHours(1)),
                                    Progress.NONE)
                            .redundant(),
                    TestGenerator.generate(netlist, Options.DEFAULT, Progress.NONE)
                            .redundant());
        }
    }

    @Test
    void reverseOrderKeepsFourOfTheAddersPatterns() {
        PatternSet patterns =
                PatternSet.of("000000000", "001010101", "010101010", "011001100", "100110011", "101010101");
        BitSet detected = new BitSet();
        PatternSet kept = TestGenerator.neededInReverse(
                Circuits.K3, patterns, new FaultClasses(Circuits.K3).collapsed(), detected, Progress.NONE);
        assertEquals(PatternFiles.text(patterns.select(2, 3, 4, 5)), PatternFiles.text(kept));
        assertEquals(114, detected.cardinality());
    }

    @Test
    void threadsDoNotChangeThePatterns() {
        Netlist netlist = Circuits.random(7, 60, 40, 1500).fullScan();
        for (boolean compact : new boolean[] {true, false}) {
            assertEquals(
                    1,
                    IntStream.of(1, 2, 5)
                            .mapToObj(threads ->
                                    new Options(Algorithm.AUTO, 100_000, compact, 1, threads, Duration.ofHours(1)))
                            .map(options -> PatternFiles.text(TestGenerator.generate(netlist, options, Progress.NONE)
                                    .patterns()))
                            .distinct()
                            .count());
        }
    }

    @Test
    void withoutTimeEveryFaultIsAborted() {
        TestSet tests = TestGenerator.generate(Circuits.K3, options(Algorithm.AUTO, 1, Duration.ZERO), Progress.NONE);
        assertTrue(tests.outOfTime());
        assertEquals(114, tests.aborted().length);
    }

    @Test
    void compactionWithoutTimeStillDetectsEverything() {
        Netlist netlist = Circuits.K3;
        int[] faults = new FaultClasses(netlist).collapsed();
        Circuit circuit = new Circuit(netlist);
        Budget ample = new Budget(Duration.ofHours(1), Progress.NONE);
        Screening screening = new Screening(netlist, faults, new SplittableRandom(1), ample);
        try (SearchPool pool = new SearchPool(() -> new LearningSearch(circuit, 100), 1, ample)) {
            screening.run(pool);
        }
        PatternSet patterns = new Compaction(
                        circuit, screening, new SplittableRandom(1), new Budget(Duration.ZERO, Progress.NONE))
                .run();
        assertTrue(Arrays.stream(faults).allMatch(fault -> BruteForce.detects(netlist, patterns, fault)));
    }

    @ParameterizedTest
    @CsvSource({"Simulating", "Searching", "Packing", "Compacting"})
    void everyPhaseCanBeCancelled(String phase) {
        Progress cancelling = activity -> {
            if (activity.startsWith(phase)) {
                throw new CancellationException();
            }
        };
        assertThrows(
                CancellationException.class,
                () -> TestGenerator.generate(
                        Circuits.random(3, 20, 0, 200), options(Algorithm.AUTO, 2, Duration.ofHours(1)), cancelling));
    }

    @Test
    void redundantCountsEqualAbcs() throws IOException {
        int circuits = 0;
        for (String line : Files.readAllLines(Circuits.shared("reference/results.tsv"))) {
            String[] row = line.split("\t");
            if (row[0].equals("abc-iprove")) {
                TestSet tests = TestGenerator.generate(
                        Circuits.benchmark(row[2]).fullScan(), Options.DEFAULT.quick(), Progress.NONE);
                assertEquals(
                        String.join(" ", List.of(row).subList(4, 8)),
                        tests.faultCount() + " " + tests.detected().length + " " + tests.redundant().length + " "
                                + tests.aborted().length,
                        row[2]);
                circuits++;
            }
        }
        assertEquals(24, circuits);
    }

    /** 10% above FAN_ATPG's counts, and 70% of Atalanta's for c7552. The benchmark has the larger circuits. */
    @ParameterizedTest
    @CsvSource({"s5378,128", "s9234,171", "s15850,146", "s35932,23", "c7552,149"})
    void patternsAreFew(String circuit, int most) {
        int count = TestGenerator.generate(Circuits.benchmark(circuit).fullScan(), Options.DEFAULT, Progress.NONE)
                .patterns()
                .size();
        assertTrue(count <= most, count + " patterns");
    }
}
