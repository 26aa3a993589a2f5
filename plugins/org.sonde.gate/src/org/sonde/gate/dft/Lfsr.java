package org.sonde.gate.dft;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A shift register with internal feedback: each clock multiplies the state by x, modulo a polynomial. With a word added in each
 * clock it is a signature register.
 *
 * @param taps the polynomial without its highest term
 */
public record Lfsr(int width, long taps) {
    public static final int NARROWEST = 4;
    public static final int WIDEST = 48;

    /** With the lowest primitive polynomial, so that it runs through all states but 0. */
    public static Lfsr primitive(int width) {
        long period = (1L << width) - 1;
        List<Long> primes = new ArrayList<>();
        long rest = period;
        for (long factor = 3; rest > 1; factor = factor * factor > rest ? rest : factor + 2) {
            for (; rest % factor == 0; rest /= factor) {
                primes.add(factor);
            }
        }
        for (long taps = 3; ; taps += 2) {
            Lfsr lfsr = new Lfsr(width, taps);
            if (lfsr.power(period) == 1 && primes.stream().allMatch(prime -> lfsr.power(period / prime) != 1)) {
                return lfsr;
            }
        }
    }

    public long next(long state) {
        return state << 1 & (1L << width) - 1 ^ (state >>> width - 1 == 0 ? 0 : taps);
    }

    /** The state that so many clocks make of 1. */
    private long power(long clocks) {
        if (clocks == 0) {
            return 1;
        }
        long half = power(clocks / 2);
        long square = 0;
        for (int bit = width - 1; bit >= 0; bit--) {
            square = next(square) ^ (half >>> bit & 1) * half;
        }
        return clocks % 2 == 0 ? square : next(square);
    }

    public String polynomial() {
        StringJoiner terms = new StringJoiner(" + ").add("x^" + width);
        for (int bit = width - 1; bit >= 0; bit--) {
            if ((taps >>> bit & 1) != 0) {
                terms.add(bit == 0 ? "1" : bit == 1 ? "x" : "x^" + bit);
            }
        }
        return terms.toString();
    }
}
