package org.sonde.analysis.automata.extract;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/** A VHDL string is an array of characters, but holds one state. This puts together what is done to it by characters. */
public final class StringJoining {
    private StringJoining() {}

    static boolean isString(Signal signal) {
        return signal.shape().unpacked().size() == 1
                && signal.typing() != null
                && signal.typing().name().equals("character");
    }

    /** Where a character lies in the whole, whose first character is the most significant. */
    public static long offsetOf(Signal string, long word) {
        return string.width() * (string.shape().unpacked().get(0).ascending() ? string.words() - 1 - word : word);
    }

    /** A concatenation in which neighbouring slices of one signal are one slice. */
    static Expr concat(List<Expr> parts) {
        List<Expr> joined = new ArrayList<>();
        for (Expr part : parts) {
            if (!joined.isEmpty()
                    && joined.get(joined.size() - 1) instanceof Expr.Slice high
                    && part instanceof Expr.Slice low
                    && low.operand() instanceof Expr.Read
                    && low.operand().equals(high.operand())
                    && adjoin(high.offset(), low.offset(), low.width())) {
                joined.set(joined.size() - 1, Exprs.slice(low.operand(), low.offset(), high.width() + low.width()));
            } else {
                joined.add(part);
            }
        }
        return Exprs.concat(joined);
    }

    private static boolean adjoin(Expr high, Expr low, int width) {
        return low.constantIndex().isPresent()
                && high.constantIndex().orElse(-1) == low.constantIndex().getAsLong() + width;
    }

    /** Joins the assignments that one statement of the source makes to neighbouring bits. */
    static Stmt join(Stmt sequence) {
        List<Stmt> joined = new ArrayList<>();
        for (Stmt statement : sequence.children()) {
            if (!joined.isEmpty()
                    && joined.get(joined.size() - 1) instanceof Stmt.Assign high
                    && statement instanceof Stmt.Assign low
                    && continues(high, low)) {
                Target target = low.targets().get(0);
                Expr value = values(high.value(), low.value());
                joined.set(
                        joined.size() - 1,
                        new Stmt.Assign(
                                List.of(new Target(target.signal(), null, target.offset(), value.width())),
                                value,
                                low.deferred(),
                                low.delays(),
                                low.range()));
            } else {
                joined.add(statement);
            }
        }
        return Stmt.of(joined);
    }

    private static Expr values(Expr high, Expr low) {
        return high instanceof Expr.Choice first
                        && low instanceof Expr.Choice second
                        && first.condition().equals(second.condition())
                ? new Expr.Choice(
                        first.condition(),
                        values(first.then(), second.then()),
                        values(first.otherwise(), second.otherwise()),
                        first.places())
                : concat(List.of(high, low));
    }

    private static boolean continues(Stmt.Assign high, Stmt.Assign low) {
        Target first = high.targets().get(0);
        Target second = low.targets().get(0);
        return high.range() != null
                && high.range().equals(low.range())
                && high.targets().size() + low.targets().size() == 2
                && first.signal() == second.signal()
                && first.word() == null
                && adjoin(first.offset(), second.offset(), second.width())
                && high.deferred() == low.deferred()
                && (low.deferred() || !low.reads().contains(first.signal()));
    }
}
