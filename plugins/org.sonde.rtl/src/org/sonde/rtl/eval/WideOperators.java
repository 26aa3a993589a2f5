package org.sonde.rtl.eval;

import java.math.BigInteger;
import java.util.Arrays;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.value.Words;

/** The operators on any number of bits. Only products, quotients and powers allocate, through {@link BigInteger}. */
final class WideOperators {
    private WideOperators() {}

    static Wide unary(Operator operator, Wide operand, int size) {
        return new Wide(size) {
            @Override
            public void evaluate() {
                operand.evaluate();
                if (!operator.isBitwise()) {
                    reduce(operator, operand, this);
                    return;
                }
                for (int i = 0; i < bits.length; i++) {
                    unknown[i] = operator == Operator.NOT ? operand.unknown[i] : 0;
                    bits[i] = operator == Operator.NOT
                            ? ~operand.bits[i] | unknown[i]
                            : operand.bits[i] & ~operand.unknown[i];
                }
                Words.trim(bits, width);
            }
        };
    }

    private static void reduce(Operator operator, Wide operand, Wide result) {
        int ones = 0;
        int unsure = 0;
        for (int i = 0; i < operand.bits.length; i++) {
            ones += Long.bitCount(operand.bits[i] & ~operand.unknown[i]);
            unsure += Long.bitCount(operand.unknown[i]);
        }
        switch (operator) {
            case REDUCE_OR -> setBit(result, ones > 0, ones == 0 && unsure > 0);
            case REDUCE_AND -> setBit(result, ones == operand.width, unsure > 0 && ones + unsure == operand.width);
            case REDUCE_XOR -> setBit(result, (ones & 1) != 0, unsure > 0);
            default -> result.bits[0] = ones;
        }
    }

    private static void setBit(Wide result, boolean one, boolean unsure) {
        result.bits[0] = one || unsure ? 1 : 0;
        result.unknown[0] = unsure ? 1 : 0;
    }

    static Wide binary(Operator operator, Wide left, Wide right, boolean signed) {
        return new Wide(operator.givesOneBit() ? 1 : left.width) {
            @Override
            public void evaluate() {
                left.evaluate();
                right.evaluate();
                if (operator.isBitwise()) {
                    for (int i = 0; i < bits.length; i++) {
                        bits[i] =
                                Bitwise.bits(operator, left.bits[i], left.unknown[i], right.bits[i], right.unknown[i]);
                        unknown[i] = Bitwise.unknown(
                                operator, left.bits[i], left.unknown[i], right.bits[i], right.unknown[i]);
                    }
                    return;
                }
                switch (operator) {
                    case IDENTICAL ->
                        setBit(
                                this,
                                Arrays.equals(left.bits, right.bits) && Arrays.equals(left.unknown, right.unknown),
                                false);
                    case EQUAL -> equal(left, right, this);
                    case SHIFT_LEFT, SHIFT_RIGHT -> shift(left, right, operator == Operator.SHIFT_LEFT, signed, this);
                    default -> arithmetic(operator, left, right, signed, this);
                }
            }
        };
    }

    private static void equal(Wide left, Wide right, Wide result) {
        long differ = 0;
        long unsure = 0;
        for (int i = 0; i < left.bits.length; i++) {
            differ |= (left.bits[i] ^ right.bits[i]) & ~(left.unknown[i] | right.unknown[i]);
            unsure |= left.unknown[i] | right.unknown[i];
        }
        setBit(result, differ == 0, differ == 0 && unsure != 0);
    }

    private static void shift(Wide left, Wide right, boolean up, boolean signed, Wide result) {
        if (!Words.isZero(right.unknown)) {
            result.setUnknown();
            return;
        }
        boolean past = right.bits[0] < 0 || right.bits[0] > result.width;
        for (int i = 1; i < right.bits.length; i++) {
            past |= right.bits[i] != 0;
        }
        int count = past ? result.width : (int) right.bits[0];
        int kept = result.width - count;
        result.copy(left, up ? 0 : count, up ? count : 0, kept);
        result.extend(left, signed && !up, up ? 0 : kept, count);
    }

    private static void arithmetic(Operator operator, Wide left, Wide right, boolean signed, Wide result) {
        if (!Words.isZero(left.unknown) || !Words.isZero(right.unknown)) {
            result.setUnknown();
            return;
        }
        Arrays.fill(result.unknown, 0);
        if (operator == Operator.LESS) {
            result.bits[0] = less(left, right, signed) ? 1 : 0;
        } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            add(left, right, operator == Operator.SUBTRACT ? -1L : 0, result);
        } else {
            BigInteger a = Words.toInteger(left.bits, left.width, signed);
            BigInteger b = Words.toInteger(right.bits, right.width, signed || operator == Operator.POWER);
            BigInteger number =
                    switch (operator) {
                        case MULTIPLY -> a.multiply(b);
                        case DIVIDE -> b.signum() == 0 ? null : a.divide(b);
                        case REMAINDER -> b.signum() == 0 ? null : a.remainder(b);
                        default -> power(a, b, result.width);
                    };
            if (number == null) {
                result.setUnknown();
            } else {
                Words.fromInteger(number, result.bits, result.width);
            }
        }
    }

    /** Null for the one undefined case, a negative power of zero. */
    private static BigInteger power(BigInteger base, BigInteger exponent, int width) {
        if (exponent.signum() >= 0) {
            return base.modPow(exponent, BigInteger.ONE.shiftLeft(width));
        }
        if (base.abs().equals(BigInteger.ONE)) {
            return exponent.testBit(0) ? base : BigInteger.ONE;
        }
        return base.signum() == 0 ? null : BigInteger.ZERO;
    }

    private static void add(Wide left, Wide right, long invert, Wide result) {
        long carry = invert & 1;
        for (int i = 0; i < result.bits.length; i++) {
            long a = left.bits[i];
            long b = right.bits[i] ^ invert;
            long sum = a + b + carry;
            carry = (a & b | (a | b) & ~sum) >>> 63;
            result.bits[i] = sum;
        }
        Words.trim(result.bits, result.width);
    }

    private static boolean less(Wide left, Wide right, boolean signed) {
        boolean negative = Words.bit(left.bits, left.width - 1);
        if (signed && negative != Words.bit(right.bits, right.width - 1)) {
            return negative;
        }
        int word = left.bits.length - 1;
        while (word > 0 && left.bits[word] == right.bits[word]) {
            word--;
        }
        return Long.compareUnsigned(left.bits[word], right.bits[word]) < 0;
    }
}
