package org.sonde.simulation.engine;

import java.util.Random;

/** A bench whose processes fork, wait, disable one another, force a net, and race with a clocked design. */
final class RandomBench {
    static final String DESIGN = """
            module dut(input clk, input rst_n, input [3:0] a, input [3:0] b, output reg [3:0] p, output reg [3:0] q, output [3:0] n);
              assign n = a + b;
              always @(posedge clk) p <= a;
              always @(posedge clk or negedge rst_n) if (!rst_n) q <= 0; else q <= n;
            endmodule
            """;

    private static final int PROCESSES = 3;

    private final Random random;
    private int messages;

    RandomBench(long seed) {
        random = new Random(seed);
    }

    String text() {
        StringBuilder text = new StringBuilder("""
                module tb;
                  reg clk = 0, rst_n = 1;
                  reg [3:0] a = 0, b = 0;
                  wire [3:0] p, q, n;
                  event e;
                  dut dut(clk, rst_n, a, b, p, q, n);
                  always #5 clk = ~clk;
                  always #13 -> e;
                  task drive(input [3:0] value); begin @(posedge clk) a = value; end endtask
                  task automatic pause(input integer time_units); #(time_units) $display("%0t paused %0d", $time, time_units); endtask
                  initial #401 $finish;
                """);
        for (int i = 0; i < PROCESSES; i++) {
            text.append("  initial begin #1; begin : p%d\n%s  end end\n".formatted(i, statements(8, 2, i)));
        }
        return text.append("endmodule\n").toString();
    }

    private String statements(int count, int depth, int process) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(statement(depth, process)).append('\n');
        }
        return text.toString();
    }

    private String statement(int depth, int process) {
        int value = random.nextInt(16);
        String show = "$display(\"%%0t m%d %%h %%h %%h %%h\", $time, a, b, p, q);".formatted(messages++);
        return switch (random.nextInt(depth > 0 ? 15 : 12)) {
            case 0 -> "#" + random.nextInt(12) + " " + show;
            case 1 -> "@(posedge clk) " + show;
            case 2 -> "@(posedge clk) b = " + value + ";";
            case 3 -> "@(negedge clk) a <= " + value + ";";
            case 4 -> "drive(" + value + ");";
            case 5 -> "pause(" + value + ");";
            case 6 -> "#3 -> e;";
            case 7 -> "@(e) " + show;
            case 8 -> "b <= #" + (1 + value) + " " + value + ";";
            case 9 -> "#2 " + (value < 8 ? "force b = " + value + ";" : "release b;");
            case 10 -> value < 2 ? "#7 disable p" + (process + 1) % PROCESSES + ";" : show;
            case 11 -> "a = #" + (1 + value) + " b;";
            case 12 -> "repeat (2) begin " + statements(2, depth - 1, process) + "end";
            default ->
                "fork begin %send begin %send join"
                        .formatted(statements(2, depth - 1, process), statements(2, depth - 1, process));
        };
    }
}
