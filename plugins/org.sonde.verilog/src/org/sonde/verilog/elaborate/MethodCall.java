package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.verilog.syntax.Reference;

/**
 * A call of a built-in method.
 *
 * @param variable gives what the method is called on, for one that changes it
 */
record MethodCall(Operand owner, Supplier<Destination> variable, Reference syntax, Expressions expressions) {
    String name() {
        return Expressions.lastSegment(syntax).getName();
    }

    SourceRange place() {
        return expressions.shared.place(syntax);
    }

    /** The arguments, each converted to its type. */
    List<Expr> arguments(Type... types) {
        if (syntax.getArguments().size() != types.length) {
            throw expressions.shared.invalid(syntax, "'" + name() + "' takes " + types.length + " arguments here");
        }
        return IntStream.range(0, types.length)
                .mapToObj(i -> types[i].fit(expressions.of(syntax.getArguments().get(i), types[i]), place()))
                .toList();
    }

    /** Gives the owner a new handle. */
    void replace(Expr handle) {
        expressions.body(syntax).assign(variable.get(), Operand.stored(owner.type(), () -> handle), place());
    }

    Expr hold(Expr value) {
        return new Expr.Read(expressions.body(syntax).hold(name(), value, false, place()));
    }

    BadInputException unknown() {
        return expressions.shared.unsupported(Expressions.lastSegment(syntax), "the method '" + name() + "'");
    }
}
