package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Benches in many styles around one design. Each must pass the good design, and lead to the faulty line of the other. */
class BenchOracleTest {
    private static final String DESIGN = """
            module adder(input clk, input start, input [7:0] a, b, output reg [7:0] sum, output reg done);
              reg [1:0] count = 0;
              always @(posedge clk) begin
                if (start) sum <= %s;
                if (start) count <= 1;
                else if (count != 0) count <= count + 1;
                done <= %s;
              end
            endmodule
            """;
    private static final String GOOD = DESIGN.formatted("a + b", "count == 3");
    private static final String WRONG_SUM = DESIGN.formatted("a - b", "count == 3");
    private static final String NEVER_DONE = DESIGN.formatted("a + b", "count == 3 && start");
    private static final int SUM_LINE = 4;
    private static final int DONE_LINE = 7;

    /** Takes more items, what follows each sum, and what follows them all. */
    private static final String BENCH = """
            `timescale 1ns/1ns
            module tb;
              reg clk = 0, start = 0, ok = 1, verbose = 1;
              reg [7:0] a, b, want;
              wire [7:0] sum; wire done;
              integer i, n = 0, m = 0, errors = 0;
              adder dut(clk, start, a, b, sum, done);
              always #5 clk = !clk;
              %s
              initial begin
                for (i = 1; i <= 8; i = i + 1) begin
                  @(negedge clk) begin a = 17 * i; b = 5 * i + 2; want = a + b; start = 1; end
                  @(negedge clk) start = 0;
                  @(posedge done) #1;
                  %s
                end
                %s
              end
            endmodule
            """;

    private static final String PLAIN_CHECK = "if (sum !== want) $display(\"ERROR: got %h\", sum);";

    private static final String VHDL_DESIGN = """
            library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
            entity adder is port (clk : in std_logic; a, b : in unsigned(7 downto 0); sum : out unsigned(7 downto 0)); end;
            architecture rtl of adder is begin
              sum <= a %s b when rising_edge(clk);
            end;
            """;
    private static final String VHDL_BENCH = """
            library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use std.textio.all;
            entity tb is end;
            architecture sim of tb is
              signal clk : std_logic := '0';
              signal a, b, sum : unsigned(7 downto 0) := (others => '0');
            begin
              dut : entity work.adder port map (clk, a, b, sum);
              clk <= not clk after 5 ns;
              process
                variable l : line;
                variable n : natural := 0;
              begin
                for i in 1 to 8 loop
                  a <= to_unsigned(17 * i, 8); b <= to_unsigned(5 * i, 8);
                  wait until rising_edge(clk); wait for 1 ns;
                  %s
                end loop;
                %s
                wait;
              end process;
            end;
            """;

    @TempDir
    Path folder;

    private record Style(String name, String items, String check, String end) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Style> verilogStyles() {
        String summary = "if (n == 0) $display(\"All passed\"); else $display(\"%0d errors\", n); $finish;";
        return Stream.of(
                new Style("a word", "", PLAIN_CHECK, "$finish;"),
                new Style("$error", "", "if (sum != want) $error(\"%h\", sum);", "$finish;"),
                new Style("an assertion", "", "assert (sum == want);", "$finish;"),
                new Style("$stop at the end too", "", "if (sum !== want) $stop;", "$stop;"),
                new Style("a letter", "", "if (sum == want) $write(\".\"); else $write(\"E\");", "$finish;"),
                new Style("both values", "", "if (sum != want) $display(\"%h %h\", sum, want);", "$finish;"),
                new Style("only praise", "", "if (sum == want) $display(\"ok\"); else $display(\"hm\");", "$finish;"),
                new Style("a silent count", "", "if (sum != want) n = n + 1;", summary),
                new Style("a count in a choice", "", "n = sum == want ? n : n + 1;", summary),
                new Style("a sticky or", "", "n = n | (sum != want);", summary),
                new Style("a flag", "", "if (sum != want) ok = 0;", "if (!ok) $display(\"FAILED\"); $finish;"),
                new Style(
                        "a count of passes",
                        "",
                        "if (sum == want) n = n + 1;",
                        "if (n != 8) $display(\"FAILED\"); $finish;"),
                new Style(
                        "a count that is only printed",
                        "",
                        "if (sum != want) errors = errors + 1;",
                        "$display(\"errors: %0d\", errors); $finish;"),
                new Style(
                        "a task with a message",
                        "task say(input [8*20:1] text); $display(\"%0s\", text); endtask",
                        "if (sum != want) say(\"ERROR in sum\"); else say(\"fine\");",
                        "$finish;"),
                new Style(
                        "a verdict in a choice",
                        "",
                        "$display(\"%s\", sum == want ? \"PASS\" : \"FAIL\");",
                        "$finish;"),
                new Style("under a switch", "", "if (sum != want) if (verbose) $display(\"ERROR\");", "$finish;"),
                new Style("the index as expected value", "", "if (sum - 2 !== 22 * i) $display(\"FAIL\");", "$finish;"),
                new Style("a case", "", "case (sum - want) 0: ; default: $display(\"wrong sum\"); endcase", "$finish;"),
                new Style("a monitor", "always @(posedge done) " + PLAIN_CHECK, "", "#20 $finish;"),
                new Style(
                        "headings and traces",
                        "always @(negedge clk) if (sum != 0) $display(\"sum = %h, error = %b\", sum, 1'b0);",
                        "$display(\"Test %0d: no ERROR expected\", i);" + PLAIN_CHECK,
                        "$display(\"Done with 0 errors, failed: 0\"); $finish;"),
                new Style(
                        "a count that goes up and down",
                        "always @(posedge start) n = n + 1; always @(posedge done) n = n - 1;",
                        PLAIN_CHECK,
                        "if (n != 0) $display(\"ERROR: lost\"); $finish;"));
    }

