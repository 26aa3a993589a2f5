package org.sonde.verilog.elaborate;

import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Step;
import org.sonde.verilog.syntax.SystemCall;

/** The expressions of a bench that change something as they are worked out. */
final class SideEffects {
    private SideEffects() {}

    /** Whether the right side of a logical operator is skipped once the left decides. Only SystemVerilog demands it. */
    static boolean shortCircuits(Binary binary, Elaboration shared) {
        return shared.place(binary).file().path().toString().matches("(?i).*\\.svh?");
    }

    /** Whether working out the indices of a target twice may differ from doing it once. */
    static boolean mayOccurIn(EObject node) {
        return node instanceof Step
                || node instanceof SystemCall
                || node instanceof Reference call && call.isCall()
                || node instanceof Group group && group.getOperator() != null
                || node.eContents().stream().anyMatch(SideEffects::mayOccurIn);
    }

    /** An increment, a decrement or an assignment in parentheses. */
    static Operand assignment(Expression expression, Expressions expressions) {
        SourceRange place = expressions.shared.place(expression);
        Expression target = expression instanceof Step step ? step.getTarget() : ((Group) expression).getInner();
        String operator = expression instanceof Step step ? step.getOperator() : ((Group) expression).getOperator();
        Operand variable = expressions.of(target);
        Type type = variable.typeOrVector();
        Operand right = expression instanceof Group group
                ? expressions.of(group.getValue(), type)
                : Operand.of(Exprs.constant(32, 1), true);
        boolean givesOld =
                expression instanceof Step && expressions.shared.place(target).start() == place.start();
        return Operand.stored(type, () -> {
            Body body = expressions.body(expression);
            Destination destination = Destination.procedural(target, expressions);
            Expr old = operator.equals("=") ? null : new Expr.Read(body.hold("old", destination.read(), false, place));
            Operand value = old == null
                    ? right
                    : Operators.binary(
                            operator.substring(0, operator.length() - 1),
                            Operand.stored(type, () -> old).inBench(),
                            right,
                            place);
            Expr result = new Expr.Read(body.hold("new", type.fit(value.inBench(), place), false, place));
            body.assign(destination, Operand.stored(type, () -> result), place);
            return givesOld ? old : result;
        });
    }
}
