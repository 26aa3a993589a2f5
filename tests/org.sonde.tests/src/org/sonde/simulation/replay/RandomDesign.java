package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.sonde.simulation.replay.RandomExpressions.Vector;

/**
 * A random module with its test bench, one item to a line. It has no race, so every simulator must agree on it: logic
 * has no loop and no latch, registers and inputs change at even times, and delayed drivers at odd ones.
 */
final class RandomDesign {
    private static final int INPUTS = 7;
    private static final int CYCLES = 30;

    private final Random random;
    private final RandomExpressions expressions;
    private final List<Vector> inputs = new ArrayList<>();
    private final List<Vector> registers = new ArrayList<>();
    private final StringBuilder items = new StringBuilder();
    private final StringBuilder modules = new StringBuilder();
    private int names;

    private RandomDesign(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        expressions = new RandomExpressions(random);
        for (int i = 0; i < INPUTS; i++) {
            inputs.add(fresh("in", 0));
        }
        expressions.readable.addAll(inputs);
    }

    /** Each expression is both a continuous and a procedural assignment, which Icarus evaluates by different code. */
    static RandomDesign ofExpressions(long seed) {
        RandomDesign design = new RandomDesign(seed);
        for (int i = 0; i < 40; i++) {
            Vector target = design.fresh("y", 0);
            String value = design.expressions.expression(1 + i % 3);
            design.item("wire %s %s = %s;", target.type(), target.name(), value);
            design.item("reg %s %s_q; always @(posedge clk) %2$s_q <= %s;", target.type(), target.name(), value);
        }
        return design;
    }

    static RandomDesign ofProcesses(long seed) {
        RandomDesign design = new RandomDesign(seed);
        design.addProcesses();
        return design;
    }

    private void addProcesses() {
        function();
        for (int i = 0; i < 6; i++) {
            Vector register = fresh("r", i < 2 ? 3 + random.nextInt(6) : 0);
            registers.add(register);
            expressions.readable.add(register);
            item(
                    "reg %s %s%s;",
                    register.type(),
                    register.name(),
                    register.words() > 0 ? " [0:" + (register.words() - 1) + "]" : "");
        }
        for (int i = 0; i < 12; i++) {
            Vector net = fresh("n", 0);
            switch (random.nextInt(8)) {
                case 0 -> item("wire %s %s = %s;", net.type(), net.name(), expressions.expression(2));
                case 1 -> bus(net);
                case 2 -> onStateAlone(() -> gates(net));
                case 3 -> instance(net);
                case 4 -> onStateAlone(() -> generated(net));
                case 7 -> delayed(net);
                default -> combinational(net);
            }
            expressions.readable.add(net);
        }
        registers.forEach(this::clocked);
    }

    /** Icarus 11 leaves z, not x, on the output of a gate whose input has floated from the start, as a net may. */
    private void onStateAlone(Runnable writer) {
        List<Vector> nets = expressions.readable.subList(INPUTS + registers.size(), expressions.readable.size());
        List<Vector> hidden = List.copyOf(nets);
        nets.clear();
        writer.run();
        expressions.readable.addAll(hidden);
    }

    private Vector fresh(String prefix, int words) {
        return expressions.vector(prefix + names++, words);
    }

    private void item(String format, Object... arguments) {
        items.append(format.formatted(arguments)).append('\n');
    }

    private void function() {
        Vector result = fresh("f", 0);
        Vector first = fresh("a", 0);
        Vector second = fresh("a", 0);
        List<Vector> outer = List.copyOf(expressions.readable);
        expressions.readable.clear();
        expressions.readable.addAll(List.of(first, second));
        item(
                "function %s %s(input %s %s, input %s %s); integer i1, i2; begin %2$s = %s; %s end endfunction",
                result.type(),
                result.name(),
                first.type(),
                first.name(),
                second.type(),
                second.name(),
                expressions.expression(1),
                statement(result, " = ", 2));
        expressions.readable.clear();
        expressions.readable.addAll(outer);
        expressions.functions.add(result.name());
    }

