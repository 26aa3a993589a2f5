package org.sonde.simulation.engine;

import java.util.OptionalLong;
import java.util.function.Predicate;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;

/** Which bits of a store an expression may read, or a target may write. */
final class Footprint {
    /** Receives the places. */
    interface Visitor {
        void bits(int slot, long mask);

        /** Any word of an array, chosen at run time. */
        void anyWord(Signal array);
    }

    private final Store store;
    private final Visitor visitor;

    Footprint(Store store, Visitor visitor) {
        this.store = store;
        this.visitor = visitor;
    }

    void reads(Expr expr, Predicate<Signal> counts) {
        Expr operand = expr instanceof Expr.Slice slice ? slice.operand() : expr;
        if (!(operand instanceof Expr.Read read)) {
            expr.operands().forEach(part -> reads(part, counts));
            return;
        }
        Target place = expr instanceof Expr.Slice slice
                ? new Target(read.signal(), read.word(), slice.offset(), slice.width())
                : Target.whole(read.signal(), read.word());
        if (counts.test(read.signal())) {
            touches(place);
        }
        place.indices().forEach(index -> reads(index, counts));
    }

    void touches(Target place) {
        Signal signal = place.signal();
        OptionalLong word =
                place.word() == null ? OptionalLong.empty() : place.word().constantIndex();
        if (signal.shape().isArray() && word.isEmpty()) {
            visitor.anyWord(signal);
            return;
        }
        if (word.orElse(0) < 0 || word.orElse(0) >= signal.shape().words()) {
            return;
        }
        OptionalLong offset = place.offset().constantIndex();
        long from = Math.max(0, offset.orElse(0));
        long to = offset.isEmpty() ? signal.width() : Math.min(signal.width(), offset.getAsLong() + place.width());
        int first = store.slot(signal, (int) word.orElse(0));
        while (from < to) {
            int count = (int) Math.min(to - from, 64 - (from & 63));
            visitor.bits(first + (int) (from >>> 6), Words.mask(count) << from);
            from += count;
        }
    }
}
