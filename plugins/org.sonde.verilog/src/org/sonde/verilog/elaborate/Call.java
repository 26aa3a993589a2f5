package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.NamedArgument;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.Reference;

/** One call of a function or task, with its arguments matched by position, by name or from their defaults. */
final class Call {
    private final Routine routine;
    private final Expressions expressions;
    private final Elaboration shared;
    private final SourceRange place;
    private final List<Symbol.Variable> formals;
    private final List<Expression> actuals = new ArrayList<>();

    /** Null for an output. */
    private final List<Operand> inputs = new ArrayList<>();

    Call(Routine routine, Reference call, Expressions expressions) {
        this.routine = routine;
        this.expressions = expressions;
        this.shared = expressions.shared;
        this.place = shared.place(call);
        this.formals = routine.signature().arguments();
        Expression[] given = given(call);
        for (int i = 0; i < given.length; i++) {
            Expression actual = given[i] != null ? given[i] : routine.defaultOf(i);
            if (actual == null) {
                throw routine.wrongArguments(call);
            }
            actuals.add(actual);
            inputs.add(
                    formals.get(i).direction() == Signal.Direction.OUTPUT
                            ? null
                            : (given[i] != null ? expressions : expressions.in(routine.home))
                                    .of(actual, formals.get(i).type()));
        }
    }

    private Expression[] given(Reference call) {
        Expression[] given = new Expression[formals.size()];
        if (call.getArguments().size() > given.length) {
            throw routine.wrongArguments(call);
        }
        for (int i = 0; i < call.getArguments().size(); i++) {
            if (call.getArguments().get(i) instanceof NamedArgument named) {
                int position = routine.signature().argumentNames().indexOf(named.getName());
                if (position < 0) {
                    throw shared.invalid(named, "'" + routine.name() + "' has no argument '" + named.getName() + "'");
                }
                given[position] = named.getValue();
            } else if (!(call.getArguments().get(i) instanceof Omitted)) {
                given[i] = call.getArguments().get(i);
            }
        }
        return given;
    }

    /** The result; null for a task or a void function. */
    Expr run(Evaluation evaluation) {
        List<Expr> values = new ArrayList<>();
        List<Destination> outputs = new ArrayList<>();
        for (int i = 0; i < formals.size(); i++) {
            values.add(inputs.get(i) == null ? null : formals.get(i).type().fit(inputs.get(i), place));
            outputs.add(
                    formals.get(i).direction() == Signal.Direction.INPUT
                            ? null
                            : Destination.procedural(actuals.get(i), expressions));
        }
        return evaluation.call(routine, values, outputs, place);
    }
}
