package org.sonde.vhdl.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/**
 * The state of a file object, which a variable holds in 64 bits, and the operations on it.
 *
 * @param name the handle of its name
 * @param position of the next character to read
 */
public record OpenFile(Mode mode, long name, int position) {
    public static final Operand OUTPUT = constant(new OpenFile(Mode.CONSOLE, 0, 0));

    /** There is nothing to read from it. */
    public static final Operand INPUT = constant(new OpenFile(Mode.READING, 0, 0));

    public static final Operand CLOSED = constant(new OpenFile(Mode.CLOSED, 0, 0));

    private static final int NAME_BITS = 30;

    /** How a file is open. */
    public enum Mode {
        CLOSED,
        READING,
        WRITING,
        CONSOLE
    }

    /** Writes to a file, which is its last operand. */
    private record Writing(Phrase text) implements Action {
        @Override
        public Kind kind() {
            return Kind.PRINT;
        }

        @Override
        public void run(List<Value> operands, Host host) {
            OpenFile file = of(operands.get(operands.size() - 1));
            if (file.mode == Mode.CONSOLE) {
                host.print(text.text(operands, host));
            } else {
                host.append(file.name(host), text.text(operands, host));
            }
        }

        @Override
        public String wording() {
            return text.wording().strip();
        }
    }

    /** Makes the file that was just opened, and empties it unless it is appended to. */
    private record Creating() implements Action {
        @Override
        public Kind kind() {
            return Kind.QUIET;
        }

        @Override
        public void run(List<Value> operands, Host host) {
            OpenFile file = of(operands.get(0));
            if (file.mode == Mode.WRITING
                    && (operands.get(1).bits(0) == 1
                            || host.read(file.name(host)).isEmpty())) {
                host.create(file.name(host));
            }
        }
    }

    private static Operand constant(OpenFile file) {
        return new Operand(Standard.FILE, new Expr.Const(file.bits()));
    }

    private static OpenFile of(Value bits) {
        long word = bits.bits(0);
        return new OpenFile(
                Mode.values()[(int) (word >>> Integer.SIZE + NAME_BITS)],
                word >>> Integer.SIZE & (1L << NAME_BITS) - 1,
                (int) word);
    }

    private Value bits() {
        return Value.of(Long.SIZE, ((long) mode.ordinal() << NAME_BITS | name) << Integer.SIZE | position);
    }

    private String name(Host host) {
        return host.object(name) instanceof String text ? text : "";
    }

    private String contents(Host host) {
        return mode == Mode.READING && name != 0 ? host.read(name(host)).orElse("") : "";
    }

    private int endOfLine(String contents) {
        int end = position;
        while (end < contents.length() && contents.charAt(end) != '\n' && contents.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private int nextLine(String contents) {
        int end = endOfLine(contents);
        return end + (contents.startsWith("\r\n", end) ? 2 : 1);
    }

    private static Operand call(Type result, Builtin function, Operand... operands) {
        return new Operand(
                result,
                new Expr.Apply(
                        function, Arrays.stream(operands).map(Operand::bits).toList(), result.width()));
    }

    /** What opening it would give, as a {@code file_open_status}. */
    public static Operand status(Operand file, Operand name, Operand kind) {
        Builtin status = (values, host) -> {
            String path = Strings.text(values.get(1), host);
            boolean missing = values.get(2).isZero()
                    && !path.equals("STD_INPUT")
                    && host.read(path).isEmpty();
            return Value.of(Standard.OPEN_STATUS.width(), of(values.get(0)).mode != Mode.CLOSED ? 1 : missing ? 2 : 0);
        };
        return call(Standard.OPEN_STATUS, status, file, name, kind);
    }

    public static Operand opened(Operand name, Operand kind) {
        Builtin open = (values, host) -> new OpenFile(
                        values.get(1).isZero()
                                ? Mode.READING
                                : Strings.text(values.get(0), host).equals("STD_OUTPUT") ? Mode.CONSOLE : Mode.WRITING,
                        values.get(0).bits(0),
                        0)
                .bits();
        return call(Standard.FILE, open, name, kind);
    }

    public static Stmt create(Operand file, Operand kind, SourceRange place) {
        return new Stmt.Effect(new Creating(), List.of(file.bits(), kind.bits()), place);
    }

    /** The top bit of the mode. */
    public static Expr isWritable(Operand file) {
        return Bits.top(file.bits());
    }

    public static Stmt write(Operand file, Phrase text, SourceRange place) {
        return new Stmt.Effect(
                new Writing(text),
                Stream.concat(text.operands().stream(), Stream.of(file.bits())).toList(),
                place);
    }

    public static Operand isAtEnd(Operand file) {
        return call(
                Standard.BOOLEAN,
                (values, host) -> {
                    OpenFile state = of(values.get(0));
                    return Value.of(1, state.position >= state.contents(host).length() ? 1 : 0);
                },
                file);
    }

    /** The next line, without its end, or the next character. */
    public static Operand next(Operand file, Type type) {
        return call(
                type,
                (values, host) -> {
                    OpenFile state = of(values.get(0));
                    String all = state.contents(host);
                    int start = Math.min(state.position, all.length());
                    if (type.is(Standard.CHARACTER)) {
                        return Value.of(Byte.SIZE, start < all.length() ? all.charAt(start) : 0);
                    }
                    return Strings.stored(all.substring(start, Math.min(all.length(), state.endOfLine(all))), host);
                },
                file);
    }

    /** The file after {@link #next}. */
    public static Operand advanced(Operand file, Type type) {
        return call(
                Standard.FILE,
                (values, host) -> {
                    OpenFile state = of(values.get(0));
                    int next = type.is(Standard.CHARACTER) ? state.position + 1 : state.nextLine(state.contents(host));
                    return new OpenFile(state.mode, state.name, next).bits();
                },
                file);
    }
}
