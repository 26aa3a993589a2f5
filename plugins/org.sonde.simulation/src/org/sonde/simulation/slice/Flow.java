package org.sonde.simulation.slice;

import java.util.Arrays;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Wide;
import org.sonde.rtl.value.Words;

/** An expression, compiled to pass demands on its result down to the bits that decided it. */
abstract class Flow {
    final Pass pass;
    final Expr expr;
    private long[] scratch;
    private Wide value;

    Flow(Pass pass, Expr expr) {
        this.pass = pass;
        this.expr = expr;
    }

    static Flow of(Expr expr, Pass pass) {
        return expr instanceof Expr.Unary || expr instanceof Expr.Binary
                ? OperatorFlows.of(expr, pass)
                : WiringFlows.of(expr, pass);
    }

    /** The result's bits from an offset are demanded by {@code rows[from..]}. */
    abstract void demand(long[] rows, int from, int offset, int count);

    /** Every bit of the result is demanded by the same rows. */
    final void demandAll(long rows) {
        if (rows != 0) {
            Arrays.fill(scratch(), rows);
            demandScratch();
        }
    }

    /** Room for a demand on each bit, which the reader of this expression fills. */
    final long[] scratch() {
        scratch = scratch == null ? new long[expr.width()] : scratch;
        return scratch;
    }

    final void demandScratch() {
        demand(scratch, 0, 0, scratch.length);
    }

    /** The present value. */
    final Wide value() {
        value = value == null ? pass.expressions.wide(expr) : value;
        value.evaluate();
        return value;
    }

    /** The present value as an index, which is far out of range when it is unknown. */
    final long index() {
        Wide index = value();
        return index.unknown[0] != 0 || index.bits[0] != (int) index.bits[0] ? Narrow.NO_INDEX : index.bits[0];
    }

    static long union(long[] rows, int from, int count) {
        long union = 0;
        for (int i = 0; i < count; i++) {
            union |= rows[from + i];
        }
        return union;
    }

    static boolean isDigit(Wide value, int bit, boolean one) {
        return !Words.bit(value.unknown, bit) && Words.bit(value.bits, bit) == one;
    }

    static boolean differ(Wide a, Wide b, int bit) {
        int word = bit >>> 6;
        return ((a.bits[word] ^ b.bits[word] | a.unknown[word] ^ b.unknown[word]) >>> bit & 1) != 0;
    }

    /** Passes on the part of a demand that falls on an operand whose bit 0 is the result's bit {@code base}. */
    static void demandPart(Flow operand, long base, long[] rows, int from, int offset, int count) {
        long low = Math.max(offset, base);
        long high = Math.min(offset + count, base + operand.expr.width());
        if (low < high) {
            operand.demand(rows, (int) (from + low - offset), (int) (low - base), (int) (high - low));
        }
    }
}
