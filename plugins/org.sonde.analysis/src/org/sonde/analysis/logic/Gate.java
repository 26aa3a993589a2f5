package org.sonde.analysis.logic;

/** The kinds of node in a {@link Network}, with the meaning of their inputs. */
public enum Gate {
    /** No inputs: 1 with the chance that its weight gives. An input, a value that is x, or the result of what is not modelled. */
    FREE,
    /** A copy of its input. Without one, it is a bit that nothing drives. */
    WIRE,
    /** A copy that steers a whole word, so that its error is one event however many bits it changes. */
    STEER,
    /** A copy that an error passes with the chance that its weight gives. */
    WEIGHTED,

    /** The next value, the clock if any, and the initial value if any. */
    REGISTER,
    AND,
    XOR,
    /** The condition, the value for 1, and the value for 0. */
    CHOICE
}
