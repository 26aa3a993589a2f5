package org.sonde.gate.netlist;

/** What drives a net. AND, OR, XOR and their complements take two or more inputs. */
public enum GateType {
    INPUT(-1, false),
    DFF(-1, false),
    CONST0(-1, false),
    CONST1(-1, true),
    BUF(-1, false),
    NOT(-1, true),
    AND(0, false),
    NAND(0, true),
    OR(1, false),
    NOR(1, true),
    XOR(-1, false),
    XNOR(-1, true);

    private final int controlling;
    private final boolean inverts;

    GateType(int controlling, boolean inverts) {
        this.controlling = controlling;
        this.inverts = inverts;
    }

    /** The input value that alone decides the output, or -1: such a gate is the parity of its inputs, if it has any. */
    public int controlling() {
        return controlling;
    }

    /** 1 for a gate that complements its AND, OR or parity, else 0. */
    public int inversion() {
        return inverts ? 1 : 0;
    }
}
