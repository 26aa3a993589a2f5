package org.sonde.gate.range;

import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.value.Value;

/**
 * The last clock cycle of a stimulus, and through those before it the whole.
 *
 * @param before null for the first
 * @param number from 0
 * @param inputs in the order of {@link Driver#inputs}
 */
public record Cycle(Cycle before, int number, List<Value> inputs) {
    static Cycle after(Cycle before, List<Value> inputs) {
        return new Cycle(before, before == null ? 0 : before.number + 1, inputs);
    }

    /** By identity, as a record's own methods would recurse through the whole stimulus. */
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    public String toString() {
        return "cycle " + number;
    }

    /** All cycles, from the first to this one. */
    public List<Cycle> history() {
        Cycle[] all = new Cycle[number + 1];
        for (Cycle cycle = this; cycle != null; cycle = cycle.before) {
            all[cycle.number] = cycle;
        }
        return Arrays.asList(all);
    }
}
