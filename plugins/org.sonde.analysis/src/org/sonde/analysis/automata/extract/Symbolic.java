package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;

/**
 * A vector whose bits are functions of a machine's conditions, the least significant first.
 *
 * @param text how a guard may call it, or null if it has no short name
 */
record Symbolic(int[] bits, String text) {
    static Symbolic of(BigInteger number, int width) {
        return new Symbolic(
                IntStream.range(0, width)
                        .map(i -> number.testBit(i) ? Bdd.TRUE : Bdd.FALSE)
                        .toArray(),
                null);
    }

    static Symbolic bit(int function) {
        return new Symbolic(new int[] {function}, null);
    }

    int width() {
        return bits.length;
    }

    boolean isConstant() {
        for (int bit : bits) {
            if (bit > Bdd.TRUE) {
                return false;
            }
        }
        return true;
    }

    BigInteger number(boolean signed) {
        BigInteger number = BigInteger.ZERO;
        for (int i = 0; i < bits.length; i++) {
            number = bits[i] == Bdd.TRUE ? number.setBit(i) : number;
        }
        return signed && number.testBit(bits.length - 1)
                ? number.subtract(BigInteger.ONE.shiftLeft(bits.length))
                : number;
    }

    long variableBits() {
        return Arrays.stream(bits).filter(bit -> bit > Bdd.TRUE).distinct().count();
    }

    String spelled(boolean signed) {
        return isConstant() ? number(signed).toString() : text;
    }

    Symbolic window(long from, int width, int outside) {
        int[] part = new int[width];
        for (int i = 0; i < width; i++) {
            part[i] = from + i >= 0 && from + i < bits.length ? bits[(int) (from + i)] : outside;
        }
        return new Symbolic(part, null);
    }

    Symbolic with(long from, Symbolic part) {
        int[] whole = bits.clone();
        for (int i = 0; i < part.width(); i++) {
            if (from + i >= 0 && from + i < whole.length) {
                whole[(int) (from + i)] = part.bits[i];
            }
        }
        return new Symbolic(whole, from == 0 && part.width() == width() ? part.text : null);
    }

    Symbolic named(String name) {
        return new Symbolic(bits, name);
    }

    static Symbolic choice(Bdd bdd, int condition, Symbolic then, Symbolic otherwise) {
        if (condition <= Bdd.TRUE || then == otherwise) {
            return condition == Bdd.FALSE ? otherwise : then;
        }
        int[] bits = new int[then.width()];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = bdd.ite(condition, then.bits[i], otherwise.bits[i]);
        }
        return new Symbolic(bits, Arrays.equals(bits, then.bits) ? then.text : null);
    }

    int equalTo(Bdd bdd, Symbolic other) {
        int equal = Bdd.TRUE;
        for (int i = 0; i < bits.length && equal != Bdd.FALSE; i++) {
            equal = bdd.andNot(equal, bdd.xor(bits[i], other.bits[i]));
        }
        return equal;
    }

    /** The numbers that it can be under a condition, each with its guard; {@link Bdd.TooLarge} past a limit. */
    SortedMap<BigInteger, Integer> cases(Guards guards, int condition, int most) {
        SortedMap<BigInteger, Integer> cases =
                new TreeMap<>(guards.meaning(condition) == Bdd.FALSE ? Map.of() : Map.of(BigInteger.ZERO, condition));
        for (int i = 0; i < bits.length; i++) {
            SortedMap<BigInteger, Integer> finer = new TreeMap<>();
            for (Map.Entry<BigInteger, Integer> known : cases.entrySet()) {
                finer.put(known.getKey(), guards.bdd.andNot(known.getValue(), bits[i]));
                finer.put(known.getKey().setBit(i), guards.bdd.and(known.getValue(), bits[i]));
            }
            finer.values().removeIf(guard -> guards.meaning(guard) == Bdd.FALSE);
            if (finer.size() > most) {
                throw new Bdd.TooLarge();
            }
            cases = finer;
        }
        return cases;
    }
}
