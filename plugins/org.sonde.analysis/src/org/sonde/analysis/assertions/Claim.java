package org.sonde.analysis.assertions;

import java.util.Locale;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;

/**
 * Something that may be true of a signal. It fails when the condition is 1 and the consequence is 0; an unknown
 * consequence is no failure.
 *
 * @param next the consequence is due one clock after the condition
 * @param structural the statements give reason for it, so it may be proposed without a run
 */
public record Claim(Kind kind, String description, Expr condition, boolean next, Expr consequence, boolean structural) {
    /** The strongest first. */
    public enum Kind {
        OVERFLOW,
        TRANSITIONS,
        STATES,
        ONEHOT,
        HANDSHAKE,
        RANGE,
        FOLLOWS,
        STABLE,
        KNOWN;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Claim always(Kind kind, String description, Expr holds, boolean structural) {
        return new Claim(kind, description, Exprs.TRUE, false, holds, structural);
    }
}
