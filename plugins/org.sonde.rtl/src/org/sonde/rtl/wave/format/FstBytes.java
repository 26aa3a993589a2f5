package org.sonde.rtl.wave.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads the numbers and strings of an FST file from an array, and never past its end. */
final class FstBytes {
    /** The bytes are not what the format allows. */
    static final class Damage extends RuntimeException {
        private static final long serialVersionUID = 1;

        Damage(String what) {
            super(what);
        }
    }

    final byte[] array;
    int at;

    FstBytes(byte[] array) {
        this.array = array;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Damage(otherwise);
        }
    }

    boolean hasMore() {
        return at < array.length;
    }

    /** Returns where the skipped bytes start. */
    int skip(long count) {
        require(count >= 0 && count <= array.length - at, "a block ends too early");
        at += (int) count;
        return at - (int) count;
    }

    int u8() {
        return array[skip(1)] & 0xFF;
    }

    /** Big-endian. */
    long u64() {
        return ByteBuffer.wrap(array).getLong(skip(Long.BYTES));
    }

    /** Seven bits from each byte, lowest first, for as long as the top bit is set. */
    long varint() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new Damage("a number is too long");
    }

    long signedVarint() {
        int from = at;
        long value = varint();
        int unused = Math.max(0, Long.SIZE - 7 * (at - from));
        return value << unused >> unused;
    }

    /** Up to a zero byte. */
    String string() {
        int from = at;
        int next = u8();
        while (next != 0) {
            next = u8();
        }
        return new String(array, from, at - 1 - from, StandardCharsets.ISO_8859_1);
    }
}
