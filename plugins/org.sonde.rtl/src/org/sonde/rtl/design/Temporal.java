package org.sonde.rtl.design;

/** A property over the ticks of one clock, as in IEEE 1800, 16. The first three kinds are sequences. */
public sealed interface Temporal {
    /** Stands for the upper bound {@code $}. */
    int ENDLESS = -1;

    /** One tick at which a bit, which is never unknown, is 1. */
    record Step(Expr condition) implements Temporal {}

    /** The second sequence begins some ticks after the one at which the first ends. */
    record Delayed(Temporal first, int least, int most, Temporal then) implements Temporal {}

    /** At least once, each time from the tick after the last. */
    record Repeated(Temporal operand, int least, int most) implements Temporal {}

    /** The property holds from the last tick of each match of the sequence. */
    record Implies(Temporal sequence, Temporal property) implements Temporal {}

    /** The sequence has no match. */
    record Never(Temporal sequence) implements Temporal {}
}
