package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.List;

/**
 * What an unsigned word may still be, in two views that are kept in step: ranges for arithmetic, and a ternary vector for logic.
 * A value must fit both.
 *
 * @param ones the bits that are certainly 1
 * @param zeros those that are certainly 0
 */
record Values(int width, Ranges ranges, BigInteger ones, BigInteger zeros) {
    static final Values FALSE = exactly(1, BigInteger.ZERO);
    static final Values TRUE = exactly(1, BigInteger.ONE);
    static final Values EITHER = any(1);

    static BigInteger mask(int width) {
        return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    }

    static Values any(int width) {
        return new Values(width, Ranges.of(BigInteger.ZERO, mask(width)), BigInteger.ZERO, BigInteger.ZERO);
    }

    static Values exactly(int width, BigInteger value) {
        return new Values(width, Ranges.of(value, value), value, mask(width).andNot(value));
    }

    static Values ofBits(int width, BigInteger ones, BigInteger zeros) {
        return of(width, null, ones, zeros);
    }

    /** What does not fit the width is left out. */
    static Values ofRanges(int width, Ranges ranges) {
        return of(width, ranges, BigInteger.ZERO, BigInteger.ZERO);
    }

    static Values between(int width, BigInteger low, BigInteger high) {
        return ofRanges(width, Ranges.of(low, high));
    }

    /** @param ranges null for all */
    static Values of(int width, Ranges ranges, BigInteger ones, BigInteger zeros) {
        BigInteger all = mask(width);
        if (ones.and(zeros).signum() != 0) {
            return new Values(width, new Ranges(List.of()), ones, zeros);
        }
        Ranges fitting = Ranges.ofBits(ones, all.andNot(ones.or(zeros)));
        fitting = ranges == null ? fitting : fitting.intersect(ranges);
        BigInteger alwaysOne = all;
        BigInteger alwaysZero = all;
        for (Ranges.Range range : fitting.parts()) {
            BigInteger varying = mask(range.low().xor(range.high()).bitLength());
            alwaysOne = alwaysOne.and(range.low().andNot(varying));
            alwaysZero = alwaysZero.andNot(range.low().or(varying));
        }
        Values values = new Values(width, fitting, ones.or(alwaysOne), zeros.or(alwaysZero));
        boolean learnt = !values.ones.equals(ones) || !values.zeros.equals(zeros);
        return learnt && !fitting.isEmpty() ? of(width, fitting, values.ones, values.zeros) : values;
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    boolean isFixed() {
        return !isEmpty() && low().equals(high());
    }

    BigInteger low() {
        return ranges.low();
    }

    BigInteger high() {
        return ranges.high();
    }

    BigInteger unknown() {
        return mask(width).andNot(ones.or(zeros));
    }

    boolean contains(BigInteger value) {
        return ranges.contains(value) && value.andNot(zeros).or(ones).equals(value);
    }

    Values intersect(Values other) {
        return equals(other)
                ? this
                : of(width, ranges.intersect(other.ranges), ones.or(other.ones), zeros.or(other.zeros));
    }

    Values union(Values other) {
        return of(width, ranges.union(other.ranges), ones.and(other.ones), zeros.and(other.zeros));
    }

    Values without(BigInteger value) {
        Ranges others = Ranges.of(BigInteger.ZERO, value.subtract(BigInteger.ONE))
                .union(Ranges.of(value.add(BigInteger.ONE), mask(width)));
        return of(width, ranges.intersect(others), ones, zeros);
    }

    Values inverted() {
        return new Values(width, ranges.map(mask(width)::subtract), zeros, ones);
    }

    /** A value that is like the preferred one, or else the lowest; null if the two views have none in common. */
    BigInteger pick(BigInteger preferred) {
        BigInteger similar = preferred.andNot(zeros).or(ones);
        if (ranges.contains(similar)) {
            return similar;
        }
        for (Ranges.Range range : ranges.parts()) {
            BigInteger value = firstFrom(range.low());
            if (value != null && value.compareTo(range.high()) <= 0) {
                return value;
            }
        }
        return null;
    }

    /** The least value from a bound on that fits the ternary vector. */
    private BigInteger firstFrom(BigInteger bound) {
        int wrong = bound.andNot(zeros).or(ones).xor(bound).bitLength() - 1;
        if (wrong < 0) {
            return bound;
        }
        for (int bit = wrong; bit < width; bit++) {
            if (!bound.testBit(bit) && !zeros.testBit(bit)) {
                return bound.andNot(mask(bit)).setBit(bit).or(ones);
            }
        }
        return null;
    }
}
