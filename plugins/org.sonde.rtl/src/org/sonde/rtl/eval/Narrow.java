package org.sonde.rtl.eval;

/** A compiled expression of at most 64 bits. Evaluation allocates nothing. */
public abstract class Narrow {
    /** What an unknown index evaluates to: out of every range, and safe to add a width to. */
    public static final long NO_INDEX = Long.MIN_VALUE / 2;

    /** The unknown plane of the last result. */
    public long unknown;

    /** Returns the bit plane, and leaves the other in {@link #unknown}. */
    public final long evaluate() {
        // Half of all nodes are leaves, and this spares them a virtual call.
        return this instanceof Leaf leaf ? leaf.compute() : compute();
    }

    abstract long compute();

    /** Bits at a fixed place in one slot. */
    static final class Leaf extends Narrow {
        private final long[] bitPlane;
        private final long[] unknownPlane;
        private final int slot;
        private final int shift;
        private final long mask;

        Leaf(long[] bitPlane, long[] unknownPlane, int slot, int shift, long mask) {
            this.bitPlane = bitPlane;
            this.unknownPlane = unknownPlane;
            this.slot = slot;
            this.shift = shift;
            this.mask = mask;
        }

        @Override
        long compute() {
            unknown = unknownPlane[slot] >>> shift & mask;
            return bitPlane[slot] >>> shift & mask;
        }
    }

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
