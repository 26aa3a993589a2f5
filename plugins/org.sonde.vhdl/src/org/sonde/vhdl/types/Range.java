package org.sonde.vhdl.types;

/** The bounds of a scalar type, an array or a loop. */
public record Range(long left, long right, boolean ascending) {
    public static Range to(long low, long high) {
        return new Range(low, high, true);
    }

    /** The bounds of a number's bits. */
    public static Range bits(long length) {
        return new Range(length - 1, 0, false);
    }

    public long low() {
        return ascending ? left : right;
    }

    public long high() {
        return ascending ? right : left;
    }

    public long length() {
        return high() < low() ? 0 : high() - low() + 1;
    }

    public boolean contains(long value) {
        return value >= low() && value <= high();
    }

    /** The value that stands some places from the left. */
    public long at(long position) {
        return ascending ? left + position : left - position;
    }

    public Range reversed() {
        return new Range(right, left, !ascending);
    }

    @Override
    public String toString() {
        return left + (ascending ? " to " : " downto ") + right;
    }
}
