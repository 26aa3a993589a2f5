package org.sonde.rtl.eval;

import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** A compiled expression of any width, which leaves its result in its own planes. */
public abstract class Wide {
    public final int width;
    public final long[] bits;
    public final long[] unknown;

    Wide(int width) {
        this.width = width;
        this.bits = new long[Words.count(width)];
        this.unknown = new long[bits.length];
    }

    public abstract void evaluate();

    public final Value value() {
        evaluate();
        return Value.copyOf(bits, unknown, 0, width);
    }

    /** Evaluates each. */
    public static List<Value> values(List<Wide> expressions) {
        Value[] values = new Value[expressions.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = expressions.get(i).value();
        }
        return Arrays.asList(values);
    }

    final void setUnknown() {
        Words.fill(bits, 0, width, true);
        Words.fill(unknown, 0, width, true);
    }

    final void copy(Wide from, long source, long target, int count) {
        Words.copy(from.bits, source, bits, target, count);
        Words.copy(from.unknown, source, unknown, target, count);
    }

    /** Fills bits with zeros, or with another vector's top digit. */
    final void extend(Wide from, boolean signed, int target, int count) {
        Words.fill(bits, target, count, signed && Words.bit(from.bits, from.width - 1));
        Words.fill(unknown, target, count, signed && Words.bit(from.unknown, from.width - 1));
    }
}
