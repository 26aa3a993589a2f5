package org.sonde.rtl.wave.format;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;

/** Turns a VCD file's time stamps into ticks. Some writers give fractions, as in {@code #3.2}, which take a finer tick. */
final class VcdClock {
    private static final Pattern DECIMAL = Pattern.compile("\\d{1,30}(?:\\.\\d{0,30})?(?:[eE][-+]?\\d{1,2})?");
    private static final int FINEST_EXPONENT = -15;
    /** Further digits are the noise of floating point, as in 0.30000000000000004. */
    private static final int MAX_DECIMALS = 6;
    /** A writer that gives fractions shows it early, and other files should not be read twice. */
    private static final int STAMPS_SAMPLED = 1000;

    final int tickExponent;

    private final long factor;
    private final long latestCount;
    private final int maxDecimals;

    VcdClock(VcdInput input, VcdHeader header) {
        maxDecimals = Math.max(0, Math.min(MAX_DECIMALS, header.unitExponent - FINEST_EXPONENT));
        int decimals = header.recorder() == Recorder.UNKNOWN && Files.isRegularFile(input.path) ? decimals(input) : 0;
        tickExponent = header.unitExponent - decimals;
        factor = header.unitCount * BigDecimal.TEN.pow(decimals).longValue();
        latestCount = (Long.MAX_VALUE - 1) / factor;
    }

    /** The most decimal places that a time stamp needs. */
    private int decimals(VcdInput opened) {
        int decimals = 0;
        try (VcdInput input = new VcdInput(opened.path)) {
            new VcdHeader(input);
            boolean fractions = false;
            int stamps = 0;
            while ((fractions || stamps < STAMPS_SAMPLED) && input.next()) {
                byte first = input.bytes[input.start];
                if (first == '#' && DECIMAL.matcher(input.word().substring(1)).matches()) {
                    BigDecimal stamp = new BigDecimal(input.word().substring(1));
                    stamps++;
                    fractions |= stamp.scale() > 0;
                    decimals = Math.max(
                            decimals, rounded(stamp).stripTrailingZeros().scale());
                } else if ("bBrRsS".indexOf(first) >= 0) {
                    // The code that follows may look like a time stamp.
                    input.next();
                }
            }
        }
        return decimals;
    }

    private BigDecimal rounded(BigDecimal stamp) {
        return stamp.setScale(maxDecimals, RoundingMode.HALF_UP);
    }

    /** The time of the last word, which starts with '#'. */
    long ticks(VcdInput input) {
        long count = 0;
        for (int i = input.start + 1; i < input.end; i++) {
            int digit = input.bytes[i] - '0';
            if (digit < 0 || digit > 9 || count >= Long.MAX_VALUE / 10) {
                return decimalTicks(input);
            }
            count = count * 10 + digit;
        }
        if (count > latestCount) {
            throw tooLate(input);
        }
        return count * factor;
    }

    private long decimalTicks(VcdInput input) {
        String text = input.word().substring(1);
        if (!DECIMAL.matcher(text).matches()) {
            throw input.refusal("cannot read the time " + input.quoted());
        }
        BigDecimal ticks = rounded(new BigDecimal(text)).multiply(BigDecimal.valueOf(factor));
        if (ticks.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) >= 0) {
            throw tooLate(input);
        }
        if (ticks.stripTrailingZeros().scale() > 0) {
            throw input.refusal(
                    "the time " + input.quoted() + " lies between two ticks; record with a finer time scale");
        }
        return ticks.longValue();
    }

    private static BadInputException tooLate(VcdInput input) {
        return Problem.LIMIT
                .in(input.path, input.line, "the time " + input.quoted(), "2^63 ticks")
                .refusal();
    }
}
