package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.runtime.OpenFile;
import org.sonde.vhdl.runtime.Scanning;
import org.sonde.vhdl.runtime.Uniform;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Literals;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** Lowers a call of a standard subprogram that only benches use: textio, files, {@code uniform} and std.env. */
final class BenchCalls {
    private static final Operand RIGHT = Operand.of(Standard.SIDE, 0, List.of());
    private static final Phrase LINE_FEED = Phrase.literal("\n");

    private final Context context;
    private final Body body;
    private final String name;
    private final SourceRange place;
    private final List<Expression> positional = new ArrayList<>();
    private final Map<String, Expression> named = new HashMap<>();
    private final BiFunction<Expression, Type, Symbol.Named> lowering;

    /** @param lowering gives an argument, from the type that is expected or null */
    BenchCalls(
            Context context,
            String name,
            List<Expression> arguments,
            SourceRange place,
            BiFunction<Expression, Type, Symbol.Named> lowering) {
        this.context = context;
        this.name = name;
        this.place = place;
        this.lowering = lowering;
        body = context.body();
        for (Expression argument : arguments) {
            if (argument instanceof Association association) {
                named.put(
                        Tokenizer.key(Library.unitName(association.getChoices().get(0))), association.getValue());
            } else {
                positional.add(argument);
            }
        }
    }

    /** Null if it is not given. */
    private Symbol.Named optional(int index, String formal, Type expected) {
        Expression written = index < positional.size() ? positional.get(index) : named.get(formal);
        return written == null ? null : lowering.apply(written, expected);
    }

    private Symbol.Named argument(int index, String formal, Type expected) {
        Symbol.Named argument = optional(index, formal, expected);
        if (argument == null) {
            throw Fault.invalid("'" + name + "' needs a value for its parameter '" + formal + "'");
        }
        return argument;
    }

    private Operand value(int index, String formal, Type type, Operand fallback) {
        Symbol.Named argument = fallback == null ? argument(index, formal, type) : optional(index, formal, type);
        return argument == null ? fallback : argument.place().read().to(type);
    }

    /** @param type null for any */
    private Place variable(int index, String formal, Type type) {
        Symbol.Named argument = argument(index, formal, type);
        if (argument.role() != Symbol.Role.VARIABLE
                || type != null && !type.accepts(argument.place().type())) {
            throw Fault.invalid("the parameter '" + formal + "' of '" + name + "' needs a variable"
                    + (type == null ? "" : " of " + type));
        }
        return argument.place();
    }

    private void assign(Place variable, Operand value) {
        body.write(
                variable,
                new RangeChecks(
                                context,
                                positional.isEmpty() ? named.values().iterator().next() : positional.get(0))
                        .fitted(value, variable.type()),
                false,
                List.of(),
                place);
    }

    private void failIf(Expr condition, String message) {
        new Reports(context).failIf(condition, Phrase.literal(message), place);
    }

    /** Null if the name is none of these functions. */
    Operand function() {
        return switch (name) {
            case "now" -> Events.NOW;
            case "resolution_limit" -> Operand.of(Standard.TIME, 1, List.of());
            case "endfile" -> OpenFile.isAtEnd(value(0, "f", Standard.FILE, null));
            case "justify" ->
                justified(Phrase.of(value(0, "value", Standard.STRING, null)), 1)
                        .value();
            default -> null;
        };
    }

    void procedure() {
        switch (name) {
            case "stop", "finish" -> {
                Symbol.Named status = optional(0, "status", Standard.INTEGER);
                new Reports(context)
                        .end(
                                name.equals("stop"),
                                status == null ? null : status.place().read(),
                                place);
            }
            case "uniform" -> uniform();
            case "deallocate" -> assign(variable(0, "p", Standard.LINE), Operand.initial(Standard.LINE));
            case "file_open" -> open();
            case "file_close" -> assign(variable(0, "f", Standard.FILE), OpenFile.CLOSED);
            case "flush" -> value(0, "f", Standard.FILE, null);
            case "writeline", "tee" -> writeLine();
            case "readline" -> take(variable(1, "l", Standard.LINE));
            case "sread", "string_read" -> readWord();
            default -> {
                if (!name.endsWith("read") && !name.endsWith("write")) {
                    throw Fault.unsupported("the procedure '" + name + "'");
                }
                transfer();
            }
        }
    }

    private void uniform() {
        Place first = variable(0, "seed1", Standard.INTEGER);
        Place second = variable(1, "seed2", Standard.INTEGER);
        assign(first, Uniform.next(first.read(), 0));
        assign(second, Uniform.next(second.read(), 1));
        assign(variable(2, "x", Standard.REAL), Uniform.number(first.read(), second.read()));
    }

    private void open() {
        boolean asks = named.containsKey("status")
                || !positional.isEmpty()
                        && argument(0, "f", null).place().type().is(Standard.OPEN_STATUS);
        int first = asks ? 1 : 0;
        open(
                variable(first, "f", Standard.FILE),
                value(first + 1, "external_name", Standard.STRING, null),
                value(first + 2, "open_kind", Standard.OPEN_KIND, Operand.initial(Standard.OPEN_KIND)),
                asks ? variable(0, "status", Standard.OPEN_STATUS) : null);
    }

