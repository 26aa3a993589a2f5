package org.sonde.rtl.eval;

/** A compiled expression of at most 64 bits. Evaluation allocates nothing. */
public abstract class Narrow {
    /** What an unknown index evaluates to: out of every range, and safe to add a width to. */
    public static final long NO_INDEX = Long.MIN_VALUE / 2;

    /** The unknown plane of the last result. */
    public long unknown;

    /** Returns the bit plane, and leaves the other in {@link #unknown}. */
    public abstract long evaluate();

    public final boolean isTrue() {
        return (evaluate() & ~unknown) != 0;
    }

    public final long index() {
        long index = evaluate();
        return unknown != 0 || index != (int) index ? NO_INDEX : index;
    }

    /** Ends an evaluation with x in the masked bits. */
    final long allUnknown(long mask) {
        unknown = mask;
        return mask;
    }

    final long known(long bits) {
        unknown = 0;
        return bits;
    }
}
