package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Supplier;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Conditional;

/** The operator {@code ?:}, which calls the functions of one arm only. */
final class Conditionals {
    private final Expressions expressions;
    private final Elaboration shared;

    Conditionals(Expressions expressions) {
        this.expressions = expressions;
        this.shared = expressions.shared;
    }

    Operand of(Conditional choice, Type target) {
        if (choice.getOtherwise() instanceof Binary last && last.getOperator().endsWith("->")) {
            throw shared.unsupported(choice, "an implication after '?:' without parentheses");
        }
        Operand condition = expressions.of(choice.getCondition());
        Operand then = expressions.any(choice.getThen(), target);
        Operand otherwise = expressions.of(
                choice.getOtherwise(),
                then.isArray() || target == null || target.isUnpackedArray() ? then.type() : target);
        SourceRange place = shared.place(choice);
        if (shared.bench == null && (then.isReal() || otherwise.isReal())) {
            return Operand.ofReal(() -> {
                Real test = Operand.of(condition.truth(), false).toReal(place);
                return (test.value() != 0 ? then : otherwise).toReal(place).combine(test, (chosen, unused) -> chosen);
            });
        }
        if (then.held() != null || otherwise.held() != null) {
            Type type = then.held() != null ? then.type() : otherwise.type();
            return Operand.stored(
                    type,
                    () -> choose(
                            choice, condition.truth(), () -> type.fit(then, place), () -> type.fit(otherwise, place)));
        }
        return Operand.contextual(
                        Math.max(then.width(), otherwise.width()),
                        then.signed() && otherwise.signed(),
                        (width, signed) -> choose(
                                choice,
                                condition.truth(),
                                () -> then.at(width, signed),
                                () -> otherwise.at(width, signed)))
                .typed(then.isArray() || then.type() == otherwise.type() ? then.type() : null);
    }

    private Expr choose(Conditional choice, Expr test, Supplier<Expr> then, Supplier<Expr> otherwise) {
        if (test instanceof Expr.Const known && known.value().isKnown()) {
            Expr chosen = (known.value().isTrue() ? then : otherwise).get();
            return chosen instanceof Expr.Const constant
                    ? new Expr.Const(constant.value(), Exprs.origins(List.of(test, chosen)))
                    : chosen;
        }
        return Exprs.choice(
                test,
                expressions.evaluation.unlessFalse(test, then),
                expressions.evaluation.unlessFalse(Exprs.not(test), otherwise),
                List.of(
                        shared.place(choice.getCondition()),
                        shared.place(choice.getThen()),
                        shared.place(choice.getOtherwise())));
    }
}