    /** @param status null to end the run if the file cannot be opened */
    void open(Place file, Operand path, Operand kind, Place status) {
        Operand text = path.to(Standard.TEXT);
        Operand result = body.hold("status", OpenFile.status(file.read(), text, kind), place);
        Expr opens = Operators.equal(result, Operand.initial(Standard.OPEN_STATUS));
        if (status == null) {
            new Reports(context)
                    .failIf(
                            Exprs.not(opens),
                            Phrase.literal("cannot open file \"")
                                    .then(Phrase.of(path))
                                    .then(Phrase.literal("\"")),
                            place);
        } else {
            body.write(status, result, false, List.of(), place);
        }
        new Statements(context)
                .decide(
                        opens,
                        null,
                        () -> {
                            body.write(file, OpenFile.opened(text, kind), false, List.of(), place);
                            body.add(OpenFile.create(file.read(), kind, place));
                        },
                        () -> {});
    }

    private void print(Operand file, Phrase text) {
        failIf(Exprs.not(OpenFile.isWritable(file)), "the file is not open for writing");
        body.add(OpenFile.write(file, text, place));
    }

    private void writeLine() {
        Place line = variable(1, "l", Standard.LINE);
        Phrase text = Phrase.of(line.read()).then(LINE_FEED);
        print(value(0, "f", Standard.FILE, null), text);
        if (name.equals("tee")) {
            print(OpenFile.OUTPUT, text);
        }
        assign(line, Phrase.literal("").stored(Standard.LINE));
    }

    /** Moves a line or a character from a file to a variable. */
    private void take(Place variable) {
        Symbol.Named file = argument(0, "f", Standard.FILE);
        failIf(
                OpenFile.isAtEnd(file.place().read().to(Standard.FILE)).bits(),
                "there is nothing more to read from the file");
        assign(variable, OpenFile.next(file.place().read(), variable.type()));
        if (file.role() == Symbol.Role.VARIABLE) {
            assign(file.place(), OpenFile.advanced(file.place().read(), variable.type()));
        }
    }

    private void transfer() {
        boolean onFile =
                named.containsKey("f") || argument(0, "l", null).place().type().is(Standard.FILE);
        int digitBits = name.startsWith("h") ? 4 : name.startsWith("o") ? 3 : 1;
        if (name.endsWith("read")) {
            if (onFile) {
                take(variable(1, "value", Standard.CHARACTER));
            } else {
                read(digitBits);
            }
            return;
        }
        Operand value = argument(1, "value", digitBits > 1 || name.startsWith("b") ? null : Standard.STRING)
                .place()
                .read();
        if (onFile) {
            print(value(0, "f", Standard.FILE, null), Phrase.of(value));
        } else {
            Place line = variable(0, "l", Standard.LINE);
            assign(
                    line,
                    Phrase.of(line.read())
                            .then(justified(textOf(value, digitBits), 2))
                            .stored(Standard.LINE));
        }
    }

    private Phrase justified(Phrase text, int index) {
        return text.justified(
                value(index, "justified", Standard.SIDE, RIGHT),
                value(index + 1, "field", Standard.INTEGER, Operand.of(0)));
    }

    private Phrase textOf(Operand value, int digitBits) {
        Type type = value.type();
        if (digitBits > 1) {
            return Images.digits(value, digitBits);
        }
        if (type.is(Standard.BOOLEAN)) {
            return Phrase.formed((values, host) -> values.get(0).isTrue() ? "TRUE" : "FALSE", List.of(value.bits()));
        }
        if (type.is(Standard.TIME)) {
            return Images.time(value, value(4, "unit", Standard.TIME, Literals.number("1", "ns")));
        }
        if (!type.is(Standard.REAL)) {
            return Images.plain(value);
        }
        Symbol.Named format = optional(2, "format", null);
        return format != null && format.place().type().is(Standard.STRING)
                ? Images.real(value, format.place().read().text())
                : Images.real(value, value(4, "digits", Standard.INTEGER, Operand.of(0)));
    }

    private void read(int digitBits) {
        Place line = variable(0, "l", Standard.LINE);
        Place target = variable(1, "value", null);
        if (target.type().is(Standard.TEXT)) {
            throw Fault.unsupported("reading a string whose length is not constant");
        }
        Type type = target.type().isInteger() ? Standard.INTEGER : target.type();
        Operand result = body.hold("reading", Scanning.of(line.read(), type, digitBits), place);
        if (optional(2, "good", null) == null) {
            failIf(Exprs.not(result.field(0).bits()), type + " read failure");
        } else {
            assign(variable(2, "good", Standard.BOOLEAN), result.field(0));
        }
        new Statements(context)
                .decide(
                        result.field(0).bits(),
                        null,
                        () -> {
                            assign(line, result.field(1));
                            assign(target, result.field(2));
                        },
                        () -> {});
    }

    private void readWord() {
        Place line = variable(0, "l", Standard.LINE);
        Place target = variable(1, "value", Standard.STRING);
        Operand result = body.hold("reading", Scanning.of(line.read(), Standard.TEXT, 1), place);
        Operand word = result.field(2);
        Operand room = Strings.length(target.read());
        Operand blanks = Strings.repeated(Operand.of(Standard.CHARACTER, 0, List.of()), room);
        assign(target, Strings.overwritten(blanks, Operand.of(0), word));
        assign(variable(2, "strlen", Standard.INTEGER), Strings.length(Strings.part(word, Operand.of(0), room)));
        assign(
                line,
                Phrase.of(Strings.part(word, room, Strings.length(word)))
                        .then(Phrase.of(result.field(1)))
                        .stored(Standard.LINE));
    }
}
