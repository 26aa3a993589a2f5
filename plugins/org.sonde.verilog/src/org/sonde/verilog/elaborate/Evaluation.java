package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Supplier;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;

/** What reading and calling mean: working out a constant now, or making statements that run in simulation. */
interface Evaluation {
    /** @param word null unless the variable is an array */
    Expr read(Symbol.Variable variable, Expr word, SourceRange place);

    /**
     * @param arguments in the types that the routine declares; null for an output
     * @param outputs null for an input
     * @return null for a task or a void function
     */
    Expr call(Routine routine, List<Expr> arguments, List<Destination> outputs, SourceRange place);

    /** Gives an operand whose calls are made only if the condition is not 0. */
    Expr unlessFalse(Expr condition, Supplier<Expr> operand);
}
