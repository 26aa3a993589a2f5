package org.sonde.rtl.wave.format;

import java.util.Arrays;
import org.sonde.rtl.value.Words;

/** The binary digits of one recorded value, in the two planes of a store. One object is used again and again. */
public final class Digits {
    private static final byte NO_DIGIT = 4;
    private static final byte[] PLANES = planes();

    private long[] bits = new long[1];
    private long[] unknown = new long[1];
    private int count;

    /** The bit plane in bit 0 and the unknown plane in bit 1, also for the nine values of VHDL. */
    private static byte[] planes() {
        byte[] planes = new byte[256];
        Arrays.fill(planes, NO_DIGIT);
        String[] spellings = {"0lL", "1hH", "zZ", "xXuUwW-"};
        for (byte digit = 0; digit < spellings.length; digit++) {
            for (char c : spellings[digit].toCharArray()) {
                planes[c] = digit;
            }
        }
        return planes;
    }

    static boolean isDigit(byte character) {
        return PLANES[character & 0xFF] != NO_DIGIT;
    }

    public long[] bits() {
        return bits;
    }

    public long[] unknown() {
        return unknown;
    }

    public int count() {
        return count;
    }

    public boolean hasUnknown() {
        for (int word = 0; word < Words.count(count); word++) {
            if (unknown[word] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Reads one character for each digit. Returns false if one is no digit. */
    boolean parse(byte[] bytes, int from, int to) {
        count = to - from;
        reserve(count);
        int seen = 0;
        for (int word = 0, end = to; end > from; word++, end -= 64) {
            long ones = 0;
            long unsure = 0;
            for (int i = Math.max(from, end - 64); i < end; i++) {
                int digit = PLANES[bytes[i] & 0xFF];
                seen |= digit;
                ones = ones << 1 | digit & 1;
                unsure = unsure << 1 | digit >> 1;
            }
            bits[word] = ones;
            unknown[word] = unsure;
        }
        return seen < NO_DIGIT;
    }

    /** Reads eight digits from each byte, the leftmost from the top bit of the first. */
    void unpack(byte[] bytes, int from, int width) {
        count = width;
        reserve(count);
        Arrays.fill(bits, 0, Words.count(width), 0);
        Arrays.fill(unknown, 0, Words.count(width), 0);
        for (int left = width, i = from; left > 0; left -= Byte.SIZE, i++) {
            int taken = Math.min(left, Byte.SIZE);
            Words.put(bits, left - taken, taken, (bytes[i] & 0xFF) >>> Byte.SIZE - taken);
        }
    }

    /** A short value is filled with zeros, or with its leading x or z. */
    public void extendTo(int width) {
        if (count < width) {
            reserve(width);
            boolean unsure = count > 0 && Words.bit(unknown, count - 1);
            Words.fill(bits, count, width - count, unsure && Words.bit(bits, count - 1));
            Words.fill(unknown, count, width - count, unsure);
        }
    }

    private void reserve(int width) {
        if (Words.count(width) > bits.length) {
            bits = Arrays.copyOf(bits, Words.count(width));
            unknown = Arrays.copyOf(unknown, bits.length);
        }
    }
}
