package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.oracle.Monitor;

/**
 * A wait that never ended.
 *
 * @param sample where it counts as failed: soon after the design last did anything new
 * @param since when it began
 * @param ends how often it had ended before
 */
public record Hang(Wait place, int sample, long since, long ends, List<Awaited> awaited) {
    /** Some bits of a signal in the wait's condition. */
    record Awaited(Monitor monitor, long[] masks) {
        Value valueIn(Store store) {
            return store.read(monitor.signal(), monitor.word());
        }

        /** The value with these bits inverted, or set where they are unknown. */
        Value otherThan(Value value) {
            long[] bits = new long[masks.length];
            long[] unknown = new long[masks.length];
            for (int part = 0; part < masks.length; part++) {
                bits[part] = value.bits(part) ^ masks[part] | value.unknown(part) & masks[part];
                unknown[part] = value.unknown(part) & ~masks[part];
            }
            return Value.copyOf(bits, unknown, 0, value.width());
        }
    }

    static Hang at(Wait wait, int sample, long since, long ends) {
        List<Awaited> awaited = new ArrayList<>();
        for (Expr expr : wait.awaited()) {
            Expr.Read read = (Expr.Read) (expr instanceof Expr.Slice slice ? slice.operand() : expr);
            long word = read.word() == null ? 0 : read.word().constantIndex().orElse(0);
            long offset = expr instanceof Expr.Slice slice
                    ? slice.offset().constantIndex().orElseThrow()
                    : 0;
            if (word >= 0 && word < read.signal().words() && offset >= 0 && offset + expr.width() <= read.width()) {
                Monitor monitor = new Monitor(read.signal(), (int) word);
                Awaited entry = awaited.stream()
                        .filter(other -> other.monitor.equals(monitor))
                        .findFirst()
                        .orElse(null);
                if (entry == null) {
                    entry = new Awaited(monitor, new long[Words.count(read.width())]);
                    awaited.add(entry);
                }
                Words.fill(entry.masks, offset, expr.width(), true);
            }
        }
        return new Hang(wait, sample, since, ends, List.copyOf(awaited));
    }
}
