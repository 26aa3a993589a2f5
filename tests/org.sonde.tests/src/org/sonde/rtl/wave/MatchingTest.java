package org.sonde.rtl.wave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;
import org.sonde.vhdl.VhdlReader;

class MatchingTest {
    private static final String TYPES = """
            typedef enum logic [1:0] {IDLE, BUSY = 3} state_t;
            typedef struct packed { state_t state; logic [0:1][2:0] lane; } inner_t;
            module dut(input logic [1:0][3:0] p, input inner_t [2:1] s, output logic [3:0] y);
              assign y = p[1] ^ s[1].lane[0];
            endmodule
            """;
    private static final String RECORDS = """
            library ieee; use ieee.std_logic_1164.all;
            package types is
              type Mode is (Idle, Busy, 'a', 'A');
              type item is record valid : boolean; count : integer range -4 to 3; end record;
              type items is array (2 downto 1) of item;
            end;
            use work.types.all;
            entity dut is port (m : in Mode; queue : in items; Y : out Mode; n : out integer range -4 to 3); end;
            architecture a of dut is begin
              Y <= m when queue(2).valid else Idle;
              n <= queue(1).count;
            end;
            """;

    @TempDir
    Path folder;

    /** @param declarations "name{" opens a scope, "}" closes it, and "name=width" is a variable, named by its number */
    private Path wave(String version, String declarations, String values) throws IOException {
        StringBuilder text = new StringBuilder("$version " + version + " $end $scope module u $end\n");
        int code = 0;
        for (String word : declarations.split(" ")) {
            String[] variable = word.split("=");
            String type = word.endsWith("=0") ? "string" : word.endsWith("=32") ? "integer" : "wire";
            text.append(
                    word.equals("}")
                            ? "$upscope"
                            : word.endsWith("{")
                                    ? "$scope module " + word.replace("{", "")
                                    : "$var %s %s c%d %s".formatted(type, variable[1], code++, variable[0]));
            text.append(" $end\n");
        }
        return Files.writeString(
                folder.resolve("run.vcd"), text + "$upscope $end $enddefinitions $end\n" + values + "\n");
    }

