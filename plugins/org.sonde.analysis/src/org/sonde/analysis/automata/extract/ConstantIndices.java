package org.sonde.analysis.automata.extract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/**
 * Rewrites statements so that they index some arrays by constants alone. Loops are unrolled, and a statement with an
 * index that is only known at run time becomes a case with one copy for each value.
 */
final class ConstantIndices {
    private static final int MOST_STATEMENTS = 400_000;
    private static final int MOST_SELECTOR_BITS = 8;

    /** The copies of the statements are too many. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** An index of one of the arrays, and the least and greatest value with which it meets the array. */
    private record Index(Expr value, long least, long greatest) {}

    private final Set<Signal> arrays;
    private int statements;

    ConstantIndices(Set<Signal> arrays) {
        this.arrays = arrays;
    }

    boolean touches(Stmt statement) {
        return !Collections.disjoint(arrays, statement.reads()) || !Collections.disjoint(arrays, statement.writes());
    }

    Stmt of(Stmt body) {
        return rewrite(body, new HashMap<>());
    }

    /** @param known the expressions whose values are known before the statement; it is left as it holds afterwards */
    private Stmt rewrite(Stmt statement, Map<Expr, Expr> known) {
        if (++statements > MOST_STATEMENTS) {
            throw new TooLarge();
        }
        if (statement instanceof Stmt.Sequence) {
            return statement.withChildren(child -> rewrite(child, known));
        } else if (statement instanceof Stmt.Loop loop) {
            return unroll(loop, known);
        }
        Index open = openIndex(statement, known);
        Stmt result;
        if (open != null) {
            result = byCases(statement, open, known);
        } else if (statement instanceof Stmt.Assign assign) {
            result = new Stmt.Assign(
                    assign.targets().stream()
                            .map(target -> arrays.contains(target.signal())
                                    ? Rewriting.withIndices(target, index -> folded(index, known))
                                    : Rewriting.withIndices(target, index -> indexed(index, known)))
                            .toList(),
                    indexed(assign.value(), known),
                    assign.deferred(),
                    assign.delays(),
                    assign.range());
        } else {
            result = Rewriting.withTests(statement, test -> indexed(test, known))
                    .withChildren(child -> rewrite(child, new HashMap<>(known)));
        }
        learn(statement, known);
        return result;
    }

    private static void learn(Stmt statement, Map<Expr, Expr> known) {
        Expr value =
                statement instanceof Stmt.Assign assign && !assign.deferred() ? folded(assign.value(), known) : null;
        forget(statement, known);
        if (value instanceof Expr.Const
                && statement.targets().size() == 1
                && statement.targets().get(0).word() == null
                && statement.targets().get(0).coversWord()) {
            known.put(statement.targets().get(0).read(), value);
        }
    }

    /** A deferred write changes nothing until the procedure ends. */
    private static void forget(Stmt statement, Map<Expr, Expr> known) {
        Set<Signal> written = new HashSet<>();
        statement.forEach(inner -> {
            if (!(inner instanceof Stmt.Assign assign && assign.deferred())) {
                inner.targets().forEach(target -> written.add(target.signal()));
            }
        });
        known.keySet().removeIf(expr -> {
            Set<Signal> read = new HashSet<>();
            expr.forEachSignal(read::add);
            return !Collections.disjoint(read, written);
        });
    }

    private Stmt unroll(Stmt.Loop loop, Map<Expr, Expr> known) {
        List<Stmt> rounds = new ArrayList<>();
        boolean wanted = touches(loop);
        while (wanted && folded(loop.condition(), known) instanceof Expr.Const condition) {
            if (!condition.value().isTrue()) {
                return Stmt.of(rounds);
            }
            Map<Expr, Expr> before = Map.copyOf(known);
            rounds.add(rewrite(loop.body(), known));
            // A loop that only an exit ends has no last round to find.
            wanted = !known.equals(before) && !(loop.condition() instanceof Expr.Const);
        }
        forget(loop, known);
        if (openIndex(loop, known) != null) {
            throw new TooLarge();
        }
        rounds.add(Rewriting.withTests(loop, test -> indexed(test, known))
                .withChildren(body -> rewrite(body, new HashMap<>(known))));
        return Stmt.of(rounds);
    }

