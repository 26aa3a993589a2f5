package org.sonde.analysis.assertions;

import java.util.List;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;

/** The values that a signal takes in the good runs, out of reset, and what they suggest. */
final class Extremes {
    static final int MAX_WIDTH = 62;
    static final int FEWEST_SAMPLES = 100;
    /** A bound below this is taken as meant; a larger one only shows how many bits are in use. */
    private static final int EXACT_BELOW = 16;

    /** The bounds under one reading of the bits. */
    private static final class Bounds {
        private long least = Long.MAX_VALUE;
        private long most = Long.MIN_VALUE;
        private long low;
        private long high;
        private long lastWidened;

        void add(long value, long sample) {
            least = Math.min(least, value);
            most = Math.max(most, value);
            if (value < low || value > high) {
                high = Math.max(high, roundedUp(value < 0 ? ~value : value));
                low = least < 0 ? ~high : 0;
                lastWidened = sample;
            }
        }
    }

    private final Signal signal;
    private final Bounds unsigned = new Bounds();
    private final Bounds signed = new Bounds();
    private long samples;
    private long bitsSeen;
    private int fewestOnes = Long.SIZE;
    private int mostOnes;

    Extremes(Signal signal) {
        this.signal = signal;
    }

    private static long roundedUp(long value) {
        return value < EXACT_BELOW ? value : Words.mask(Long.SIZE - Long.numberOfLeadingZeros(value));
    }

    void add(Store store) {
        int slot = store.slot(signal, 0);
        if (store.unknown[slot] == 0) {
            long bits = store.bits[slot];
            samples++;
            unsigned.add(bits, samples);
            signed.add(bits << -signal.width() >> -signal.width(), samples);
            bitsSeen |= bits;
            fewestOnes = Math.min(fewestOnes, Long.bitCount(bits));
            mostOnes = Math.max(mostOnes, Long.bitCount(bits));
        }
    }

    List<Claim> claims() {
        if (samples < FEWEST_SAMPLES || unsigned.least == unsigned.most) {
            return List.of();
        }
        Expr value = new Expr.Read(signal);
        if (mostOnes == 1 && Long.bitCount(bitsSeen) > 2) {
            return List.of(StateClaims.oneHot(signal, fewestOnes == 0, false));
        }
        boolean isSigned = signal.shape().signed() || signed.high - signed.low < (unsigned.high - unsigned.low) / 2;
        Bounds bounds = isSigned ? signed : unsigned;
        long low = isSigned ? ~bounds.high : 0;
        long all = 1L << signal.width();
        // Bounds that still grew late in the run say more about its length than about the design.
        if (bounds.high - low >= all - all / 8 || bounds.lastWidened > samples / 2) {
            return List.of();
        }
        Expr above = Exprs.not(Exprs.binary(Operator.LESS, value, Exprs.constant(signal.width(), low), isSigned));
        Expr below =
                Exprs.not(Exprs.binary(Operator.LESS, Exprs.constant(signal.width(), bounds.high), value, isSigned));
        return List.of(Claim.always(
                Claim.Kind.RANGE,
                "stays from " + low + " to " + bounds.high + " (the run has " + bounds.least + " to " + bounds.most
                        + ")",
                isSigned ? Conditions.all(List.of(above, below)) : below,
                false));
    }
}
