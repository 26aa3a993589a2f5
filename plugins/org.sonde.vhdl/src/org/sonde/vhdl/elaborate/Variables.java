package org.sonde.vhdl.elaborate;

import java.util.HashMap;
import java.util.Map;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Operand;

/** What is known of the integer variables at the statement that is being lowered, for slices whose bounds they hold. */
final class Variables {
    /**
     * What a variable was last assigned, for as long as none of its operands has changed.
     *
     * @param value a constant, or the expression that the syntax stands for
     */
    record Definition(Expr value, Expression syntax, Context context) {}

    private final Map<Signal, Definition> definitions = new HashMap<>();

    /** A constant, if the values of the variables make it one. */
    Operand valueOf(Operand value) {
        Expr bits = valueOf(value.bits());
        return bits instanceof Expr.Const ? new Operand(value.type(), bits) : value;
    }

    private Expr valueOf(Expr bits) {
        return definitions.isEmpty()
                ? bits
                : Substitution.of(
                        bits,
                        leaf -> leaf instanceof Expr.Read read
                                        && definitions.containsKey(read.signal())
                                        && definitions.get(read.signal()).value instanceof Expr.Const known
                                ? known
                                : null);
    }

    /** Null unless the value is such a variable. */
    Definition definitionOf(Operand value) {
        return value.bits() instanceof Expr.Read read ? definitions.get(read.signal()) : null;
    }

    /** Lowers the assignment of a value to a variable, and notes it. */
    void assign(Place variable, Operand value, Expression syntax, Context context, Runnable assignment) {
        Expr bits = variable.type().isInteger() ? valueOf(value.bits()) : null;
        assignment.run();
        if (bits != null
                && variable instanceof Place.Flat
                && variable.read().bits() instanceof Expr.Read read
                && read.word() == null) {
            if (bits instanceof Expr.Const || !reads(value.bits(), read.signal())) {
                definitions.put(
                        read.signal(),
                        new Definition(bits instanceof Expr.Const ? bits : value.bits(), syntax, context));
            }
        }
    }

    private static boolean reads(Expr expr, Signal signal) {
        return expr instanceof Expr.Read read && read.signal() == signal
                || expr.operands().stream().anyMatch(operand -> reads(operand, signal));
    }

    void forget(Signal written) {
        if (!definitions.isEmpty()) {
            definitions.remove(written);
            definitions.values().removeIf(definition -> reads(definition.value, written));
        }
    }

    /** For a change that leaves no trace in the expressions, as that of a subprogram's constant variable. */
    void keepOnlyConstants() {
        definitions.values().removeIf(definition -> !(definition.value instanceof Expr.Const));
    }

    void forgetAll() {
        definitions.clear();
    }

    /** Gives the means to forget all that is learnt from now on. */
    Runnable mark() {
        Map<Signal, Definition> before = Map.copyOf(definitions);
        return () -> definitions.entrySet().removeIf(entry -> before.get(entry.getKey()) != entry.getValue());
    }
}
