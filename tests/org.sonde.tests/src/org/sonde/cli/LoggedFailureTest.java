package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.rtl.Bench;

/** Diagnosis from a log or the user's word alone. In the logs, a tilde ends a line. */
class LoggedFailureTest {
    /** Line 7 should add. The inputs a and b are 3 and 0, 13 and 2, 23 and 4; the sums are valid before 25, 55 and 85 ns. */
    private static final String DESIGN = """
            module dut(input clk, input go, input [7:0] a, input [7:0] b,
                    output reg valid = 0, output reg [7:0] sum = 0, output reg [7:0] last = 0);
                wire [7:0] mixed;
                always @(posedge clk) valid <= go;
                always @(posedge clk) if (go) last <= b;
                always @(posedge clk) if (go) sum <= mixed;
                assign mixed = a ^ b;
            endmodule
            """;

    private static final String BENCH = """
            `timescale 1ns / 1ps
            module tb;
                reg clk = 0, go = 0; reg [7:0] a = 3, b = 0;
                dut dut(.clk(clk), .go(go), .a(a), .b(b));
                always #5 clk = !clk;
                initial begin
                    $dumpfile("run.vcd"); $dumpvars;
                    repeat (3) begin #10 go = 1; #10 go = 0; #10 a = a + 10; b = b + 2; end
                    #30 $finish;
                end
            endmodule
            """;

    @TempDir
    static Path shared;

    @TempDir
    Path own;

    @BeforeAll
    static void record() throws Exception {
        new Bench(shared).icarus(DESIGN, BENCH);
    }

