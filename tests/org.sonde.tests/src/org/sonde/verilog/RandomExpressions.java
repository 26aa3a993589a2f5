package org.sonde.verilog;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** Writes a module of random expressions that mix widths, signs and precedence, over variables and over parameters. */
final class RandomExpressions {
    private static final int[] WIDTHS = {1, 2, 3, 5, 8, 13, 32, 33, 64, 70};
    private static final List<String> UNARY = List.of("-", "~", "!", "&", "|", "^", "~&", "~|", "~^");
    private static final List<String> BINARY =
            List.of("+", "-", "*", "&", "|", "^", "~^", "&&", "||", "==", "!=", "===", "!==", "<", "<=", ">", ">=");
    private static final List<String> SHIFTS = List.of("<<", ">>", "<<<", ">>>");

    private final Random random;
    private String prefix;

    RandomExpressions(long seed) {
        random = new Random(seed);
    }

    String module(int expressions, int steps) {
        StringBuilder text = new StringBuilder("module top;\n");
        for (int i = 0; i < WIDTHS.length; i++) {
            String type = (random.nextBoolean() ? "signed " : "") + "[" + (WIDTHS[i] - 1) + ":0] ";
            text.append(
                    "reg " + type + "v" + i + "; localparam " + type + "p" + i + " = " + literal(WIDTHS[i]) + ";\n");
        }
        for (int i = 0; i < expressions; i++) {
            prefix = i % 3 == 0 ? "p" : "v";
            text.append("reg [%d:0] r%d; initial repeat (%d) #1 r%d = %s;\n"
                    .formatted(pickWidth() - 1, i, steps, i, expression(3)));
        }
        text.append("initial begin\n");
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < WIDTHS.length; i++) {
                text.append("v" + i + " <= " + literal(WIDTHS[i]) + "; ");
            }
            text.append("#1;\n");
        }
        return text + "end endmodule\n";
    }

    private int pickWidth() {
        return WIDTHS[random.nextInt(WIDTHS.length)];
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String literal(int width) {
        String digits = random.nextInt(12) == 0 ? "00011xz" : "01";
        return width
                + (random.nextBoolean() ? "'sb" : "'b")
                + random.ints(width, 0, digits.length())
                        .mapToObj(i -> digits.substring(i, i + 1))
                        .collect(Collectors.joining());
    }

    private String name(int among) {
        return prefix + random.nextInt(among);
    }

    private String expression(int depth) {
        if (depth == 0) {
            return switch (random.nextInt(8)) {
                case 0 -> literal(pickWidth());
                case 1 -> String.valueOf(random.nextInt(20));
                case 2 -> prefix + "5[" + name(4) + pick(List.of("", " +: 3", " -: 2")) + "]";
                default -> name(WIDTHS.length);
            };
        }
        String first = expression(random.nextInt(depth));
        return switch (random.nextInt(12)) {
            case 0 -> pick(UNARY) + "(" + first + ")";
            case 1 -> pick(List.of("$signed(", "$unsigned(")) + first + ")";
            case 2 -> "(" + first + " ? " + expression(depth - 1) + " : " + expression(depth - 1) + ")";
            case 3 ->
                "{" + (1 + random.nextInt(2)) + "{" + name(WIDTHS.length) + ", " + name(4) + " + " + name(4) + "}}";
            case 4 -> "(" + first + " " + pick(SHIFTS) + " " + name(4) + ")";
            // With a negative exponent, Icarus 11 departs from the standard's table in more than 32 bits.
            case 5 -> "(" + name(5) + pick(List.of(" / (", " % (", " ** $unsigned(")) + name(3) + "))";
            case 6, 7 -> "(" + first + " " + pick(BINARY) + " " + expression(depth - 1) + ")";
            default -> first + " " + pick(BINARY) + " " + expression(depth - 1);
        };
    }
}
