package org.sonde.vhdl.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Literals;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Quantities;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/**
 * Reads a value from the start of a line. The result is one bit that tells of success, the rest of the line, and the
 * value.
 *
 * @param digitBits the bits of one digit of a vector
 */
public record Scanning(Type type, int digitBits) implements Builtin {
    private static final String BLANKS = "[ \\t\\xa0]*+";
    private static final Pattern INTEGER = Pattern.compile(BLANKS + "([+-]?\\d{1,18}+)(?!\\d)");
    private static final Pattern REAL = Pattern.compile(BLANKS + "([+-]?\\d+\\.\\d+(?:[eE][+-]?\\d+)?)");
    private static final Pattern TIME = Pattern.compile(
            BLANKS + "([+-]?\\d{1,30}(?:\\.\\d{1,30})?(?:e[+-]?\\d{1,2})?)" + BLANKS + "(fs|ps|ns|us|ms|sec|min|hr)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern WORD = Pattern.compile(BLANKS + "([^ \\t\\xa0]*)");
    private static final Pattern NAME = Pattern.compile(BLANKS + "(\\w+|'.')");

    /** @param end where the rest of the line begins */
    private record Found(Value value, int end) {}

    /** For the type of texts, it reads up to the next blank. */
    public static Operand of(Operand line, Type type, int digitBits) {
        if (!type.isText() && !type.isVector() && (!type.isScalar() || type.is(Family.Kind.HANDLE))) {
            throw Fault.unsupported("reading a value of " + type);
        }
        Type result = Type.record(
                new Family("reading", Family.Kind.RECORD, List.of(), null),
                List.of(
                        new Type.Field("good", Standard.BOOLEAN),
                        new Type.Field("rest", Standard.LINE),
                        new Type.Field("value", type)));
        return new Operand(result, new Expr.Apply(new Scanning(type, digitBits), List.of(line.bits()), result.width()));
    }

    @Override
    public Value apply(List<Value> operands, Host host) {
        String line = Strings.text(operands.get(0), host);
        Found found = find(line, host);
        Value result = Value.of(1 + Integer.SIZE + type.width(), 0);
        return found == null
                ? result
                : result.with(0, found.value)
                        .with(type.width(), Strings.stored(line.substring(found.end), host))
                        .with(result.width() - 1, Value.of(1, 1));
    }

    private Found find(String line, Host host) {
        if (type.is(Standard.CHARACTER) || type.is(Standard.STRING)) {
            int length = type.width() / Byte.SIZE;
            return line.length() < length ? null : new Found(Strings.packed(line, length), length);
        }
        if (type.isVector() || type.is(Standard.LOGIC) || type.is(Standard.BIT)) {
            return digits(line);
        }
        Matcher text = (type.isInteger()
                        ? INTEGER
                        : type.is(Standard.REAL) ? REAL : type.is(Standard.TIME) ? TIME : type.isText() ? WORD : NAME)
                .matcher(line);
        Value value = text.lookingAt() ? valueOf(text, host) : null;
        return value == null ? null : new Found(value, text.end());
    }

    private Value valueOf(Matcher text, Host host) {
        String word = text.group(1);
        if (type.isText()) {
            return Strings.stored(word, host);
        }
        if (type.is(Standard.REAL)) {
            return Quantities.bits(Double.parseDouble(word));
        }
        if (type.is(Standard.TIME)) {
            long unit = Literals.TIME_UNITS.get(text.group(2).toLowerCase(Locale.ROOT));
            return Value.of(
                    Long.SIZE,
                    new BigDecimal(word).multiply(BigDecimal.valueOf(unit)).longValue());
        }
        long number = type.isInteger()
                ? Long.parseLong(word)
                : type.family().literals().indexOf(Tokenizer.key(word));
        return type.range().contains(number) ? Value.of(type.width(), number) : null;
    }

    private Found digits(String line) {
        Matcher word = WORD.matcher(line);
        int at = word.lookingAt() ? word.start(1) : 0;
        boolean logic = (type.isArray() ? type.element() : type).is(Standard.LOGIC);
        StringBuilder bits = new StringBuilder();
        for (; bits.length() < type.width() && at < line.length(); at++) {
            char letter = line.charAt(at);
            int digit = Character.digit(letter, 1 << digitBits);
            int state = !logic
                    ? -1
                    : digitBits == 1 ? "LHZUXW-".indexOf(letter) : "??Z?X".indexOf(Character.toUpperCase(letter));
            if (digit >= 0) {
                bits.append(Integer.toBinaryString(digit | 1 << digitBits).substring(1));
            } else if (state >= 0 && letter != '?') {
                bits.append("01zxxxx".substring(state, state + 1).repeat(digitBits));
            } else if (letter != '_' || bits.isEmpty()) {
                return null;
            }
        }
        int surplus = bits.length() - type.width();
        return surplus < 0 || bits.substring(0, surplus).contains("1")
                ? null
                : new Found(Value.parse(bits.substring(surplus)), at);
    }
}