    private Stmt byCases(Stmt statement, Index index, Map<Expr, Expr> known) {
        Expr narrow = variablePart(index.value, known);
        boolean few = narrow.width() <= MOST_SELECTOR_BITS;
        Expr selector = few ? narrow : index.value;
        List<Stmt.Arm> arms = new ArrayList<>();
        for (long number = few ? 0 : index.least;
                number <= (few ? (1 << narrow.width()) - 1 : index.greatest);
                number++) {
            Expr label = Exprs.constant(selector.width(), number);
            Map<Expr, Expr> inner = new HashMap<>(known);
            inner.put(selector, label);
            arms.add(new Stmt.Arm(List.of(label), rewrite(statement, inner), null));
        }
        Map<Expr, Expr> outside = new HashMap<>(known);
        outside.put(selector, Exprs.filled(selector.width(), 'x'));
        Stmt otherwise = few ? Stmt.NOTHING : rewrite(statement, outside);
        return new Stmt.Case(indexed(selector, known), Stmt.Wildcards.NONE, arms, otherwise, null);
    }

    /** An index without the scaling and the offset that lead to a word or a bit. */
    private static Expr variablePart(Expr index, Map<Expr, Expr> known) {
        List<Expr> open = index.operands().stream()
                .filter(operand -> !(folded(operand, known) instanceof Expr.Const))
                .toList();
        return open.size() == 1
                        && (index instanceof Expr.Extend
                                || index instanceof Expr.Binary && index.width() > MOST_SELECTOR_BITS)
                ? variablePart(open.get(0), known)
                : index;
    }

    /** The innermost index in the statement's own expressions that is no constant, or null. */
    private Index openIndex(Stmt statement, Map<Expr, Expr> known) {
        List<Index> indices = new ArrayList<>();
        for (Target target : statement instanceof Stmt.Assign ? statement.targets() : List.<Target>of()) {
            if (arrays.contains(target.signal())) {
                addWord(target.signal(), target.word(), indices);
                indices.add(new Index(
                        target.offset(), 1 - target.width(), target.signal().width() - 1));
            }
        }
        statement
                .expressions()
                .forEach(whole -> whole.forEach(expr -> {
                    if (expr instanceof Expr.Read read && arrays.contains(read.signal())) {
                        addWord(read.signal(), read.word(), indices);
                    } else if (expr instanceof Expr.Slice slice && isArray(slice.operand())) {
                        indices.add(new Index(
                                slice.offset(),
                                1 - slice.width(),
                                slice.operand().width() - 1));
                    }
                }));
        Collections.reverse(indices);
        return indices.stream()
                .filter(index -> !(folded(index.value, known) instanceof Expr.Const))
                .findFirst()
                .orElse(null);
    }

    private static void addWord(Signal array, Expr word, List<Index> indices) {
        if (word != null) {
            indices.add(new Index(word, 0, array.words() - 1));
        }
    }

    private boolean isArray(Expr expr) {
        return expr instanceof Expr.Read read && arrays.contains(read.signal());
    }

    /** Only indices are folded: elsewhere a variable's name says more than its value. */
    private Expr indexed(Expr expr, Map<Expr, Expr> known) {
        return Rewriting.withOperands(
                expr,
                operand -> isArray(expr)
                                || expr instanceof Expr.Slice slice
                                        && operand == slice.offset()
                                        && isArray(slice.operand())
                        ? folded(operand, known)
                        : indexed(operand, known));
    }

    private static Expr folded(Expr expr, Map<Expr, Expr> known) {
        Expr value = known.get(expr);
        return value != null ? value : Rewriting.withOperands(expr, operand -> folded(operand, known));
    }
}
