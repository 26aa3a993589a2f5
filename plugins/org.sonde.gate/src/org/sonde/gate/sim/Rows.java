package org.sonde.gate.sim;

/**
 * Operations on rows of words, in the simple form that the compiler vectorises. The first row is the result, and a sign
 * of -1 complements the row before it.
 */
final class Rows {
    private Rows() {}

    static void copy(long[] row, long[] a, long sign) {
        for (int i = 0; i < row.length; i++) {
            row[i] = a[i] ^ sign;
        }
    }

    static void both(long[] row, long[] a, long signA, long[] b, long signB) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (a[i] ^ signA) & (b[i] ^ signB);
        }
    }

    static void and(long[] row, long[] a, long sign) {
        for (int i = 0; i < row.length; i++) {
            row[i] &= a[i] ^ sign;
        }
    }

    static void xor(long[] row, long[] a, long sign) {
        for (int i = 0; i < row.length; i++) {
            row[i] ^= a[i] ^ sign;
        }
    }

    static void difference(long[] row, long[] a, long[] b) {
        for (int i = 0; i < row.length; i++) {
            row[i] = a[i] ^ b[i];
        }
    }

    static void or(long[] row, long[] a) {
        for (int i = 0; i < row.length; i++) {
            row[i] |= a[i];
        }
    }

    static void orBoth(long[] row, long[] a, long[] b) {
        for (int i = 0; i < row.length; i++) {
            row[i] |= a[i] & b[i];
        }
    }

    static boolean any(long[] row) {
        for (long word : row) {
            if (word != 0) {
                return true;
            }
        }
        return false;
    }
}
