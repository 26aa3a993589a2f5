package org.sonde.verilog.runtime;

import java.util.function.IntPredicate;
import org.sonde.rtl.value.Value;

/** A place in a text that is being read. Between calls, that of a file is kept in 64 bits of a signal. */
public final class Cursor {
    public static final int WIDTH = 64;
    static final int END = -1;
    private static final long PAST_END = 1L << 32;
    private static final long MOVED = 1L << 33;
    private static final int PUT_BACK_SHIFT = 40;

    private final String text;
    private int position;
    private boolean pastEnd;

    /** The character that {@code $ungetc} gave, or {@link #END}. */
    private int putBack;

    Cursor(String text, long state) {
        this.text = text;
        position = (int) state;
        pastEnd = (state & PAST_END) != 0;
        putBack = (int) (state >>> PUT_BACK_SHIFT) - 1;
    }

    Value state() {
        return Value.of(WIDTH, MOVED | position | (pastEnd ? PAST_END : 0) | putBack + 1L << PUT_BACK_SHIFT);
    }

    int peek() {
        if (putBack != END) {
            return putBack;
        }
        pastEnd |= position >= text.length();
        return position < text.length() ? text.charAt(position) : END;
    }

    int next() {
        int character = peek();
        position += putBack == END && character != END ? 1 : 0;
        putBack = END;
        return character;
    }

    /** Reads at most so many characters, while they pass a test. */
    String take(int most, IntPredicate test) {
        StringBuilder taken = new StringBuilder();
        while (taken.length() < most && peek() != END && test.test(peek())) {
            taken.append((char) next());
        }
        return taken.toString();
    }

    /** As in C, this is so only after a read has failed. */
    boolean isPastEnd() {
        return pastEnd;
    }

    void putBack(int character) {
        if (putBack != END && position > 0) {
            position--;
        }
        putBack = character & 0xff;
        pastEnd = false;
    }

    int position() {
        return position - (putBack == END ? 0 : 1);
    }

    /** @param origin 0 for the start, 1 for the present place and 2 for the end */
    boolean seek(int offset, int origin) {
        int target = offset + (origin == 0 ? 0 : origin == 1 ? position() : text.length());
        if (target < 0 || origin < 0 || origin > 2) {
            return false;
        }
        position = target;
        pastEnd = false;
        putBack = END;
        return true;
    }
}
