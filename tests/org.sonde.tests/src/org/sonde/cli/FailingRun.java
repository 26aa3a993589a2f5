package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.rtl.Bench;

/** A small design with one bug planted in it, and its failing and good runs as Icarus Verilog records them. */
record FailingRun(Path folder, String source) {
    static final String GOOD = """
            module dut #(parameter LIMIT = 9) (input clk, input rst, input en, input [3:0] a, input [3:0] b,
                    output reg [3:0] count, output reg wrap, output [4:0] sum, output reg [3:0] late, output reg [1:0] mode);
                reg [3:0] held;
                reg [4:0] total;
                adder add (.x(a), .y(held), .s(sum));
                always @(posedge clk) begin
                    if (rst) begin
                        count <= 0;
                        wrap <= 0;
                        held <= 0;
                        total <= 0;
                    end else if (en) begin
                        count <= count == LIMIT ? 0 : count + 1;
                        wrap <= count == LIMIT;
                        held <= b;
                        total <= a + b;
                        late <= held ^ total[4:1];
                    end
                end
                always @(a or b) begin
                    case (a[1:0])
                        0: mode = b[3:2];
                        1: mode = 2'd2;
                        default: mode = b[1:0];
                    endcase
                end
            endmodule
            module adder (input [3:0] x, input [3:0] y, output [4:0] s);
                assign s = x + y;
            endmodule
            """;

    static final String TEST_BENCH = """
            `timescale 1ns / 1ns
            module tb;
                reg clk = 0, rst = 1, en = 0;
                reg [3:0] a = 0, b = 0;
                integer seed = 5;
                dut dut (.clk(clk), .rst(rst), .en(en), .a(a), .b(b));
                always #5 clk = !clk;
                initial begin
                    $dumpfile("run.vcd");
                    $dumpvars(0, dut.clk, dut.rst, dut.en, dut.a, dut.b, dut.count, dut.wrap, dut.sum, dut.late, dut.mode);
                    #12 rst = 0;
                    repeat (60) begin
                        en = $random(seed) % 4 != 0;
                        a = $random(seed);
                        #3 b = $random(seed);
                        #7;
                    end
                    $finish;
                end
            endmodule
            """;

    static FailingRun of(Path folder, String right, String wrong) throws IOException, InterruptedException {
        assertTrue(GOOD.contains(right), right);
        Bench bench = new Bench(folder);
        Files.move(bench.icarus(GOOD, TEST_BENCH), folder.resolve("good.vcd"));
        String source = GOOD.replace(right, wrong);
        bench.icarus(source, TEST_BENCH);
        return new FailingRun(folder, source);
    }

    Invocation diagnose(Object... more) {
        return against(folder.resolve("good.vcd"), more);
    }

    Invocation against(Path expected, Object... more) {
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "diagnose",
                                folder.resolve("dut.v"),
                                "--wave",
                                folder.resolve("run.vcd"),
                                "--expect",
                                expected,
                                "--format",
                                "json"),
                        Stream.of(more))
                .toArray());
    }

    static List<JsonObject> suspects(Invocation run) {
        return run.json().getAsJsonArray("suspects").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    static List<Integer> lines(Invocation run) {
        return suspects(run).stream()
                .map(suspect -> suspect.get("line").getAsInt())
                .toList();
    }
}
