package org.sonde.verilog.runtime;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * One conversion of a format, such as {@code %-08.3f}.
 *
 * @param width -1 if none is given, as is the precision
 * @param letter 0 at the end of the format
 * @param end the index after it in the format
 */
record Conversion(boolean left, boolean plus, boolean zero, int width, int precision, char letter, int end) {
    static final int MOST_COLUMNS = 1 << 16;
    private static final Pattern FORM = Pattern.compile("%([-+]*)(0?)(\\d*)(?:\\.(\\d*))?(.?)", Pattern.DOTALL);

    /** @param start the index of its percent sign */
    static Conversion at(String format, int start) {
        Matcher form = FORM.matcher(format).region(start, format.length());
        form.lookingAt();
        return new Conversion(
                form.group(1).contains("-"),
                form.group(1).contains("+"),
                !form.group(2).isEmpty(),
                form.group(3).isEmpty() ? -1 : columns(form.group(3)),
                form.group(4) == null ? -1 : columns("0" + form.group(4)),
                form.group(5).isEmpty() ? 0 : form.group(5).charAt(0),
                form.end());
    }

    static int columns(String digits) {
        return (int) Math.min(MOST_COLUMNS, Double.parseDouble(digits));
    }

    /** The letter in lower case, with h for x. */
    char style() {
        char style = Character.toLowerCase(letter);
        return style == 'x' ? 'h' : style;
    }

    boolean takesValue() {
        return "bohdcefgstuvzp".indexOf(style()) >= 0;
    }

    /** As the simulator's warnings quote it. */
    String quoted() {
        return "<%" + (left ? "-" : "") + (plus ? "+" : "") + (zero ? "0" : "") + (width < 0 ? "" : width)
                + (precision < 0 ? "" : "." + precision) + (letter == 0 ? "" : letter) + ">";
    }

    /** For every style but t. */
    String apply(Argument argument, Value value, Host host) {
        return switch (style()) {
            case 'd' ->
                signed(
                        argument.decimal(value, host),
                        argument.kind() == Argument.Kind.VECTOR || argument.kind() == Argument.Kind.LITERAL
                                ? Digits.decimalColumns(value.width(), argument.signed())
                                : 0);
            case 'b', 'o', 'h' -> {
                String digits = Digits.of(argument.vector(value, host), style());
                boolean strips = zero && (width < 0 || left) || argument.isReal();
                yield filled(strips ? digits.replaceFirst("^0+(?=.)", "") : digits, 0);
            }
            case 'c' -> filled(String.valueOf((char) (Values.number(argument.vector(value, host)) & 0xff)), 0);
            case 's' -> padded(argument.text(value, host), argument.isHandle() ? 0 : (value.width() + 7) / 8);
            case 'e', 'f', 'g' -> {
                String text = RealText.of(
                        argument.real(value, host), style(), precision < 0 ? RealText.USUAL_PRECISION : precision);
                yield signed(letter == 'E' || letter == 'G' ? text.toUpperCase(Locale.ROOT) : text, 0);
            }
            case 'v' ->
                padded(
                        argument.vector(value, host)
                                .binary()
                                .chars()
                                .mapToObj(bit -> bit == 'z' ? "HiZ" : "St" + Character.toUpperCase((char) bit))
                                .collect(Collectors.joining("_")),
                        0);
            case 'p' -> padded(argument.pattern(value, host), 0);
            default -> raw(argument.vector(value, host));
        };
    }

    /** Words of 32 bits, low byte first. With z, each is followed by the word that marks its unknown bits. */
    private String raw(Value value) {
        StringBuilder bytes = new StringBuilder();
        for (int low = 0; low < value.width(); low += 32) {
            Value word = value.slice(low, Math.min(32, value.width() - low));
            long bits = style() == 'u' ? Values.number(word) : word.bits(0) | word.unknown(0) << 32;
            for (int i = 0; i < (style() == 'u' ? 4 : 8); i++) {
                bytes.append((char) (bits >>> 8 * i & 0xff));
            }
        }
        return bytes.toString();
    }

    /** Zeros go between the sign and the digits. */
    private String signed(String number, int usual) {
        boolean negative = number.startsWith("-");
        String sign = negative ? "-" : plus ? "+" : "";
        String digits = negative ? number.substring(1) : number;
        return padded(sign + zeros(sign.length() + digits.length()) + digits, usual);
    }

    /** With zeros on the left, if they are asked for. */
    String filled(String text, int usual) {
        return padded(zeros(text.length()) + text, usual);
    }

    private String zeros(int length) {
        return zero && !left ? "0".repeat(Math.max(0, width - length)) : "";
    }

    /** @param usual the columns where the format gives no width */
    String padded(String text, int usual) {
        String spaces = " ".repeat(Math.max(0, (width >= 0 ? width : zero ? 0 : usual) - text.length()));
        return left ? text + spaces : spaces + text;
    }
}
