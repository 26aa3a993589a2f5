package org.sonde.simulation.replay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.Bench;
import org.sonde.simulation.engine.Simulator;

class ReplayTest {
    private static final String DESIGN = """
        module dut(input clk, input rst, input [3:0] d, output reg [3:0] sum, output odd);
          always @(posedge clk) sum <= rst ? 4'd0 : sum + d;
          assign odd = ^sum;
        endmodule
        """;
    private static final String RECORD = "$dumpfile(\"run.vcd\"); $dumpvars(0, u);";

    @TempDir
    Path folder;

    private Path record(String source, String stimulus, String recording) throws Exception {
        return new Bench(folder).icarus(source, """
            module tb; reg clk = 0, rst = 1; reg [3:0] d = 0;
              dut u(.clk(clk), .rst(rst), .d(d));
              initial begin #12 rst = 0; #20000 $finish; end
              %s
              initial begin %s end
            endmodule""".formatted(stimulus, recording));
    }

    private Path record(String source, String recording) throws Exception {
        return record(source, "always #5 clk = !clk; always @(posedge clk) d <= $random;", recording);
    }

    private static void assertExact(Bench.Outcome outcome, Problem... problems) {
        assertEquals(List.of(problems), outcome.problems(), outcome.messages().toString());
        assertEquals(0, outcome.result().mismatches());
        assertTrue(outcome.result().compared() > 10);
    }

    @Test
    void inputsThatFollowTheClockNeedNoAssumption() throws Exception {
        assertExact(Bench.replay(DESIGN, record(DESIGN, RECORD), null));
    }

    @Test
    void inputsThatPrecedeTheClockAreAnAssumptionThatTheStimulusKeeps() throws Exception {
        Bench.Outcome outcome =
                Bench.replay(DESIGN, record(DESIGN, "always #5 begin d = $random; clk = !clk; end", RECORD), null);
        assertExact(outcome, Problem.REPLAY_ASSUMPTION);
        assertTrue(outcome.messages().get(0).contains("('d')"));
        Simulator again = outcome.result().setup().newSimulator();
        for (int step = 0; step < outcome.result().stimulus().size(); step++) {
            outcome.result().stimulus().play(step, again);
        }
        assertArrayEquals(outcome.result().simulator().store().bits, again.store().bits);
    }

    @ParameterizedTest
    @CsvSource({
        "sum + d,sum - d",
        "sum + d,sum + d + (sum == 9 && d == 3)",
        "^sum,~^sum",
        "^sum,^sum[2:0]",
        "posedge,negedge",
        "4'd0,4'd1",
        "4'd0,4'bx",
        "^sum,1'bz",
        "^sum,1'b0"
    })
    void aChangedDesignDiffers(String original, String changed) throws Exception {
        Bench.Outcome outcome = Bench.replay(DESIGN.replace(original, changed), record(DESIGN, RECORD), null);
        assertTrue(outcome.result().mismatches() > 0 && outcome.problems().contains(Problem.REPLAY_DIFFERS));
    }

    @Test
    void everyChangedRecordedValueDiffers() throws Exception {
        Path wave = record(DESIGN, RECORD);
        String text = Files.readString(wave);
        Matcher declaration = Pattern.compile("(\\S+) sum ").matcher(text);
        assertTrue(declaration.find());
        List<MatchResult> values = Pattern.compile("([01]) " + Pattern.quote(declaration.group(1)) + "\n")
                .matcher(text)
                .results()
                .toList();
        assertTrue(values.size() > 1000);
        for (int i = 0; i < values.size(); i += 97) {
            MatchResult value = values.get(i);
            Files.writeString(
                    wave,
                    text.substring(0, value.start())
                            + (i % 2 == 0 ? 'x' : (char) (value.group(1).charAt(0) ^ 1))
                            + text.substring(value.start() + 1));
            assertTrue(
                    Bench.replay(DESIGN, wave, null).messages().get(0).startsWith("the replay gives 'sum'"),
                    "value " + i);
        }
    }

    @Test
    void aNetThatTheTestBenchForcesDiffersOnce() throws Exception {
        String source = DESIGN.replace("assign odd", "wire verbose = 1; assign odd");
        Bench.Outcome outcome = Bench.replay(source, record(source, RECORD + "force u.verbose = 0;"), null);
        assertEquals(List.of(Problem.REPLAY_DIFFERS), outcome.problems());
        assertEquals(1, outcome.result().mismatches());
    }

    @Test
    void aStartValueFromOutsideIsNamed() throws Exception {
        Bench.Outcome outcome = Bench.replay(DESIGN, record(DESIGN, RECORD + "u.sum = 3;"), null);
        assertExact(outcome, Problem.REPLAY_ASSUMPTION);
        assertTrue(outcome.messages().get(0).contains("start values that the source does not give ('sum'"));
    }

