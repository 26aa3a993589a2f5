package org.sonde.rtl.design;

/** The operators of the design form. Both operands have one width, except for shifts and powers. */
public enum Operator {
    NOT,
    REDUCE_AND,
    REDUCE_OR,
    REDUCE_XOR,
    /** The number of bits that are 1, in 32 bits. */
    COUNT_ONES,
    /** Turns x and z into 0. */
    TWO_STATE,

    AND,
    OR,
    XOR,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    /** The exponent is always read as signed. */
    POWER,
    SHIFT_LEFT,
    /** Arithmetic when signed. */
    SHIFT_RIGHT,

    EQUAL,
    /** Equality that tells x and z apart, and is never unknown. */
    IDENTICAL,
    LESS,

    /** Two drivers of a wire. */
    RESOLVE,
    RESOLVE_AND,
    RESOLVE_OR,
    /** The left driver, and the right one where the left is z. */
    OVERRIDE;

    public boolean givesOneBit() {
        return this == REDUCE_AND
                || this == REDUCE_OR
                || this == REDUCE_XOR
                || this == EQUAL
                || this == IDENTICAL
                || this == LESS;
    }

    /** Whether each bit of the result depends only on the operands' bits in the same place. */
    public boolean isBitwise() {
        return switch (this) {
            case NOT, TWO_STATE, AND, OR, XOR, RESOLVE, RESOLVE_AND, RESOLVE_OR, OVERRIDE -> true;
            default -> false;
        };
    }
}
