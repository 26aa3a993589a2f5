package org.sonde.simulation.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/**
 * What a driver gives after one turn of its gates. In Icarus Verilog each bitwise operator, multiplexer and select takes a
 * turn in the queue, so a process that runs right behind a change sees it through one gate, but not through two.
 */
final class GateTurn {
    private static final int NEVER = Integer.MAX_VALUE;

    private final Store store;
    private final Longs changes;

    /** For each slot that changed, the place of its first change. */
    private final Map<Integer, Integer> firstChanges = new HashMap<>();

    private boolean lags;

    /** @param changes since the logic last settled: each slot with its two planes before */
    GateTurn(Store store, Longs changes) {
        this.store = store;
        this.changes = changes;
        for (int i = 0; i < changes.size(); i += 3) {
            firstChanges.putIfAbsent(changes.getInt(i), i);
        }
    }

    static boolean isGate(Expr expr) {
        if (expr instanceof Expr.Unary unary) {
            // A negated comparison or reduction is one operator in the source.
            return unary.operator() == Operator.NOT
                    && !(unary.operand() instanceof Expr.Binary binary
                                    && binary.operator().givesOneBit()
                            || unary.operand() instanceof Expr.Unary inner
                                    && inner.operator().givesOneBit());
        }
        return expr instanceof Expr.Choice
                || expr instanceof Expr.Slice slice && slice.offset() instanceof Expr.Const
                || expr instanceof Expr.Binary binary
                        && (binary.operator() == Operator.AND
                                || binary.operator() == Operator.OR
                                || binary.operator() == Operator.XOR);
    }

    /** When the first of a routine's inputs changed. */
    int turnOf(Routine routine) {
        int[] first = {NEVER};
        routine.process
                .body()
                .forEach(statement -> statement
                        .expressions()
                        .forEach(expr -> expr.forEach(part -> {
                            if (part instanceof Expr.Read read) {
                                first[0] = Math.min(first[0], changeOf(read));
                            }
                        })));
        return first[0];
    }

    /** The value in which the gates that have had no turn still give what they gave; empty if there are none. */
    Optional<Expr> lagging(Expr value) {
        lags = false;
        Expr seen = at(value, NEVER);
        return lags ? Optional.of(seen) : Optional.empty();
    }

    private Expr at(Expr expr, int moment) {
        if (!isGate(expr)) {
            return withOperands(expr, operand -> at(operand, moment));
        }
        int turn = expr.operands().stream().mapToInt(this::arrivalOf).min().orElseThrow();
        return turn < moment ? withOperands(expr, operand -> at(operand, turn)) : before(expr);
    }

    /** When a change came through an expression without passing a gate. */
    private int arrivalOf(Expr expr) {
        return expr instanceof Expr.Read read
                ? changeOf(read)
                : isGate(expr)
                        ? NEVER
                        : expr.operands().stream()
                                .mapToInt(this::arrivalOf)
                                .min()
                                .orElse(NEVER);
    }

    private int changeOf(Expr.Read read) {
        int first = NEVER;
        for (int i = 0; read.word() == null && i < Words.count(read.width()); i++) {
            first = Math.min(first, firstChanges.getOrDefault(store.slot(read.signal(), 0) + i, NEVER));
        }
        return first;
    }

    private Expr before(Expr expr) {
        if (!(expr instanceof Expr.Read read) || changeOf(read) == NEVER) {
            return withOperands(expr, this::before);
        }
        lags = true;
        long[] bits = new long[Words.count(read.width())];
        long[] unknown = new long[bits.length];
        for (int i = 0; i < bits.length; i++) {
            int slot = store.slot(read.signal(), 0) + i;
            Integer change = firstChanges.get(slot);
            bits[i] = change == null ? store.bits[slot] : changes.get(change + 1);
            unknown[i] = change == null ? store.unknown[slot] : changes.get(change + 2);
        }
        return new Expr.Const(Value.copyOf(bits, unknown, 0, read.width()));
    }

    private static Expr withOperands(Expr expr, UnaryOperator<Expr> replacement) {
        List<Expr> operands = expr.operands().stream().map(replacement).toList();
        if (expr instanceof Expr.Read read && read.word() != null) {
            return new Expr.Read(read.signal(), operands.get(0));
        } else if (expr instanceof Expr.Slice) {
            return new Expr.Slice(operands.get(0), operands.get(1), expr.width());
        } else if (expr instanceof Expr.Extend extend) {
            return new Expr.Extend(operands.get(0), expr.width(), extend.signed());
        } else if (expr instanceof Expr.Concat) {
            return new Expr.Concat(operands);
        } else if (expr instanceof Expr.Repeat) {
            return new Expr.Repeat(operands.get(0), expr.width());
        } else if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.operator(), operands.get(0));
        } else if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(binary.operator(), operands.get(0), operands.get(1), binary.signed());
        } else if (expr instanceof Expr.Choice choice) {
            return new Expr.Choice(operands.get(0), operands.get(1), operands.get(2), choice.places());
        }
        return expr instanceof Expr.Apply call ? new Expr.Apply(call.function(), operands, expr.width()) : expr;
    }
}
