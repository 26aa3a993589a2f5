package org.sonde.simulation.bench;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Timing;

/** Reads the time at which a bench is to stop. */
public final class Until {
    private static final Pattern TIME =
            Pattern.compile("(?i)\\s*(\\d{1,18}(?:\\.\\d{1,18})?)\\s*(?:([fpnum]?s)(?:ec)?)?\\s*");
    private static final BigDecimal LATEST = BigDecimal.valueOf(Long.MAX_VALUE / 4);

    private Until() {}

    /** A bare number counts the units of a bench that has no time scale, and otherwise nanoseconds. */
    public static long ticks(String text, Timing timing) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw Problem.USAGE
                    .nowhere("'" + text + "' is not a time to stop at; write it as in 2us or 150ns")
                    .refusal();
        }
        int unit = time.group(2) != null
                ? Timing.exponentOf(time.group(2)).orElseThrow()
                : timing.tickExponent() == 0 ? 0 : -9;
        BigDecimal ticks = new BigDecimal(time.group(1)).scaleByPowerOfTen(unit - timing.tickExponent());
        if (ticks.compareTo(BigDecimal.ONE) < 0) {
            throw Problem.USAGE
                    .nowhere("the bench would stop at '" + text + "', before its first delay ends"
                            + (timing.tickExponent() == 0 ? "; it has no time scale, so give a bare number" : ""))
                    .refusal();
        }
        return ticks.min(LATEST).setScale(0, RoundingMode.FLOOR).longValue();
    }
}
