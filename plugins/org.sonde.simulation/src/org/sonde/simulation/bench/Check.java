package org.sonde.simulation.bench;

import java.util.Set;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.value.Value;

/**
 * A place at which a bench, or an assertion in the design, tells right from wrong. The copies of a task share it.
 *
 * @param number its place among the run's monitors
 * @param subject the signal that it judges, or else its text
 * @param failing the children of its decision that stand for a failure
 * @param good for an assignment to an error count, the count of a good run; otherwise null
 * @param inDesign an edit of the design may move or remove it
 */
public record Check(
        int number,
        SourceRange place,
        String subject,
        Role role,
        Sign sign,
        Set<Integer> failing,
        Value good,
        boolean inDesign) {
    /** What it looks at. */
    public enum Role {
        /** A value of the design. */
        COMPARISON,
        /** An error count, so it only repeats what other checks found. */
        SUMMARY,
        /** Something that the design has a say in, such as the number of its answers. */
        INDIRECT,
        /** Nothing of the design, as in a watchdog. */
        UNRELATED,
        /** A statement that has printed a failure. */
        MESSAGE
    }

    /** What shows that it is a check, surest first. */
    enum Sign {
        /** A severity, or a word that stands out. */
        ALARM,
        /** An error count that the bench looks at later. */
        COUNT,
        WORDING,
        /** A comparison whose unequal side prints or stops. */
        STRUCTURE,
        /** It decides whether another check runs, and cannot fail itself. */
        GUARD
    }

    /** Whether passing it says anything about the design. */
    boolean earnsPass() {
        return role == Role.COMPARISON || role == Role.INDIRECT;
    }
}
