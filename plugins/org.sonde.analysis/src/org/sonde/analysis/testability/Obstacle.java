package org.sonde.analysis.testability;

import org.sonde.analysis.logic.Gate;
import org.sonde.core.text.SourceRange;

/**
 * The condition or statement that does most to make a score low.
 *
 * @param chance of getting past it in one clock
 * @param ownChance the same, or what it would be if every register were random if that is more; so it is tiny only where the
 *     rarity lies in this logic itself
 */
public record Obstacle(SourceRange place, Need need, double chance, double ownChance) {
    /** What it takes to get past. */
    public enum Need {
        TRUE,
        FALSE,
        /** The branches of a condition must give different values. */
        DIFFERENT_BRANCHES,
        /** The other operands must allow it. */
        OPERANDS;

        /** For an error that enters a gate by one slot. */
        static Need of(Gate gate, int slot) {
            return gate != Gate.CHOICE ? OPERANDS : slot == 0 ? DIFFERENT_BRANCHES : slot == 1 ? TRUE : FALSE;
        }

        public boolean isOutcome() {
            return this == TRUE || this == FALSE;
        }
    }
}
