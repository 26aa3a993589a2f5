package org.sonde.analysis.logic;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.workspace.Project;

/** A design from a few lines of Verilog. */
public final class InlineDesigns {
    private InlineDesigns() {}

    public static Project project(String text) {
        SourceFile file = new SourceFile(Path.of("sketch.sv"), text);
        return new Project(
                Sources.of(List.of(file.path()), null).withLoader(path -> file), Thresholds.DEFAULT, List.of());
    }

    public static Design design(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = DeepStack.call(() -> project(text).elaborate(diagnostics, Progress.NONE));
        assertFalse(diagnostics.hasErrors(), diagnostics.all() + "\n" + text);
        return design;
    }

    /** Registers and nets that feed each other through random operators, branches, loops and a memory. */
    public static String random(long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                "module top(input clk, rst, input [5:0] a, b, output [5:0] y);\nreg [5:0] r0, r1, r2, r3, c, m [0:3]; integer i;\n");
        List<String> names = new ArrayList<>(List.of("a", "b", "r0", "r1", "r2", "r3"));
        for (int i = 0; i < 3; i++) {
            text.append("wire [5:0] w" + i + " = " + expression(random, names, 2) + ";\n");
            names.add("w" + i);
        }
        text.append("always @* begin : find c = " + expression(random, names, 1)
                + "; for (i = 0; i < 6; i = i + 1) if (" + pick(random, names) + "[i]) begin c[i] = "
                + expression(random, names, 1) + "; if (" + expression(random, names, 1) + ") disable find; end end\n");
        names.add("c");
        text.append("always @(posedge clk) if (rst) begin {r0, r1, r2, r3} <= " + random.nextInt(1 << 24)
                + "; for (int k = 0; k < 4; k++) m[k] <= k; end else begin\n");
        for (int i = 0; i < 5; i++) {
            text.append(statement(random, names, 2) + "\n");
        }
        return text + "end\nassign y = " + expression(random, names, 2) + ";\nendmodule\n";
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String statement(Random random, List<String> names, int depth) {
        String value = expression(random, names, 2);
        String register = "r" + random.nextInt(4);
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> register + " <= " + value + ";";
            case 1 ->
                register + "[" + pick(random, List.of("", "$signed")) + "(" + pick(random, names) + "[3:0]) +: 3] <= "
                        + value + ";";
            case 2 -> "m[" + pick(random, names) + "[1:0]] <= " + value + ";";
            case 3 -> "begin if (" + value + ") " + statement(random, names, depth - 1) + " end";
            case 4 ->
                "if (" + value + ") " + statement(random, names, depth - 1) + " else "
                        + statement(random, names, depth - 1);
            default ->
                "casez (" + pick(random, names) + "[2:0]) 3'b1?0, 1: " + statement(random, names, depth - 1)
                        + " 3'b?10: " + statement(random, names, depth - 1) + " endcase";
        };
    }

    private static String expression(Random random, List<String> names, int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0 ? "6'd" + random.nextInt(64) : pick(random, names);
        }
        String a = expression(random, names, depth - 1);
        String b = expression(random, names, depth - 1);
        return switch (random.nextInt(9)) {
            case 0 -> "(" + pick(random, List.of("~", "-", "&", "|", "^", "!")) + a + ")";
            case 1 -> "(" + a + " ? " + b + " : " + expression(random, names, depth - 1) + ")";
            case 2 -> "($signed(" + a + ") " + pick(random, List.of("<", ">=", ">>>")) + " $signed(" + b + "))";
            case 3 ->
                pick(
                        random,
                        List.of(
                                "m[" + pick(random, names) + "[1:0]]",
                                pick(random, names) + "[" + pick(random, names) + "[1:0] +: 3]"));
            case 4 ->
                pick(
                        random,
                        List.of(
                                "(" + a + " * 6'd5)",
                                "(" + a + " / 6'd4)",
                                "(" + a + " % 6'd8)",
                                "{2{" + a + "}}",
                                "$countones(" + a + ")"));
            default ->
                "(" + a + " " + pick(random, List.of("+", "-", "&", "|", "^", "<<", ">>", "==", "<", "&&")) + " " + b
                        + ")";
        };
    }
}
