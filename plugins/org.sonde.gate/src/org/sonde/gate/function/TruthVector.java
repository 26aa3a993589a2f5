package org.sonde.gate.function;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The output column of a truth table, called a Q-vector by Litvinova, Yemelyanov and Hahanov (2017). It is written with
 * address 0 on the left, and the first input is the top bit of an address. Inputs are numbered from 0.
 */
public final class TruthVector {
    public static final int MOST_INPUTS = 20;

    /** For each of the low address bits, the places in a word at which it is 1. */
    private static final long[] PLACES = {
        0xAAAAAAAAAAAAAAAAL,
        0xCCCCCCCCCCCCCCCCL,
        0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L,
        0xFFFF0000FFFF0000L,
        0xFFFFFFFF00000000L
    };
    /** The two-stroke alphabet: a name for each function of two inputs, in the order of the vectors as binary numbers. */
    private static final String LETTERS = "UJHBEIPCQSOFALVY";

    private final int inputs;
    private final long[] words;

    private TruthVector(int inputs, long[] words) {
        this.inputs = inputs;
        this.words = words;
        words[0] &= inputs < PLACES.length ? (1L << (1 << inputs)) - 1 : -1;
    }

    /** @param word gives the values at 64 addresses, from 64 times its argument, the first in the lowest bit */
    static TruthVector ofWords(int inputs, java.util.function.IntToLongFunction word) {
        long[] words = new long[Math.max(1, 1 << inputs >> PLACES.length)];
        Arrays.setAll(words, word);
        return new TruthVector(inputs, words);
    }

    public static TruthVector of(int inputs, IntPredicate isOne) {
        return ofWords(inputs, index -> {
            long word = 0;
            for (int i = 0; i < Math.min(Long.SIZE, 1 << inputs); i++) {
                word |= isOne.test(index * Long.SIZE + i) ? 1L << i : 0;
            }
            return word;
        });
    }

    /** Empty unless the text is a letter of the two-stroke alphabet, or 2^n zeros and ones within the limit. */
    public static Optional<TruthVector> parse(String text) {
        if (text.length() == 1 && LETTERS.contains(text)) {
            return Optional.of(of(2, address -> (LETTERS.indexOf(text) >> 3 - address & 1) == 1));
        }
        return Integer.bitCount(text.length()) != 1 || text.length() > 1 << MOST_INPUTS || !text.matches("[01]+")
                ? Optional.empty()
                : Optional.of(of(Integer.numberOfTrailingZeros(text.length()), address -> text.charAt(address) == '1'));
    }

    public static TruthVector constant(int inputs, boolean value) {
        return ofWords(inputs, index -> value ? -1 : 0);
    }

    public static TruthVector input(int inputs, int input) {
        return ofWords(inputs, index -> inputWord(inputs - 1 - input, index));
    }

    static long inputWord(int addressBit, int index) {
        return addressBit < PLACES.length ? PLACES[addressBit] : -(index >> addressBit - PLACES.length & 1);
    }

    public int inputs() {
        return inputs;
    }

    public int length() {
        return 1 << inputs;
    }

    /** An input's bit in an address. */
    public int bitOf(int input) {
        return 1 << inputs - 1 - input;
    }

    public boolean get(int address) {
        return (words[address >> PLACES.length] >>> address & 1) != 0;
    }

    public IntStream ones() {
        return BitSet.valueOf(words).stream();
    }

    public int count() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    public TruthVector not() {
        return ofWords(inputs, i -> ~words[i]);
    }

    public TruthVector and(TruthVector other) {
        return ofWords(inputs, i -> words[i] & other.words[i]);
    }

    public TruthVector or(TruthVector other) {
        return ofWords(inputs, i -> words[i] | other.words[i]);
    }

    public TruthVector xor(TruthVector other) {
        return ofWords(inputs, i -> words[i] ^ other.words[i]);
    }

    /** The counter-shift by every input in a mask: the result holds at each address what this holds at that address XOR the mask. */
    public TruthVector shifted(int mask) {
        return ofWords(inputs, i -> {
            long word = words[i ^ mask >> PLACES.length];
            for (int low = mask & Long.SIZE - 1; low != 0; low &= low - 1) {
                int distance = Integer.lowestOneBit(low);
                long places = PLACES[Integer.numberOfTrailingZeros(low)];
                word = (word & places) >>> distance | (word & ~places) << distance;
            }
            return word;
        });
    }

    /** The patterns in which inverting the input inverts the output. */
    public TruthVector derivative(int input) {
        return jointDerivative(bitOf(input));
    }

    /** The patterns in which inverting all the inputs of a mask together inverts the output. */
    public TruthVector jointDerivative(int mask) {
        return xor(shifted(mask));
    }

    /** For each set of inputs, as an address, whether inverting just those in the pattern inverts the output. */
    public TruthVector deductive(int pattern) {
        return get(pattern) ? shifted(pattern).not() : shifted(pattern);
    }

    /** The function with one input held at a value. */
    TruthVector cofactor(int input, boolean value) {
        TruthVector others = value ? input(inputs, input).not() : input(inputs, input);
        return xor(derivative(input).and(others));
    }

    public boolean dependsOn(int input) {
        return !equals(shifted(bitOf(input)));
    }

    /** An address as its inputs' values. */
    public String pattern(int address) {
        return Integer.toBinaryString(length() | address).substring(1);
    }

    /** The name in the two-stroke alphabet, for a function of two inputs. */
    public Optional<Character> letter() {
        return inputs == 2 ? Optional.of(LETTERS.charAt(Integer.parseInt(toString(), 2))) : Optional.empty();
    }

    /** The CRC of the bits from the left, with the polynomial x^16 + x^12 + x^5 + 1 and a register that starts as all ones. */
    public int signature() {
        int register = 0xFFFF;
        for (int address = 0; address < length(); address++) {
            register = register << 1 & 0xFFFF ^ (register >> 15 == 1 != get(address) ? 0x1021 : 0);
        }
        return register;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TruthVector vector && inputs == vector.inputs && Arrays.equals(words, vector.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(length());
        for (int address = 0; address < length(); address++) {
            text.append(get(address) ? '1' : '0');
        }
        return text.toString();
    }
}
