package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A set of integers, as sorted ranges that do not touch. */
record Ranges(List<Range> parts) {
    /** Beyond this the last ranges are joined, which only adds values. */
    static final int MOST = 32;

    /** Empty if the low bound is above the high one. */
    record Range(BigInteger low, BigInteger high) {
        @Override
        public String toString() {
            return "[" + low + "," + high + "]";
        }
    }

    static Ranges of(BigInteger low, BigInteger high) {
        return new Ranges(low.compareTo(high) > 0 ? List.of() : List.of(new Range(low, high)));
    }

    private static Ranges joined(List<Range> ranges) {
        ranges.sort(Comparator.comparing(Range::low));
        List<Range> parts = new ArrayList<>();
        for (Range range : ranges) {
            Range last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
            if (last != null && (parts.size() == MOST || range.low.compareTo(last.high.add(BigInteger.ONE)) <= 0)) {
                parts.set(parts.size() - 1, new Range(last.low, last.high.max(range.high)));
            } else {
                parts.add(range);
            }
        }
        return new Ranges(parts);
    }

    /** A ternary vector: with d trailing unknown bits and u others, 2^u ranges of length 2^d; or one round them, if too many. */
    static Ranges ofBits(BigInteger ones, BigInteger unknown) {
        BigInteger trailing = unknown.andNot(unknown.add(BigInteger.ONE));
        BigInteger others = unknown.andNot(trailing);
        if (others.bitCount() > Integer.numberOfTrailingZeros(MOST)) {
            return of(ones, ones.or(unknown));
        }
        List<Range> parts = new ArrayList<>();
        BigInteger chosen = BigInteger.ZERO;
        do {
            parts.add(new Range(ones.or(chosen), ones.or(chosen).or(trailing)));
            chosen = chosen.subtract(others).and(others);
        } while (chosen.signum() != 0);
        return new Ranges(parts);
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    BigInteger low() {
        return parts.get(0).low;
    }

    BigInteger high() {
        return parts.get(parts.size() - 1).high;
    }

    boolean contains(BigInteger value) {
        for (Range range : parts) {
            if (value.compareTo(range.high) <= 0) {
                return value.compareTo(range.low) >= 0;
            }
        }
        return false;
    }

    Ranges union(Ranges other) {
        List<Range> all = new ArrayList<>(parts);
        all.addAll(other.parts);
        return joined(all);
    }

    Ranges intersect(Ranges other) {
        List<Range> common = new ArrayList<>(2);
        for (int i = 0, j = 0; i < parts.size() && j < other.parts.size(); ) {
            Range a = parts.get(i);
            Range b = other.parts.get(j);
            Range both = new Range(a.low.max(b.low), a.high.min(b.high));
            if (both.low.compareTo(both.high) <= 0) {
                common.add(both);
            }
            if (a.high.compareTo(b.high) < 0) {
                i++;
            } else {
                j++;
            }
        }
        return new Ranges(common);
    }

    /** Every sum, without wrap-around. */
    Ranges plus(Ranges other) {
        List<Range> sums = new ArrayList<>();
        parts.forEach(a -> other.parts.forEach(b -> sums.add(new Range(a.low.add(b.low), a.high.add(b.high)))));
        return joined(sums);
    }

    Ranges minus(Ranges other) {
        return plus(other.map(BigInteger::negate));
    }

    /** The image under a function that only rises or only falls. */
    Ranges map(UnaryOperator<BigInteger> function) {
        List<Range> images = new ArrayList<>();
        for (Range range : parts) {
            BigInteger a = function.apply(range.low);
            BigInteger b = function.apply(range.high);
            images.add(new Range(a.min(b), a.max(b)));
        }
        return joined(images);
    }

    /** The values modulo 2^width. The published rules leave this out, but hardware wraps round. */
    Ranges wrapped(int width) {
        BigInteger all = Values.mask(width);
        List<Range> images = new ArrayList<>();
        for (Range range : parts) {
            BigInteger low = range.low.and(all);
            BigInteger high = range.high.and(all);
            if (range.high.subtract(range.low).compareTo(all) >= 0) {
                return of(BigInteger.ZERO, all);
            } else if (low.compareTo(high) <= 0) {
                images.add(new Range(low, high));
            } else {
                images.add(new Range(low, all));
                images.add(new Range(BigInteger.ZERO, high));
            }
        }
        return joined(images);
    }
}
