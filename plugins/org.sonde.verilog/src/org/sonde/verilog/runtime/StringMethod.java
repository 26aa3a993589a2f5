package org.sonde.verilog.runtime;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * A method of strings (IEEE 1800, 6.16), or an operator on them. The first operand is the string. A method that
 * changes its string gives the new one.
 */
public record StringMethod(String name) implements Builtin {
    private static final Pattern REAL = Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    @Override
    public Value apply(List<Value> operands, Host host) {
        String text = Values.text(operands.get(0), host);
        int index = operands.size() > 1 ? Values.integer(operands.get(1)) : 0;
        boolean inside = index >= 0 && index < text.length();
        return switch (name) {
            case "len" -> Values.ofInteger(text.length());
            case "getc" -> Value.of(8, inside ? text.charAt(index) : 0);
            case "compare" -> Values.ofInteger(Integer.signum(text.compareTo(Values.text(operands.get(1), host))));
            case "icompare" ->
                Values.ofInteger(Integer.signum(
                        cased(text, 'A', 'a').compareTo(cased(Values.text(operands.get(1), host), 'A', 'a'))));
            case "atoi" -> parsed(text, 10);
            case "atohex" -> parsed(text, 16);
            case "atooct" -> parsed(text, 8);
            case "atobin" -> parsed(text, 2);
            case "atoreal" -> {
                Matcher real = REAL.matcher(text.replace("_", ""));
                yield Values.ofReal(real.lookingAt() ? Double.parseDouble(real.group()) : 0);
            }
            case "putc" -> {
                char character = (char) (Values.integer(operands.get(2)) & 0xff);
                yield inside && character != 0
                        ? Values.ofText(text.substring(0, index) + character + text.substring(index + 1), host)
                        : operands.get(0);
            }
            case "substr" -> {
                int last = Values.integer(operands.get(2));
                yield Values.ofText(
                        inside && last >= index && last < text.length() ? text.substring(index, last + 1) : "", host);
            }
            default -> Values.ofText(made(text, index, operands, host), host);
        };
    }

    private String made(String text, int number, List<Value> operands, Host host) {
        return switch (name) {
            case "toupper" -> cased(text, 'a', 'A');
            case "tolower" -> cased(text, 'A', 'a');
            case "itoa" -> Integer.toString(number);
            case "hextoa" -> Integer.toHexString(number);
            case "octtoa" -> Integer.toOctalString(number);
            case "bintoa" -> Integer.toBinaryString(number);
            case "realtoa" -> RealText.of(Values.real(operands.get(1)), 'g', RealText.USUAL_PRECISION);
            case "repeat" -> {
                if ((long) number * text.length() > DesignBuilder.MAX_WIDTH) {
                    throw Problem.LIMIT
                            .nowhere("a repeated string", DesignBuilder.MAX_WIDTH + " characters")
                            .refusal();
                }
                yield text.repeat(Math.max(0, number));
            }
            default -> operands.stream().map(part -> Values.text(part, host)).collect(Collectors.joining());
        };
    }

    /** Only the letters of ASCII change, since the other characters are bytes of some encoding. */
    private static String cased(String text, char from, char to) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= from && characters[i] <= from + 'z' - 'a') {
                characters[i] = (char) (characters[i] - from + to);
            }
        }
        return new String(characters);
    }

    private static Value parsed(String text, int radix) {
        boolean negative = text.startsWith("-");
        long number = 0;
        for (char digit : text.substring(negative ? 1 : 0).replace("_", "").toCharArray()) {
            if (Character.digit(digit, radix) < 0) {
                break;
            }
            number = number * radix + Character.digit(digit, radix);
        }
        return Values.ofInteger(negative ? -number : number);
    }
}