    @Test
    void anInputThatStartsUnknownMayHaveHadAnEdge() throws Exception {
        String source = DESIGN.replace("assign odd", "reg seen; always @(negedge d[0]) seen <= #1 1; assign odd");
        Path wave = record(source, "initial begin #0 d = 1; #0 d = 4'bx; #3 d = 1; end always #5 clk = !clk;", RECORD);
        assertExact(Bench.replay(source, wave, null), Problem.REPLAY_ASSUMPTION);
        // An earlier difference must not keep the replay from finding that edge.
        String tied = source.replace("reg seen;", "reg seen; wire tie = 0;");
        wave = record(tied, "initial begin #0 d = 1; #0 d = 4'bx; #3 d = 1; end always #5 clk = !clk;", RECORD);
        assertEquals(
                1,
                Bench.replay(tied.replace("tie = 0", "tie = 1"), wave, null)
                        .result()
                        .mismatches());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#503 " + RECORD,
                "#505 " + RECORD,
                RECORD + "#503 $dumpoff; #204 $dumpon;",
                RECORD + "#505 $dumpoff; #200 $dumpon;"
            })
    void goesOnAfterALateStartOrAGap(String recording) throws Exception {
        assertExact(Bench.replay(DESIGN, record(DESIGN, recording), null), Problem.WAVEFORM_GAP);
    }

    @Test
    void findsTheUnitOfADelayWithNoTimeScale() throws Exception {
        String source = DESIGN.replace("<=", "<= #1");
        Bench.Outcome outcome = Bench.replay(source, record("`timescale 1ns/1ps\n" + source, RECORD), null);
        assertExact(outcome, Problem.REPLAY_ASSUMPTION);
        assertTrue(
                outcome.messages().get(0).contains("#1 to be 1 ns"),
                outcome.messages().get(0));
    }

    @Test
    void anOpaqueBlockTakesItsOutputsFromTheRecording() throws Exception {
        String source =
                DESIGN.replace("sum + d;", "sum + late; wire [3:0] late; vendor v(.clk(clk), .d(d), .q(late));");
        Path wave = record(
                source
                        + "module vendor(input clk, input [3:0] d, output reg [3:0] q); always @(posedge clk) q <= ~d; endmodule",
                RECORD);
        assertExact(Bench.replay(source, wave, null), Problem.UNKNOWN_MODULE);
        assertTrue(Bench.replay(source.replace("sum + late", "sum - late"), wave, null)
                        .result()
                        .mismatches()
                > 0);
    }

    @Test
    void bothSidesDriveAnInout() throws Exception {
        String source =
                "module dut(input clk, oe, inout [3:0] bus); reg [3:0] q; assign bus = oe ? ~q : 4'bz; always @(posedge clk) if (!oe) q <= bus; endmodule";
        Path wave = new Bench(folder).icarus(source, """
            module tb; reg clk = 0, oe = 0; reg [3:0] d = 0; wire [3:0] bus = oe ? 4'bz : d;
              dut u(clk, oe, bus);
              always #5 clk = !clk;
              always @(posedge clk) {oe, d} <= $random;
              initial begin %s #500 $finish; end
            endmodule""".formatted(RECORD));
        assertExact(Bench.replay(source, wave, null));
        assertTrue(Bench.replay(source.replace("~q", "q"), wave, null).result().mismatches() > 0);
    }

    @Test
    void replaysWhatVerilatorRecords() throws Exception {
        Bench.assumeInstalled("verilator");
        Bench.assumeInstalled("g++");
        Bench bench = new Bench(folder);
        bench.write("dut.v", DESIGN);
        bench.write("main.cpp", """
            #include "Vdut.h"
            #include "verilated_vcd_c.h"
            double sc_time_stamp() { return 0; }
            int main() {
                Verilated::traceEverOn(true);
                Vdut dut; VerilatedVcdC wave;
                dut.trace(&wave, 9); wave.open("run.vcd");
                for (int t = 0; t < 200; t++) {
                    dut.clk = t & 1; dut.eval();
                    dut.rst = t < 4; dut.d = t * t / 7 & 15; dut.eval(); wave.dump(t);
                }
                wave.close();
            }
            """);
        bench.run(
                "verilator",
                "--cc",
                "--exe",
                "--build",
                "--trace",
                "-MAKEFLAGS",
                "OPT_FAST=-O0 OPT_GLOBAL=-O0",
                "dut.v",
                "main.cpp");
        bench.run(folder.resolve("obj_dir/Vdut").toString());
        assertOnlyTheDesignFits();
    }

    @Test
    void replaysWhatGhdlRecords() throws Exception {
        Bench.assumeInstalled("ghdl");
        Bench bench = new Bench(folder);
        bench.write("tb.vhd", """
            library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
            entity dut is port (clk, rst : std_logic; d : unsigned(3 downto 0); sum : out unsigned(3 downto 0); odd : out std_logic); end;
            architecture a of dut is begin
              sum <= x"0" when rising_edge(clk) and rst = '1' else sum + d when rising_edge(clk);
              odd <= xor sum;
            end;
            library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
            entity tb is end;
            architecture a of tb is signal clk, rst : std_logic := '0'; signal d : unsigned(3 downto 0) := x"1"; begin
              u : entity work.dut port map (clk, rst, d);
              clk <= not clk after 5 ns; rst <= '1', '0' after 12 ns; d <= d + 3 when rising_edge(clk);
            end;
            """);
        bench.run("ghdl", "-c", "--std=08", "tb.vhd", "-r", "tb", "--vcd=run.vcd", "--stop-time=500ns");
        assertOnlyTheDesignFits();
    }

    private void assertOnlyTheDesignFits() {
        assertExact(Bench.replay(DESIGN, folder.resolve("run.vcd"), null));
        assertTrue(Bench.replay(DESIGN.replace("+ d", "- d"), folder.resolve("run.vcd"), null)
                        .result()
                        .mismatches()
                > 0);
    }
}