    private void bus(Vector net) {
        item(
                "%s %s %s; assign %3$s = %s ? %s : %s'bz; assign %3$s = %s ? %6$s'bz : %s;",
                expressions.oneOf("wire", "tri", "wand", "wor", "tri0", "tri1"),
                net.type(),
                net.name(),
                expressions.index(1),
                expressions.operand(),
                net.width(),
                expressions.index(1),
                expressions.operand());
    }

    private void gates(Vector net) {
        StringBuilder gates = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            String kind = expressions.oneOf(
                    "and", "nand", "or", "nor", "xor", "xnor", "buf", "not", "bufif0", "bufif1", "notif0", "notif1");

            int bit = Math.min(net.left(), net.right()) + i;
            if (i < net.width()) {
                gates.append(" %s (%s[%s], %s%s);"
                        .formatted(
                                kind,
                                net.name(),
                                bit,
                                expressions.index(1),
                                kind.matches("buf|not") ? "" : ", " + expressions.index(1)));
            }
        }
        item("wire %s %s;%s", net.type(), net.name(), gates);
    }

    private void instance(Vector net) {
        String operator = expressions.oneOf("+", "^", "-", "&");
        modules.append(
                "module m_%s #(parameter W = 1) (input clk, input %s [W-1:0] a, output %2$s [W-1:0] y); reg [W-1:0] q; always @(posedge clk) q <= a; assign y = q %s a; endmodule\n"
                        .formatted(net.name(), expressions.oneOf("", "signed"), operator));
        Vector argument = fresh("n", 0);
        item("wire %s %s = %s;", argument.type(), argument.name(), expressions.expression(1));
        item(
                "wire %s %s; m_%2$s #(.W(%s)) u_%2$s (.clk(clk), .a(%s), .y(%2$s));",
                net.type(), net.name(), random.nextBoolean() ? net.width() : argument.width(), argument.name());
    }

    private void delayed(Vector net) {
        Vector source =
                random.nextBoolean() ? inputs.get(random.nextInt(INPUTS)) : registers.get(2 + random.nextInt(4));
        // Icarus 11 chooses among a vector's several delays bit by bit, where the standard looks at the whole value.
        String delay =
                net.width() == 1 ? expressions.oneOf("3", "(1, 3)", "(5, 1, 3)") : expressions.oneOf("1", "3", "5");
        item(
                "wire %s %s_now = %s; wire %1$s %2$s; assign #%s %2$s = %2$s_now;",
                net.type(), net.name(), source.name(), delay);
    }

    private void generated(Vector net) {
        item(
                "wire %s %s; genvar g_%2$s; generate for (g_%2$s = %s; g_%2$s <= %s; g_%2$s = g_%2$s + 1) begin : b_%2$s if (g_%2$s %% 3 == 1) begin : odd assign %2$s[g_%2$s] = %s; end else begin : even wire t = %s >> (g_%2$s & 7); assign %2$s[g_%2$s] = ~t; end end endgenerate",
                net.type(),
                net.name(),
                Math.min(net.left(), net.right()),
                Math.min(Math.max(net.left(), net.right()), 9),
                expressions.index(1),
                expressions.operand());
    }

    /** Every such block reads the reset, so that it runs before anything looks at it, whatever is constant. */
    private void combinational(Vector net) {
        item(
                "reg %s %s; always @* begin : b_%2$s integer i1, i2; %2$s = rst ? 0 : %s; %s i1 = 0; i2 = 0; end",
                net.type(), net.name(), expressions.expression(1), statement(net, " = ", 2));
    }

    private void clocked(Vector register) {
        String assign = expressions.oneOf(" <= ", " <= ", " <= #2 ");
        String edge = expressions.oneOf("posedge clk", "posedge clk", "negedge clk", "posedge clk or posedge rst");
        String reset = register.words() == 0
                ? register.name() + assign + expressions.literal() + ";"
                : "for (i1 = 0; i1 < %s; i1 = i1 + 1) %s[i1]%si1 * 37;"
                        .formatted(register.words(), register.name(), assign);
        item(
                "always @(%s) begin : b_%s integer i1, i2; if (rst) %s else begin %s %s end end",
                edge, register.name(), reset, statement(register, assign, 1), statement(register, assign, 2));
    }

    private String statement(Vector target, String assign, int depth) {
        return switch (depth == 0 ? random.nextInt(2) : random.nextInt(8)) {
            case 0 -> expressions.word(target) + assign + expressions.expression(1) + ";";
            // Icarus 11 stops on an assertion when a deferred write lies wholly below a memory's word.
            case 1 ->
                (target.words() > 0
                                ? expressions.word(target) + "[" + expressions.index(6) + " +: 2]"
                                : expressions.select(target))
                        + assign + expressions.expression(1) + ";";
            case 2, 3 ->
                "if (%s) begin %s end else %s"
                        .formatted(
                                expressions.expression(random.nextInt(2)),
                                statement(target, assign, depth - 1),
                                statement(target, assign, depth - 1));
            case 4, 5 -> choice(target, assign, depth);
            case 6 ->
                "for (i%s = 0; i%1$s < %s; i%1$s = i%1$s + 1) begin %s[i%1$s]%s%s >> i%1$s; %s end"
                        .formatted(
                                depth,
                                random.nextBoolean() ? "3" : expressions.index(3),
                                expressions.word(target),
                                assign,
                                expressions.operand(),
                                statement(target, assign, depth - 1));
            // With an unsigned count that is unknown, Icarus 11 repeats for ever.
            default ->
                "repeat ($signed({1'b0, %s})) begin %s %s end"
                        .formatted(
                                expressions.index(2),
                                statement(target, assign, depth - 1),
                                statement(target, assign, depth - 1));
        };
    }

    private String choice(Vector target, String assign, int depth) {
        // Icarus 11 extends a signed selector by its sign, even beside unsigned labels.
        StringBuilder text = new StringBuilder(expressions.oneOf("case", "casez", "casex") + " ("
                + (random.nextInt(4) == 0 ? "{1'b0, " + expressions.operand() + "}" : expressions.index(3)) + ") ");
        for (int arm = random.nextInt(4); arm >= 0; arm--) {
            text.append(random.nextInt(6) == 0 ? expressions.operand() + ", " : "")
                    .append("3'b")
                    .append(expressions.digits(3, random.nextBoolean()))
                    .append(": ")
                    .append(statement(target, assign, depth - 1))
                    .append(' ');
        }
        return text + (random.nextBoolean() ? "default: " + statement(target, assign, depth - 1) : "") + " endcase";
    }

    String source() {
        return "module dut(input clk, input rst"
                + inputs.stream()
                        .map(input -> ", input " + input.type() + " " + input.name())
                        .collect(Collectors.joining())
                + ");\n" + items + "endmodule\n" + modules;
    }

    String testBench() {
        StringBuilder text = new StringBuilder("module tb; reg clk, rst;\n");
        inputs.forEach(input -> text.append("reg %s %s;\n".formatted(input.type(), input.name())));
        text.append("dut dut(clk, rst")
                .append(inputs.stream().map(input -> ", " + input.name()).collect(Collectors.joining()));
        text.append(");\ninitial begin $dumpfile(\"run.vcd\"); $dumpvars(0, dut); #0 rst = 1; #20 clk = 0;\n");
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            // The second change makes pulses shorter than some delays.
            text.append("#10").append(changes(cycle % 4 != 3)).append("; #2").append(changes(true));
            text.append("; #8 rst = ").append(cycle % 8 == 0 ? 1 : 0).append("; #10 clk = 1; #10 clk = 0;\n");
        }
        return text + "#10 $finish; end endmodule\n";
    }

    private String changes(boolean known) {
        return inputs.stream()
                .filter(input -> random.nextInt(3) > 0)
                .map(input -> " %s = %s'b%s"
                        .formatted(
                                input.name(),
                                input.width(),
                                expressions.digits(input.width(), known || random.nextBoolean())))
                .collect(Collectors.joining(";"));
    }
}
