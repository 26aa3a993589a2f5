package org.sonde.gate.netlist;

/** The values 0, 1 and unknown, as small numbers. */
public final class Ternary {
    public static final byte X = 2;

    private Ternary() {}

    public static char symbol(int value) {
        return "01X".charAt(value);
    }

    /** The output of a logic gate or constant whose inputs are the first {@code count} values. */
    public static byte evaluate(GateType type, byte[] inputs, int count) {
        int controlling = type.controlling();
        boolean unknown = false;
        int parity = 0;
        for (int i = 0; i < count; i++) {
            if (inputs[i] == controlling) {
                return (byte) (controlling ^ type.inversion());
            }
            unknown |= inputs[i] == X;
            parity ^= inputs[i];
        }
        return unknown ? X : (byte) ((controlling < 0 ? parity : 1 - controlling) ^ type.inversion());
    }

    /** Whether both values are known, and differ. */
    public static boolean opposed(int a, int b) {
        return a + b == 1;
    }
}
