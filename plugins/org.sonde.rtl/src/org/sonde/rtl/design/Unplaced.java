package org.sonde.rtl.design;

import java.util.List;

/** Copies a checker's code without its places in the source, so that no line of it becomes a suspect. */
public final class Unplaced {
    private Unplaced() {}

    static Process of(Process process) {
        return new Process(process.kind(), process.scope(), process.triggers(), of(process.body()), null);
    }

    /** An opaque block keeps its place, which messages name. */
    public static Stmt of(Stmt statement) {
        Stmt copy = statement.withChildren(Unplaced::of);
        if (copy instanceof Stmt.Assign assign) {
            List<Target> targets = assign.targets().stream()
                    .map(target -> new Target(target.signal(), of(target.word()), of(target.offset()), target.width()))
                    .toList();
            return new Stmt.Assign(targets, of(assign.value()), assign.deferred(), assign.delays(), null);
        } else if (copy instanceof Stmt.If branch) {
            return new Stmt.If(of(branch.condition()), branch.then(), branch.otherwise(), null);
        } else if (copy instanceof Stmt.Case choice) {
            List<Stmt.Arm> arms = choice.arms().stream()
                    .map(arm -> new Stmt.Arm(all(arm.labels()), arm.body(), null))
                    .toList();
            return new Stmt.Case(of(choice.selector()), choice.wildcards(), arms, choice.otherwise(), null);
        } else if (copy instanceof Stmt.Loop loop) {
            return new Stmt.Loop(of(loop.condition()), loop.body(), null);
        } else if (copy instanceof Stmt.Await await) {
            return new Stmt.Await(await.triggers(), null);
        } else if (copy instanceof Stmt.Exit exit) {
            return new Stmt.Exit(exit.label(), null);
        }
        return copy instanceof Stmt.Pause pause ? new Stmt.Pause(pause.delay(), pause.interrupts(), null) : copy;
    }

    private static List<Expr> all(List<Expr> expressions) {
        return expressions.stream().map(Unplaced::of).toList();
    }

    private static Expr of(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return new Expr.Const(constant.value());
        } else if (expr instanceof Expr.Read read) {
            return new Expr.Read(read.signal(), of(read.word()));
        } else if (expr instanceof Expr.Slice slice) {
            return new Expr.Slice(of(slice.operand()), of(slice.offset()), slice.width());
        } else if (expr instanceof Expr.Extend extend) {
            return new Expr.Extend(of(extend.operand()), extend.width(), extend.signed());
        } else if (expr instanceof Expr.Concat concat) {
            return new Expr.Concat(all(concat.operands()));
        } else if (expr instanceof Expr.Apply apply) {
            return new Expr.Apply(apply.function(), all(apply.operands()), apply.width());
        } else if (expr instanceof Expr.Repeat repeat) {
            return new Expr.Repeat(of(repeat.operand()), repeat.width());
        } else if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.operator(), of(unary.operand()), unary.width());
        } else if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(
                    binary.operator(), of(binary.left()), of(binary.right()), binary.signed(), binary.width());
        }
        return expr instanceof Expr.Choice choice
                ? new Expr.Choice(of(choice.condition()), of(choice.then()), of(choice.otherwise()), List.of())
                : expr;
    }
}
