package org.sonde.simulation.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.rtl.Bench;

/** Sonde must equal Icarus Verilog on random designs. Set sonde.seeds for more of them, and sonde.firstSeed for others. */
class IcarusEqualityTest {
    @TempDir
    Path folder;

    static LongStream seeds() {
        long first = Long.getLong("sonde.firstSeed", 0);
        return LongStream.range(first, first + Long.getLong("sonde.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void expressions(long seed) throws Exception {
        check(RandomDesign.ofExpressions(seed), seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void processes(long seed) throws Exception {
        check(RandomDesign.ofProcesses(seed), seed);
    }

    private void check(RandomDesign design, long seed) throws Exception {
        String source = design.source();
        Bench.Outcome outcome = Bench.replay(source, new Bench(folder).icarus(source, design.testBench()), null);
        // An assumption counts as a failure too, since it could cover a fault.
        assertEquals(
                "",
                outcome.diagnostics().stream()
                        .map(found -> found.message()
                                + (found.range() == null
                                        ? ""
                                        : "\n" + source.lines().toList().get((int) found.line() - 1)))
                        .collect(Collectors.joining("\n")),
                "seed " + seed);
        assertEquals(0, outcome.result().mismatches());
        assertTrue(outcome.result().compared() > 200);
    }
}
