package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.dft.Cost;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;
import org.sonde.rtl.Bench;

class DftTest {
    private static final Path EXAMPLES = Invocation.ROOT.resolve("examples");
    private static final Path COUNTER = EXAMPLES.resolve("netlist/counter.bench");
    private static final Path LOCK = EXAMPLES.resolve("dft/lock.v");

    @TempDir
    Path folder;

    private static List<JsonObject> objects(Invocation run, String field) {
        return run.json().getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** Each violation's line, and the start of its message. */
    private void assertViolations(Path source, List<String> expected, String... options) {
        Invocation run =
                Invocation.of(Stream.concat(Stream.of("dft", "check", source, "--format", "json"), Stream.of(options))
                        .toArray());
        List<String> found = objects(run, "diagnostics").stream()
                .filter(each -> each.get("code").getAsString().equals("scan-rule"))
                .map(each -> each.get("line") + " " + each.get("message").getAsString())
                .toList();
        assertEquals(expected.size(), found.size(), run.out());
        IntStream.range(0, found.size())
                .forEach(i -> assertTrue(found.get(i).startsWith(expected.get(i)), found.get(i)));
        assertEquals(expected.isEmpty() ? 0 : 1, run.status(), run.out());
    }

    @Test
    void scanRulesStandAtTheirLines() throws IOException {
        assertViolations(
                EXAMPLES.resolve("dft/timer.v"),
                List.of(
                        "14 this procedure makes a latch",
                        "17 the clock 'running' is gated",
                        "20 the clock 'half' comes from a register",
                        "20 the asynchronous set or reset 'clear' depends on the register 'wrap'",
                        "25 the falling edge of 'clk'"));
        assertViolations(
                Files.writeString(folder.resolve("bus.v"), """
                        module bus(input clk, a, b, e, inout pad, output reg q, r, output y, z);
                          wire inner = e ? a : 1'bz;
                          assign pad = e ? a : 1'bz;
                          wire mixed = clk ^ b;
                          always @(posedge clk) q <= mixed & inner;
                          wire ring = a & ring | b;
                          assign y = ring;
                          vendor_pll pll(.in(a), .out(z));
                          always @(negedge clk) r <= a; // sonde: allow scan-rule
                        endmodule
                        """),
                List.of(
                        "2 'inner' has an inner tri-state",
                        "5 the clock 'clk' is used as data, through 'mixed'",
                        "6 'ring' depends on itself",
                        "8 scan can neither"));
    }

    @Test
    void aTestModeRepairsClocksAndResets() throws IOException {
        Path source = Files.writeString(folder.resolve("top.sv"), """
                module gate(input clk, en, test, output out);
                  logic open;
                  always_latch if (!clk) open = en | test;
                  assign out = clk & open;
                endmodule
                module top(input [1:0] pins, input rst_n, en, test_mode, output logic slow, q, r);
                  wire clk = pins[1], inverted = !clk, gated;
                  gate g(clk, en, test_mode, gated);
                  always_ff @(posedge gated) slow <= !slow;
                  logic chosen;
                  always_comb if (test_mode) chosen = clk; else chosen = slow;
                  wire clear_n = test_mode ? rst_n : rst_n & slow;
                  always_ff @(posedge chosen or negedge clear_n) if (!clear_n) q <= 0; else q <= pins[0];
                  always_ff @(negedge inverted) r <= q;
                endmodule
                """);
        assertViolations(source, List.of());
        assertViolations(
                source,
                List.of(
                        "9 the clock 'gated' is gated",
                        "13 the clock 'chosen' comes from the register 'slow'",
                        "13 the asynchronous"),
                "--hold",
                "test_mode=0");
    }

    @Test
    void pointsAreWrittenAndAgreeWithFaultSimulation() throws IOException {
        Path bench = folder.resolve("with points.bench");
        Invocation run = Invocation.of(
                "dft",
                "points",
                EXAMPLES.resolve("netlist/match.bench"),
                "--count",
                4,
                "-o",
                bench,
                "-o",
                folder.resolve("p.v"),
                "--format",
                "json");
        assertTrue(run.json().getAsJsonObject("before").get("coverage").getAsDouble() < 10);
        JsonObject after = run.json().getAsJsonObject("after");
        assertTrue(after.get("coverage").getAsDouble() > 90, run.out());
        Netlist written = NetlistFiles.read(bench, new Diagnostics());
        assertEquals(after.get("area").getAsInt(), Cost.of(written).area());
        assertEquals(
                after.get("detected").getAsInt(),
                Grade.ofRandom(written, 10_000, 1, stage -> {}).detected());
        assertTrue(Files.readString(folder.resolve("p.v")).contains("test_mode"));
    }

    @Test
    void noSourceIsReplaced() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.v"), "module mine; endmodule\n");
        Path netlist = Files.copy(COUNTER, folder.resolve("mine.bench"));
        for (Object[] arguments : new Object[][] {
            {"dft", "scan", COUNTER, "-o", mine},
            {"dft", "scan", COUNTER, "-o", netlist},
            {"dft", "bist", netlist, "-o", netlist},
            {"dft", "bist", COUNTER, "-o", folder.resolve("a.v"), "--testbench", folder.resolve("a.v")},
            {"dft", "bist", COUNTER, "--width", 8},
            {"dft", "activate", mine, "--testbench", mine},
            {"dft", "activate", LOCK, "--line", "lock.v:2"},
            {"dft", "check", LOCK, "--hold", "valid=2"},
            {"dft", "scan", EXAMPLES.resolve("netlist/match.bench")}
        }) {
            Invocation run = Invocation.of(arguments);
            assertEquals(2, run.status(), run.out());
            assertFalse(run.err().contains("internal"), run.err());
        }
        assertEquals("module mine; endmodule\n", Files.readString(mine));
        assertEquals(Files.readString(COUNTER), Files.readString(netlist));
    }

    private String icarus(Path source, String... options) throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        new Bench(folder).run("iverilog", "-o", "run.vvp", "tb.v", source.toString());
        var simulation = new ProcessBuilder(Stream.concat(Stream.of("vvp", "-n", "run.vvp"), Stream.of(options))
                        .toList())
                .directory(folder.toFile())
                .start();
        return new String(simulation.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void activatingInputsWorkInIcarusAndCloseTheGap() throws IOException, InterruptedException {
        Invocation.of(
                "dft",
                "activate",
                LOCK,
                "--line",
                "lock.v:20",
                "--line",
                "lock.v:24",
                "--testbench",
                folder.resolve("tb.v"));
        assertTrue(icarus(LOCK, "+test=2", "+vcd=run.vcd").contains("PASS"));
        Path wrong = Files.writeString(
                folder.resolve("wrong.v"), Files.readString(LOCK).replace("first - word", "first + word"));
        assertTrue(icarus(wrong, "+test=2").contains("FAIL"));
        Invocation rest =
                Invocation.of("dft", "activate", LOCK, "--wave", folder.resolve("run.vcd"), "--format", "json");
        assertEquals(
                List.of("23 observed", "25 not-found"),
                objects(rest, "blocks").stream()
                        .map(block ->
                                block.get("line") + " " + block.get("result").getAsString())
                        .toList());
    }
}