    private static Invocation diagnose(Path folder, Object... more) {
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "diagnose",
                                folder.resolve("dut.v"),
                                "--format=json",
                                "--wave",
                                folder.resolve("run.vcd")),
                        Stream.of(more))
                .toArray());
    }

    private Invocation withLog(String log, int whatIf) throws IOException {
        return diagnose(
                shared, "--log", Files.writeString(own.resolve("log"), log.replace('~', '\n')), "--what-if", whatIf);
    }

    private static String mismatch(Invocation run) {
        assertEquals(1, run.status(), run.out());
        JsonObject first = run.json().getAsJsonObject("firstMismatch");
        return first.get("monitor").getAsString() + " " + first.get("expected").getAsString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            85 ns - check - ERROR - Got 0001_0011 (19). Expected 0001_1011 (27). | sum 8'h1b
            UVM_ERROR @ 115000: sb [CMP] exp='h1b act='h13                       | sum 8'h1b
            ERROR at time 85: got 13, expected 1b                                | sum 8'h1b
            85.00ns ERROR test assert 27 == 19                                   | sum 8'h1b
            FAIL: cycle 8: got 19 want 27                                        | sum 8'h1b
            Mismatch: got 19, expected 27                                        | sum 8'h1b
            ERROR at 85 ns: sum should be 27                                     | sum 8'h1b
            ERROR at 85 ns: mixed = 19, expected 27                              | mixed 8'h1b
            ERROR at 85 ns: last = 4, expected 5                                 | last 8'h05
            ERROR at 15 ns: last = 0, expected 5                                 | valid or last is wrong 1'b0
            ERROR at 85 ns: valid is wrong                                       | valid 1'b0
            ERROR: tb.sv:7: sum is wrong~    Time: 85000 Scope: tb               | sum is 8'h13 1'b0
            ERROR at 85 ns                                                       | valid or sum or last is wrong 1'b0
            """)
    void findsTheSignalThatHeldTheWrongValue(String log, String expected) throws IOException {
        assertEquals(expected, mismatch(withLog(log, 0)));
    }

    @Test
    void aFixMustKeepTheResultsThatTheBenchAccepted() throws IOException {
        Invocation run = withLog("ERROR at 85 ns: got 19, expected 27", 30);
        assertEquals(7, FailingRun.lines(run).get(0));
        assertEquals(
                "+",
                FailingRun.suspects(run)
                        .get(0)
                        .getAsJsonObject("fix")
                        .get("replacement")
                        .getAsString());
        // A constant 27, or 8 more, would give the one value in the log too.
        assertEquals(
                1,
                FailingRun.suspects(run).stream()
                        .filter(suspect ->
                                suspect.has("fix") && suspect.get("fix").isJsonObject())
                        .count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TEST FAILED                          | gives no time
            FAIL: got 99, expected 100           | gives no time
            ERROR at 9 us: got 19, expected 27   | after the waveform's end
            all is well                          | sees no failure
            """)
    void aFailureThatCannotBePlacedIsNoPass(String log, String why) throws IOException {
        Invocation run = withLog(log, 0);
        assertEquals(2, run.status());
        assertTrue(run.out().contains(why) && run.out().contains("--wrong"), run.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum@80ns=27           | sum 8'h1b
            tb.dut.mixed@70000=0x1b | mixed 8'h1b
            sum[3]@0.08us         | sum 8'h1b
            sum[7:4]@80ns=0b0011  | sum 8'h33
            sum@80ns              | sum is 8'h13 1'b0
            """)
    void takesTheUsersWord(String wrong, String expected) {
        assertEquals(expected, mismatch(diagnose(shared, "--wrong", wrong, "--what-if", 0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum            | write SIGNAL@TIME
            sun@80ns       | no signal 'sun'
            a@80ns         | is an input
            sum@9us        | the run ends at 120 ns
            sum@80ns=256   | not a value for 8 bits
            sum@80ns=19    | should have had
            """)
    void refusesAWordThatCannotBeRight(String wrong, String why) {
        Invocation run = diagnose(shared, "--wrong", wrong);
        assertEquals(2, run.status());
        assertTrue(run.out().contains(why), run.out());
    }

    @Test
    void findsAWordThatWasSentBitByBit() throws Exception {
        new Bench(own).icarus("""
                module dut(input clk, input [7:0] data, output reg line = 1);
                    reg [3:0] n = 0;
                    wire [15:0] frame = {6'h3f, data ^ 8'd4, 2'b01};
                    always @(posedge clk) begin line <= frame[n]; n <= n + 1; end
                endmodule
                """, """
                module tb; reg clk = 0; dut dut(clk, 8'h4d, ); always #5 clk = !clk;
                    initial begin $dumpfile("run.vcd"); $dumpvars; #112 $display("ERROR at %0t: got 0x49, expected 0x4d", $time); $finish; end
                endmodule
                """);
        Invocation run = diagnose(own, "--log", own.resolve("log"), "--what-if", 0);
        assertEquals("line 1'b1", mismatch(run));
        assertEquals(
                "time 50",
                run.json().getAsJsonObject("firstMismatch").get("time").getAsString());
    }

    @Test
    void blamesAnOutputThatIsTooNarrowForTheExpectedValue() throws Exception {
        new Bench(own).icarus("module dut(input [3:0] a,\n output [3:0] y);\n assign y = a + a;\nendmodule", """
                module tb; dut dut(4'd9, ); initial begin $dumpfile("run.vcd"); $dumpvars; #5 $display("ERROR at 5: got 2, expected 18"); end
                endmodule
                """);
        assertEquals(
                2,
                FailingRun.lines(diagnose(own, "--log", own.resolve("log"), "--what-if", 0))
                        .get(0));
    }

    @Test
    void aBenchsFailureCountsBesideAssertionsThatHold() throws IOException {
        Files.copy(shared.resolve("run.vcd"), own.resolve("run.vcd"));
        Files.writeString(
                own.resolve("dut.v"),
                DESIGN.replace("endmodule", "always @(posedge clk) assert (sum != 255);\nendmodule"));
        Path log = Files.writeString(own.resolve("log"), "ERROR: tb.sv:7: sum is wrong\n   Time: 85000 Scope: tb\n");
        assertEquals(0, diagnose(own).status());
        assertTrue(FailingRun.lines(diagnose(own, "--log", log)).contains(7));
    }

    @Test
    void addsTheClockEdgeAtWhichASimulatorStoppedRecording() throws IOException {
        String wave = Files.readString(shared.resolve("run.vcd"));
        Files.writeString(own.resolve("run.vcd"), wave.substring(0, wave.indexOf("#85000")));
        Files.writeString(
                own.resolve("dut.v"),
                DESIGN.replace("endmodule", "always @(posedge clk) assert (sum != 19);\nendmodule"));
        Path log = Files.writeString(own.resolve("log"), "[85.0 ns] %Error: dut.v:8: Assertion failed in TOP.tb.dut\n");
        Invocation run = diagnose(own, "--log", log, "--what-if", 0);
        assertEquals(
                "85 ns", run.json().getAsJsonObject("firstMismatch").get("time").getAsString());
        assertFalse(run.out().contains("warning"), run.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run.vcd  | #85000 | the expected values go on
            good.vcd | #85000 | the run goes on
            run.vcd  | 0000   | is cut off
            """)
    void aRunThatIsNotComparedToItsEndIsNoPass(String cut, String at, String why) throws IOException {
        String wave = Files.readString(shared.resolve("run.vcd"));
        Files.writeString(own.resolve("dut.v"), DESIGN);
        Files.writeString(own.resolve("run.vcd"), wave);
        Path good = Files.writeString(own.resolve("good.vcd"), wave);
        assertEquals(0, diagnose(own, "--expect", good).status());
        Files.writeString(own.resolve(cut), wave.substring(0, wave.lastIndexOf(at)));
        Invocation run = diagnose(own, "--expect", good);
        assertEquals(2, run.status());
        assertTrue(run.out().contains(why), run.out());
    }

    @Test
    void aCounterexampleEndsBeforeItsLastClockEdge() throws IOException {
        Files.writeString(own.resolve("dut.v"), """
                module dut(input clk, output reg [1:0] n = 0);
                    always @(posedge clk) n <= n == 2 ? 0 : n + 1;
                    always @* assert (n < 2);
                endmodule
                """);
        Files.writeString(own.resolve("run.vcd"), """
                $version Generated by Yosys-SMTBMC $end $timescale 1ns $end $scope module dut $end
                $var wire 1 n0 clk $end $var wire 2 n1 n $end $upscope $end $enddefinitions $end
                #0 b1 n0 b00 n1 #5 b0 n0 #10 b1 n0 b01 n1 #15 b0 n0 #20 b1 n0 b10 n1 #25 b0 n0 #30 b1 n0
                """);
        Invocation run = diagnose(own, "--what-if", 0);
        assertTrue(FailingRun.lines(run).contains(2) && !run.out().contains("warning"), run.out());
    }

    @Test
    void anOutputThatWasNeverComparedIsNoPass() throws Exception {
        Path wave = new Bench(own)
                .icarus(DESIGN.replace("if (go) last <= b", "last <= last + b").replace("last = 0", "last"), BENCH);
        assertTrue(diagnose(own, "--expect", wave).out().contains("'last' is never known"));
        Path lacking = Files.writeString(
                own.resolve("good.vcd"), Files.readString(wave).replace(" sum ", " other "));
        assertTrue(diagnose(own, "--expect", lacking).out().contains("lacks the output 'sum'"));
        Path table = Files.writeString(own.resolve("good.csv"), "time (ns),sum\n20,3\n500,4\n");
        assertEquals(2, diagnose(own, "--expect", table).status());
    }
}
