package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.model.Insertion;
import org.sonde.model.Suggestion;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.SimulatorLog;
import org.sonde.simulation.replay.Replay;
import org.sonde.verilog.VerilogReader;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Suggestions;

class SuggestTest {
    private static final Path DCT = Invocation.ROOT.resolve("examples/dct");
    private static final String TEST_BENCH = """
        module tb; reg clk = 0, rst_n = 0, go = 0, out_ready = 0; reg [7:0] d = 0; dut d0(clk, rst_n, go, out_ready, d, );
          always #5 clk = !clk;
          always @(posedge clk) {go, out_ready, d} <= $random;
          initial begin $dumpfile("run.vcd"); $dumpvars; #22 rst_n = 1; #1500 rst_n = 0; #20 rst_n = 1; #1500 $finish; end
        endmodule
        """;

    @TempDir
    Path folder;

    private static String kinds() throws IOException {
        return Files.readString(Invocation.ROOT.resolve("tests/org.sonde.tests/src/org/sonde/cli/kinds.v"));
    }

    private Invocation suggest(Object... arguments) {
        Invocation run = Invocation.of(Stream.concat(
                        Stream.of(
                                "suggest",
                                "--format",
                                "json",
                                "--sva",
                                folder.resolve("a.sv"),
                                "--checkers",
                                folder.resolve("c.v")),
                        Stream.of(arguments))
                .toArray());
        assertEquals(0, run.status(), run.out());
        return run;
    }

    private static Map<String, String> properties(Invocation run) {
        Map<String, String> found = new TreeMap<>();
        run.json()
                .getAsJsonArray("monitors")
                .forEach(monitor -> monitor.getAsJsonObject()
                        .getAsJsonArray("properties")
                        .forEach(property -> found.put(
                                property.getAsJsonObject().get("name").getAsString(),
                                property.getAsJsonObject().get("description").getAsString())));
        return found;
    }

    /** The first time at which each plain checker fails in Icarus. */
    private Map<String, Long> failures(String... files) throws Exception {
        Bench bench = new Bench(folder);
        bench.run(Stream.of(Stream.of("iverilog", "-g2005", "-o", "run.vvp"), Stream.of(files), Stream.of("c.v"))
                .flatMap(part -> part)
                .toArray(String[]::new));
        bench.run("vvp", "-n", "run.vvp", "+wave=run.vcd");
        return SimulatorLog.read(folder.resolve("log")).stream()
                .collect(Collectors.toMap(
                        SimulatorLog.Failure::name, found -> found.time().longValue(), Math::min));
    }

    private void lint(String top, String... files) throws Exception {
        Bench.assumeInstalled("verilator");
        // The designs have warnings of their own, so only those of the bind file count.
        new Bench(folder)
                .run(Stream.concat(
                                Stream.of("verilator", "--lint-only", "--assert", "-Wno-fatal", "--top-module", top),
                                Stream.concat(Stream.of(files), Stream.of("a.sv")))
                        .toArray(String[]::new));
        assertFalse(
                Files.readString(folder.resolve("log")).contains(": a.sv:"), Files.readString(folder.resolve("log")));
    }

    @Test
    void proposesEveryKindAndBothFormsAgreeOnMutants() throws Exception {
        Path wave = new Bench(folder).icarus(kinds(), TEST_BENCH);
        Map<String, String> found = properties(suggest(folder.resolve("dut.v"), "--count", 99, "--wave", wave));
        Map.of(
                        "state_states", "is one of 0, 1, 2",
                        "state_transitions", "goes only from 0 to 1; 1 to 2; 2 to 0",
                        "state_known", "is never x or z after reset",
                        "ring_onehot", "has exactly one bit set",
                        "digit_range", "stays from 0 to 9 (the run has 0 to 9)",
                        "second_follows", "equals d 2 clocks later",
                        "total_overflow", "is the exact signed result of line 31, with no overflow",
                        "out_data_handshake", "is held while out_valid && !out_ready",
                        "out_data_stable", "changes only if !out_valid || out_ready",
                        "lane_1_s_odd_name_stable", "changes only if d[0]")
                .forEach((name, words) -> assertEquals(words, found.get(name), found.toString()));
        assertEquals(Map.of(), failures("dut.v", "tb.v"));
        for (String[] slip : new String[][] {
            {"LOAD: next = DONE", "LOAD: next = IDLE"},
            {"ring[3]}", "ring[2]}"},
            {"== 9", "== 10"},
            {"- $signed(second)", "- second"},
            {"!out_valid || out_ready", "!out_valid || go"},
            {"second <= first", "second <= d"},
            {"if (d[0])", "if (d[1])"},
            {"digit <= 0;", ""}
        }) {
            Files.writeString(folder.resolve("dut.v"), kinds().replace(slip[0], slip[1]));
            Map<String, Long> inIcarus = failures("dut.v", "tb.v");
            assertFalse(inIcarus.isEmpty(), slip[1]);
            assertEquals(inIcarus, replayed(wave), slip[1]);
        }
        lint("dut", "dut.v");
    }

