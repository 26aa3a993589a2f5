package org.sonde.simulation.oracle;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.files.Table;
import org.sonde.rtl.value.Value;

/** Reads the cells of a table of expected values. */
final class TableValues {
    /** A value, and the bits of it that are to be checked. */
    record Cell(Value value, Value checked) {}

    private static final Pattern BASED = Pattern.compile("(?:\\d*'s?([bohd])|0([box]))([0-9a-fxz?-]+)");
    private static final Pattern DECIMAL = Pattern.compile("([+-]?\\d+)(?:[.,]0)?");

    private TableValues() {}

    static boolean looksLikeValue(String cell) {
        return cell.matches("(?i)[+-]?\\d[\\w'.,?-]*|'\\w+|[xz]");
    }

    static Cell parse(String cell, int width, Table.Row row, String name) {
        String text = cell.toLowerCase(Locale.ROOT).replace("_", "").replace('\u2212', '-');
        if (text.isEmpty() || text.equals("-") || text.equals("?")) {
            return new Cell(Value.of(width, 0), Value.of(width, 0));
        }
        if (text.equals("x") || text.equals("z")) {
            return new Cell(Value.filled(width, text.charAt(0)), Value.filled(width, '1'));
        }
        Matcher based = BASED.matcher(text);
        char base = !based.matches()
                ? 'd'
                : based.group(based.group(1) != null ? 1 : 2).charAt(0);
        Optional<Cell> parsed = base == 'd'
                ? decimal(based.matches() ? based.group(3) : text, width)
                : digits(based.group(3), base == 'b' ? 1 : base == 'o' ? 3 : 4, width);
        return parsed.orElseThrow(() -> row.refusal("'" + cell + "' is not a value for the " + width + " bits of '"
                + name + "'; write 42, -3, 0x2a, 0b101 or 8'h2a, or - for any"));
    }

    private static Optional<Cell> decimal(String text, int width) {
        Matcher number = DECIMAL.matcher(text);
        // Leading zeros are how people write binary, so reading them as decimal would be a guess.
        if (!number.matches() || text.matches("0\\d+")) {
            return Optional.empty();
        }
        BigInteger value = new BigInteger(number.group(1));
        return value.bitLength() + (value.signum() < 0 ? 1 : 0) > width
                ? Optional.empty()
                : Optional.of(new Cell(Value.of(width, value), Value.filled(width, '1')));
    }

    private static Optional<Cell> digits(String text, int bitsPerDigit, int width) {
        StringBuilder bits = new StringBuilder();
        for (char digit : text.toCharArray()) {
            int number = Character.digit(digit, 16);
            if (number >= 1 << bitsPerDigit) {
                return Optional.empty();
            }
            bits.append(
                    number < 0
                            ? String.valueOf(digit == '?' ? '-' : digit).repeat(bitsPerDigit)
                            : Value.of(bitsPerDigit, number).binary());
        }
        int excess = bits.length() - width;
        if (excess > 0 && bits.substring(0, excess).contains("1")) {
            return Optional.empty();
        }
        String all = excess >= 0
                ? bits.substring(excess)
                : String.valueOf(bits.charAt(0) == '1' ? '0' : bits.charAt(0)).repeat(-excess) + bits;
        return Optional.of(new Cell(
                Value.parse(all.replace('-', '0')),
                Value.parse(all.replaceAll("[^-]", "1").replace('-', '0'))));
    }
}
