package org.sonde.verilog.elaborate;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.PropertyDeclaration;

/** What a name stands for. */
sealed interface Symbol
        permits Symbol.Constant,
                Symbol.Computed,
                Symbol.Variable,
                Symbol.Genvar,
                Symbol.TypeName,
                Symbol.Property,
                Symbol.Sequence,
                Routine {
    /**
     * A parameter, a literal of an enumeration, or a genvar in one round of its loop.
     *
     * @param quoted it was given text in quotes
     */
    record Constant(Expr.Const value, Type type, boolean quoted) implements Symbol {
        Constant(Expr.Const value, Type type) {
            this(value, type, false);
        }
    }

    /** A parameter of a bench that holds strings, whose handles are known only while it runs. */
    record Computed(Expr value, Type type) implements Symbol {}

    /**
     * A net or a variable.
     *
     * @param keyword its net type or, if it has none, its data type; empty if it has neither
     * @param direction as a port, or as an argument of a function or task
     * @param delayed a net with a delay of its own
     */
    record Variable(Signal signal, Type type, String keyword, Signal.Direction direction, boolean delayed)
            implements Symbol {
        static Variable of(Signal signal, Type type) {
            return new Variable(signal, type, "", Signal.Direction.NONE, false);
        }

        boolean isReal() {
            return type.holdsReals();
        }
    }

    /** A genvar outside its loop. */
    record Genvar() implements Symbol {}

    /** A typedef or a type parameter. */
    record TypeName(Type type) implements Symbol {}

    /** A named property or sequence. */
    record Property(PropertyDeclaration syntax, Namespace home) implements Symbol {}

    /** An argument of a property that spans clocks. */
    record Sequence(Expression syntax, Namespace home) implements Symbol {}
}
