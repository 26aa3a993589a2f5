package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.types.Bits;

/** Simplifies statements for the case that some bits have known values. */
final class Substitution {
    private final Map<Expr, Expr> known;

    /** @param known constants by the signals, or parts of them, that have them */
    Substitution(Map<Expr, Expr> known) {
        this.known = new HashMap<>(known);
    }

    /** @param values gives a signal or a slice its constant, or null */
    static Expr of(Expr expr, UnaryOperator<Expr> values) {
        Expr value = expr instanceof Expr.Read || expr instanceof Expr.Slice ? values.apply(expr) : null;
        if (value != null) {
            return value;
        }
        List<Expr> old = expr.operands();
        List<Expr> parts = old.stream().map(operand -> of(operand, values)).toList();
        return IntStream.range(0, old.size()).allMatch(i -> old.get(i) == parts.get(i)) ? expr : rebuilt(expr, parts);
    }

    private static Expr rebuilt(Expr expr, List<Expr> parts) {
        Expr first = parts.get(0);
        if (expr instanceof Expr.Binary binary) {
            boolean logical = binary.width() == 1
                    && parts.stream()
                            .noneMatch(part -> part instanceof Expr.Const bit
                                    && !bit.value().isKnown());
            return logical && binary.operator() == Operator.AND
                    ? Bits.and(first, parts.get(1))
                    : logical && binary.operator() == Operator.OR
                            ? Bits.or(first, parts.get(1))
                            : Exprs.binary(binary.operator(), first, parts.get(1), binary.signed());
        } else if (expr instanceof Expr.Unary unary) {
            return Exprs.unary(unary.operator(), first);
        } else if (expr instanceof Expr.Choice choice) {
            return Exprs.choice(first, parts.get(1), parts.get(2), choice.places());
        } else if (expr instanceof Expr.Slice) {
            return Exprs.slice(first, parts.get(1), expr.width());
        } else if (expr instanceof Expr.Extend extend) {
            return Exprs.resize(first, expr.width(), extend.signed());
        } else if (expr instanceof Expr.Repeat) {
            return Bits.repeat(first, expr.width() / first.width());
        } else if (expr instanceof Expr.Read read) {
            return new Expr.Read(read.signal(), first);
        }
        return expr instanceof Expr.Apply call
                ? new Expr.Apply(call.function(), parts, call.width())
                : Bits.concat(parts);
    }

    private Expr of(Expr expr) {
        return of(expr, known::get);
    }

    /** Constants are followed through the variables of inlined calls. */
    Stmt of(Stmt statement) {
        if (statement instanceof Stmt.Sequence) {
            List<Stmt> parts = new ArrayList<>();
            for (int i = 0;
                    i < statement.children().size() && (i == 0 || !(last(parts.get(i - 1)) instanceof Stmt.Exit));
                    i++) {
                parts.add(of(statement.children().get(i)));
            }
            return sequence(parts);
        }
        if (statement instanceof Stmt.Assign assign) {
            Expr value = of(assign.value());
            forget(assign);
            Target target = assign.targets().get(0);
            if (value instanceof Expr.Const && target.signal().isTemporary() && target.coversWord()) {
                known.put(target.read(), value);
            }
            return new Stmt.Assign(assign.targets(), value, assign.deferred(), assign.delays(), assign.range());
        }
        if (statement instanceof Stmt.Labelled region) {
            return region(region);
        }
        if (statement instanceof Stmt.If branch && of(branch.condition()) instanceof Expr.Const decided) {
            return of(decided.value().isTrue() ? branch.then() : branch.otherwise());
        }
        Stmt decision = statement instanceof Stmt.If branch
                ? new Stmt.If(of(branch.condition()), branch.then(), branch.otherwise(), branch.range())
                : statement;
        forget(statement);
        return decision.withChildren(child -> new Substitution(known).of(child));
    }

    private Stmt region(Stmt.Labelled region) {
        Stmt inside = of(region.body());
        if (last(inside) instanceof Stmt.Exit exit && exit.label() == region.label()) {
            List<Stmt> parts = partsOf(inside);
            inside = sequence(parts.subList(0, parts.size() - 1));
        }
        if (!Body.holds(inside, Stmt.Exit.class)) {
            return inside;
        }
        forget(inside);
        return new Stmt.Labelled(region.label(), inside);
    }

    private void forget(Stmt statement) {
        statement.writes().stream().filter(Signal::isTemporary).forEach(signal -> known.remove(new Expr.Read(signal)));
    }

    static List<Stmt> partsOf(Stmt statement) {
        return statement instanceof Stmt.Sequence ? statement.children() : List.of(statement);
    }

    private static Stmt last(Stmt statement) {
        List<Stmt> parts = partsOf(statement);
        return parts.isEmpty() ? statement : parts.get(parts.size() - 1);
    }

    private static Stmt sequence(List<Stmt> parts) {
        Stmt all = Stmt.of(parts);
        return partsOf(all).isEmpty() ? Stmt.NOTHING : all;
    }
}
