package org.sonde.gate.lower;

import static org.sonde.gate.lower.GateGraph.FALSE;
import static org.sonde.gate.lower.GateGraph.TRUE;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Exact, plain circuits for operators on words, which are arrays of literals from the least significant. */
final class Datapath {
    private final GateGraph graph;

    Datapath(GateGraph graph) {
        this.graph = graph;
    }

    static int[] word(int width, IntUnaryOperator bit) {
        int[] word = new int[width];
        Arrays.setAll(word, bit);
        return word;
    }

    static int[] number(int width, long number) {
        return word(width, i -> (int) (number >> Math.min(i, 63) & 1));
    }

    static int[] inverted(int[] a) {
        return word(a.length, i -> a[i] ^ 1);
    }

    static int[] part(int[] a, long from, int width, int fill) {
        return word(width, i -> from + i >= 0 && from + i < a.length ? a[(int) (from + i)] : fill);
    }

    /** Empty unless all bits are constant. An index is signed at 64 bits; a wider one that does not fit is -1. */
    static OptionalLong constant(int[] a) {
        long number = 0;
        for (int i = 0; i < a.length; i++) {
            if (!GateGraph.isConstant(a[i])) {
                return OptionalLong.empty();
            }
            number |= i < 64 ? (long) (a[i] & 1) << i : -(a[i] & 1);
        }
        return OptionalLong.of(number);
    }

    int[] choice(int condition, int[] then, int[] otherwise) {
        return word(then.length, i -> graph.choice(condition, then[i], otherwise[i]));
    }

    int any(int[] a) {
        return tree(a, 0, a.length, graph::or);
    }

    int parity(int[] a) {
        return tree(a, 0, a.length, graph::xor);
    }

    private static int tree(int[] a, int from, int to, IntBinaryOperator gate) {
        int middle = (from + to) >>> 1;
        return to == from
                ? FALSE
                : to - from == 1
                        ? GateGraph.decided(a[from])
                        : gate.applyAsInt(tree(a, from, middle, gate), tree(a, middle, to, gate));
    }

    int equal(int[] a, int[] b) {
        return any(word(a.length, i -> graph.xor(a[i], b[i]))) ^ 1;
    }

    /** Whether an index has a value. */
    int is(int[] index, long value) {
        boolean fits = index.length >= 64 || value >>> index.length == 0;
        return fits ? equal(index, number(index.length, value)) : FALSE;
    }

    private int majority(int a, int b, int carry) {
        if (GateGraph.isConstant(a) || GateGraph.isConstant(b)) {
            int other = Math.max(a, b);
            return (Math.min(a, b) & 1) == 1 ? graph.or(other, carry) : graph.and(other, carry);
        }
        return carry == TRUE ? graph.or(a, b) : graph.or(graph.and(a, b), graph.and(graph.xor(a, b), carry));
    }

    int[] add(int[] a, int[] b, int carryIn) {
        int[] sum = new int[a.length];
        for (int i = 0, carry = carryIn; i < a.length; i++) {
            sum[i] = graph.xor(graph.xor(a[i], b[i]), carry);
            carry = majority(a[i], b[i], carry);
        }
        return sum;
    }

    int less(int[] a, int[] b, boolean signed) {
        int borrow = FALSE;
        for (int i = 0; i < a.length; i++) {
            int flip = signed && i == a.length - 1 ? 1 : 0;
            borrow = majority(a[i] ^ flip ^ 1, b[i] ^ flip, borrow);
        }
        return borrow;
    }

    int[] multiply(int[] a, int[] b) {
        if (constant(a).isPresent() && constant(b).isEmpty()) {
            return multiply(b, a);
        }
        int[] product = new int[a.length];
        for (int row = 0; row < b.length; row++) {
            int shift = row;
            product = add(product, word(a.length, i -> i < shift ? FALSE : graph.and(a[i - shift], b[shift])), FALSE);
        }
        return product;
    }

    private int[] negatedIf(int condition, int[] a) {
        return add(word(a.length, i -> graph.xor(a[i], condition)), new int[a.length], condition);
    }

