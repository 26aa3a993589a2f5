package org.sonde.verilog.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * What {@code $timeformat} sets.
 *
 * @param unit a power of ten of a second
 */
public record TimeFormat(int unit, int precision, String suffix, int width) {
    private static final int USUAL_WIDTH = 20;

    /** The format behind a handle, or the one that a run starts with. */
    static TimeFormat of(Value handle, Site site, Host host) {
        return host.object(Values.number(handle)) instanceof TimeFormat set
                ? set
                : new TimeFormat(site.finest(), 0, "", USUAL_WIDTH);
    }

    /** Makes a handle from the four arguments of {@code $timeformat}. */
    public static Value handle(List<Value> operands, Host host) {
        return Value.of(
                Values.HANDLE,
                host.handle(new TimeFormat(
                        Math.max(-15, Math.min(2, Values.integer(operands.get(0)))),
                        Math.max(0, Math.min(Conversion.MOST_COLUMNS, Values.integer(operands.get(1)))),
                        Values.text(operands.get(2), host),
                        Math.min(Conversion.MOST_COLUMNS, Values.integer(operands.get(3))))));
    }

    /** Digits that do not fit the precision are cut off. */
    String whole(String digits, int sourceUnit, int places) {
        if (Digits.isUnknown(digits.charAt(0))) {
            return digits
                    + "0".repeat(Math.max(0, sourceUnit - unit))
                    + (places > 0 ? "." + "0".repeat(places) : "")
                    + suffix;
        }
        return new BigDecimal(digits)
                        .scaleByPowerOfTen(sourceUnit - unit)
                        .setScale(places, RoundingMode.DOWN)
                        .toPlainString()
                + suffix;
    }

    String real(double time, int sourceUnit, int places) {
        return RealText.of(Site.scaled(time, sourceUnit - unit), 'f', places) + suffix;
    }
}
