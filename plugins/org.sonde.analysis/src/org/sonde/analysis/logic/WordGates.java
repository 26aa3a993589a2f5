package org.sonde.analysis.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.value.Value;

/** Operators on words, which are arrays of literals with the least significant first. No operand is changed. */
final class WordGates {
    private static final int MOST_ADDED_ROWS = 4;
    private final Network net;

    WordGates(Network net) {
        this.net = net;
    }

    static int[] filled(int width, int literal) {
        int[] word = new int[width];
        Arrays.fill(word, literal);
        return word;
    }

    static boolean isConstant(int[] word) {
        for (int bit : word) {
            if (bit > Network.TRUE) {
                return false;
            }
        }
        return true;
    }

    /** The number in a constant word, which is signed at 64 bits. */
    static long number(int[] word) {
        long number = 0;
        for (int i = 0; i < word.length; i++) {
            number |= i < 64 ? (long) word[i] << i : word[i] * (1L << 62);
        }
        return number;
    }

    static int[] not(int[] word) {
        int[] result = new int[word.length];
        for (int i = 0; i < word.length; i++) {
            result[i] = word[i] ^ 1;
        }
        return result;
    }

    int[] constant(Value value) {
        int[] word = new int[value.width()];
        for (int i = 0; i < word.length; i++) {
            word[i] = (value.unknown(i >> 6) >>> i & 1) != 0 ? net.unknown() : (int) (value.bits(i >> 6) >>> i & 1);
        }
        return word;
    }

    int[] bitwise(Operator operator, int[] a, int[] b) {
        int[] result = new int[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = apply(operator, a[i], b[i]);
        }
        return result;
    }

    int reduce(Operator operator, int[] word) {
        int result = word[0];
        for (int i = 1; i < word.length; i++) {
            result = apply(operator, result, word[i]);
        }
        return result;
    }

    private int apply(Operator operator, int a, int b) {
        return switch (operator) {
            case AND, REDUCE_AND, RESOLVE_AND -> net.and(a, b);
            case OR, REDUCE_OR, RESOLVE_OR -> net.or(a, b);
            case XOR, REDUCE_XOR -> net.xor(a, b);
            default -> net.choice(net.unknown(), a, b);
        };
    }

    int[] choice(int condition, int[] then, int[] otherwise) {
        int[] result = new int[then.length];
        for (int i = 0; i < then.length; i++) {
            result[i] = net.choice(condition, then[i], otherwise[i]);
        }
        return result;
    }

    int[] add(int[] a, int[] b, int carryIn) {
        int[] sum = new int[a.length];
        int carry = carryIn;
        for (int i = 0; i < a.length; i++) {
            int differ = net.xor(a[i], b[i]);
            sum[i] = net.xor(differ, carry);
            carry = carry(a[i], b[i], carry, differ);
        }
        return sum;
    }

    /** Each form reads independent inputs, so that its probability is exact. */
    private int carry(int a, int b, int carry, int differ) {
        if (a <= Network.TRUE || b <= Network.TRUE || carry <= Network.TRUE) {
            int fixed = Math.min(a, Math.min(b, carry));
            int first = fixed == a ? b : a;
            int second = fixed == a || fixed == b ? carry : b;
            return fixed == Network.TRUE ? net.or(first, second) : net.and(first, second);
        }
        return net.choice(differ, carry, a);
    }

    int equal(int[] a, int[] b) {
        return reduce(Operator.OR, bitwise(Operator.XOR, a, b)) ^ 1;
    }

    int less(int[] a, int[] b, boolean signed) {
        int less = Network.FALSE;
        for (int i = 0; i < a.length; i++) {
            int sign = signed && i == a.length - 1 ? 1 : 0;
            less = carry(a[i] ^ sign ^ 1, b[i] ^ sign, less, net.xor(a[i] ^ 1, b[i]));
        }
        return less;
    }

    int[] countOnes(int[] word, int width) {
        int[] count = filled(33 - Integer.numberOfLeadingZeros(word.length), Network.FALSE);
        for (int bit : word) {
            count = add(count, new int[count.length], bit);
        }
        return Arrays.copyOf(count, width);
    }

