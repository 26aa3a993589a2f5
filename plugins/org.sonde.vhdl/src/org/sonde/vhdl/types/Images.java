package org.sonde.vhdl.types;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.sonde.rtl.value.Value;

/** The text of values, as GHDL writes it. */
public final class Images {
    /** The characters that have names, by their codes. */
    public static final List<String> CONTROLS = List.of(
            "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fsp gsp rsp usp"
                    .split(" "));

    private static final List<String> UNITS = List.of("fs", "ps", "ns", "us", "ms");
    private static final Pattern CONVERSION = Pattern.compile("%(-?\\d{1,3})?(\\.\\d{1,2})?[efg]");

    private Images() {}

    private static Phrase of(Operand value, Function<Value, String> form) {
        return value.width() == 0
                ? Phrase.literal("")
                : Phrase.formed((values, host) -> form.apply(values.get(0)), List.of(value.bits()));
    }

    /** As the attribute {@code image} gives it. */
    public static Phrase image(Operand value) {
        Type type = value.type();
        if (type.is(Standard.LOGIC)) {
            return of(value, bit -> "'" + digits(bit) + "'");
        }
        List<String> literals = type.family().literals();
        return literals.isEmpty()
                ? plain(value)
                : of(
                        value,
                        code -> type.is(Standard.CHARACTER) && code.bits(0) < CONTROLS.size()
                                ? CONTROLS.get((int) code.bits(0))
                                : literals.get((int) Math.min(literals.size() - 1, code.bits(0))));
    }

    /** As {@code to_string} gives it. */
    public static Phrase plain(Operand value) {
        Type type = value.type();
        if (type.isText() || type.is(Standard.CHARACTER)) {
            return Phrase.of(value);
        }
        if (type.isInteger() || type.is(Standard.TIME)) {
            String unit = type.isInteger() ? "" : " fs";
            return of(value, number -> number.toInteger(type.hasSign()) + unit);
        }
        if (type.is(Standard.REAL)) {
            return of(value, number -> real(Quantities.real(number), 0));
        }
        if (type.is(Standard.LOGIC) || type.isVector() && !type.element().is(Standard.BOOLEAN)) {
            return of(value, Images::digits);
        }
        if (!type.is(Family.Kind.ENUMERATION)) {
            throw Fault.unsupported("the text of a value of " + type);
        }
        List<String> literals = type.family().literals();
        return of(
                value,
                code -> literals.get((int) Math.min(literals.size() - 1, code.bits(0)))
                        .replaceAll("^'(.)'$", "$1"));
    }

    /** Most unknown values in a bench were never assigned, so they are written as U. */
    private static String digits(Value bits) {
        return bits.binary().replace('x', 'U').replace('z', 'Z');
    }

    /** @param size the bits of one digit */
    public static Phrase digits(Operand vector, int size) {
        if (!vector.type().isVector()) {
            throw Fault.invalid("expected a vector, but this is " + vector.type());
        }
        boolean signed = Standard.isSigned(vector.type());
        return of(vector, bits -> {
            int width = (bits.width() + size - 1) / size * size;
            String binary = bits.resize(width, signed || bits.digit(bits.width() - 1) == 'z')
                    .binary();
            StringBuilder text = new StringBuilder();
            for (int at = 0; at < width; at += size) {
                String group = binary.substring(at, at + size);
                text.append(
                        group.equals("z".repeat(size))
                                ? 'Z'
                                : group.contains("x") || group.contains("z")
                                        ? 'X'
                                        : "0123456789ABCDEF".charAt(Integer.parseInt(group, 2)));
            }
            return text.toString();
        });
    }

    public static Phrase real(Operand number, Operand digits) {
        return Phrase.formed(
                (values, host) ->
                        real(Quantities.real(values.get(0)), (int) values.get(1).bits(0)),
                List.of(number.bits(), digits.to(Standard.INTEGER).bits()));
    }

    /** With a format of C's printf. */
    public static Phrase real(Operand number, String format) {
        if (!CONVERSION.matcher(format).matches() || format.endsWith("g") || format.matches("%-?0+\\D.*")) {
            throw Fault.unsupported("the format '" + format + "'");
        }
        return of(
                number,
                bits -> Double.isFinite(Quantities.real(bits))
                        ? String.format(Locale.ROOT, format, new BigDecimal(Quantities.real(bits)))
                        : real(Quantities.real(bits), 0));
    }

    /** @param digits after the point; 0 for the fewest that tell the number from all others, with an exponent */
    private static String real(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "nan" : number < 0 ? "-inf" : "inf";
        }
        BigDecimal exact = new BigDecimal(Math.abs(number));
        String sign = Math.copySign(1, number) < 0 ? "-" : "";
        if (digits > 0) {
            return sign
                    + exact.setScale(Math.min(digits, 1000), RoundingMode.HALF_UP)
                            .toPlainString();
        }
        BigDecimal shortest = exact.round(new MathContext(1));
        for (int precision = 2; shortest.doubleValue() != Math.abs(number); precision++) {
            shortest = exact.round(new MathContext(precision));
        }
        String all = shortest.stripTrailingZeros().unscaledValue().toString();
        int exponent = shortest.precision() - shortest.scale() - 1;
        return sign + all.charAt(0) + "." + (all.length() > 1 ? all.substring(1) : "0")
                + (exponent == 0 ? "" : "e" + exponent);
    }

    public static Phrase time(Operand time, Operand unit) {
        long size = unit.number();
        String name = Literals.TIME_UNITS.entrySet().stream()
                .filter(entry -> entry.getValue() == size)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> Fault.invalid("expected a unit of time, such as ns"));
        return of(
                time,
                count -> BigDecimal.valueOf(count.bits(0))
                                .divide(BigDecimal.valueOf(size), MathContext.DECIMAL128)
                                .stripTrailingZeros()
                                .toPlainString()
                        + " " + name);
    }

    /** A time in femtoseconds, as in the heading of a report. */
    public static String moment(long time) {
        long count = time;
        int unit = 0;
        for (; unit < UNITS.size() - 1 && count % 1000 == 0; unit++) {
            count /= 1000;
        }
        return count + UNITS.get(unit);
    }
}
