package org.sonde.analysis.automata.extract;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/** Copies of expressions and statements in which the expressions directly inside are replaced. */
final class Rewriting {
    private Rewriting() {}

    /** Folds what becomes constant. Gives the very same expression if no operand changes. */
    static Expr withOperands(Expr expr, UnaryOperator<Expr> replacement) {
        List<Expr> old = expr.operands();
        List<Expr> operands = old.stream().map(replacement).toList();
        if (IntStream.range(0, old.size()).allMatch(i -> old.get(i) == operands.get(i))) {
            return expr;
        }
        Expr first = operands.get(0);
        if (expr instanceof Expr.Read read) {
            return new Expr.Read(read.signal(), first);
        } else if (expr instanceof Expr.Slice) {
            return Exprs.slice(first, operands.get(1), expr.width());
        } else if (expr instanceof Expr.Extend extend) {
            return Exprs.resize(first, expr.width(), extend.signed());
        } else if (expr instanceof Expr.Repeat) {
            return Exprs.repeat(first, expr.width() / first.width());
        } else if (expr instanceof Expr.Unary unary) {
            return Exprs.unary(unary.operator(), first);
        } else if (expr instanceof Expr.Binary binary) {
            return Exprs.binary(binary.operator(), first, operands.get(1), binary.signed());
        } else if (expr instanceof Expr.Choice choice) {
            return Exprs.choice(first, operands.get(1), operands.get(2), choice.places());
        } else if (expr instanceof Expr.Apply call) {
            return new Expr.Apply(call.function(), operands, expr.width());
        }
        return Exprs.concat(operands);
    }

    static Target withIndices(Target target, UnaryOperator<Expr> replacement) {
        return new Target(
                target.signal(),
                target.word() == null ? null : replacement.apply(target.word()),
                replacement.apply(target.offset()),
                target.width());
    }

    /** Replaces the condition of an if or a loop, or the selector and labels of a case. */
    static Stmt withTests(Stmt statement, UnaryOperator<Expr> replacement) {
        if (statement instanceof Stmt.If branch) {
            return new Stmt.If(
                    replacement.apply(branch.condition()), branch.then(), branch.otherwise(), branch.range());
        } else if (statement instanceof Stmt.Loop loop) {
            return new Stmt.Loop(replacement.apply(loop.condition()), loop.body(), loop.range());
        } else if (statement instanceof Stmt.Case choice) {
            List<Stmt.Arm> arms = choice.arms().stream()
                    .map(arm ->
                            new Stmt.Arm(arm.labels().stream().map(replacement).toList(), arm.body(), arm.range()))
                    .toList();
            return new Stmt.Case(
                    replacement.apply(choice.selector()), choice.wildcards(), arms, choice.otherwise(), choice.range());
        }
        return statement;
    }
}
