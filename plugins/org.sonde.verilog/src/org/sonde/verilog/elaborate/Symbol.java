package org.sonde.verilog.elaborate;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;

/** What a name stands for. */
sealed interface Symbol permits Symbol.Constant, Symbol.Variable, Symbol.Genvar, Routine {
    /** A parameter, or a genvar in one round of its loop. A real is held as its 64 bits. */
    record Constant(Expr.Const value, Shape shape, boolean real) implements Symbol {}

    /**
     * A net or a variable.
     *
     * @param keyword its net type or, if it has none, its data type; empty if it has neither
     * @param direction as a port, or as an argument of a function or task
     * @param delayed a net with a delay of its own
     */
    record Variable(Signal signal, String keyword, Signal.Direction direction, boolean delayed) implements Symbol {
        boolean isReal() {
            return Types.isReal(keyword);
        }
    }

    /** A genvar outside its loop. */
    record Genvar() implements Symbol {}
}
