package org.sonde.simulation.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.analysis.tab.Method;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.diagnosis.ranking.RunJudging;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.rtl.Bench;
import org.sonde.verilog.VerilogReader;
import org.sonde.workspace.FrozenSources;
import org.sonde.workspace.Project;

class AssertedRunTest {
    /** The limit in line 5 should be 5. */
    private static final String DESIGN = """
        module dut(input clk, input rst, output reg [3:0] late, output reg toggle);
          reg [3:0] count;
          always @(posedge clk) begin
            if (rst) count <= 0;
            else if (count == 6) count <= 0;
            else count <= count + 1;
            late <= count;
            toggle <= !rst && !toggle;
          end
        `ifdef __ICARUS__
          always @(posedge clk) if (!rst) assert (count < 6);
        `else
          %s
        `endif
        endmodule
        """;

    private static final String CONCURRENT =
            "bounded: assert property (@(posedge clk) disable iff (rst) (count > 2 ? count : 0) == 5 |=> count == 0);";

    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void record() throws Exception {
        Bench.assumeInstalled("iverilog");
        Bench bench = new Bench(folder);
        bench.write("dut.v", DESIGN);
        bench.write("tb.v", """
            module tb; reg clk = 0, rst = 1; dut d(clk, rst, , ); always #5 clk = !clk;
              initial begin $dumpfile("run.vcd"); $dumpvars; #20 rst = 0; #200 $finish; end
            endmodule
            """);
        bench.run("iverilog", "-g2012", "-o", "run.vvp", "dut.v", "tb.v");
        bench.run("vvp", "-n", "run.vvp");
    }

    private static Sources sources(String text) {
        SourceFile file = new SourceFile(Path.of("dut.v"), text);
        return Sources.of(List.of(file.path()), "dut").withLoader(path -> file);
    }

    private TestRun run(Sources sources, Path expect, Path log) {
        return new RunJudging(
                        VerilogReader.read(sources, diagnostics, Progress.NONE),
                        folder.resolve("run.vcd"),
                        null,
                        diagnostics,
                        Progress.NONE)
                .judge(expect == null ? null : new Expected(expect, false), log, Hints.NONE);
    }

    private static List<Integer> suspects(Sources sources, TestRun run) {
        return Diagnoser.diagnose(
                        Map.of(run, FrozenSources.editable(new Project(sources, null, List.of()))),
                        List.of(),
                        new Diagnoser.Options(Method.DEFAULT, Duration.ofSeconds(60), 1),
                        Progress.NONE)
                .diagnosis()
                .getSuspects()
                .stream()
                .map(suspect -> suspect.getLocation().getLine())
                .toList();
    }

    private static String firstFailure(TestRun run) {
        Verdict.Failure failure = run.verdict().firstFailures().get(0);
        return failure.monitor().name() + " at " + failure.time();
    }

    @Test
    void anAssertionAloneLeadsToTheLine() {
        Sources sources = sources(DESIGN.formatted(CONCURRENT));
        TestRun run = run(sources, null, null);
        assertEquals("bounded at 85", firstFailure(run));
        List<Integer> lines = suspects(sources, run);
        assertTrue(lines.subList(0, 3).contains(5), "other edits of the counter satisfy the assertion too: " + lines);
        assertTrue(lines.stream().allMatch(line -> line < 7), lines.toString());
    }

    @Test
    void anImmediateAssertionFailsWhenIcarusSaysSo() {
        Sources sources = sources("`define __ICARUS__ " + "\n" + DESIGN.replaceFirst("\n", ""));
        TestRun run = run(sources, null, folder.resolve("log"));
        assertEquals(
                "assert@11 at "
                        + SimulatorLog.read(folder.resolve("log")).get(0).time(),
                firstFailure(run));
        assertEquals(List.of(), diagnostics.all());
        assertEquals(5, suspects(sources, run).get(0));
    }

    @Test
    void assertionsCountBetweenTheRowsOfATable() throws IOException {
        Path table = Files.writeString(folder.resolve("good.csv"), "time,late\n40,1\n200,3\n");
        assertEquals("bounded at 85", firstFailure(run(sources(DESIGN.formatted(CONCURRENT)), table, null)));
        assertFalse(run(
                        sources(DESIGN.formatted("assert property (@(posedge clk) disable iff (rst) count < 7);")),
                        table,
                        null)
                .failed());
    }

    @Test
    void aLogSpeaksForWhatTheReplayCannotCheck() throws IOException {
        Sources sources =
                sources(DESIGN.formatted("hard: assert property (@(posedge clk) count < 6 |-> count[*1:$] ##1 rst);"));
        Path log = Files.writeString(
                folder.resolve("vcs.log"),
                "\"dut.v\", 13: tb.d.hard: started at 75s failed at 85s\n\"tb.v\", 2: tb.own: started at 5s failed at 5s\n");
        TestRun run = run(sources, null, log);
        assertEquals("hard at 80", firstFailure(run));
        assertTrue(suspects(sources, run).containsAll(List.of(5, 6)));
        assertEquals(
                List.of(Problem.ASSERTION_NOT_CHECKED),
                diagnostics.all().stream().map(Diagnostic::problem).toList());
    }

    @Test
    void aLogThatTheReplayContradictsIsBelievedWithAWarning() throws IOException {
        Path log = Files.writeString(folder.resolve("v.log"), "[85] %Error: dut.v:13: Assertion failed in TOP.tb.d\n");
        assertTrue(run(
                        sources(DESIGN.formatted("assert property (@(posedge clk) disable iff (rst) count < 7);")),
                        null,
                        log)
                .failed());
        assertTrue(diagnostics.all().get(0).message().contains("hold in the replay"));
    }

    @Test
    void refusesARunThatNothingJudgesAndALogOfAnotherRun() throws IOException {
        Sources plain = sources(DESIGN.formatted(""));
        assertEquals(
                Problem.USAGE,
                assertThrows(BadInputException.class, () -> run(plain, null, null))
                        .diagnostic()
                        .problem());
        Path log = Files.writeString(folder.resolve("late.log"), "sonde: p failed on count at 9000\n");
        assertEquals(
                Problem.BAD_LOG,
                assertThrows(BadInputException.class, () -> run(plain, null, log))
                        .diagnostic()
                        .problem());
    }
}
