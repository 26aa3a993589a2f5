package org.sonde.vhdl.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** Numbers, characters, strings and bit strings. */
public final class Literals {
    private static final String LOGIC_DIGITS = "01LHZUXW-";
    private static final String FOUR_STATES = "0101zxxxx";
    private static final int MAX_DIGITS = 2000;
    private static final Pattern NUMBER =
            Pattern.compile("(?:(\\d{1,2})#(\\w+)(?:\\.(\\w+))?#|(\\d+)(?:\\.(\\d+))?)(?:e([+-]?\\d{1,4}))?");
    private static final Pattern BIT_STRING = Pattern.compile("(\\d{0,9})([US]?)([BOXD])\"(.*)\"");

    /** The units of time, in femtoseconds. */
    public static final Map<String, Long> TIME_UNITS = Map.of(
            "fs",
            1L,
            "ps",
            1_000L,
            "ns",
            1_000_000L,
            "us",
            1_000_000_000L,
            "ms",
            1_000_000_000_000L,
            "sec",
            1_000_000_000_000_000L,
            "min",
            60_000_000_000_000_000L,
            "hr",
            3_600_000_000_000_000_000L);

    private Literals() {}

    /** @param unit null unless it is a time */
    public static Operand number(String text, String unit) {
        Matcher parts = NUMBER.matcher(text.replace("_", "").toLowerCase(Locale.ROOT));
        Long scale = unit == null ? null : TIME_UNITS.get(unit.toLowerCase(Locale.ROOT));
        if (unit != null && scale == null) {
            throw Fault.unsupported("the unit '" + unit + "'");
        }
        if (text.length() > MAX_DIGITS || !parts.matches()) {
            throw Fault.invalid("cannot read this number");
        }
        try {
            int base = parts.group(1) == null ? 10 : Integer.parseInt(parts.group(1));
            String whole = parts.group(parts.group(1) == null ? 4 : 2);
            String fraction = Objects.toString(parts.group(parts.group(1) == null ? 5 : 3), "");
            int exponent = (parts.group(6) == null ? 0 : Integer.parseInt(parts.group(6))) - fraction.length();
            BigDecimal digits = new BigDecimal(new BigInteger(whole + fraction, base));
            BigDecimal value =
                    digits.multiply(BigDecimal.valueOf(base).pow(exponent, java.math.MathContext.DECIMAL128));
            if (scale != null) {
                return Operand.of(
                        Standard.TIME,
                        value.multiply(BigDecimal.valueOf(scale)).toBigInteger().longValueExact(),
                        List.of());
            }
            return fraction.isEmpty() ? Operand.of(value.longValueExact()) : Operand.ofReal(value.doubleValue());
        } catch (NumberFormatException | ArithmeticException e) {
            throw Fault.invalid("this number is too large, or has a digit that its base lacks");
        }
    }

    /** @param expected may be null */
    public static Operand character(char letter, Type expected) {
        int position = expected == null ? -1 : expected.family().literals().indexOf("'" + letter + "'");
        if (position >= 0) {
            return Operand.of(expected, position, List.of());
        }
        int digit = LOGIC_DIGITS.indexOf(letter);
        return digit >= 0
                ? new Operand(Standard.LOGIC, Exprs.filled(1, FOUR_STATES.charAt(digit)))
                : Operand.of(Standard.CHARACTER, letter, List.of());
    }

    /** @param expected may be null */
    public static Operand string(String written, Type expected) {
        String text = written.startsWith("\"")
                ? written.substring(1, written.length() - 1).replace("\"\"", "\"")
                : expanded(written);
        boolean logic = text.chars().allMatch(c -> LOGIC_DIGITS.indexOf(c) >= 0);
        Type type = expected != null
                        && expected.isArray()
                        && expected.element().isScalar()
                        && !expected.element().isInteger()
                ? expected
                : logic ? Standard.ANY_VECTOR : Standard.STRING;
        Type result = type.range() != null && type.length() == text.length() ? type : type.withLength(text.length());
        Bits.checked(result.size());
        if (logic && type.element().is(Standard.LOGIC) && !text.isEmpty()) {
            StringBuilder digits = new StringBuilder();
            text.chars().forEach(c -> digits.append(FOUR_STATES.charAt(LOGIC_DIGITS.indexOf(c))));
            return new Operand(result, new Expr.Const(Value.parse(digits)));
        }
        return new Operand(
                result,
                Bits.concat(text.chars()
                        .mapToObj(c -> character((char) c, type.element())
                                .to(type.element())
                                .bits())
                        .toList()));
    }

    private static String expanded(String written) {
        Matcher parts = BIT_STRING.matcher(written.replace("_", "").toUpperCase(Locale.ROOT));
        if (!parts.matches() || parts.group(3).equals("D") && !parts.group(4).matches("\\d{1," + MAX_DIGITS + "}")) {
            throw Fault.invalid("cannot read this bit string");
        }
        int size = "?B?OX".indexOf(parts.group(3));
        StringBuilder bits = new StringBuilder(size < 0 ? new BigInteger(parts.group(4)).toString(2) : "");
        for (char letter : size < 0 ? new char[0] : parts.group(4).toCharArray()) {
            int digit = Character.digit(letter, 1 << size);
            bits.append(
                    digit < 0
                            ? String.valueOf(letter).repeat(size)
                            : Integer.toBinaryString(digit | 1 << size).substring(1));
        }
        int length = parts.group(1).isEmpty() ? bits.length() : Bits.checked(Integer.parseInt(parts.group(1)));
        int surplus = bits.length() - length;
        String fill = parts.group(2).equals("S") && length > 0 && !bits.isEmpty()
                ? String.valueOf(bits.charAt(Math.max(0, surplus)))
                : "0";
        if (surplus > 0 && !bits.substring(0, surplus).equals(fill.repeat(surplus))) {
            throw Fault.invalid("this bit string does not fit in " + length + " bits");
        }
        return surplus > 0 ? bits.substring(surplus) : fill.repeat(-surplus) + bits;
    }

    /** With one character for each byte of its UTF-8, as a simulator sees a text. */
    public static String bytesOf(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
