package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** VHDL as projects write it. The waveforms were recorded by GHDL 2.0. */
class VhdlCasesTest {
    private static final Path DESIGNS = Invocation.ROOT.resolve("tests/org.sonde.tests/designs/vhdl");
    private static final Path CASES = DESIGNS.resolve("cases");

    private static String textOf(Invocation run) {
        assertEquals(0, run.status(), run.out() + run.err());
        return run.out() + run.err();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"arith-vector-result/t", "latch-from-assert/m", "maximum-overloads/t", "slice-variable-bounds/m"
            })
    void isAnalysedWithoutAWarning(String design) {
        String text = textOf(Invocation.of("analyze", CASES.resolve(design + ".vhd")));
        assertFalse(text.contains("warning") || text.contains("opaque"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"configuration/top", "inertial-vector/t", "short-circuit/tickets", "synopsys-compare/t"})
    void replaysAsRecorded(String design) {
        Path source = CASES.resolve(design + ".vhd");
        String text = textOf(Invocation.of("replay", source, "--wave", source.resolveSibling("run.vcd")));
        assertTrue(text.contains("The replay equals the recording"), text);
    }

    @ParameterizedTest
    @CsvSource({"chosen, The replay equals the recording", "top, the configuration 'chosen' is not applied"})
    void theTopMayBeAConfiguration(String top, String expected) {
        Path source = CASES.resolve("configuration/top.vhd");
        Invocation run = Invocation.of("replay", source, "--wave", source.resolveSibling("run.vcd"), "--top", top);
        assertTrue((run.out() + run.err()).contains(expected), run.out() + run.err());
    }

    @ParameterizedTest
    @CsvSource({"cases/clock-forms/d, 3", "edges, 18"})
    void everyEdgeGivesAFlipFlop(String design, int count) {
        String text = textOf(Invocation.of("atpg", DESIGNS.resolve(design + ".vhd"), "--scan"));
        assertTrue(text.contains(count + " scanned flip-flops"), text);
    }

    @Test
    void eachPslAssertionIsNamedAsNotChecked() {
        String text = textOf(Invocation.of("analyze", CASES.resolve("psl-assert-forms/d.vhd")));
        assertEquals(
                "789",
                String.join(
                        "",
                        text.lines()
                                .filter(line -> line.endsWith("[assertion-not-checked]"))
                                .map(line -> line.replaceAll(".*d\\.vhd:(\\d+):.*", "$1"))
                                .toList()));
    }
}
