package org.sonde.benchmarks.systemverilog;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Project;

/**
 * Measures how reading and analysing grow with the design, on a structural netlist and on a SystemVerilog pipeline.
 * Usage: {@code Scaling FOLDER}; the generated designs stay in the folder.
 */
public final class Scaling {
    private static final int ROUNDS = 2;

    private record Cost(double readSeconds, double seconds, double megabytes) {}

    private Scaling() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        compare(
                Files.writeString(folder.resolve("gates10000.v"), netlist(10_000)),
                Files.writeString(folder.resolve("gates100000.v"), netlist(100_000)));
        compare(
                Files.writeString(folder.resolve("stages200.sv"), pipeline(200)),
                Files.writeString(folder.resolve("stages2000.sv"), pipeline(2000)));
    }

    /** The large design goes first, so that both are measured in compiled code. */
    private static void compare(Path small, Path large) {
        Cost much = best(large);
        Cost little = best(small);
        System.out.printf(
                Locale.ROOT,
                "ratio: reading %.1f, analysing %.1f, memory %.1f%n",
                much.readSeconds / little.readSeconds,
                much.seconds / little.seconds,
                much.megabytes / little.megabytes);
    }

    private static Cost best(Path file) {
        Cost cost = IntStream.range(0, ROUNDS)
                .mapToObj(round -> DeepStack.call(() -> measure(file)))
                .min(Comparator.comparingDouble(Cost::seconds))
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%-14s read in %.2f s, read and analysed in %.2f s, result %.0f MB%n",
                file.getFileName(),
                cost.readSeconds,
                cost.seconds,
                cost.megabytes);
        return cost;
    }

    private static Cost measure(Path file) {
        Diagnostics diagnostics = new Diagnostics();
        Project project = Project.open(file, diagnostics);

        System.gc();
        long start = System.nanoTime();
        project.elaborate(diagnostics, Progress.NONE);
        long read = System.nanoTime();
        List<Object> kept = new ArrayList<>(List.of(project.analyze(diagnostics, Progress.NONE)));
        long end = System.nanoTime();
        long with = liveBytes();
        kept.clear();
        long without = liveBytes();
        if (diagnostics.hasErrors()) {
            throw new IllegalStateException(diagnostics.all().get(0).toString());
        }
        return new Cost((read - start) / 1e9, (end - read) / 1e9, (with - without) / 1e6);
    }

    private static long liveBytes() {
        // The serial collector leaves some garbage in place, except at every fourth run.
        for (int run = 0; run < 4; run++) {
            System.gc();
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Each gate reads two of the 500 nets before it, and every twentieth net is a flip-flop. */
    private static String netlist(int gates) {
        Random random = new Random(1);
        List<String> kinds = List.of("nand", "nor", "xor", "and", "or");
        StringBuilder text =
                new StringBuilder("module dff(input c, d, output reg q); always @(posedge c) q <= d; endmodule\n");
        text.append("module top(input clk, input [63:0] in, output [63:0] out);\n");
        for (int i = 0; i < gates; i++) {
            String first = "n" + (i - 1 - random.nextInt(Math.max(1, Math.min(i, 500))));
            String second = "n" + (i - 1 - random.nextInt(Math.max(1, Math.min(i, 500))));
            text.append("wire n" + i + "; ");
            text.append(
                    i < 64
                            ? "buf g" + i + "(n" + i + ", in[" + i + "]);\n"
                            : i % 20 == 0
                                    ? "dff g" + i + "(.c(clk), .d(" + first + "), .q(n" + i + "));\n"
                                    : kinds.get(random.nextInt(kinds.size())) + " g" + i + "(n" + i + ", " + first
                                            + ", " + second + ");\n");
        }
        IntStream.range(0, 64).forEach(i -> text.append("assign out[" + i + "] = n" + (gates - 1 - i) + ";\n"));
        return text.append("endmodule\n").toString();
    }

    /** Each stage is a module of its own, so the text grows as the design does. */
    private static String pipeline(int stages) {
        StringBuilder text = new StringBuilder("""
            package p;
              typedef enum logic [1:0] {Pass, Add, Flip, Hold} op_e;
              typedef struct packed {op_e op; logic [7:0] a, b;} beat_t;
            endpackage
            interface link; p::beat_t beat; endinterface
            """);
        for (int i = 0; i < stages; i++) {
            text.append("""
                module stage%d import p::*; (input logic clk, rst, link in, link out);
                  always_ff @(posedge clk)
                    if (rst) out.beat <= '{op: Pass, default: '0};
                    else unique case (in.beat.op)
                      Add: out.beat <= '{op_e'(in.beat.a[1:0]), in.beat.a + in.beat.b, in.beat.a ^ 8'd%d};
                      Flip: out.beat <= {<<{in.beat}};
                      default: if (in.beat.b inside {[0:200]}) out.beat <= in.beat;
                    endcase
                endmodule
                """.formatted(i, i % 256));
        }
        text.append("module top(input logic clk, rst, input p::beat_t in, output p::beat_t out);\nlink links["
                + (stages + 1) + "]();\n");
        IntStream.range(0, stages)
                .forEach(i -> text.append(
                        "stage" + i + " s" + i + "(clk, rst, links[" + i + "], links[" + (i + 1) + "]);\n"));
        return text.append("assign links[0].beat = in;\nassign out = links[" + stages + "].beat;\nendmodule\n")
                .toString();
    }
}
