package org.sonde.gate.range;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

class ActivatorTest {
    private static final Progress QUIET = stage -> {};

    @Test
    void termsAgreeWithTheSimulator() {
        Design design = Bench.design("""
                module dut(input clk, input [7:0] a, b, input signed [7:0] s, t, output [7:0] carry, output reg [7:0] q = 0,
                         output reg [3:0] first, output [127:0] mixed, output reg [1:0] kind, output [7:0] read);
                  reg [7:0] ram [0:3];
                  reg [7:0] sum = 0;
                  integer i;
                  initial for (i = 0; i < 4; i = i + 1) ram[i] = i;
                  function automatic [3:0] lowest(input [7:0] v);
                    for (int k = 0; k < 8; k++) if (v[k]) return k;
                    return 8;
                  endfunction
                  assign carry[0] = a[0];
                  for (genvar g = 1; g < 8; g++) assign carry[g] = carry[g - 1] ^ b[g];
                  wire signed [7:0] odd = t | 8'sd1, quotient = s / odd, rest = s % odd, shifted = s >>> b[3:0];
                  assign mixed = {a * b, a / (b | 8'd1), quotient, rest, shifted, a << b[3:0], s < t, a >= b, ^a, &b[1:0],
                                  {2{a[2:0]}}, b[a[1:0] +: 3], 12'(s), a - b, 8'($countones(a))};
                  assign read = ram[b[1:0]];
                  always @* begin
                    first = lowest(a & b);
                    casez (a) 8'b1???_???1: kind = 0; 8'b?1??_????, 8'd3: kind = 1; default: kind = 2; endcase
                  end
                  always @(posedge clk) begin
                    sum = sum + a;
                    q[b[2:0]] <= sum[7];
                    if (a[3]) ram[a[1:0]] <= sum ^ q;
                  end
                endmodule
                """);
        Driver driver = new Driver(design);
        Random random = new Random(1);
        List<Cycle> cycles = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            Cycle last = i == 0 ? null : cycles.get(i - 1);
            cycles.add(Cycle.after(last, driver.walk(random).apply(last)));
        }
        Terms terms = new Terms(false);
        Map<Term, BigInteger> given = new HashMap<>();
        Unrolling unrolling = new Unrolling(
                new Effects(design),
                terms,
                (input, word, cycle) -> {
                    Term variable = terms.variable(input.width(), Term.Origin.INPUT, input);
                    given.put(
                            variable,
                            cycles.get(cycle)
                                    .inputs()
                                    .get(driver.inputs().indexOf(input))
                                    .toInteger(false));
                    return variable;
                },
                driver.start(design).store());
        Simulator simulator = driver.start(design);
        for (Cycle cycle : cycles) {
            List<Value> found = driver.outputs().stream()
                    .map(output -> Value.of(output.width(), value(unrolling.value(output, 0, cycle.number()), given)))
                    .toList();
            assertEquals(driver.play(simulator, cycle), found);
        }
    }

    private static BigInteger value(Term term, Map<Term, BigInteger> known) {
        if (!term.isConstant() && !known.containsKey(term)) {
            known.put(term, term.evaluate(operand -> value(operand, known)));
        }
        return term.isConstant() ? term.value() : known.get(term);
    }

    private static String results(String source) {
        Blocks blocks = new Blocks(Bench.design(source));
        Driver driver = new Driver(blocks.original());
        RunCoverage none = new RunCoverage(blocks, driver);
        return new Activator(blocks, driver, new Activator.Options(6, 1, Duration.ofHours(1)), QUIET)
                .run(none.uncovered(), none).activations().stream()
                        .map(activation -> activation.block().range().line() + " " + activation.status())
                        .collect(Collectors.joining(", "));
    }

    @Test
    void logicWithoutAClock() {
        assertEquals("4 OBSERVED, 5 OBSERVED, 6 IMPOSSIBLE, 7 ACTIVATED", results("""
                module dut(input [99:0] a, b, input signed [31:0] s, input [31:0] key, output [7:0] y);
                  reg [7:0] r, unused; assign y = key * 3 == 32'd1000 ? r : 0;
                  always @* begin r = 0; unused = 0;
                    if (a - b == 100'd77 && b > 100'hf_0000_0000_0000_0000) r = 1;
                    if (s < -100000 && s > -100003) r = 2;
                    if (a < 5 && a[7]) r = 3;
                    if (key == 32'hdeadbeef) unused = 1;
                  end
                endmodule
                """));
    }

    @Test
    void aSearchGoesOnFromWhereAnotherEnded() {
        assertEquals("3 OBSERVED, 4 OBSERVED, 5 OBSERVED, 6 OBSERVED, 7 NOT_FOUND", results("""
                module dut(input clk, rst, input [31:0] word, output reg [7:0] n);
                  always @(posedge clk)
                    if (rst) n <= 0;
                    else if (n < 100) n <= n + 1;
                    else if (n == 100 && word == 32'h12345678) n <= 101;
                    else if (n == 101 && word == 32'h87654321) n <= 102;
                    else if (n == 200) n <= 0;
                endmodule
                """));
    }

    /** The terms take every clock to tick, and this one never does. */
    @Test
    void whatTheSimulatorDoesNotConfirmIsNotReported() {
        assertEquals("3 NOT_FOUND", results("""
                module dut(input clk, input [31:0] word, output reg y);
                  reg stopped = 0; always @(posedge clk) stopped <= 0;
                  always @(posedge stopped) if (word == 7) y <= 1;
                endmodule
                """));
    }
}
