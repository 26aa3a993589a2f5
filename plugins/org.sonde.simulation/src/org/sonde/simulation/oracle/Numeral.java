package org.sonde.simulation.oracle;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.value.Value;

/**
 * A value as a test printed it.
 *
 * @param digits in lower case, without separators; a decimal may have a sign
 * @param radix 0 where the text does not say
 */
record Numeral(String digits, int radix) {
    /** To be matched without regard to case. A word such as "bad" or "face" is no number, but "ff" and "deadbeef" are. */
    static final String FORM = "(?<![\\w.])(?:\\d*'s?[bodh] *[\\da-fxz_]++|0x[\\da-fxz_]++|0b[01xzuwlh_-]++"
            + "|[xb]\"[\\da-fxzu_]++\"|16#[\\da-f_]++#|true|false"
            + "|(?!(?:a|b|be|add|added|bad|dead|face|feed|dec|acc|def)\\b(?! *(?:[,.;)]|$|\\n|exp|got|but)))"
            + "-?[\\da-fxzu][\\da-fxzu_]*+)(?![\\w']*\\w|\\.\\d| ?[fpnum]s\\b| ?=[^=])";

    private static final Pattern BASED = Pattern.compile("(?:\\d*'s?([bodh]) *|0([xb])|([xb])\"|(16)#)(.+?)[\"#]?");

    static Numeral of(String printed) {
        String text = printed.toLowerCase(Locale.ROOT).replace("_", "");
        if (text.equals("true") || text.equals("false")) {
            return new Numeral(text.equals("true") ? "1" : "0", 2);
        }
        Matcher based = BASED.matcher(text);
        // Bare hexadecimal digits may begin with 0b too.
        if (!based.matches() || text.matches("0b.*[2-9a-f].*")) {
            return new Numeral(text, 0);
        }
        String mark = text.substring(0, based.start(5));
        int radix = mark.contains("b") ? 2 : mark.contains("o") ? 8 : mark.contains("d") ? 10 : 16;
        return new Numeral(based.group(5), radix);
    }

    /** The radices in which it may have been printed. */
    List<Integer> radices() {
        return radix != 0 ? List.of(radix) : List.of(10, 16, 2);
    }

    boolean sameNumber(Numeral other) {
        int width = 4 * Math.max(digits.length(), other.digits.length());
        return value(10, width).equals(other.value(10, width));
    }

    /** Whether only a fixed number of digits explains it, which decimals seldom have. */
    boolean isPadded() {
        return digits.length() > 1 && digits.startsWith("0");
    }

    /**
     * @param otherwise the radix, unless the text gives one
     * @return empty if the digits are not of that radix, or do not fit the width
     */
    Optional<Value> value(int otherwise, int width) {
        int base = radix != 0 ? radix : otherwise;
        if (digits.matches("[xu]+|z+")) {
            return Optional.of(Value.filled(width, digits.startsWith("z") ? 'z' : 'x'));
        }
        if (base == 10) {
            BigInteger number = digits.matches("-?\\d+") ? new BigInteger(digits) : null;
            return number == null || number.bitLength() + (number.signum() < 0 ? 1 : 0) > width
                    ? Optional.empty()
                    : Optional.of(Value.of(width, number));
        }
        int bitsOfDigit = Integer.numberOfTrailingZeros(base);
        StringBuilder bits = new StringBuilder("0".repeat(width));
        for (char digit : digits.replace('l', '0').replace('h', '1').toCharArray()) {
            int number = Character.digit(digit, base);
            if (number < 0 && (base == 2 ? "xzuw-" : "xzu").indexOf(digit) < 0) {
                return Optional.empty();
            }
            bits.append(
                    number < 0
                            ? (digit == 'z' ? "z" : "x").repeat(bitsOfDigit)
                            : Value.of(bitsOfDigit, number).binary());
        }
        int excess = bits.length() - width;
        return bits.substring(0, excess).contains("1")
                ? Optional.empty()
                : Optional.of(Value.parse(bits.substring(excess)));
    }

    @Override
    public String toString() {
        return (radix == 2 ? "0b" : radix == 8 ? "0o" : radix == 16 ? "0x" : "") + digits;
    }
}