    /** For each variable that is matched, its signal and its lowest bit. */
    private Map<String, String> matched(String source, String version, String declarations) throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (Waveform wave = new Waveform(wave(version, declarations, ""), new Diagnostics())) {
            for (Recorded signal :
                    new ScopeFinder(Bench.design(source), wave).match("u").signals()) {
                signal.matches()
                        .forEach(match -> found.put(
                                match.variable().path().substring(2),
                                signal.signal().path() + "+" + match.part().offset()));
            }
        }
        return found;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "p[1][3:0]=4; p[1]; p+4",
                "p[1]=4; p[1]; p+4",
                "p(1)(3:0)=4; p[1]; p+4",
                "p[1:0][3:0]=8; p; p+0",
                "p[1:1]=4; p; p+4",
                "p[7:6]=2; p; p+6",
                "p[1][2]=1; p[1][2]; p+6",
                "p[5]=1; p[5]; p+5",
                "p{ p[1][3:0]=4 }; p.p[1]; p+4",
                "s[2]{ state=2 }; s[2].state; s+14",
                "s[2].state=0; s[2].state; s+14",
                "s{ [1]{ lane{ lane[0][2:0]=3 } } }; s[1].lane.lane[0]; s+3"
            })
    void findsRowsAndFieldsInEverySpelling(String declaration, String name, String part) throws IOException {
        assertEquals(Map.of(name, part), matched(TYPES, "any", declaration));
    }

    @Test
    void aPersonMayNameRowsAndFields() {
        SignalNames names = new SignalNames(Bench.design(TYPES));
        SignalNames.Part lane = names.findRanged("s[2].lane[0][2:1]").orElseThrow();
        assertEquals(List.of(12, 2), List.of(lane.offset(), lane.width()));
        assertEquals(4, names.find("p[1]").orElseThrow().width());
        assertTrue(names.find("s[2].other").isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"p[0]=8 p[1]=8,16", "p[0]=4 p[1]=4 p[2]=4,12", "p[0]=4,4"})
    void givesTheWholeWidthOfRowsThatDoNotFit(String rows, int width) throws IOException {
        Path wave = wave("any", rows + " s=16", "#0");
        assertRefused(() -> Bench.replay(TYPES, wave, null), "'p' has " + width + " bits in the waveform and 8");
    }

    @Test
    void aNameInAnotherCaseIsAnotherThingInVerilog() throws IOException {
        String source =
                "module dut(input clk, output y); reg mode; always @(posedge clk) mode <= 1; assign y = mode; endmodule";
        assertEquals(Map.of("clk", "clk+0"), matched(source, "any", "clk=1 MODE=1"));
        assertEquals(Map.of("CLK", "clk+0", "MODE", "mode+0"), matched(source, "any", "CLK=1 MODE=1"));
    }

    @Test
    void pairsUnnamedBlocksByOrderAndContentOrNotAtAll() throws IOException {
        String source = """
                module dut(input a, output logic x, y);
                  always_comb begin logic s; s = a; x = s; end
                  always_comb begin logic s, t; s = !a; t = s; y = t; end
                endmodule
                """;
        assertEquals(
                Map.of("unnamedblk9.s", "unnamedblk1.s+0", "unnamedblk10.s", "unnamedblk2.s+0"),
                matched(source, "any", "unnamedblk10{ s=1 } unnamedblk9{ s=1 }"));
        assertEquals(
                Map.of("unnamedblk1.s", "unnamedblk2.s+0", "unnamedblk1.t", "unnamedblk2.t+0"),
                matched(source, "any", "unnamedblk1{ s=1 t=1 }"));
        assertEquals(Map.of(), matched(source, "any", "unnamedblk1{ s=1 }"));
    }

    private static final String BLOCKS = """
            module dut #(parameter P = 2) (input clk, input [3:0] a, output logic [3:0] x, y, z, output [1:0] w);
              if (P == 0) begin assign x = a; end
              else if (P == 1) begin assign x = ~a; end
              else begin logic [3:0] r; always @(posedge clk) r <= a + 1; assign x = r; end
              for (genvar i = 0; i < 2; i++) begin
                if (i == 0) begin logic r; always @(posedge clk) r <= a[i]; assign w[i] = r; end
                else begin logic r; always @(posedge clk) r <= !a[i]; assign w[i] = r; end
              end
              case (P) 1: begin end default: begin logic [3:0] r; always @(posedge clk) r <= a + 2; end endcase
              always @(posedge clk) for (int i = 0; i < 4; i++) begin logic s; s = a[i]; y[i] <= s; end
              always @(posedge clk) begin logic [3:0] s; s = a - 1; z <= s; end
            endmodule
            """;

    private static String benchOf(String declarations, String ports, String stimulus) {
        return """
                module tb; logic clk = 0; %s dut u(.clk(clk), %s);
                  initial begin
                    $dumpfile("run.wave"); $dumpvars;
                    repeat (20) begin %s #1 clk = 1; #1 clk = 0; end
                    $finish;
                  end
                endmodule
                """.formatted(declarations, ports, stimulus);
    }

    private Path icarus(String source, String bench) throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        Bench tools = new Bench(folder);
        tools.write("all.sv", source + bench);
        tools.run("iverilog", "-g2012", "-o", "run.vvp", "all.sv");
        tools.run("vvp", "-n", "run.vvp");
        return folder.resolve("run.wave");
    }

    private static void assertAllMatchedAndEqual(Replay.Result result) {
        assertEquals(0, result.mismatches());
        assertEquals(result.declaredSignals(), result.signals());
    }

    @Test
    void followsIcarusThroughUnnamedBlocks() throws IOException, InterruptedException {
        Path wave = icarus(BLOCKS, benchOf("logic [3:0] a;", ".a(a)", "a = $random;"));
        assertAllMatchedAndEqual(Bench.replay(BLOCKS, wave, null).result());
    }

    /** Recorded by Verilator 5.006 with --trace-structs, since it takes long to compile. */
    @ParameterizedTest
    @ValueSource(strings = {"run.vcd", "run.fst"})
    void followsVerilatorThroughBlocksRowsAndFields(String wave) throws IOException {
        Path files =
                Path.of(System.getProperty("sonde.root"), "tests/org.sonde.tests/designs/waveforms/verilator-nested");
        Bench.Outcome outcome = Bench.replay(Files.readString(files.resolve("dut.sv")), files.resolve(wave), null);
        assertEquals(List.of(), outcome.messages());
        assertAllMatchedAndEqual(outcome.result());
    }

    @Test
    void saysThatIcarusRecordsNoArrayPorts() throws IOException, InterruptedException {
        String source =
                "module dut(input clk, input [3:0] a [0:1], output [3:0] y); assign y = a[0] + a[1]; endmodule\n";
        Path wave = icarus(source, benchOf("wire [3:0] a [0:1]; assign a[0] = 1; assign a[1] = 2;", ".a(a)", ""));
        assertRefused(
                () -> Bench.replay(source, wave, null),
                "lacks the input 'a' of 'dut'; Icarus Verilog records no unpacked arrays");
    }

    @Test
    void aLoopVariableThatProcessesShareIsNoDifference() throws IOException {
        String source = """
                module dut(input [1:0] a, output reg x, output reg y);
                  integer i;
                  always @* begin x = 0; for (i = 0; i < 2; i = i + 1) x = x ^ a[i]; end
                  always @* begin y = 0; for (i = 0; i < 1; i = i + 1) y = y ^ a[i]; end
                endmodule
                """;
        String values = "#0 b1 c0 1c1 1c2 b1 c3 #1 b10 c0 0c2 b10 c3 #2 b11 c0 0c1 1c2 b1 c3";
        Bench.Outcome outcome = Bench.replay(source, wave("any", "a=2 x=1 y=1 i=32", values), null);
        assertEquals(0, outcome.result().mismatches());
        assertTrue(
                outcome.messages().get(0).contains("the last to assign it ('i')"),
                outcome.messages().toString());
    }

    @Test
    void knowsATwoStateRecordingByItsValues() throws IOException {
        String source = "module dut(input s, output y); assign y = s ? 1'bx : 1'b1; endmodule";
        String values = "#0 0c0 1c1 #1 1c0 0c1 #2 0c0 1c1";
        Bench.Outcome outcome = Bench.replay(source, wave("any", "s=1 y=1 other=1", values), null);
        assertEquals(List.of(Problem.REPLAY_ASSUMPTION), outcome.problems());
        for (Map.Entry<String, String> fourState :
                Map.of("any", values + " #3 xc2", "Icarus Verilog", values).entrySet()) {
            Path wave = wave(fourState.getKey(), "s=1 y=1 other=1", fourState.getValue());
            assertEquals(1, Bench.replay(source, wave, null).result().mismatches());
        }
    }

    private static Design vhdl(String source) {
        return VhdlReader.read(
                Sources.of(List.of(Path.of("dut.vhd")), "dut").withLoader(path -> new SourceFile(path, source)),
                new Diagnostics(),
                Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({"Uc0 Xc1 0c2 1c3,0", "Uc0 Uc1 1c2 0c3,0", "Uc0 Xc1 0c2 0c3,1", "0c0 0c1 0c2 1c3,2"})
    void onlyTheRecordingTellsWhetherUnknownValuesAreEqual(String values, int mismatches) throws IOException {
        Design design = vhdl("""
                library ieee; use ieee.std_logic_1164.all;
                entity dut is port (a, b : in std_logic; other : out std_logic); end;
                architecture r of dut is signal same : std_logic; begin
                  same <= '1' when a = b else '0';
                  other <= not same;
                end;
                """);
        Path wave =
                wave("GHDL v0", "a=1 b=1 same=1 other=1", "#0 0c0 1c1 0c2 1c3 #1 " + values + " #2 1c0 1c1 1c2 0c3");
        assertEquals(
                mismatches,
                Replay.run(design, wave, null, false, new Diagnostics(), Progress.NONE)
                        .mismatches());
    }

    private Replay.Result replayRecords(String last) throws IOException {
        Path wave = wave(
                "nvc 1.13",
                "m=0 queue[2]{ valid=0 count=32 } queue[1]{ valid=0 count=32 } y=0 n=32",
                "#0 sbusy c0 sfalse c1 b0 c2 strue c3 b11 c4 sIDLE c5 b11 c6 #1 strue c1 sbusy c5 #2 s\\'a\\' c0 "
                        + "b%1$s c4 b%1$s c6 ".formatted("1".repeat(32)) + last);
        return Replay.run(vhdl(RECORDS), wave, null, false, new Diagnostics(), Progress.NONE);
    }

    @Test
    void readsArraysOfRecordsAndLiteralsAsNvcWritesThem() throws IOException {
        assertAllMatchedAndEqual(replayRecords("s\\'a\\' c5"));
        assertEquals(1, replayRecords("s\\'A\\' c5").mismatches());
        assertRefused(() -> replayRecords("sdone c5"), "'u.y' is recorded as 'done'");
    }

    @Test
    void readsGhdlsEnumerationsFromFstAndSaysThatVcdLacksThem() throws IOException, InterruptedException {
        Bench.assumeInstalled("ghdl");
        String source = """
                package types is type state is (Idle, Run, Done); end;
                use work.types.all;
                entity dut is port (s : in state; y : out state; b : in bit); end;
                architecture a of dut is begin y <= Idle when s = Done else state'succ(s); end;
                """;
        Bench tools = new Bench(folder);
        tools.write("all.vhd", source + """
                use work.types.all;
                entity tb is end;
                architecture a of tb is signal s : state; signal b : bit; begin
                  u : entity work.dut port map (s, open, b);
                  s <= Run after 1 ns, Done after 2 ns;
                end;
                """);
        tools.run("ghdl", "-a", "all.vhd");
        tools.run("ghdl", "--elab-run", "tb", "--fst=run.fst", "--vcd=run.vcd");
        Design design = vhdl(source);
        Replay.Result replay =
                Replay.run(design, folder.resolve("run.fst"), null, false, new Diagnostics(), Progress.NONE);
        assertAllMatchedAndEqual(replay);
        assertEquals(3, replay.compared());
        assertRefused(
                () -> Replay.run(design, folder.resolve("run.vcd"), null, false, new Diagnostics(), Progress.NONE),
                "GHDL records no enumerations in VCD");
    }

    private static void assertRefused(Executable replay, String words) {
        String message = assertThrows(BadInputException.class, replay).getMessage();
        assertTrue(message.contains(words), message);
    }
}
