package org.sonde.verilog.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * What a system task must know of an argument beside its bits.
 *
 * @param literal the text of a {@link Kind#LITERAL}; otherwise empty
 */
public record Argument(Kind kind, int width, boolean signed, String literal) {
    /** How the bits are to be read. */
    public enum Kind {
        VECTOR,
        REAL,
        /** {@code $realtime}, which is shown with the module's precision. */
        REAL_TIME,
        /** The handle of a string. */
        STRING,
        /** The handle of a string that shows an array, and is never a format. */
        PATTERN,
        /** A string in quotes, or a parameter that was given one. */
        LITERAL
    }

    boolean isReal() {
        return kind == Kind.REAL || kind == Kind.REAL_TIME;
    }

    boolean isHandle() {
        return kind == Kind.STRING || kind == Kind.PATTERN;
    }

    /** As a vector; a real is rounded into as many bits as it needs. */
    Value vector(Value value, Host host) {
        if (isHandle()) {
            String text = Values.text(value, host);
            return Values.ofCharacters(text, 8 * Math.max(1, text.length()));
        }
        return isReal() ? Values.rounded(Values.real(value), 64, RoundingMode.HALF_UP) : value;
    }

    double real(Value value, Host host) {
        return isReal()
                ? Values.real(value)
                : Values.whole(vector(value, host), signed).doubleValue();
    }

    String decimal(Value value, Host host) {
        if (!isReal()) {
            return Digits.decimal(vector(value, host), signed);
        }
        double real = Values.real(value);
        return Double.isFinite(real)
                ? (Math.copySign(1, real) < 0 ? "-" : "")
                        + new BigDecimal(Math.abs(real))
                                .setScale(0, RoundingMode.HALF_UP)
                                .toPlainString()
                : RealText.of(real, 'f', 0);
    }

    /** A byte of 0 is left out on the left, and is a space elsewhere. */
    String text(Value value, Host host) {
        if (isHandle()) {
            return Values.text(value, host);
        }
        String characters = Values.characters(vector(value, host));
        int start = 0;
        while (start < characters.length() && characters.charAt(start) == 0) {
            start++;
        }
        return characters.substring(start).replace('\0', ' ');
    }

    /** As an element of an assignment pattern. */
    public String pattern(Value value, Host host) {
        return switch (kind) {
            case REAL, REAL_TIME -> RealText.of(Values.real(value), 'g', RealText.USUAL_PRECISION);
            case STRING, LITERAL -> '"' + text(value, host) + '"';
            case PATTERN -> text(value, host);
            case VECTOR -> decimal(value, host);
        };
    }

    /** A number as a variable of this kind holds it. */
    Value holding(Value number, boolean signedNumber, Host host) {
        if (isReal()) {
            return Values.ofReal(Values.whole(number, signedNumber).doubleValue());
        }
        return isHandle()
                ? Values.ofText(Values.characters(number), host)
                : number.resize(width, signedNumber || Digits.isUnknown(number.digit(number.width() - 1)));
    }

    Value holding(double real, Host host) {
        return isReal()
                ? Values.ofReal(real)
                : holding(Values.rounded(real, Math.max(64, width), RoundingMode.HALF_UP), true, host);
    }

    Value holding(String text, Host host) {
        return holding(Values.ofCharacters(text, 8 * Math.max(1, text.length())), false, host);
    }
}
