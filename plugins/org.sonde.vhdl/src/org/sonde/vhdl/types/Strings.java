package org.sonde.vhdl.types;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/** Strings whose length is known only at run time. The simulator keeps them, and a signal holds their handle. */
public final class Strings {
    private static final int LONGEST = 1 << 24;

    private Strings() {}

    /** Empty for null. */
    public static String text(Value handle, Host host) {
        return handle.isTrue() && host.object(handle.bits(0)) instanceof String text ? text : "";
    }

    public static Value stored(String text, Host host) {
        return Value.of(Integer.SIZE, host.handle(text));
    }

    static String blanks(int count) {
        if (count > LONGEST) {
            throw Problem.LIMIT
                    .nowhere("the length of a string", LONGEST + " characters")
                    .refusal();
        }
        return " ".repeat(Math.max(0, count));
    }

    static String characters(Value bits) {
        char[] text = new char[bits.width() / Byte.SIZE];
        for (int i = 0; i < text.length; i++) {
            int low = bits.width() - Byte.SIZE * (i + 1);
            text[i] = (char) (bits.bits(low / Long.SIZE) >>> low % Long.SIZE & 0xff);
        }
        return new String(text);
    }

    /** Cut, or filled with blanks. */
    public static Value packed(String text, int length) {
        String fitted = (text + blanks(length - text.length())).substring(0, length);
        return Value.of(length * Byte.SIZE, new BigInteger(1, fitted.getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static Expr computed(Phrase phrase, int width, Function<String, Value> function) {
        return new Expr.Apply((values, host) -> function.apply(phrase.text(values, host)), phrase.operands(), width);
    }

    /** Between a string of constant length and one of any. */
    static Operand converted(Operand value, Type target) {
        if (target.is(Standard.TEXT)) {
            return Phrase.of(value).stored(Standard.TEXT);
        }
        if (target.isArray() && target.range() == null) {
            return value;
        }
        int length = target.width() / Byte.SIZE;
        return new Operand(
                target,
                length == 0 ? Bits.EMPTY : computed(Phrase.of(value), target.width(), text -> packed(text, length)));
    }

    public static Operand length(Operand text) {
        return new Operand(
                Standard.NATURAL,
                computed(
                        Phrase.of(text),
                        Standard.NATURAL.width(),
                        whole -> Value.of(Standard.NATURAL.width(), whole.length())));
    }

    /** Negative, 0 or positive, as in a dictionary. */
    static Operand compare(Operand left, Operand right) {
        Phrase first = Phrase.of(left);
        Phrase second = Phrase.of(right);
        int count = first.operands().size();
        return new Operand(
                Standard.INTEGER,
                new Expr.Apply(
                        (values, host) -> Value.of(
                                Integer.SIZE,
                                first.text(values, host)
                                        .compareTo(second.text(values.subList(count, values.size()), host))),
                        first.then(second).operands(),
                        Integer.SIZE));
    }

    private static int bounded(Value position, String text) {
        return Math.max(0, Math.min(text.length(), (int) position.bits(0)));
    }

    /** The characters from one position up to, but without, another. Positions count from 0. */
    public static Operand part(Operand whole, Operand from, Operand to) {
        Builtin part = (values, host) -> {
            String text = text(values.get(0), host);
            int end = bounded(values.get(2), text);
            return stored(text.substring(Math.min(end, bounded(values.get(1), text)), end), host);
        };
        return call(part, List.of(whole.to(Standard.TEXT), from.to(Standard.INTEGER), to.to(Standard.INTEGER)));
    }

    /** The text with others in the place of some of its characters. */
    public static Operand overwritten(Operand whole, Operand from, Operand part) {
        Builtin overwrite = (values, host) -> {
            String text = text(values.get(0), host);
            int start = bounded(values.get(1), text);
            String inserted = text(values.get(2), host);
            int end = Math.min(text.length(), start + inserted.length());
            return stored(text.substring(0, start) + inserted.substring(0, end - start) + text.substring(end), host);
        };
        return call(
                overwrite,
                List.of(
                        whole.to(Standard.TEXT),
                        from.to(Standard.INTEGER),
                        Phrase.of(part).stored(Standard.TEXT)));
    }

    public static Operand repeated(Operand character, Operand count) {
        return call(
                (values, host) -> stored(
                        blanks((int) values.get(1).bits(0))
                                .replace(' ', (char) values.get(0).bits(0)),
                        host),
                List.of(character, count.to(Standard.INTEGER)));
    }

    private static Operand call(Builtin function, List<Operand> operands) {
        return new Operand(
                Standard.TEXT,
                new Expr.Apply(function, operands.stream().map(Operand::bits).toList(), Integer.SIZE));
    }
}
