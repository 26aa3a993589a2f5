package org.sonde.rtl.design;

/** The declared bounds of a vector or an array. */
public record Dimension(int left, int right) {
    public long size() {
        return Math.abs((long) left - right) + 1;
    }

    public boolean ascending() {
        return left < right;
    }

    public int low() {
        return Math.min(left, right);
    }

    public int high() {
        return Math.max(left, right);
    }

    public boolean contains(long index) {
        return index >= low() && index <= high();
    }

    /** How far an index lies from the right bound, which holds a vector's least significant bit. */
    public long offsetOf(long index) {
        return ascending() ? right - index : index - right;
    }

    @Override
    public String toString() {
        return "[" + left + ":" + right + "]";
    }
}
