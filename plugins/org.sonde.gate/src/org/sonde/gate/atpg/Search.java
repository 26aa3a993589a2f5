package org.sonde.gate.atpg;

/** A way to find a test for one fault. */
interface Search {
    /** How a search ended. */
    enum Outcome {
        TEST,
        /** Proved: every choice has been tried. */
        NO_TEST,
        ABORTED
    }

    Outcome search(int fault);

    /** The inputs that the last test needs, each as {@code 2 * node + value}. Any values will do for the others. */
    int[] cube();
}
