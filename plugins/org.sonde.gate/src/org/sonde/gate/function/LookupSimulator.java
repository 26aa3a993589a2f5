package org.sonde.gate.function;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.gate.netlist.Ternary;

/** Simulates a network by table look-up alone. Lines start unknown, and keep their values from one pattern to the next. */
public final class LookupSimulator {
    /** When an element's new value is seen by the others. */
    public enum Iteration {
        /** At once, with the elements in the order of their levels. */
        SEIDEL,
        /** In the next pass, as if all elements had the same delay. */
        SIMPLE
    }

    private final LookupNetwork network;
    private final VectorStore store;
    private final Iteration iteration;
    private final int[] order;
    private final byte[] values;
    private boolean oscillated;

    public LookupSimulator(LookupNetwork network, VectorStore store, Iteration iteration) {
        this.network = network;
        this.store = store;
        this.iteration = iteration;
        order = IntStream.concat(
                        IntStream.of(network.levelOrder()),
                        IntStream.range(0, network.elements().size()))
                .distinct()
                .toArray();
        values = new byte[network.lines().size()];
        Arrays.fill(values, Ternary.X);
    }

    /** Takes a {@link Ternary} value for each input, and returns 0, 1 or X for each line. A line that does not settle is X. */
    public String apply(byte[] pattern) {
        System.arraycopy(pattern, 0, values, 0, network.inputs());
        int passes = 0;
        oscillated = false;
        while (pass()) {
            oscillated = ++passes > 2 * order.length + 2;
        }
        StringBuilder text = new StringBuilder();
        for (byte value : values) {
            text.append(value == Ternary.X ? 'X' : (char) ('0' + value));
        }
        return text.toString();
    }

    /** Whether the last pattern made a loop oscillate. */
    public boolean oscillated() {
        return oscillated;
    }

    private boolean pass() {
        byte[] seen = iteration == Iteration.SIMPLE ? values.clone() : values;
        boolean changed = false;
        for (int element : order) {
            int line = network.inputs() + element;
            byte value = lookUp(element, seen);
            value = oscillated && value != values[line] ? Ternary.X : value;
            changed |= value != values[line];
            values[line] = value;
        }
        return changed;
    }

    /** Unknown inputs give a known output when all their completions agree. */
    private byte lookUp(int element, byte[] seen) {
        int address = 0;
        int unknown = 0;
        for (int line : network.elements().get(element).reads()) {
            address = address << 1 | (seen[line] == 1 ? 1 : 0);
            unknown = unknown << 1 | (seen[line] == Ternary.X ? 1 : 0);
        }
        TruthVector vector = store.vectorOf(element);
        boolean value = vector.get(address);
        for (int ones = unknown; ones != 0; ones = ones - 1 & unknown) {
            if (vector.get(address | ones) != value) {
                return Ternary.X;
            }
        }
        return (byte) (value ? 1 : 0);
    }
}
