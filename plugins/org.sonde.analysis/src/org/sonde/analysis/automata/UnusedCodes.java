package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * What a register does with the codes that are no state, as after an upset.
 *
 * @param targets the states to which some of them lead
 * @param wander some lead to unused codes
 * @param undefined some lead to an unknown value
 * @param trap a code from which no sequence of conditions leads to a state, or null
 */
public record UnusedCodes(BigInteger count, List<Integer> targets, boolean wander, boolean undefined, BigInteger trap) {
    public String describe(Machine machine) {
        List<String> ends =
                new ArrayList<>(targets.stream().map(machine::nameOf).toList());
        if (wander) {
            ends.add("unused codes");
        }
        if (undefined) {
            ends.add("an unknown value");
        }
        return count
                + (count.equals(BigInteger.ONE) ? " unused code leads to " : " unused codes lead to ")
                + String.join(", ", ends)
                + (trap == null ? "" : "; only a reset gets out of " + Machine.binary(trap, machine.width()));
    }
}