    @ParameterizedTest
    @MethodSource("verilogStyles")
    void findsTheChecksOfAVerilogBench(Style style) throws IOException {
        String bench = BENCH.formatted(style.items, style.check, style.end);
        assertStatus(0, diagnose("v", GOOD, bench));
        assertFirstSuspect(SUM_LINE, diagnose("v", WRONG_SUM, bench));
    }

    static Stream<Style> vhdlStyles() {
        String assertion = "assert sum = a + b report \"sum\" severity failure;";
        return Stream.of(
                new Style("a failure ends a good run", "", assertion, "assert false report \"bye\" severity failure;"),
                new Style("std.env", "", "assert sum = a + b;", "std.env.stop;"),
                new Style("a note", "", "if sum /= a + b then report \"Failed\"; end if;", "std.env.finish;"),
                new Style("a warning", "", "assert sum = a + b report \"hm\" severity warning;", "std.env.finish;"),
                new Style(
                        "textio",
                        "",
                        "if sum /= a + b then write(l, string'(\"mismatch\")); writeline(output, l); end if;",
                        "std.env.finish;"),
                new Style(
                        "a count",
                        "",
                        "if sum /= a + b then n := n + 1; end if;",
                        "assert n = 0 report \"bad\" severity error; std.env.finish;"));
    }

    @ParameterizedTest
    @MethodSource("vhdlStyles")
    void findsTheChecksOfAVhdlBench(Style style) throws IOException {
        String bench = VHDL_BENCH.formatted(style.check, style.end);
        assertStatus(0, diagnose("vhd", VHDL_DESIGN.formatted("+"), bench));
        assertFirstSuspect(4, diagnose("vhd", VHDL_DESIGN.formatted("-"), bench));
    }

    static Stream<Style> hangs() {
        return Stream.of(
                new Style("no watchdog", "", PLAIN_CHECK, "$finish;"),
                new Style("a silent watchdog", "initial #5000 $finish;", PLAIN_CHECK, "$finish;"),
                new Style(
                        "a watchdog that speaks",
                        "initial begin #5000 $display(\"timeout\"); $finish; end",
                        PLAIN_CHECK,
                        "$finish;"),
                new Style(
                        "a watchdog that counts",
                        "always @(posedge clk) begin m = m + 1; if (m > 500) $fatal(1, \"too long\"); end",
                        PLAIN_CHECK,
                        "$finish;"));
    }

    @ParameterizedTest
    @MethodSource("hangs")
    void startsFromTheWaitOfAHang(Style style) throws IOException {
        String bench = BENCH.formatted(style.items, style.check, style.end);
        assertStatus(0, diagnose("v", GOOD, bench));
        Invocation run = diagnose("v", NEVER_DONE, bench);
        assertFirstSuspect(DONE_LINE, run);
        assertEquals(14, run.json().getAsJsonObject("firstMismatch").get("line").getAsInt());
    }

    @Test
    void followsAFailureThatIsSpelledOutOverTime() throws IOException {
        String bench = BENCH.formatted(
                "task say(input [31:0] text); for (m = 3; m >= 0; m = m - 1) #10 $write(\"%c\", text[8 * m +: 8]); endtask",
                "say(sum == want ? \"good\" : \"FAIL\"); say({\"   \", 8'd10});", "$finish;");
        assertFirstSuspect(SUM_LINE, diagnose("v", WRONG_SUM, bench));
    }

    @Test
    void confirmsAFixThroughALongWaitBesideALargeMemory() throws IOException {
        String bench = BENCH.formatted(
                "reg [7:0] rounds[0:9999]; initial rounds[0] = 1;",
                PLAIN_CHECK + " for (m = 0; m < 1500 * rounds[0]; m = m + 1) @(negedge clk);",
                "$finish;");
        JsonObject first = diagnose("v", WRONG_SUM, bench)
                .json()
                .getAsJsonArray("suspects")
                .get(0)
                .getAsJsonObject();
        assertEquals("+", first.getAsJsonObject("fix").get("replacement").getAsString());
    }

    @Test
    void givesTheExpectedAndTheActualValue() throws IOException {
        JsonObject first = diagnose("v", WRONG_SUM, BENCH.formatted("", PLAIN_CHECK, "$finish;"))
                .json()
                .getAsJsonObject("firstMismatch");
        assertEquals("8'h18", first.get("expected").getAsString());
        assertEquals("8'h0a", first.get("actual").getAsString());
        assertEquals("ERROR: got 0a", first.get("message").getAsString());
    }