    /** Some bits of a word from an offset, which may lie outside it. */
    static int[] window(int[] word, long offset, int width, int fill) {
        int[] result = new int[width];
        for (int i = 0; i < width; i++) {
            result[i] = offset + i >= 0 && offset + i < word.length ? word[(int) offset + i] : fill;
        }
        return result;
    }

    /** The lowest bits of a word that is shifted right by an unsigned amount. */
    int[] shiftRight(int[] word, int[] amount, int width, int fill) {
        int stages = Math.min(amount.length, 32 - Integer.numberOfLeadingZeros(word.length - 1));
        int[] result = word;
        for (int stage = stages - 1; stage >= 0; stage--) {
            int needed = (int) Math.min(word.length, width + (1L << stage) - 1);
            result = choice(
                    net.steer(amount[stage]),
                    window(result, 1L << stage, needed, fill),
                    window(result, 0, needed, fill));
        }
        return choice(beyond(amount, stages), filled(width, fill), window(result, 0, width, fill));
    }

    /** How far below bit 0 a part of some width can start and still overlap the word. An offset is signed at 64 bits. */
    static int overhang(int[] offset, int width) {
        return offset.length == 64 && offset[63] != Network.FALSE ? width - 1 : 0;
    }

    int[] plus(int[] word, int number) {
        return number == 0 ? word : add(word, constant(Value.of(word.length, number)), Network.FALSE);
    }

    int[] shiftLeft(int[] word, int[] amount) {
        return reversed(shiftRight(reversed(word), amount, word.length, Network.FALSE));
    }

    private int beyond(int[] amount, int bits) {
        return bits >= amount.length
                ? Network.FALSE
                : net.steer(reduce(Operator.OR, Arrays.copyOfRange(amount, bits, amount.length)));
    }

    private static int[] reversed(int[] word) {
        int[] result = new int[word.length];
        for (int i = 0; i < word.length; i++) {
            result[i] = word[word.length - 1 - i];
        }
        return result;
    }

    /** The word that an index picks. */
    int[] pick(List<int[]> words, int[] index) {
        List<int[]> level = words;
        int bit = 0;
        for (; bit < index.length && level.size() > 1; bit++) {
            int condition = net.steer(index[bit]);
            List<int[]> next = new ArrayList<>();
            for (int i = 0; i < level.size(); i += 2) {
                next.add(i + 1 < level.size() ? choice(condition, level.get(i + 1), level.get(i)) : level.get(i));
            }
            level = next;
        }
        int[] word = level.get(0);
        int outside = beyond(index, bit);
        return outside == Network.FALSE ? word : choice(outside, filled(word.length, net.unknown()), word);
    }

    /** Exact for a sparse constant. Otherwise each bit is a coin that depends on the operands' bits up to its own. */
    int[] multiply(int[] a, int[] b) {
        if (isConstant(a) && !isConstant(b)) {
            return multiply(b, a);
        }
        int[] product = new int[a.length];
        if (isConstant(b) && Arrays.stream(b).sum() <= MOST_ADDED_ROWS) {
            for (int i = 0; i < b.length; i++) {
                product = b[i] == Network.TRUE
                        ? add(product, window(a, -i, a.length, Network.FALSE), Network.FALSE)
                        : product;
            }
            return product;
        }
        int lower = Network.FALSE;
        for (int i = 0; i < a.length; i++) {
            lower = net.xor(lower, net.xor(net.wire(a[i]), net.wire(b[i])));
            product[i] = net.xor(lower, net.unknown());
        }
        int zero = net.or(reduce(Operator.OR, a) ^ 1, reduce(Operator.OR, b) ^ 1);
        return choice(net.steer(zero), new int[a.length], product);
    }

    /** A word of coins, each of which depends on every bit of the operands. */
    int[] scramble(List<int[]> operands, int width) {
        int parity = Network.FALSE;
        for (int[] operand : operands) {
            parity = net.xor(parity, parity(operand));
        }
        int[] result = new int[width];
        for (int i = 0; i < width; i++) {
            result[i] = net.xor(parity, net.unknown());
        }
        return result;
    }

    /** Changes with any bit. Copies of one bit, as in a sign extension, do not cancel. */
    int parity(int[] word) {
        int parity = Network.FALSE;
        for (int bit : word) {
            parity = bit >> 1 == parity >> 1 ? parity : net.xor(parity, bit);
        }
        return parity;
    }
}