    /** The first time at which each assertion of the bind file fails in Sonde's replay. */
    private Map<String, Long> replayed(Path wave) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = VerilogReader.read(
                Sources.of(List.of(folder.resolve("dut.v"), folder.resolve("a.sv")), "dut"),
                diagnostics,
                Progress.NONE);
        Replay.Result replay = Replay.run(design, wave, null, true, diagnostics, Progress.NONE);
        assertFalse(
                diagnostics.all().stream().anyMatch(found -> found.severity() != Severity.INFO),
                diagnostics.all().toString());
        Simulator simulator = replay.setup().newSimulator();
        Map<String, Long> failures = new HashMap<>();
        for (int step = 0; step < replay.stimulus().size(); step++) {
            replay.stimulus().play(step, simulator);
            design.assertions().stream()
                    .map(Assertion::failed)
                    .filter(failed -> !simulator.read(failed).isZero())
                    .forEach(failed -> failures.putIfAbsent(failed.name(), simulator.time()));
        }
        return failures;
    }

    @Test
    void withoutARunOnlyWhatTheStructureSaysIsProposedAndItHolds() throws Exception {
        new Bench(folder).icarus(kinds(), TEST_BENCH);
        Set<String> names =
                properties(suggest(folder.resolve("dut.v"), "--count", 99)).keySet();
        assertTrue(names.containsAll(List.of("state_transitions", "total_overflow", "ring_known")), names.toString());
        assertTrue(Collections.disjoint(names, List.of("digit_range", "ring_onehot", "first_known")), names.toString());
        assertEquals(Map.of(), failures("-DSONDE_DUT=tb.d0", "dut.v", "tb.v"));
    }

    /** Copies the example, and gives the arguments that compile it. */
    private String[] dct(boolean corrected) throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> sources = Files.walk(DCT)) {
            for (Path source : sources.filter(path -> path.toString().matches(".*\\.vh?"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(source);
                Files.writeString(
                        folder.resolve(source.getFileName()),
                        corrected ? text.replace(" - sum2;", " - {sum2[12], sum2};") : text);
                files.add(source.getFileName().toString());
            }
        }
        return files.stream().filter(name -> name.endsWith(".v")).toArray(String[]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 999})
    void theCheckersOfTheExamplePassTheCorrectedDesignAndCatchTheBugBeforeTheOutputs(int count) throws Exception {
        Bench.assumeInstalled("iverilog");
        String notes = suggest(DCT, "--count", count).json().get("notes").toString();
        assertTrue(notes.contains("run.vcd.gz fails at 665 ns"), notes);
        assertEquals(Map.of(), failures(dct(true)));
        assertEquals(Map.of("columns_inner_diff_overflow", 655L), failures(dct(false)));
        assertEquals(
                Map.of(),
                failures(Stream.concat(Stream.of("-DNO_columns_inner_diff_overflow"), Stream.of(dct(false)))
                        .toArray(String[]::new)));
        lint("dct", Stream.of(dct(false)).filter(name -> !name.contains("_tb")).toArray(String[]::new));
    }

    @Test
    void quickFixesCompileAndAreThenCounted() throws Exception {
        Path wave = new Bench(folder).icarus(kinds(), TEST_BENCH);
        Path source = folder.resolve("dut.v");
        List<Insertion> fixes =
                Suggestions.of(Project.open(source, new Diagnostics()), 99, new Diagnostics(), Progress.NONE)
                        .monitors()
                        .stream()
                        .map(Suggestion::getFix)
                        .filter(Objects::nonNull)
                        .sorted(Comparator.comparingInt(Insertion::getOffset).reversed())
                        .toList();
        StringBuilder text = new StringBuilder(kinds());
        fixes.forEach(fix -> text.insert(fix.getOffset(), fix.getText()));
        assertTrue(fixes.size() >= 10, text.toString());
        new Bench(folder).icarus(text.toString(), TEST_BENCH);
        Diagnostics diagnostics = new Diagnostics();
        Design design = Project.open(source, diagnostics).elaborate(diagnostics, Progress.NONE);
        assertEquals(List.of(), diagnostics.all());
        assertFalse(new Run(wave, null, null)
                .judge(design, diagnostics, Progress.NONE)
                .failed());
        assertTrue(Suggestions.of(Project.open(source, diagnostics), 99, diagnostics, Progress.NONE).monitors().stream()
                .noneMatch(monitor -> monitor.getSignal().equals("state")));
    }

    @Test
    void replacesOnlyItsOwnUneditedFiles() throws IOException {
        Path source = Files.writeString(folder.resolve("dut.v"), kinds());
        suggest(source);
        suggest(source, "--rule", "quarter");
        Path edited = Files.writeString(
                folder.resolve("a.sv"), Files.readString(folder.resolve("a.sv")).replace("posedge", "negedge") + " ");
        for (Path file : List.of(source, edited)) {
            String before = Files.readString(file);
            assertEquals(2, Invocation.of("suggest", source, "--sva", file).status());
            assertEquals(before, Files.readString(file));
        }
        assertEquals(2, Invocation.of("suggest", source, "--count", 0).status());
    }
}
