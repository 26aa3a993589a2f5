package org.sonde.simulation.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.lower.Bit;
import org.sonde.gate.lower.Lowered;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.sim.ScalarMachine;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

/** Gates against the simulator, on every bit of random designs. Gates have no x, so each x is made 0 where it arises. */
class RandomLoweringTest {
    private static final int SEEDS = Integer.getInteger("sonde.loweringSeeds", 3);

    @Test
    void expressionsEqualTheSimulator() {
        for (int seed = 0; seed < SEEDS; seed++) {
            check(RandomDesign.ofExpressions(seed).source().replaceAll("(?m)^reg .*$", ""), seed);
        }
    }

    @Test
    void processesEqualTheSimulator() {
        for (int seed = 0; seed < SEEDS; seed++) {
            // Without second drivers, and loops that have no constant bound.
            check(
                    RandomDesign.ofProcesses(seed)
                            .source()
                            .replaceAll(
                                    "(?m)^(?:wire|tri|wand|wor|tri0|tri1)( [^;]*; assign [^;]*'bz;) assign .*$",
                                    "wire$1")
                            .replace("repeat (", "if (")
                            .replaceAll("(i\\d < )(?=[a-z(])", "$1 3 && $1"),
                    seed);
        }
    }

    private static void check(String source, long seed) {
        // Wide products are slow to simulate gate by gate, so narrow ones have a test of their own.
        Design written = Bench.design(source.replace(" * ", " - ").replace(" ** ", " + "));
        Design design = written.withProcesses(written.processes().stream()
                .map(process -> process.withBody(twoState(process.body())))
                .toList());
        compare(design, seed);
    }

    @Test
    void arithmeticAndExitsEqualTheSimulator() {
        Design written = Bench.design("""
                module dut(input clk, input rst, input signed [3:0] a, b, input [3:0] c, d);
                  wire signed [3:0] p1 = a ** b, q1 = a / b, r1 = a % b, m1 = a * b;
                  wire [3:0] p2 = c ** b, p3 = c ** d, q2 = c / d, r2 = c % d, q3 = c / 4'd3;
                  reg [3:0] y, z;
                  integer i;
                  always @* begin : outer
                    y = 0; z = 9;
                    for (i = 0; i < 4; i = i + 1) begin : inner
                      if (c[i]) disable inner;
                      y = y + 1;
                      if (d[i] & a[i]) disable outer;
                      z = z ^ y;
                    end
                    y = ~y;
                  end
                endmodule
                """);
        Design design = written.withProcesses(written.processes().stream()
                .map(process -> process.withBody(twoState(process.body())))
                .toList());
        for (int seed = 0; seed < 20; seed++) {
            compare(design, seed);
        }
    }

    private static void compare(Design design, long seed) {
        List<Signal> observed = design.signals().stream()
                .filter(signal -> !signal.name().matches("clk|i\\d?"))
                .toList();
        Lowered lowered = Lowered.of(design, observed, true, new Diagnostics(), Progress.NONE);
        ScalarMachine gates = new ScalarMachine(lowered.netlist().startingAt(0));
        Simulator simulator = new Simulator(design);
        Random random = new Random(seed);
        RandomExpressions values = new RandomExpressions(random);
        Signal clock = design.find("clk").orElseThrow();
        simulator.write(clock, Value.of(1, 0));
        long compared = 0;
        for (int step = 0; step < 24; step++) {
            for (Signal input : design.inputs().subList(1, design.inputs().size())) {
                simulator.write(
                        input,
                        input.name().equals("rst")
                                ? Value.of(1, step < 4 || step == 15 ? 1 : 0)
                                : Value.parse(values.digits(input.width(), true)));
            }
            settle(simulator);
            byte[] pattern = new byte[lowered.netlist().inputCount()];
            for (int i = 0; i < pattern.length; i++) {
                int k = i - lowered.inputs().size();
                pattern[i] = k < 0
                        ? lowered.inputs().get(i).valueIn(simulator.store())
                        : (byte) (lowered.clocks().get(k).rising() == (step % 2 == 0) ? 1 : 0);
            }
            gates.apply(pattern);
            byte[] outputs = gates.outputs();
            for (int i = 0; i < outputs.length && step >= 6; i++) {
                Bit bit = lowered.outputs().get(i);
                byte expected = bit.valueIn(simulator.store());
                if (expected != Ternary.X) {
                    int at = step;
                    assertEquals(
                            expected,
                            outputs[i],
                            () -> "seed " + seed + ", step " + at + ", " + bit.name() + ": "
                                    + bit.signal().range().lineText());
                    compared++;
                }
            }
            simulator.write(clock, Value.of(1, 1 - step % 2));
            settle(simulator);
        }
        assertTrue(compared > 9L * lowered.outputs().size(), "too few bits are known");
    }

    private static void settle(Simulator simulator) {
        simulator.settle();
        simulator.advanceTo(simulator.time() + 1000);
    }

    private static Stmt twoState(Stmt statement) {
        Stmt inner = statement.withChildren(RandomLoweringTest::twoState);
        if (inner instanceof Stmt.Assign assign) {
            return new Stmt.Assign(
                    assign.targets().stream()
                            .map(target -> new Target(
                                    target.signal(), index(target.word()), index(target.offset()), target.width()))
                            .toList(),
                    twoState(assign.value()),
                    assign.deferred(),
                    List.of(),
                    assign.range());
        } else if (inner instanceof Stmt.If test) {
            return new Stmt.If(twoState(test.condition()), test.then(), test.otherwise(), test.range());
        } else if (inner instanceof Stmt.Case cases) {
            return new Stmt.Case(
                    twoState(cases.selector()),
                    cases.wildcards(),
                    cases.arms().stream()
                            .map(arm -> new Stmt.Arm(
                                    arm.labels().stream()
                                            .map(RandomLoweringTest::index)
                                            .toList(),
                                    arm.body(),
                                    arm.range()))
                            .toList(),
                    cases.otherwise(),
                    cases.range());
        }
        return inner instanceof Stmt.Loop loop
                ? new Stmt.Loop(twoState(loop.condition()), loop.body(), loop.range())
                : inner;
    }

    private static Expr index(Expr expr) {
        return expr == null || expr instanceof Expr.Const ? expr : twoState(expr);
    }

    private static Expr twoState(Expr expr) {
        List<Expr> parts =
                expr.operands().stream().map(RandomLoweringTest::twoState).toList();
        int width = expr.width();
        Expr copy = expr;
        if (expr instanceof Expr.Read read && read.word() != null) {
            copy = new Expr.Read(read.signal(), parts.get(0));
        } else if (expr instanceof Expr.Slice) {
            copy = new Expr.Slice(parts.get(0), parts.get(1), width);
        } else if (expr instanceof Expr.Extend extend) {
            copy = new Expr.Extend(parts.get(0), width, extend.signed());
        } else if (expr instanceof Expr.Concat) {
            copy = new Expr.Concat(parts);
        } else if (expr instanceof Expr.Repeat) {
            copy = new Expr.Repeat(parts.get(0), width);
        } else if (expr instanceof Expr.Unary unary) {
            copy = new Expr.Unary(unary.operator(), parts.get(0), width);
        } else if (expr instanceof Expr.Binary binary) {
            copy = new Expr.Binary(binary.operator(), parts.get(0), parts.get(1), binary.signed(), width);
        } else if (expr instanceof Expr.Choice choice) {
            copy = new Expr.Choice(parts.get(0), parts.get(1), parts.get(2), choice.places());
        }
        return new Expr.Unary(Operator.TWO_STATE, copy);
    }
}
