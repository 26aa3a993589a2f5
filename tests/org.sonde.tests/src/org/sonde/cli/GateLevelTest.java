package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.rtl.Bench;

class GateLevelTest {
    private static final Path NETLISTS = Invocation.ROOT.resolve("examples/netlist");
    private static final String DESIGN = """
            module dut(input clk, input rst, input [1:0] op, input [3:0] a, output reg [3:0] y);
              always @(posedge clk or posedge rst)
                if (rst) y <= 0;
                else case (op)
                  0: y <= a;
                  1: y <= y ^ a;
                  2: y <= ~a;
                  3: y <= 4'd9;
                endcase
            endmodule
            """;

    @TempDir
    Path folder;

    private JsonObject grade(String design, String start, String cycle) throws IOException, InterruptedException {
        Path wave = new Bench(folder).icarus(design, """
                module tb; reg clk = 0, rst = 0; reg [1:0] op = 0; reg [3:0] a = 0; wire [3:0] y; dut dut(clk, rst, op, a, y);
                  initial begin $dumpfile("run.vcd"); $dumpvars; %s repeat (300) begin %s end #5 $finish; end
                endmodule
                """.formatted(start, cycle));
        Invocation run = Invocation.of("faultsim", folder.resolve("dut.v"), "--wave", wave, "--format", "json");
        assertEquals(0, run.status(), run.out());
        return run.json();
    }

    private static Map<Integer, Double> escapedShares(JsonObject json) {
        Map<Integer, Double> shares = new HashMap<>();
        for (JsonElement element : json.getAsJsonArray("escapedLines")) {
            JsonObject line = element.getAsJsonObject();
            shares.put(
                    line.get("line").getAsInt(),
                    line.get("escaped").getAsDouble() / line.get("faults").getAsInt());
        }
        return shares;
    }

    private static void assertFaithful(JsonObject json) {
        assertTrue(json.get("exact").getAsBoolean(), json.get("diagnostics").toString());
        json.getAsJsonArray("diagnostics")
                .forEach(found -> assertNotEquals(
                        "warning", found.getAsJsonObject().get("severity").getAsString(), found.toString()));
    }

    @Test
    void theLineThatATestBenchSkipsEscapes() throws IOException, InterruptedException {
        String cycle = "#5 clk = 1; a <= $random; op <= %s; #5 clk = 0;";
        JsonObject full = grade(DESIGN, "#1 rst = 1; #1 rst = 0;", cycle.formatted("$random"));
        JsonObject weak = grade(DESIGN, "#1 rst = 1; #1 rst = 0;", cycle.formatted("$random & 1"));
        assertFaithful(full);
        assertFaithful(weak);
        assertFalse(escapedShares(full).containsKey(7), full.get("escapedLines").toString());
        assertTrue(escapedShares(weak).get(7) > 0.5, weak.get("escapedLines").toString());
        assertTrue(
                escapedShares(weak).getOrDefault(5, 0.0) < 0.2,
                weak.get("escapedLines").toString());
        assertTrue(weak.toString().contains("escaped-faults"));
    }

    @Test
    void gatesFollowInputsThatChangeWithTheEdgeAndBothEdges() throws IOException, InterruptedException {
        assertFaithful(grade(DESIGN, "", "#5 a = $random; op = $random; clk = 1; #5 clk = 0;"));
        assertFaithful(grade("""
                module dut(input clk, input rst, input [1:0] op, input [3:0] a, output reg [3:0] y = 5);
                  reg [3:0] memory [0:3];
                  initial begin memory[0] = 1; memory[1] = 2; memory[2] = 3; memory[3] = 4; end
                  always @(posedge clk) memory[op] <= #1 a;
                  always @(negedge clk) y <= y + memory[a[1:0]];
                endmodule
                """, "", "#2 a = $random; op = $random; #3 clk = 1; #5 clk = 0;"));
    }

    @Test
    void gatesThatDifferFromTheRunAreSaidTo() throws IOException, InterruptedException {
        JsonObject json = grade(
                DESIGN.replace("y <= ~a", "y <= #15 ~a"), "", "#5 clk = 1; a <= $random; op <= $random; #5 clk = 0;");
        assertFalse(json.get("exact").getAsBoolean());
        assertTrue(json.toString().contains("only approximate"));
    }

