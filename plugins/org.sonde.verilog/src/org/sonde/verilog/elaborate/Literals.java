package org.sonde.verilog.elaborate;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.Fill;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.RealLiteral;
import org.sonde.verilog.syntax.StringLiteral;

/** The values of numbers and strings. */
final class Literals {
    private static final int UNSIZED_WIDTH = 32;
    private static final int MAX_DECIMAL_DIGITS = 20_000;

    private Literals() {}

    static Operand number(NumberLiteral literal, Elaboration shared) {
        SourceRange place = shared.place(literal);
        if (literal.getDigits() == null) {
            BigInteger number = decimal(literal.getSize().replace("_", ""), place);
            return Operand.of(new Expr.Const(Value.of(Math.max(UNSIZED_WIDTH, number.bitLength() + 1), number)), true);
        }
        String text = literal.getDigits().toLowerCase(Locale.ROOT);
        boolean signed = text.charAt(1) == 's';
        int base = signed ? 2 : 1;
        Value digits = digits(text.charAt(base), text.substring(base + 1).strip(), place);
        boolean topUnknown = "xz".indexOf(digits.digit(digits.width() - 1)) >= 0;
        if (literal.getSize() == null) {
            // As in Icarus Verilog, the first digit holds the sign: 'sh8 is negative.
            Value value = digits.resize(
                    Math.max(UNSIZED_WIDTH, significantBits(digits)), topUnknown || signed && text.charAt(base) != 'd');
            return Operand.contextual(
                    value.width(),
                    signed,
                    (width, extendSign) -> new Expr.Const(value.resize(width, extendSign || topUnknown)));
        }
        BigInteger size = decimal(literal.getSize().replace("_", ""), place);
        if (size.signum() == 0) {
            throw shared.invalid(literal, "a number must have at least one bit");
        }
        int width = DesignBuilder.checkedWidth(size.bitLength() > 31 ? Long.MAX_VALUE : size.longValue(), place);
        if (significantBits(digits) > width) {
            shared.report(Problem.LITERAL_TRUNCATED.at(place, width));
        }
        return Operand.of(new Expr.Const(digits.resize(width, topUnknown)), signed);
    }

    private static int significantBits(Value value) {
        int bits = value.width();
        while (bits > 0 && value.digit(bits - 1) != '1') {
            bits--;
        }
        return bits;
    }

    private static BigInteger decimal(String digits, SourceRange place) {
        if (digits.length() > MAX_DECIMAL_DIGITS) {
            throw Problem.LIMIT
                    .at(place, "this decimal number", MAX_DECIMAL_DIGITS + " digits")
                    .refusal();
        }
        return new BigInteger(digits);
    }

    /** The digits of a number in base b, o, d or h, in as many bits as they take. */
    static Value digits(char base, String written, SourceRange place) {
        String digits = written.replace("_", "").replace('?', 'z');
        if (digits.isEmpty()) {
            throw Problem.INVALID.at(place, "this number has no digits").refusal();
        }
        int bitsEach = base == 'b' ? 1 : base == 'o' ? 3 : 4;
        DesignBuilder.checkedWidth((long) digits.length() * bitsEach, place);
        StringBuilder bits = new StringBuilder();
        for (char digit : digits.toCharArray()) {
            int number = Character.digit(digit, base == 'd' ? 10 : 1 << bitsEach);
            if (number < 0 && (digit != 'x' && digit != 'z' || base == 'd' && digits.length() > 1)) {
                String name = base == 'b'
                        ? "a binary"
                        : base == 'o' ? "an octal" : base == 'd' ? "a decimal" : "a hexadecimal";
                throw Problem.INVALID
                        .at(place, "'" + digit + "' is not " + name + " digit")
                        .refusal();
            }
            for (int bit = bitsEach - 1; bit >= 0; bit--) {
                bits.append(number < 0 ? digit : (char) ('0' + (number >> bit & 1)));
            }
        }
        return base == 'd' && Character.isDigit(digits.charAt(0))
                ? Value.of(bits.length(), decimal(digits, place))
                : Value.parse(bits);
    }

    static Operand fill(Fill literal) {
        char digit = Character.toLowerCase(literal.getText().charAt(1));
        return Operand.contextual(1, false, (width, signed) -> Exprs.filled(width, digit));
    }

    /** A time such as {@code 5ns} is a real number of the module's time units, which a simulator rounds to its precision. */
    static Operand real(RealLiteral literal, Settings.Timescale timescale, boolean rounded) {
        String text = literal.getText().replace("_", "");
        if (text.endsWith("s")) {
            int unit = text.length() - (Character.isDigit(text.charAt(text.length() - 2)) ? 1 : 2);
            text = text.substring(0, unit) + "e"
                    + (Settings.Timescale.exponentOf(text.substring(unit))
                            - (timescale == null ? 0 : timescale.unit()));
            if (rounded) {
                int places = timescale == null ? 0 : timescale.unit() - timescale.precision();
                text = new BigDecimal(text)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toString();
            }
        }
        Real value = Real.of(Double.parseDouble(text));
        return Operand.ofReal(() -> value);
    }

    static Operand string(StringLiteral literal, SourceRange place) {
        byte[] quoted = literal.getText().getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 1; i < quoted.length - 1; i++) {
            if (quoted[i] != '\\') {
                bytes.write(quoted[i]);
            } else if (isOctal(quoted[++i])) {
                int code = quoted[i] - '0';
                for (int digits = 1; digits < 3 && isOctal(quoted[i + 1]); digits++) {
                    code = code * 8 + quoted[++i] - '0';
                }
                bytes.write(code);
            } else if (quoted[i] == 'x' && Character.digit(quoted[i + 1], 16) >= 0) {
                int code = Character.digit(quoted[++i], 16);
                bytes.write(
                        Character.digit(quoted[i + 1], 16) < 0 ? code : code * 16 + Character.digit(quoted[++i], 16));
            } else if (quoted[i] != '\n') {
                int named = "ntfva".indexOf(quoted[i]);
                bytes.write(named < 0 ? quoted[i] : "\n\t\f\013\007".charAt(named));
            }
        }
        int width = DesignBuilder.checkedWidth(8L * Math.max(1, bytes.size()), place);
        return Operand.of(new Expr.Const(Value.of(width, new BigInteger(1, bytes.toByteArray()))), false);
    }

    private static boolean isOctal(byte character) {
        return character >= '0' && character <= '7';
    }

    /** The string that a value holds. */
    static String textOf(Value value) {
        return new String(value.toInteger(false).toByteArray(), StandardCharsets.UTF_8).replace("\0", "");
    }
}
