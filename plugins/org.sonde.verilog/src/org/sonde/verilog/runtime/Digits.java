package org.sonde.verilog.runtime;

import org.sonde.rtl.value.Value;

/** The digits of a four-state vector, as {@code $display} writes them and {@code $sscanf} reads them. */
final class Digits {
    private Digits() {}

    /** The bits of one digit in base b, o or h. */
    static int bitsOf(char base) {
        return base == 'b' ? 1 : base == 'o' ? 3 : 4;
    }

    /** All the digits in base b, o or h. */
    static String of(Value value, char base) {
        int bits = bitsOf(base);
        StringBuilder digits = new StringBuilder();
        for (int low = (value.width() - 1) / bits * bits; low >= 0; low -= bits) {
            Value group = value.slice(low, Math.min(bits, value.width() - low));
            digits.append(group.isKnown() ? Character.forDigit((int) group.bits(0), 16) : unknown(group));
        }
        return digits.toString();
    }

    static String decimal(Value value, boolean signed) {
        return value.isKnown() ? value.toInteger(signed).toString() : String.valueOf(unknown(value));
    }

    /** A small letter if all the bits are alike, and otherwise a capital. */
    private static char unknown(Value value) {
        String bits = value.binary();
        char digit = bits.indexOf('x') >= 0 ? 'x' : 'z';
        return bits.chars().allMatch(bit -> bit == digit) ? digit : Character.toUpperCase(digit);
    }

    /** The columns that {@code %d} gives a vector. */
    static int decimalColumns(int width, boolean signed) {
        int sign = signed ? 1 : 0;
        return (int) Math.ceil((width - sign) * Math.log10(2)) + sign;
    }

    static boolean isUnknown(int character) {
        return "xXzZ?".indexOf(character) >= 0;
    }

    static boolean isDigit(int character, char base) {
        return character == '_' || isUnknown(character) || Character.digit(character, 1 << bitsOf(base)) >= 0;
    }

    /** Reads digits in base b, o or h into as many bits as they take. */
    static Value parse(String digits, char base) {
        StringBuilder bits = new StringBuilder();
        for (char digit : digits.replace("_", "").replace('?', 'x').toCharArray()) {
            int number = Character.digit(digit, 16);
            for (int bit = bitsOf(base) - 1; bit >= 0; bit--) {
                bits.append(number < 0 ? Character.toLowerCase(digit) : (char) ('0' + (number >> bit & 1)));
            }
        }
        return Value.parse(bits.isEmpty() ? "0" : bits);
    }
}