    @Test
    void theExampleIsGradedByItsOwnRun() {
        Invocation run =
                Invocation.of("faultsim", Invocation.ROOT.resolve("examples/dct"), "--sample", 100, "--format", "json");
        assertEquals(0, run.status(), run.out());
        assertTrue(run.json().get("detected").getAsInt() > 20);
        assertFalse(run.out().contains("partial-result"), run.out());
    }

    @Test
    void whatHasNoGatesIsNamedOnlyIfAnOutputNeedsIt() throws IOException {
        for (String item : List.of(
                "assign n = a ? b : 1'bz;",
                "reg r; always @(posedge g) r <= b; assign n = r;",
                "assign n = ~(n & a);",
                "reg r; always @(posedge a) begin r <= b; @(negedge b) r <= 0; end assign n = r;",
                "reg r; always @* begin r = a; while (r) r = b; end assign n = r;")) {
            String text = "module m(input a, b, output y); wire n, g = a & b;\n" + item + "\nassign y = %s; endmodule";
            Path file = Files.writeString(folder.resolve("m.v"), text.formatted("a ^ b"));
            assertEquals(0, Invocation.of("faultsim", file, "--random", 8).status(), item);
            Files.writeString(file, text.formatted("n"));
            JsonObject found = Invocation.of("faultsim", file, "--random", 8, "--format", "json")
                    .firstDiagnostic();
            assertEquals("not-lowered", found.get("code").getAsString(), item);
            assertEquals(item.contains("~") ? 1 : 2, found.get("line").getAsInt(), item);
        }
    }

    @Test
    void patternsForACellNetlistDetectWhatWasPromised() {
        Path netlist = NETLISTS.resolve("divider.v");
        Path cells = NETLISTS.resolve("cells.lib");
        Path patterns = folder.resolve("divider.pat");
        JsonObject made = Invocation.of("atpg", netlist, cells, "--scan", "-o", patterns, "--format", "json")
                .json();
        JsonObject checked = Invocation.of(
                        "faultsim", netlist, "-y", cells, "--scan", "--patterns", patterns, "--format", "json")
                .json();
        assertTrue(made.get("detected").getAsInt() > 20);
        assertEquals(made.get("detected"), checked.get("detected"));
    }

    @Test
    void aResultNeverReplacesALibrary() throws IOException {
        Path cells = Files.copy(NETLISTS.resolve("cells.lib"), folder.resolve("cells.lib"));
        assertEquals(
                2,
                Invocation.of("atpg", NETLISTS.resolve("divider.v"), "-y", cells, "--scan", "-o", cells)
                        .status());
        assertEquals(-1, Files.mismatch(cells, NETLISTS.resolve("cells.lib")));
    }

    @Test
    void analyzeGivesCopAndScoap() throws IOException {
        List<String> inputs = IntStream.range(0, 9).mapToObj(i -> "i" + i).toList();
        Path file = Files.writeString(
                folder.resolve("and.bench"),
                "OUTPUT(z)\nz = AND(" + String.join(",", inputs) + ")\nINPUT(" + String.join(")\nINPUT(", inputs)
                        + ")\n");
        Invocation run = Invocation.of("analyze", file, "--format", "json");
        JsonObject z = run.json().getAsJsonArray("signals").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(signal -> signal.get("name").getAsString().equals("z"))
                .findFirst()
                .orElseThrow();
        assertEquals(2, z.get("line").getAsInt());
        assertEquals(1.0 / 256, z.get("controllability").getAsDouble());
        assertEquals(1, z.get("observability").getAsDouble());
        assertEquals(2, z.getAsJsonObject("scoap").get("cc0").getAsInt());
        assertEquals(10, z.getAsJsonObject("scoap").get("cc1").getAsInt());
        assertEquals("hard-to-test-net", run.firstDiagnostic().get("code").getAsString());
        assertTrue(run.out().contains("it is 1 in 1 of 512 random patterns"));
    }
}
