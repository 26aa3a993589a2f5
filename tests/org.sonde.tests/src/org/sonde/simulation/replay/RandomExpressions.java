package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes random Verilog expressions over the signals that it has been given. */
final class RandomExpressions {
    /** A vector, or with words a memory. */
    record Vector(String name, int left, int right, boolean signed, int words) {
        int width() {
            return Math.abs(left - right) + 1;
        }

        String type() {
            return (signed ? "signed [" : "[") + left + ":" + right + "]";
        }
    }

    private static final int[] WIDTHS = {1, 1, 2, 3, 4, 5, 8, 8, 13, 16, 31, 32, 33, 63, 64, 65, 100, 127, 128, 129, 200
    };

    final List<Vector> readable = new ArrayList<>();
    /** Each takes two arguments. */
    final List<String> functions = new ArrayList<>();

    private final Random random;

    RandomExpressions(Random random) {
        this.random = random;
    }

    String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    Vector vector(String name, int words) {
        int width = WIDTHS[random.nextInt(WIDTHS.length)];
        int low = words == 0 && random.nextInt(4) == 0 ? random.nextInt(9) - 3 : 0;
        boolean ascending = words == 0 && random.nextInt(6) == 0;
        return new Vector(
                name,
                ascending ? low : low + width - 1,
                ascending ? low + width - 1 : low,
                random.nextInt(5) < 2,
                words);
    }

    /** Favours the values at which carries, signs and comparisons turn. */
    String digits(int width, boolean known) {
        int style = random.nextInt(8);
        StringBuilder digits = new StringBuilder();
        for (int bit = width - 1; bit >= 0; bit--) {
            boolean one =
                    switch (style) {
                        case 0 -> bit < 3 && random.nextBoolean();
                        case 1 -> bit >= 2 || random.nextBoolean();
                        case 2 -> bit == width - 1;
                        case 3 -> bit < 7 && random.nextBoolean();
                        default -> random.nextBoolean();
                    };
            digits.append(!known && random.nextInt(Math.min(width, 8) + 1) == 0 ? oneOf("x", "z") : one ? "1" : "0");
        }
        return digits.toString();
    }

    String literal() {
        int width = WIDTHS[random.nextInt(WIDTHS.length)];
        return width + oneOf("'b", "'b", "'sb") + digits(width, random.nextInt(12) > 0);
    }

    String expression(int depth) {
        if (depth <= 0) {
            return random.nextInt(6) == 0 ? literal() : operand();
        }
        String first = expression(depth - 1 - random.nextInt(2));
        return switch (random.nextInt(16)) {
            case 0, 1 -> "(" + oneOf("-", "+", "~", "!", "&", "|", "^", "~&", "~|", "~^") + first + ")";
            case 2, 3 -> binary(first, oneOf("+", "-", "*"), second(depth));
            case 4 -> quotient();
            case 5, 6 -> binary(first, oneOf("&", "|", "^", "~^"), second(depth));
            case 7, 8 ->
                binary(first, oneOf("<", "<=", ">", ">=", "==", "!=", "===", "!==", "&&", "||"), second(depth));
            case 9, 10 ->
                binary(
                        first,
                        oneOf("<<", ">>", "<<<", ">>>"),
                        random.nextBoolean()
                                ? index(7)
                                : random.nextBoolean() ? "" + random.nextInt(70) : second(depth));
            case 11 -> "(" + expression(depth - 1) + " ? " + first + " : " + second(depth) + ")";
            case 12 ->
                random.nextBoolean()
                        ? "{" + operand() + ", " + sized(first) + "}"
                        : "{" + (1 + random.nextInt(3)) + "{" + sized(first) + "}}";
            case 13 -> oneOf("$signed(", "$unsigned(") + first + ")";
            // Icarus 11 does not follow the standard's table for negative exponents.
            case 14 -> binary(first, "**", index(3));
            default ->
                functions.isEmpty()
                        ? first
                        : functions.get(random.nextInt(functions.size())) + "(" + first + ", " + expression(0) + ")";
        };
    }

    /** Past 64 bits, Icarus 11 divides wrongly or never ends, so a cast keeps the context's width out. */
    private String quotient() {
        String cast = oneOf("$signed(", "$unsigned(");
        return cast + binary(cast + index(63) + ")", oneOf("/", "%"), cast + index(random.nextBoolean() ? 4 : 63) + ")")
                + ")";
    }

    private String second(int depth) {
        // Beside an unsized number, Icarus 11 narrows an operation to its target, and loses an x above it.
        return random.nextInt(10) == 0 ? "32'sd" + random.nextInt(20) : expression(depth - 1 - random.nextInt(2));
    }

    /** An unsized number may not set the width of a concatenation's part. */
    private static String sized(String expression) {
        return "$unsigned(" + expression + ")";
    }

    private static String binary(String left, String operator, String right) {
        return "(" + left + " " + operator + " " + right + ")";
    }

    /** A few bits of some signal, so that it is in range about as often as not. */
    String index(int bits) {
        List<Vector> plain =
                readable.stream().filter(vector -> vector.words == 0).toList();
        Vector vector = plain.get(random.nextInt(plain.size()));
        int width = 1 + random.nextInt(bits);
        // As an index or a selector, a signed name keeps its sign in Icarus 11 through a cast or braces.
        return width < vector.width()
                ? part(vector, width, 0)
                : vector.signed ? "(" + vector.name + " | 1'b0)" : vector.name;
    }

    private String part(Vector vector, int width, int offset) {
        int step = vector.left >= vector.right ? 1 : -1;
        return vector.name + "[" + (vector.right + step * (offset + width - 1)) + ":" + (vector.right + step * offset)
                + "]";
    }

    String operand() {
        Vector vector = readable.get(random.nextInt(readable.size()));
        return random.nextInt(3) > 0 ? word(vector) : select(vector);
    }

    String word(Vector vector) {
        return vector.words == 0 ? vector.name : vector.name + "[" + index(3) + "]";
    }

    String select(Vector vector) {
        Vector word = new Vector(word(vector), vector.left, vector.right, false, 0);
        int width = 1 + random.nextInt(vector.width());
        if (vector.signed && width == vector.width()) {
            // Icarus 11 keeps the sign of a select that covers its whole vector.
            return word.name;
        }
        String index = random.nextInt(4) == 0 ? "$signed(" + index(6) + ")" : index(6);
        return switch (random.nextInt(5)) {
            case 0 -> word.name + "[" + index + "]";
            // Icarus 11 lets a narrow unsigned base wrap around when the select starts below its vector.
            case 1 ->
                word.name + "[" + (index.startsWith("$signed") ? index : "$signed({8'b0, " + index + "})")
                        + oneOf(" +: ", " -: ") + width + "]";
            case 2 -> part(word, width, random.nextInt(vector.width() + 2) - 1);
            default -> part(word, width, random.nextInt(vector.width() - width + 1));
        };
    }
}
