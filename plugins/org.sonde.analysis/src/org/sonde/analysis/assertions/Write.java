package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/** A statement's write to a signal, with the decisions that lead to it, outermost first. */
record Write(Process process, Stmt statement, Target target, List<Guard> guards) {
    /** @param condition null where no expression says when the branch runs */
    record Guard(Expr condition, Stmt decision, int branch) {}

    /** What the whole signal gets; null if this writes only a part, or is not understood. */
    Expr value() {
        return target.coversWord() ? partValue() : null;
    }

    /** What the target gets; null unless a checker can name its bits. */
    Expr partValue() {
        return statement instanceof Stmt.Assign assign
                        && assign.targets().size() == 1
                        && target.word() == null
                        && (target.coversWord() || ExprText.canSpell(target.read()))
                ? assign.value()
                : null;
    }

    /** Whether no bit can get both writes at one time. */
    boolean excludes(Write other) {
        if (target.isStatic()
                && other.target.isStatic()
                && (target.staticOffset() >= other.target.staticOffset() + other.target.width()
                        || other.target.staticOffset() >= target.staticOffset() + target.width())) {
            return true;
        }
        for (int i = 0; i < Math.min(guards.size(), other.guards.size()); i++) {
            if (guards.get(i).decision == other.guards.get(i).decision
                    && guards.get(i).branch != other.guards.get(i).branch) {
                return true;
            }
        }
        return false;
    }

    static void collect(Process process, Consumer<Write> writes) {
        boolean[] jumps = {false};
        process.body()
                .forEach(statement -> jumps[0] |= statement instanceof Stmt.Exit
                        || statement instanceof Stmt.Await
                        || statement instanceof Stmt.Pause);
        walk(process, process.body(), jumps[0] ? List.of(new Guard(null, null, 0)) : List.of(), writes);
    }

    private static void walk(Process process, Stmt statement, List<Guard> guards, Consumer<Write> writes) {
        statement.targets().forEach(target -> writes.accept(new Write(process, statement, target, guards)));
        boolean decides = !statement.expressions().isEmpty();
        List<Stmt> children = statement.children();
        for (int branch = 0; branch < children.size(); branch++) {
            walk(
                    process,
                    children.get(branch),
                    decides
                            ? Stream.concat(
                                            guards.stream(),
                                            Stream.of(new Guard(condition(statement, branch), statement, branch)))
                                    .toList()
                            : guards,
                    writes);
        }
    }

    private static Expr condition(Stmt decision, int branch) {
        if (decision instanceof Stmt.If test) {
            Expr condition = Conditions.tidy(test.condition());
            return branch == 0 ? condition : Conditions.not(condition);
        }
        if (!(decision instanceof Stmt.Case choice)
                || choice.wildcards() != Stmt.Wildcards.NONE
                || choice.arms().size() > Conditions.MAX_TERMS) {
            return null;
        }
        List<Expr> parts = new ArrayList<>();
        List<Expr> own =
                branch < choice.arms().size() ? choice.arms().get(branch).labels() : List.of();
        for (Stmt.Arm earlier : choice.arms().subList(0, branch)) {
            for (Expr label : earlier.labels()) {
                if (own.isEmpty()
                        || !own.stream()
                                .allMatch(mine -> mine instanceof Expr.Const a
                                        && label instanceof Expr.Const b
                                        && !a.value().equals(b.value()))) {
                    parts.add(Conditions.not(matches(choice, label)));
                }
            }
        }
        if (!own.isEmpty()) {
            parts.add(Conditions.any(
                    own.stream().map(label -> matches(choice, label)).toList()));
        }
        return Conditions.all(parts);
    }

    private static Expr matches(Stmt.Case choice, Expr label) {
        return choice.selector().equals(Exprs.TRUE)
                ? Conditions.tidy(label)
                : Exprs.binary(Operator.EQUAL, choice.selector(), label);
    }
}
