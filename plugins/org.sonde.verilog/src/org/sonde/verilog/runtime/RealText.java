package org.sonde.verilog.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A real number as C's printf writes it. Java's own formatter rounds twice, and keeps the zeros of {@code %g}. */
final class RealText {
    static final int USUAL_PRECISION = 6;

    private RealText() {}

    /** @param style e, f or g */
    static String of(double real, char style, int precision) {
        if (style == 'g') {
            String general = general(real, precision);
            return general.contains(".") ? general.replaceFirst("\\.?0*(e|$)", "$1") : general;
        }
        if (!Double.isFinite(real)) {
            return Double.isNaN(real) ? "nan" : real < 0 ? "-inf" : "inf";
        }
        String sign = Math.copySign(1, real) < 0 ? "-" : "";
        BigDecimal exact = new BigDecimal(Math.abs(real));
        if (style == 'f') {
            return sign + exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
        }
        int exponent = exponent(exact, precision + 1);
        return sign
                + exact.scaleByPowerOfTen(-exponent)
                        .setScale(precision, RoundingMode.HALF_EVEN)
                        .toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** As {@code %#g}, which is how a real is shown without a format. */
    static String plain(double real) {
        String general = general(real, USUAL_PRECISION);
        return Double.isFinite(real) && !general.contains(".") ? general + "." : general;
    }

    private static String general(double real, int precision) {
        int digits = Math.max(1, precision);
        int exponent = Double.isFinite(real) ? exponent(new BigDecimal(real), digits) : 0;
        return exponent < -4 || exponent >= digits ? of(real, 'e', digits - 1) : of(real, 'f', digits - 1 - exponent);
    }

    private static int exponent(BigDecimal exact, int digits) {
        BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        return exact.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    }
}
