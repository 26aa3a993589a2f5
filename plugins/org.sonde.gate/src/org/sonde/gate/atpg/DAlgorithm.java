package org.sonde.gate.atpg;

/**
 * The D-algorithm (Roth, 1966) with a good and a faulty value on each line, which is its nine-valued form (Muth, 1976). After
 * a conflict it takes the other choice at the last decision.
 */
final class DAlgorithm extends LineSearch {
    DAlgorithm(Circuit circuit, int backtrackLimit) {
        super(circuit, backtrackLimit);
    }

    @Override
    void backtrack(int conflicts) {
        int variable = decided();
        int other = values.value[variable] ^ 1;
        backTo(values.depth - 1);
        values.assume(2 * variable + other);
    }
}
