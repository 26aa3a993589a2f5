package org.sonde.gate.function;

import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Deductive fault simulation with faults as addresses, on a network without loops. For each fault, the inputs of an element
 * that it reaches form an address into the element's deductive vector. Faults lie on lines; branches are not told apart.
 */
public final class DeductiveTable {
    private final LookupNetwork network;
    private final int[] order;
    /** Bit 0 when the line is found stuck at 0, and bit 1 when at 1. */
    private final byte[] merged;

    public DeductiveTable(LookupNetwork network) {
        this.network = network;
        order = network.levelOrder();
        merged = new byte[network.lines().size()];
    }

    /**
     * @param good each line's value, 0 or 1
     * @return for each line, the value at which it is found stuck, or a dot
     */
    public String detect(String good) {
        BitSet[] reaching = new BitSet[merged.length];
        for (int line = 0; line < reaching.length; line++) {
            reaching[line] = new BitSet();
            reaching[line].set(line);
        }
        for (int element : order) {
            propagate(network.elements().get(element), good, reaching, reaching[network.inputs() + element]);
        }
        char[] row = ".".repeat(merged.length).toCharArray();
        IntStream.of(network.outputs())
                .flatMap(output -> reaching[output].stream())
                .forEach(line -> {
                    row[line] = good.charAt(line) == '0' ? '1' : '0';
                    merged[line] |= (byte) (1 << row[line] - '0');
                });
        return new String(row);
    }

    private static void propagate(LookupNetwork.Element element, String good, BitSet[] reaching, BitSet passed) {
        int pattern = 0;
        BitSet arriving = new BitSet();
        for (int line : element.reads()) {
            pattern = pattern << 1 | good.charAt(line) - '0';
            arriving.or(reaching[line]);
        }
        TruthVector deductive = element.vector().deductive(pattern);
        for (int fault = arriving.nextSetBit(0); fault >= 0; fault = arriving.nextSetBit(fault + 1)) {
            int address = 0;
            for (int line : element.reads()) {
                address = address << 1 | (reaching[line].get(fault) ? 1 : 0);
            }
            passed.set(fault, deductive.get(address));
        }
    }

    /** All rows so far as one, with x for a line that is found stuck at both values. */
    public String merged() {
        return IntStream.range(0, merged.length)
                .mapToObj(line -> String.valueOf(".01x".charAt(merged[line])))
                .collect(Collectors.joining());
    }

    public int detected() {
        return IntStream.range(0, merged.length)
                .map(line -> Integer.bitCount(merged[line]))
                .sum();
    }
}
