package org.sonde.rtl.design;

import java.math.BigDecimal;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How the source's delays become ticks.
 *
 * @param tickExponent a tick is ten to this power of a second
 * @param unitExponent likewise the unit of a delay in a file with no time scale
 * @param ignoresDelays as a cycle-based simulator does
 */
public record Timing(int tickExponent, int unitExponent, boolean ignoresDelays) {
    private static final String[] UNITS = {"s", "ms", "us", "ns", "ps", "fs"};
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final long FOREVER = Long.MAX_VALUE / 4;

    /** A delay with no time scale counts ticks. */
    public static Timing of(int tickExponent) {
        return new Timing(tickExponent, tickExponent, false);
    }

    public long ticks(long count, Delay delay) {
        return ignoresDelays
                ? 0
                : scale(
                        count < 0 ? FOREVER : Math.min(count, FOREVER),
                        delay.exponent() + (delay.relative() ? unitExponent : 0) - tickExponent);
    }

    /** A count times ten to a power, rounded. */
    public static long scale(long count, int exponent) {
        if (exponent == 0) {
            return count;
        }
        long power = POWERS[Math.min(Math.abs(exponent), POWERS.length - 1)];
        return exponent < 0 ? (count + power / 2) / power : count > FOREVER / power ? FOREVER : count * power;
    }

    /** The exponent of a unit such as "ns". */
    public static OptionalInt exponentOf(String unit) {
        return IntStream.range(0, UNITS.length)
                .filter(i -> UNITS[i].equalsIgnoreCase(unit))
                .map(i -> -3 * i)
                .findFirst();
    }

    /** A time as people say it. A simulator with no time scale writes seconds, so those stay a bare number. */
    public String describe(long ticks) {
        if (tickExponent == 0) {
            return "time " + ticks;
        }
        BigDecimal seconds = BigDecimal.valueOf(ticks).scaleByPowerOfTen(tickExponent);
        int unit = Math.max(0, Math.min(UNITS.length - 1, (2 - tickExponent) / 3));
        if (unit > 3 && (ticks == 0 || seconds.compareTo(BigDecimal.ONE.movePointLeft(9)) >= 0)) {
            unit = 3;
        }
        return seconds.scaleByPowerOfTen(3 * unit).stripTrailingZeros().toPlainString() + " " + UNITS[unit];
    }
}
