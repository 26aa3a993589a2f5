package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.rtl.Bench;

class DiagnoseTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            s = x + y          | s = x - y          | 29
            count + 1          | count + 2          | 13
            LIMIT = 9          | LIMIT = 8          | 1
            total[4:1]         | total[3:0]         | 17
            held <= b          | held <= a          | 15
            else if (en)       | else if (!en)      | 12
            held <= b          | held = b           | 15
            reg [4:0] total    | reg [3:0] total    | 4
            posedge clk        | negedge clk        | 6
            @(a or b)          | @(a)               | 20
            1: mode = 2'd2     | 1: mode = 2'd3     | 23
            input [3:0] x      | input [1:0] x      | 28
            wrap <= 0;         | ""                 | 8
            """)
    void putsTheFaultyLineFirstWithAFixThatPassesInIcarus(String right, String wrong, int line) throws Exception {
        FailingRun run = FailingRun.of(folder, right, wrong);
        Invocation diagnosed = run.diagnose("--what-if", 600);
        assertEquals(1, diagnosed.status(), diagnosed.err());
        JsonObject first = FailingRun.suspects(diagnosed).get(0);
        assertEquals(line, first.get("line").getAsInt(), diagnosed.out());

        new Bench(folder).icarus(applied(run.source(), first.getAsJsonObject("fix")), FailingRun.TEST_BENCH);
        assertEquals(values(folder.resolve("good.vcd")), values(folder.resolve("run.vcd")));
    }

    @Test
    void restoresTheOnlyAssignmentOfARegisterInItsPlace() throws Exception {
        String good = """
        module dut (input clk, input rst, input en, input [3:0] a, input [3:0] b,
                    output [3:0] count, output wrap, output [4:0] sum, output [3:0] late, output [1:0] mode);
          reg [3:0] first_reg = 0, second_reg = 0, third_reg = 0;
          wire [3:0] first_next = a + 1, second_next = a ^ 5, third_next = a - 1;
          always @(posedge clk) begin
            first_reg <= first_next;
            second_reg <= second_next;
            third_reg <= third_next;
          end
          assign count = first_reg, late = second_reg, sum = third_reg, wrap = en, mode = 0;
        endmodule
        """;
        Bench bench = new Bench(folder);
        Files.move(bench.icarus(good, FailingRun.TEST_BENCH), folder.resolve("good.vcd"));
        FailingRun run = new FailingRun(folder, good.replace("    second_reg <= second_next;\n", ""));
        bench.icarus(run.source(), FailingRun.TEST_BENCH);
        assertEquals(
                good,
                applied(
                        run.source(),
                        FailingRun.suspects(run.diagnose("--what-if", 600))
                                .get(0)
                                .getAsJsonObject("fix")));
    }

    private static String applied(String source, JsonObject fix) {
        int start = source.lines()
                        .limit(fix.get("line").getAsInt() - 1)
                        .mapToInt(text -> text.length() + 1)
                        .sum()
                + fix.get("column").getAsInt()
                - 1;
        String original = fix.get("original").getAsString();
        assertTrue(source.startsWith(original, start));
        return source.substring(0, start)
                + fix.get("replacement").getAsString()
                + source.substring(start + original.length());
    }

    private static List<List<String>> values(Path wave) throws IOException {
        String text = Files.readString(wave);
        return Stream.of(text.substring(text.indexOf("$enddefinitions")).split("\n(?=#)"))
                .map(step -> step.lines().sorted().toList())
                .toList();
    }

    @Test
    void leavesOutWhatCannotReachTheWrongOutput() throws Exception {
        List<Integer> lines =
                FailingRun.lines(FailingRun.of(folder, "2'd2", "2'd3").diagnose("--what-if", 0));
        assertTrue(lines.subList(0, 3).contains(23), lines.toString());
        assertTrue(Collections.disjoint(lines, List.of(13, 14, 15, 16, 17, 29)), lines.toString());
    }

    @Test
    void explainsASuspectByTheValuesBetweenItAndTheMonitor() throws Exception {
        Invocation run = FailingRun.of(folder, "a + b;", "a - b;").diagnose("--what-if", 600);
        assertEquals(
                "late",
                run.json().getAsJsonObject("firstMismatch").get("monitor").getAsString());
        List<JsonObject> chain = FailingRun.suspects(run).get(0).getAsJsonArray("chain").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertEquals(
                List.of("total:16", "late:17"),
                chain.stream()
                        .map(step -> step.get("signal").getAsString() + ":" + step.get("line"))
                        .toList());
        assertEquals(
                run.json().getAsJsonObject("firstMismatch").get("actual"),
                chain.get(1).get("value"));
    }

    @Test
    void saysWhereAnUnknownValueBegan() throws Exception {
        Invocation run = FailingRun.of(folder, "held <= 0;", "").diagnose("--what-if", 0);
        assertTrue(run.json().get("notes").toString().contains("the unknown value begins in 'held'"), run.out());
    }

    @Test
    void namesADriverThatLeavesBitsUndriven() throws Exception {
        JsonObject first = FailingRun.suspects(FailingRun.of(folder, "assign s = x + y", "assign s[3:0] = x + y")
                        .diagnose("--what-if", 0))
                .get(0);
        assertEquals(29, first.get("line").getAsInt());
        assertTrue(first.get("reason").getAsString().contains("incomplete driver"), first.toString());
    }

    @Test
    void descendsToTheFaultyInstance() throws Exception {
        JsonArray levels = FailingRun.of(folder, "x + y", "x - y")
                .diagnose("--depth", 2, "--what-if", 600)
                .json()
                .getAsJsonArray("levels");
        assertEquals(
                "[\"add\"]", levels.get(0).getAsJsonObject().get("suspects").toString());
        assertEquals("add", levels.get(1).getAsJsonObject().get("instance").getAsString());
    }

    @Test
    void givesTheSameAnswerEachTime() throws Exception {
        FailingRun run = FailingRun.of(folder, "held ^ total[4:1]", "b & total[3:0]");
        assertEquals(
                run.diagnose("--what-if", 600).out(),
                run.diagnose("--what-if", 600).out());
    }

    @Test
    void passesAGoodRun() throws Exception {
        Invocation run = FailingRun.of(folder, "x + y", "y + x").diagnose();
        assertEquals(0, run.status());
        assertEquals(List.of(), FailingRun.lines(run));
    }

    @Test
    void runsTheTestBench() throws Exception {
        FailingRun.of(folder, "x + y", "x - y");
        Files.delete(folder.resolve("run.vcd"));
        Invocation run = Invocation.of(
                "diagnose",
                folder.resolve("dut.v"),
                "--testbench",
                folder.resolve("tb.v"),
                "--expect",
                folder.resolve("good.vcd"),
                "--format",
                "json");
        assertEquals(29, FailingRun.lines(run).get(0), run.out());
    }

    @Test
    void takesTheRightValuesFromThePortsOfAWorkingVersion() throws Exception {
        FailingRun.of(folder, "x + y", "x - y");
        Path earlier = Files.createDirectories(folder.resolve("earlier version/rtl"));
        Object[] command = {
            "diagnose",
            folder.resolve("dut.v"),
            "--testbench",
            folder.resolve("tb.v"),
            "--expect",
            earlier.getParent(),
            "--what-if",
            600,
            "--format",
            "json"
        };
        assertTrue(Invocation.of(command).out().contains("another copy of the design's files"));

        // This version keeps a register inverted, which does not show at the ports.
        Files.writeString(
                earlier.resolve("dut.v"),
                FailingRun.GOOD
                        .replace("total <= 0", "total <= ~0")
                        .replace("total <= a + b", "total <= ~(a + b)")
                        .replace("^ total", "^ ~total"));
        Invocation run = Invocation.of(command);
        assertEquals(
                "sum",
                run.json().getAsJsonObject("firstMismatch").get("monitor").getAsString());
        assertEquals(
                "the run of tb.v",
                run.json().getAsJsonObject("firstMismatch").get("run").getAsString());
        assertEquals(29, FailingRun.lines(run).get(0), run.out());
        Files.writeString(folder.resolve("dut.v"), FailingRun.GOOD);
        assertEquals(0, Invocation.of(command).status());

        Files.writeString(
                earlier.resolve("dut.v"),
                FailingRun.GOOD.replace("endmodule", "initial $display(\"FAIL\"); endmodule"));
        String both = Invocation.of(command).out();
        assertTrue(both.contains("the working version fails the test bench too") && both.contains("FAIL"), both);

        command[2] = "--wave";
        command[3] = folder.resolve("run.vcd");
        String unjudged = Invocation.of(command).out();
        assertTrue(unjudged.contains("for a test bench, a working copy of the sources"), unjudged);
    }

    @Test
    void findsTheDesignAmongSeveralTestBenches() throws Exception {
        FailingRun.of(folder, "x + y", "x - y");
        Files.writeString(folder.resolve("adder_tb.v"), "module adder_tb; adder a (1, 2, ); endmodule");
        Files.writeString(folder.resolve("other_tb.v"), "module other_tb(); dut d (); endmodule");
        Invocation run = Invocation.of(
                "diagnose",
                folder,
                "--testbench",
                folder.resolve("tb.v"),
                "--expect",
                folder.resolve("good.vcd"),
                "--format",
                "json");
        assertEquals(29, FailingRun.lines(run).get(0), run.out());
    }

    @Test
    void needsNoExpectedValuesWhereAnAssertionFails() throws Exception {
        FailingRun run = FailingRun.of(folder, "count == LIMIT ? 0", "count > LIMIT ? 0");
        Object[] command = {"diagnose", folder.resolve("dut.v"), "--wave", folder.resolve("run.vcd"), "--format", "json"
        };
        assertEquals(2, Invocation.of(command).status());

        Files.writeString(
                folder.resolve("dut.v"),
                run.source()
                        .replaceFirst(
                                "endmodule",
                                "assert property (@(posedge clk) disable iff (rst) count < 10); endmodule"));
        Invocation judged = Invocation.of(command);
        assertEquals(1, judged.status(), judged.out());
        assertTrue(judged.json().get("notes").toString().contains("only assertions judge"), judged.out());
        assertTrue(FailingRun.lines(judged).subList(0, 3).contains(13), judged.out());
    }

    @Test
    void findsThePlantedLineOfTheExample() {
        Invocation run = Invocation.of(
                "diagnose", Invocation.ROOT.resolve("examples/dct"), "--what-if", 600, "--format", "json");
        JsonObject first = FailingRun.suspects(run).get(0);
        assertTrue(first.get("file").getAsString().endsWith("dct_column_pass.v"));
        assertEquals(47, first.get("line").getAsInt());
        assertEquals(
                "{sum2[12], sum2}",
                first.getAsJsonObject("fix").get("replacement").getAsString());
    }

    @Test
    void replaysTheExampleExactly() {
        Invocation run = Invocation.of("replay", Invocation.ROOT.resolve("examples/dct"), "--format", "json");
        assertEquals(0, run.json().get("mismatches").getAsInt());
        assertTrue(run.json().get("compared").getAsInt() > 1000);
    }

    @Test
    void writesADecoderThatFlagsEachColumnInIcarus() throws Exception {
        Bench.assumeInstalled("iverilog");
        Bench bench = new Bench(folder);
        Path matrix = bench.write(
                "m.csv", "test,a,b,c,\"d*/\\\",result\nt0,1,0,1,0,fail\nt1,1,1,1,0,pass\nt2,0,1,0,0,pass\n");
        assertEquals(
                1,
                Invocation.of("diagnose", "--matrix", matrix, "--decoder", folder.resolve("decoder.v"))
                        .status());
        bench.write("tb.v", """
                module tb;
                    integer i;
                    wire [3:0] faulty;
                    sonde_decoder decoder (i[2:0], faulty);
                    initial for (i = 0; i < 8; i = i + 1) #1 $write("%b ", faulty);
                endmodule
                """);
        bench.run("iverilog", "-o", "run.vvp", "tb.v", "decoder.v");
        bench.run("vvp", "-n", "run.vvp");
        assertEquals(
                "0000 0000 0000 0101 0000 0000 0010 0000",
                Files.readString(folder.resolve("log")).strip());
    }
}
