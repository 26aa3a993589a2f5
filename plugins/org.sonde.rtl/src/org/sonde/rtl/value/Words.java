package org.sonde.rtl.value;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bit vectors in arrays of 64-bit words, least significant first. Bits above a vector's width are always zero. */
public final class Words {
    private Words() {}

    public static int count(int width) {
        return (width + 63) >>> 6;
    }

    /** The lowest {@code width} bits, for widths of 0 and more. */
    public static long mask(int width) {
        return width >= 64 ? -1L : (1L << width) - 1;
    }

    /** Reads at most 64 bits from a bit position. */
    public static long get(long[] words, long position, int width) {
        int index = (int) (position >>> 6);
        int shift = (int) position & 63;
        long bits = words[index] >>> shift;
        if (shift + width > 64) {
            bits |= words[index + 1] << -shift;
        }
        return bits & mask(width);
    }

    /** Writes at most 64 bits at a bit position. */
    public static void put(long[] words, long position, int width, long bits) {
        int index = (int) (position >>> 6);
        int shift = (int) position & 63;
        long mask = mask(width);
        words[index] = words[index] & ~(mask << shift) | (bits & mask) << shift;
        if (shift + width > 64) {
            words[index + 1] = words[index + 1] & ~(mask >>> -shift) | (bits & mask) >>> -shift;
        }
    }

    public static void copy(long[] from, long source, long[] to, long target, int width) {
        for (int done = 0; done < width; done += 64) {
            int part = Math.min(64, width - done);
            put(to, target + done, part, get(from, source + done, part));
        }
    }

    public static void fill(long[] words, long position, int width, boolean bit) {
        for (int done = 0; done < width; done += 64) {
            put(words, position + done, Math.min(64, width - done), bit ? -1L : 0);
        }
    }

    public static boolean bit(long[] words, int position) {
        return (words[position >>> 6] >>> position & 1) != 0;
    }

    public static boolean isZero(long[] words) {
        for (long word : words) {
            if (word != 0) {
                return false;
            }
        }
        return true;
    }

    /** Clears the bits above the width. */
    public static void trim(long[] words, int width) {
        words[words.length - 1] &= -1L >>> -width;
    }

    public static BigInteger toInteger(long[] words, int width, boolean signed) {
        ByteBuffer bytes = ByteBuffer.allocate(words.length * 8);
        for (int i = words.length - 1; i >= 0; i--) {
            bytes.putLong(words[i]);
        }
        BigInteger value = new BigInteger(1, bytes.array());
        return signed && value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
    }

    public static void fromInteger(BigInteger value, long[] words, int width) {
        byte[] bytes = value.toByteArray();
        Arrays.fill(words, value.signum() < 0 ? -1L : 0);
        for (int i = 0; i < Math.min(bytes.length, words.length * 8); i++) {
            put(words, i * 8L, 8, bytes[bytes.length - 1 - i]);
        }
        trim(words, width);
    }
}
