package org.sonde.gate.sim;

import java.util.BitSet;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Ternary;

/**
 * The deductive matrix of an element with truth vector Q, where the first input is an address's highest bit. Row x is Q,
 * complemented if Q[x] is 1, and permuted by row x of H, whose entry j is x ^ j. It is read on demand and not stored.
 */
public record DeductiveMatrix(int inputs, BitSet truth) {
    public static DeductiveMatrix of(GateType type, int inputs) {
        BitSet truth = new BitSet();
        byte[] values = new byte[inputs];
        for (int address = 0; address < 1 << inputs; address++) {
            for (int i = 0; i < inputs; i++) {
                values[i] = (byte) (address >> inputs - 1 - i & 1);
            }
            truth.set(address, Ternary.evaluate(type, values, inputs) == 1);
        }
        return new DeductiveMatrix(inputs, truth);
    }

    /** Whether, with the word x at the inputs, flipping those that are set in j flips the output. */
    public boolean flips(int x, int j) {
        return truth.get(x ^ j) != truth.get(x);
    }
}
