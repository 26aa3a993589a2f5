package org.sonde.memory.march;

import java.util.List;

/**
 * A functional fault of a RAM, after Korniienko (2022) and Benso et al. (2002).
 *
 * @param state what the aggressor must hold, or held before its operation; for NPSF, a bit for each neighbour
 * @param trigger the bit that the aggressor is written with, or {@link #READ}; for an active NPSF, the neighbour that switches
 * @param value the victim's bit: the one forced, lost, or held when the fault shows
 * @param aggressors none, one, or a base cell's neighbours; for an address fault, the other word
 */
public record MemoryFault(Kind kind, int state, int trigger, int value, List<Cell> aggressors, Cell victim) {
    static final int READ = 2;

    /** One bit of a word. */
    public record Cell(int word, int bit) {}

    /** The models. In an address fault, {@code value} is what a read of no word gives, and {@code state} is 1 for a wired AND. */
    public enum Kind {
        STUCK_AT,
        TRANSITION,
        STUCK_OPEN,
        RETENTION,
        SELECTS_NOTHING,
        SELECTS_OTHER,
        OTHER_SELECTS_INSTEAD,
        OTHER_SELECTS_TOO,
        INVERSION,
        DISTURB,
        STATE,
        WRITTEN_STATE,
        COUPLED_TRANSITION,
        WRITE_DESTRUCTIVE,
        READ_DESTRUCTIVE,
        INCORRECT_READ,
        DECEPTIVE_READ,
        STATIC_PATTERN,
        PASSIVE_PATTERN,
        ACTIVE_PATTERN
    }
}
