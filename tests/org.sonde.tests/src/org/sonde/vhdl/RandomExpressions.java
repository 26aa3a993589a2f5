package org.sonde.vhdl;

import java.util.Random;

/** Writes seeded expressions of numeric_std and of integers, none of which can overflow or divide by zero. */
final class RandomExpressions {
    private final Random random;

    RandomExpressions(long seed) {
        random = new Random(seed);
    }

    String entity(String name, int outputs) {
        StringBuilder ports = new StringBuilder(
                "u : in unsigned(5 downto 0); v : in unsigned(0 to 2); s : in signed(4 downto 0); t : in signed(8 downto 2); i : in integer range -9 to 20; n : in natural range 0 to 6");
        StringBuilder statements = new StringBuilder();
        for (int k = 0; k < outputs; k++) {
            ports.append(
                    "; u%d : out unsigned(9 downto 0); s%1$d : out signed(5 downto 0); i%1$d : out integer; b%1$d : out boolean"
                            .formatted(k));
            statements.append("u%d <= resize(%s, 10);\ns%1$d <= resize(%s, 6);\ni%1$d <= %s;\nb%1$d <= %s;\n"
                    .formatted(k, vector(false, 3), vector(true, 3), integer(3), relation(2)));
        }
        return Texts.IEEE
                + "entity %s is port (%s); end;\narchitecture r of %1$s is begin\n%send;\n"
                        .formatted(name, ports, statements);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String relation(int depth) {
        boolean signed = random.nextBoolean();
        String operator = pick(" = ", " /= ", " < ", " <= ", " > ", " >= ");
        return switch (random.nextInt(3)) {
            case 0 -> integer(depth) + operator + integer(depth);
            case 1 -> vector(signed, depth) + operator + vector(signed, depth);
            default -> vector(signed, depth) + operator + (signed ? integer(1) : pick("n", "9", "100"));
        };
    }

    private String integer(int depth) {
        if (depth == 0) {
            return pick("i", "n", "3", "(-5)", "to_integer(v)", "to_integer(s)");
        }
        String left = integer(depth - 1);
        return switch (random.nextInt(6)) {
            case 0, 1 -> "(" + left + pick(" + ", " - ") + integer(depth - 1) + ")";
            case 2 -> "(" + left + " * " + pick("i", "4", "(-3)", "2 ** n") + ")";
            case 3 ->
                "(" + left + pick(" / ", " mod ", " rem ") + pick("4", "7", "(-3)", "(n + 1)", "(n - 7)", "1") + ")";
            case 4 -> "(" + pick("-", "abs ") + left + ")";
            default -> pick("minimum(", "maximum(") + left + ", " + integer(depth - 1) + ")";
        };
    }

    private String vector(boolean signed, int depth) {
        if (depth == 0) {
            return signed
                    ? pick("s", "t", "t(5 downto 3)", "signed(u)", "to_signed(i, 6)")
                    : pick("u", "v", "v(1 to 2)", "unsigned(s)", "to_unsigned(n, 4)");
        }
        String left = vector(signed, depth - 1);
        return switch (random.nextInt(8)) {
            case 0, 1 -> "(" + left + pick(" + ", " - ", " * ", " & ") + vector(signed, depth - 1) + ")";
            case 2 ->
                "(" + left + pick(" + ", " - ", " * ") + (signed ? pick("i", "(-2)", "n") : pick("n", "3", "70")) + ")";
            case 3 ->
                "(" + left + pick(" / ", " mod ", " rem ")
                        + (signed ? pick("(-3)", "to_signed(n - 7, 4)", "2") : pick("3", "(n + 1)", "(v & '1')")) + ")";
            case 4 ->
                pick("shift_left(", "shift_right(", "rotate_left(", "rotate_right(") + left + ", "
                        + pick("n", "2", "11") + ")";
            case 5 ->
                "(" + left + pick(" sll ", " srl ", " rol ", " ror ", " sra ", " sla ") + pick("i", "1", "(-2)") + ")";
            case 6 -> "(" + (signed ? pick("-", "abs ", "not ") : "not ") + left + ")";
            default ->
                "(resize(" + left + ", 5)" + pick(" and ", " xnor ", " nor ") + "resize(" + vector(signed, depth - 1)
                        + ", 5))";
        };
    }
}