    /** Restoring division. By zero it gives 0. */
    int[] divide(int[] a, int[] b, boolean signed, boolean wantsRemainder) {
        int width = a.length;
        int signA = signed ? a[width - 1] : FALSE;
        int signB = signed ? b[width - 1] : FALSE;
        int[] dividend = negatedIf(signA, a);
        int[] divisor = negatedIf(signB, b);
        int used = width;
        while (used > 0 && divisor[used - 1] == FALSE) {
            used--;
        }
        divisor = Arrays.copyOf(divisor, used + 1);
        int[] rest = new int[used + 1];
        int[] quotient = new int[width];
        for (int i = width - 1; i >= 0; i--) {
            rest = part(rest, -1, used + 1, dividend[i]);
            quotient[i] = less(rest, divisor, false) ^ 1;
            rest = choice(quotient[i], add(rest, inverted(divisor), TRUE), rest);
            rest[used] = FALSE;
        }
        int[] result = wantsRemainder
                ? negatedIf(signA, Arrays.copyOf(rest, width))
                : negatedIf(graph.xor(signA, signB), quotient);
        return choice(any(b), result, new int[width]);
    }

    /** With a negative exponent, only 1 and -1 give anything but 0. */
    int[] power(int[] base, int[] exponent, boolean signed) {
        int[] one = number(base.length, 1);
        int[] result = one;
        for (int i = exponent.length - 2; i >= 0; i--) {
            result = multiply(result, result);
            result = exponent[i] == FALSE ? result : choice(exponent[i], multiply(result, base), result);
        }
        int isMinusOne = signed ? any(inverted(base)) ^ 1 : FALSE;
        int[] reciprocal =
                choice(isMinusOne, choice(exponent[0], base, one), choice(equal(base, one), one, new int[base.length]));
        return choice(exponent[exponent.length - 1], reciprocal, result);
    }

    int[] countOnes(int[] a, int width) {
        int[] count = new int[width];
        for (int bit : a) {
            count = add(count, new int[width], bit);
        }
        return count;
    }

    /** A barrel shifter; the direction is 1 for right and -1 for left. */
    int[] shift(int[] a, int[] amount, int direction, int fill) {
        int[] result = a;
        int stage = 0;
        for (; stage < amount.length && 1L << stage < a.length; stage++) {
            result = choice(amount[stage], part(result, (long) direction << stage, a.length, fill), result);
        }
        return choice(any(Arrays.copyOfRange(amount, stage, amount.length)), word(a.length, i -> fill), result);
    }

    /** Some bits from an offset on; those outside the word are 0. */
    int[] slice(int[] a, int[] offset, int width) {
        OptionalLong fixed = constant(offset);
        if (fixed.isPresent()) {
            return part(a, fixed.getAsLong(), width, FALSE);
        }
        int below = reach(offset, width);
        return Arrays.copyOf(shift(part(a, -below, a.length + below, FALSE), raised(offset, below), 1, FALSE), width);
    }

    /** A word of zeros with a part at an offset. */
    int[] placed(int[] part, int[] offset, int width) {
        OptionalLong fixed = constant(offset);
        if (fixed.isPresent()) {
            return part(part, -fixed.getAsLong(), width, FALSE);
        }
        int below = reach(offset, part.length);
        return part(shift(Arrays.copyOf(part, width + below), raised(offset, below), -1, FALSE), below, width, FALSE);
    }

    /** How far below bit 0 a part may start and still count. */
    private static int reach(int[] offset, int width) {
        return offset.length == 64 && offset[63] != FALSE ? width - 1 : 0;
    }

    private int[] raised(int[] offset, int by) {
        return add(offset, number(offset.length, by), FALSE);
    }

    /** The word of an array at an index; outside the array it is 0. */
    int[] pick(IntFunction<int[]> words, int count, int width, int[] index) {
        int bits = Math.min(index.length, 32 - Integer.numberOfLeadingZeros(count - 1));
        int[] zero = new int[width];
        int[] inside = pick(at -> at < count ? words.apply(at) : zero, index, bits, 0);
        return choice(any(Arrays.copyOfRange(index, bits, index.length)), zero, inside);
    }

    private int[] pick(IntFunction<int[]> words, int[] index, int bits, int first) {
        if (bits == 0) {
            return words.apply(first);
        }
        int select = index[bits - 1];
        int upper = first + (1 << bits - 1);
        return GateGraph.isConstant(select)
                ? pick(words, index, bits - 1, (select & 1) == 1 ? upper : first)
                : choice(select, pick(words, index, bits - 1, upper), pick(words, index, bits - 1, first));
    }
}
