package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Site;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.SystemCall;

/** One call of a system task or function in a bench: its arguments, and the means to lower it. */
final class BenchCall {
    final Expressions expressions;
    final Elaboration shared;
    final SystemCall syntax;
    final String name;
    final SourceRange place;
    final List<Expression> arguments;

    BenchCall(Expressions expressions, SystemCall syntax) {
        this.expressions = expressions;
        this.shared = expressions.shared;
        this.syntax = syntax;
        this.name = syntax.getName();
        this.place = shared.place(syntax);
        List<Expression> written = syntax.getArguments();
        this.arguments = written.size() == 1 && written.get(0) instanceof Omitted ? List.of() : written;
    }

    Body body() {
        return expressions.body(syntax);
    }

    Site site() {
        return site(name, place, expressions.names);
    }

    static Site site(String task, SourceRange place, Namespace names) {
        Settings.Timescale own = names.settings.timescale();
        int precision = own == null ? 0 : own.precision();
        return new Site(
                task,
                Values.bytesOf(place.file().path().toString()),
                (int) place.line(),
                Values.bytesOf(names.fullName()),
                own == null ? 0 : own.unit(),
                precision,
                Math.min(precision, names.shared.precision));
    }

    /** Where a data file is looked for after the bench's folder. */
    List<String> folders() {
        return List.of(
                Values.bytesOf(place.file().path().toAbsolutePath().getParent().toString()));
    }

    void expect(int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            throw shared.invalid(
                    syntax,
                    "'" + name + "' takes " + (arguments.size() < least ? "at least " + least : "at most " + most)
                            + " arguments, not " + arguments.size());
        }
    }

    boolean has(int index) {
        return index < arguments.size() && !(arguments.get(index) instanceof Omitted);
    }

    Operand operand(int index) {
        return expressions.of(arguments.get(index));
    }

    /** The handle of an argument as a string. */
    Expr text(int index) {
        return operand(index).toText();
    }

    Expr integer(int index) {
        return operand(index).assignedTo(32);
    }

    Destination destination(int index) {
        return Destination.procedural(arguments.get(index), expressions);
    }

    void store(int index, Operand value) {
        body().assign(destination(index), value, place);
    }

    Expr hold(Expr value) {
        return new Expr.Read(body().hold(name, value, false, place));
    }

    void set(Target target, Expr value) {
        body().add(new Stmt.Assign(List.of(target), value, false, List.of(), null));
    }

    void act(Action action, List<Expr> operands) {
        body().add(new Stmt.Effect(action, operands, place));
    }

    /** A variable that all calls in the design share, and that starts as 0. */
    Signal state(String what, int width, int words) {
        return shared.state(
                what,
                what,
                new Shape(
                        List.of(new Dimension(width - 1, 0)),
                        words == 1 ? List.of() : List.of(new Dimension(0, words - 1)),
                        false,
                        true));
    }

    Signal timeFormat() {
        return state("$timeformat", Values.HANDLE, 1);
    }

    /** How the arguments from some index on take values. */
    List<Argument> outputs(int first) {
        return IntStream.range(first, arguments.size())
                .mapToObj(index -> destination(index).type().asArgument())
                .toList();
    }

    /**
     * Stores the values that a call has read, as far as their count goes.
     *
     * @param result the count in 32 bits, above the values
     * @return the count
     */
    Expr storeCounted(int first, Expr result) {
        int low = result.width() - 32;
        Expr count = Exprs.slice(result, low, 32);
        for (int index = first; index < arguments.size(); index++) {
            Destination destination = destination(index);
            int width = destination.type().width();
            low -= width;
            Expr value = Exprs.slice(result, low, width);
            body().add(new Stmt.If(
                    Exprs.binary(Operator.LESS, Exprs.constant(32, index - first), count, true),
                    body().collect(() ->
                            body().assign(destination, Operand.stored(destination.type(), () -> value), place)),
                    Stmt.NOTHING,
                    null));
        }
        return count;
    }

    /** The width of a count above some outputs. */
    static int counted(List<Argument> outputs) {
        return 32 + outputs.stream().mapToInt(Argument::width).sum();
    }

    /** Runs a statement for each number from 0 up to a count of 32 bits. */
    void repeat(Expr count, Consumer<Expr> round) {
        Signal index = body().hold(name, Exprs.constant(32, 0), true, place);
        Expr now = new Expr.Read(index);
        Stmt inside = body().collect(() -> {
            round.accept(now);
            set(Target.whole(index), Exprs.binary(Operator.ADD, now, Exprs.constant(32, 1)));
        });
        body().add(new Stmt.Loop(Exprs.binary(Operator.LESS, now, count, true), inside, null));
    }
}
