package org.sonde.rtl.eval;

import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Takes writes of up to 64 bits within one slot of a store. The planes hold nothing outside the mask. */
public interface Writes {
    void write(int slot, long mask, long bits, long unknown);

    /** Writes at most 64 bits at any bit position. */
    default void writeAt(long position, int width, long bits, long unknown) {
        long mask = Words.mask(width);
        int slot = (int) (position >>> 6);
        int shift = (int) position & 63;
        write(slot, mask << shift, (bits & mask) << shift, (unknown & mask) << shift);
        if (shift + width > 64) {
            write(slot + 1, mask >>> -shift, (bits & mask) >>> -shift, (unknown & mask) >>> -shift);
        }
    }

    /** Copies any number of bits from two planes. */
    default void copy(long[] bits, long[] unknown, long source, long position, int width) {
        for (int done = 0; done < width; done += 64) {
            int part = Math.min(64, width - done);
            writeAt(
                    position + done,
                    part,
                    Words.get(bits, source + done, part),
                    Words.get(unknown, source + done, part));
        }
    }

    default void writeValue(long position, Value value) {
        for (int done = 0; done < value.width(); done += 64) {
            writeAt(
                    position + done,
                    Math.min(64, value.width() - done),
                    value.bits(done >>> 6),
                    value.unknown(done >>> 6));
        }
    }
}
