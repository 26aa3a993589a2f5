package org.sonde.verilog.runtime;

import java.util.List;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** The generators of IEEE 1364-2005, 17.9.3, which every simulator shares. One object makes one draw from a seed. */
public final class RandomNumbers {
    private static final int SEED_FOR_ZERO = 259_341_593;
    private static final int MULTIPLIER = 69_069;
    private static final double STEP = 0x1p-23;

    private int seed;

    private RandomNumbers(int seed) {
        this.seed = seed;
    }

    /**
     * One call. The operands are the seed and the function's other arguments, and the result is the next seed above
     * the number.
     */
    public record Draw(String function) implements Builtin {
        @Override
        public Value apply(List<Value> operands, Host host) {
            RandomNumbers numbers = new RandomNumbers(Values.integer(operands.get(0)));
            int number = numbers.draw(
                    function,
                    operands.size() > 1 ? Values.integer(operands.get(1)) : 0,
                    operands.size() > 2 ? Values.integer(operands.get(2)) : 0);
            return Value.of(64, (long) numbers.seed << 32 | Integer.toUnsignedLong(number));
        }
    }

    private int draw(String function, int first, int second) {
        return switch (function) {
            case "$random" -> between(Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "$urandom" -> unsigned(0, -1);
            case "$urandom_range" -> unsigned(first, second);
            case "$dist_uniform" -> between(first, second);
            case "$dist_normal" -> nearest(normal() * second + first);
            default -> first <= 0 ? 0 : nearest(positive(function, first, second));
        };
    }

    /** The distributions whose first argument must be positive. */
    private double positive(String function, int first, int second) {
        return switch (function) {
            case "$dist_exponential" -> exponential() * first;
            case "$dist_poisson" -> poisson(first);
            case "$dist_chi_square" -> chiSquare(first);
            case "$dist_t" -> {
                double scale = Math.sqrt(chiSquare(first) / first);
                yield normal() / scale;
            }
            default -> {
                double product = 1;
                for (int stage = 0; stage < first; stage++) {
                    product *= uniform(0, 1);
                }
                yield -second * Math.log(product) / first;
            }
        };
    }

    private static int nearest(double number) {
        return (int) Math.copySign(Math.abs(number) + 0.5, number);
    }

    private int unsigned(int first, int second) {
        int one = first + Integer.MIN_VALUE;
        int other = second + Integer.MIN_VALUE;
        return between(Math.min(one, other), Math.max(one, other)) - Integer.MIN_VALUE;
    }

    /** Both ends are included. */
    private int between(int low, int high) {
        if (low >= high) {
            return low;
        }
        double number;
        if (high != Integer.MAX_VALUE) {
            number = uniform(low, high + 1.0);
        } else if (low != Integer.MIN_VALUE) {
            number = uniform(low - 1.0, high) + 1;
        } else {
            return (int) below((uniform(low, high) + 0x1p31) / (0x1p32 - 1) * 0x1p32 - 0x1p31);
        }
        return (int) Math.max(low, Math.min(high, below(number)));
    }

    /** The standard's way to round down, which takes one more from a whole negative number. */
    private static long below(double number) {
        return (long) (number < 0 ? number - 1 : number);
    }

    private double uniform(double low, double high) {
        seed = MULTIPLIER * (seed == 0 ? SEED_FOR_ZERO : seed) + 1;
        double mantissa = 1 + (seed >>> 9) * STEP;
        return (high - low) * (mantissa + mantissa * STEP - 1) + low;
    }

    private double normal() {
        while (true) {
            double across = uniform(-1, 1);
            double up = uniform(-1, 1);
            double square = across * across + up * up;
            if (square < 1 && square != 0) {
                return across * Math.sqrt(-2 * Math.log(square) / square);
            }
        }
    }

    private double exponential() {
        double number = uniform(0, 1);
        return number == 0 ? 0 : -Math.log(number);
    }

    private int poisson(int mean) {
        double limit = Math.exp(-mean);
        int count = 0;
        for (double product = uniform(0, 1); product > limit; product *= uniform(0, 1)) {
            count++;
        }
        return count;
    }

    private double chiSquare(int freedom) {
        double odd = freedom % 2 == 0 ? 0 : normal();
        double sum = odd * odd;
        for (int pair = 0; pair < freedom / 2; pair++) {
            sum += 2 * exponential();
        }
        return sum;
    }
}
