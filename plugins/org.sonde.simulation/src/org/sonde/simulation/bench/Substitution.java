package org.sonde.simulation.bench;

import java.util.List;
import java.util.function.Function;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;

/** Replaces the signals in an expression, and folds what becomes constant. */
final class Substitution {
    private Substitution() {}

    static Expr in(Expr expr, Function<Expr.Read, Expr> replacement) {
        if (expr instanceof Expr.Read read) {
            return replacement.apply(read);
        }
        List<Expr> parts =
                expr.operands().stream().map(part -> in(part, replacement)).toList();
        if (expr instanceof Expr.Slice) {
            return Exprs.slice(parts.get(0), parts.get(1), expr.width());
        } else if (expr instanceof Expr.Extend extend) {
            return Exprs.resize(parts.get(0), extend.width(), extend.signed());
        } else if (expr instanceof Expr.Concat) {
            return Exprs.concat(parts);
        } else if (expr instanceof Expr.Repeat) {
            return Exprs.repeat(parts.get(0), expr.width() / parts.get(0).width());
        } else if (expr instanceof Expr.Unary unary) {
            return Exprs.unary(unary.operator(), parts.get(0));
        } else if (expr instanceof Expr.Binary binary) {
            return Exprs.binary(binary.operator(), parts.get(0), parts.get(1), binary.signed());
        } else if (expr instanceof Expr.Choice) {
            return Exprs.choice(parts.get(0), parts.get(1), parts.get(2));
        }
        return expr instanceof Expr.Apply call ? new Expr.Apply(call.function(), parts, call.width()) : expr;
    }
}