    @Test
    void doesNotPassABenchThatChecksNothing() throws IOException {
        Invocation run = diagnose("v", WRONG_SUM, BENCH.formatted("", "", "$display(\"PASSED\"); $finish;"));
        assertRefused("finds no check", run);
    }

    @Test
    void earnsNoPassByTheLanguagesOwnChecks() throws IOException {
        String bench = VHDL_BENCH.formatted("n := n + 1; b(to_integer(sum(2 downto 0))) <= '1';", "std.env.finish;");
        assertRefused("finds no check", diagnose("vhd", VHDL_DESIGN.formatted("-"), bench));
        String outside = VHDL_BENCH.formatted("assert sum = a + b;", "n := 9; b(n) <= '1'; std.env.finish;");
        assertRefused("out of bounds", diagnose("vhd", VHDL_DESIGN.formatted("+"), outside));
    }

    @Test
    void doesNotPassAnOutputThatIsNeverKnown() throws IOException {
        String bench = BENCH.formatted("", "if (sum != want) $display(\"ERROR\");", "$finish;");
        Invocation run = diagnose("v", DESIGN.formatted("a + sum", "count == 3"), bench);
        assertFirstSuspect(SUM_LINE, run);
        assertTrue(run.out().contains("lets an unknown value pass"), run.out());
    }

    @Test
    void doesNotPassARunThatIsCutShort() throws IOException {
        String bench = BENCH.formatted("", PLAIN_CHECK, "#1000 if (sum !== want) $error(\"late\"); $finish;");
        assertRefused("cut short", diagnose("v", GOOD, bench, "--until", "900ns"));
    }

    @Test
    void asksForTheEndOfABenchWhoseClockNeverStops() throws IOException {
        String bench = BENCH.formatted("", PLAIN_CHECK, "");
        assertRefused("--until", diagnose("v", GOOD, bench));
        assertStatus(0, diagnose("v", GOOD, bench, "--until", "1us"));
    }

    @Test
    void waitsOutALongCountAndALongDelay() throws IOException {
        String bench = BENCH.formatted(
                "",
                PLAIN_CHECK,
                "for (n = 1020; n < 2000; n = n + 1) repeat (3000) @(posedge clk); #30000000 $finish;");
        assertStatus(0, diagnose("v", GOOD, bench));
    }

    @Test
    void doesNotPassWithoutItsData() throws IOException {
        String bench = BENCH.formatted(
                "reg [7:0] right[1:8]; initial $readmemh(\"absent.hex\", right);",
                "if (sum != right[i]) $display(\"ERROR\");",
                "$finish;");
        assertRefused("absent.hex", diagnose("v", GOOD, bench));
    }

    @Test
    void takesTheUsersPatterns() throws IOException {
        String bench = BENCH.formatted("", "if (sum < want) $display(\"zu klein\");", "$display(\"Ende\"); $finish;");
        assertStatus(0, diagnose("v", GOOD, bench, "--fail-pattern", "klein"));
        assertFirstSuspect(SUM_LINE, diagnose("v", WRONG_SUM, bench, "--fail-pattern", "klein"));
        assertEquals(2, diagnose("v", GOOD, bench, "--pass-pattern", "Fertig").status());
    }

    @Test
    void offersNoFixThatOnlyKeepsTheChecksFromRunning() throws IOException {
        String bench = BENCH.formatted("always @(posedge done) " + PLAIN_CHECK, "", "#20 $finish;")
                .replace("@(posedge done) #1;", "#40;");
        Invocation run = diagnose("v", WRONG_SUM, bench);
        assertFirstSuspect(SUM_LINE, run);
        run.json().getAsJsonArray("suspects").asList().stream()
                .map(suspect -> suspect.getAsJsonObject())
                .filter(suspect -> !suspect.get("fix").isJsonNull())
                .forEach(suspect -> assertEquals(SUM_LINE, suspect.get("line").getAsInt()));
    }

    private Invocation diagnose(String ending, String design, String bench, String... more) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "diagnose",
                Files.writeString(folder.resolve("adder." + ending), design),
                "--testbench",
                Files.writeString(folder.resolve("tb." + (ending.equals("v") ? "sv" : ending)), bench),
                "--simulator",
                "sonde",
                "--format",
                "json"));
        words.addAll(List.of(more));
        return Invocation.of(words.toArray());
    }

    private static void assertStatus(int status, Invocation run) {
        assertEquals(status, run.status(), run.out());
    }

    private static void assertRefused(String words, Invocation run) {
        assertStatus(2, run);
        assertTrue(run.out().contains(words), run.out());
    }

    private static void assertFirstSuspect(int line, Invocation run) {
        assertStatus(1, run);
        JsonObject first = run.json().getAsJsonArray("suspects").get(0).getAsJsonObject();
        assertEquals("adder:" + line, first.get("name").getAsString().replaceFirst("\\.\\w+", ""), run.out());
    }
}
