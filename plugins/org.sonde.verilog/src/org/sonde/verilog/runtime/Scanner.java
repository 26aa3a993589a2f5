package org.sonde.verilog.runtime;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** Reads values from text by a format, for {@code $sscanf}, {@code $fscanf} and {@code $value$plusargs}. */
public final class Scanner {
    private static final Pattern ITEM = Pattern.compile("%(\\*?)(\\d*)(.)|.", Pattern.DOTALL);

    private final Site site;
    private final List<Argument> outputs;
    private final Cursor cursor;
    private final TimeFormat timeFormat;
    private final Host host;

    /** How many more characters the present field may take. */
    private int room;

    Scanner(Site site, List<Argument> outputs, Cursor cursor, TimeFormat timeFormat, Host host) {
        this.site = site;
        this.outputs = outputs;
        this.cursor = cursor;
        this.timeFormat = timeFormat;
        this.host = host;
    }

    /** {@code $sscanf}. The operands are the text, the format and the time format; the result is the count above the outputs. */
    public record OfText(Site site, List<Argument> outputs) implements Builtin {
        @Override
        public Value apply(List<Value> operands, Host host) {
            List<Value> values = new ArrayList<>();
            Cursor cursor = new Cursor(Values.text(operands.get(0), host), 0);
            int count = new Scanner(site, outputs, cursor, TimeFormat.of(operands.get(2), site, host), host)
                    .scan(Values.text(operands.get(1), host), values);
            return result(count, values, outputs);
        }
    }

    /** A count above the outputs, with zeros for those that got no value. */
    static Value result(int count, List<Value> values, List<Argument> outputs) {
        List<Value> parts = new ArrayList<>(List.of(Values.ofInteger(count)));
        for (int i = 0; i < outputs.size(); i++) {
            parts.add(
                    i < values.size() ? values.get(i) : Value.of(outputs.get(i).width(), 0));
        }
        return Values.joined(parts);
    }

    /** Gives the number of values, or -1 if the text ended before anything was read. */
    int scan(String format, List<Value> values) {
        if (cursor.peek() == Cursor.END) {
            return Cursor.END;
        }
        Matcher item = ITEM.matcher(format);
        while (item.find()) {
            if (item.group(3) == null || item.group(3).equals("%")) {
                char expected = format.charAt(item.end() - 1);
                if (Character.isWhitespace(expected)) {
                    skipSpace();
                } else if (cursor.take(1, character -> character == expected).isEmpty()) {
                    break;
                }
                continue;
            }
            boolean kept = item.group(1).isEmpty();
            if (kept && values.size() == outputs.size()) {
                throw site.cannot("a format with more conversions than '" + site.task() + "' has variables");
            }
            room = item.group(2).isEmpty() ? Integer.MAX_VALUE : Conversion.columns(item.group(2));
            Value value = field(
                    Character.toLowerCase(item.group(3).charAt(0)),
                    kept ? outputs.get(values.size()) : new Argument(Argument.Kind.VECTOR, 32, false, ""));
            if (value == null) {
                break;
            }
            if (kept) {
                values.add(value);
            }
        }
        return values.size();
    }

    private void skipSpace() {
        cursor.take(Integer.MAX_VALUE, Character::isWhitespace);
    }

    private String take(int most, IntPredicate test) {
        String taken = cursor.take(Math.min(room, most), test);
        room -= taken.length();
        return taken;
    }

    private String oneOf(String characters) {
        return take(1, character -> characters.indexOf(character) >= 0);
    }

    private String digits() {
        return take(room, character -> character >= '0' && character <= '9');
    }

    /** Null if the text does not match. */
    private Value field(char style, Argument target) {
        if ("cmuz".indexOf(style) < 0) {
            skipSpace();
        }
        return switch (style) {
            case 'c' -> text(take(1, character -> true), target);
            case 's' -> text(take(room, character -> !Character.isWhitespace(character)), target);
            case 'm' -> text(site.scope(), target);
            case 'd' -> decimal(target);
            case 'b', 'o', 'h', 'x' -> {
                String digits = cursor.peek() == '_' ? "" : take(room, character -> Digits.isDigit(character, style));
                yield digits.isEmpty() ? null : target.holding(Digits.parse(digits, style), false, host);
            }
            case 'e', 'f', 'g', 't' -> real(style == 't', target);
            case 'u', 'z' -> raw(style == 'z', target);
            default -> throw site.cannot("the conversion '%" + style + "' of '" + site.task() + "'");
        };
    }

    private Value text(String text, Argument target) {
        return text.isEmpty() ? null : target.holding(text, host);
    }

    private Value decimal(Argument target) {
        String unknown = take(1, Digits::isUnknown);
        if (!unknown.isEmpty()) {
            return target.holding(Digits.parse(unknown, 'b'), false, host);
        }
        String sign = oneOf("+-");
        String digits =
                cursor.peek() == '_' ? "" : take(room, character -> character == '_' || Character.isDigit(character));
        if (digits.isEmpty()) {
            return null;
        }
        BigInteger number = new BigInteger(sign + digits.replace("_", ""));
        return target.holding(Value.of(number.bitLength() + 1, number), true, host);
    }

    private Value real(boolean isTime, Argument target) {
        String number = oneOf("+-") + digits();
        number += oneOf(".").isEmpty() ? "" : "." + digits();
        if (number.chars().noneMatch(Character::isDigit)) {
            return null;
        }
        if (!oneOf("eE").isEmpty()) {
            number += "e" + oneOf("+-") + digits();
            if (!Character.isDigit(number.charAt(number.length() - 1))) {
                return null;
            }
        }
        double real = Double.parseDouble(number);
        if (isTime) {
            double rounded = Math.round(Site.scaled(real, timeFormat.precision()));
            real = Site.scaled(Site.scaled(rounded, -timeFormat.precision()), timeFormat.unit() - site.unit());
        }
        return target.holding(real, host);
    }

    /** Words of 32 bits, low byte first; with four states, each is followed by the word that marks its unknown bits. */
    private Value raw(boolean fourState, Argument target) {
        Value value = Value.of(target.width(), 0);
        int size = fourState ? 8 : 4;
        for (int low = 0; low < (room == Integer.MAX_VALUE ? target.width() : room); low += 32) {
            String bytes = cursor.take(size, character -> true);
            if (bytes.length() < size) {
                return null;
            }
            long word = Values.ofCharacters(new StringBuilder(bytes).reverse().toString(), 64)
                    .bits(0);
            value = value.with(
                    low, Value.copyOf(new long[] {word}, new long[] {word >>> 32}, 0, Math.min(32, room - low)));
        }
        return value;
    }
}
