package org.sonde.rtl.value;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable four-state vector in two planes: (bit, unknown) is 00 for 0, 10 for 1, 01 for z and 11 for x. */
public final class Value {
    private final int width;
    private final long[] bits;
    private final long[] unknown;

    private Value(int width) {
        this.width = width;
        this.bits = new long[Words.count(width)];
        this.unknown = new long[bits.length];
    }

    public static Value of(int width, long number) {
        Value value = new Value(width);
        Arrays.fill(value.bits, number >> 63);
        value.bits[0] = number;
        Words.trim(value.bits, width);
        return value;
    }

    public static Value of(int width, BigInteger number) {
        Value value = new Value(width);
        Words.fromInteger(number, value.bits, width);
        return value;
    }

    public static Value copyOf(long[] bits, long[] unknown, long position, int width) {
        Value value = new Value(width);
        Words.copy(bits, position, value.bits, 0, width);
        Words.copy(unknown, position, value.unknown, 0, width);
        return value;
    }

    /** Every bit is the digit: 0, 1, x or z. */
    public static Value filled(int width, char digit) {
        Value value = new Value(width);
        value.fill(0, width, digit);
        return value;
    }

    /** From the digits 0, 1, x and z, most significant first. */
    public static Value parse(CharSequence digits) {
        Value value = new Value(digits.length());
        for (int i = 0; i < value.width; i++) {
            value.fill(i, 1, digits.charAt(value.width - 1 - i));
        }
        return value;
    }

    private void fill(int position, int count, char digit) {
        Words.fill(bits, position, count, digit == '1' || digit == 'x');
        Words.fill(unknown, position, count, digit == 'x' || digit == 'z');
    }

    public int width() {
        return width;
    }

    public long bits(int word) {
        return bits[word];
    }

    public long unknown(int word) {
        return unknown[word];
    }

    public char digit(int position) {
        return "01zx".charAt((Words.bit(bits, position) ? 1 : 0) + (Words.bit(unknown, position) ? 2 : 0));
    }

    public boolean isKnown() {
        return Words.isZero(unknown);
    }

    public boolean isZero() {
        return isKnown() && Words.isZero(bits);
    }

    /** Whether some bit is certainly 1, which is what a condition asks. */
    public boolean isTrue() {
        return IntStream.range(0, bits.length).anyMatch(i -> (bits[i] & ~unknown[i]) != 0);
    }

    /** The number that a known value stands for. */
    public BigInteger toInteger(boolean signed) {
        return Words.toInteger(bits, width, signed);
    }

    /** Cuts the value, or extends it with zeros or with its top digit. */
    public Value resize(int newWidth, boolean extendTop) {
        if (newWidth == width) {
            return this;
        }
        return filled(newWidth, extendTop ? digit(width - 1) : '0').with(0, this);
    }

    /** A part that lies inside this value. */
    public Value slice(long position, int partWidth) {
        return copyOf(bits, unknown, position, partWidth);
    }

    /** This value with a part replaced; what falls outside is dropped. */
    public Value with(long position, Value part) {
        Value value = copyOf(bits, unknown, 0, width);
        long from = Math.max(0, position);
        long to = Math.min(width, position + part.width);
        if (from < to) {
            Words.copy(part.bits, from - position, value.bits, from, (int) (to - from));
            Words.copy(part.unknown, from - position, value.unknown, from, (int) (to - from));
        }
        return value;
    }

    public String binary() {
        StringBuilder digits = new StringBuilder(width);
        for (int i = width - 1; i >= 0; i--) {
            digits.append(digit(i));
        }
        return digits.toString();
    }

    /** As a sized literal: hexadecimal wherever that loses nothing. */
    @Override
    public String toString() {
        StringBuilder hex = new StringBuilder();
        for (int low = (width - 1) & ~3; low >= 0 && width > 4; low -= 4) {
            int size = Math.min(4, width - low);
            long digit = Words.get(bits, low, size);
            long unsure = Words.get(unknown, low, size);
            if (unsure != 0 && (unsure != Words.mask(size) || digit != 0 && digit != unsure)) {
                return width + "'b" + binary();
            }
            hex.append(unsure == 0 ? Character.forDigit((int) digit, 16) : digit(low));
        }
        return width + (width > 4 ? "'h" + hex : "'b" + binary());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Value value
                && width == value.width
                && Arrays.equals(bits, value.bits)
                && Arrays.equals(unknown, value.unknown);
    }

    @Override
    public int hashCode() {
        return (width * 31 + Arrays.hashCode(bits)) * 31 + Arrays.hashCode(unknown);
    }
}
