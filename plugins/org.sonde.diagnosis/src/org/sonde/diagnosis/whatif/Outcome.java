package org.sonde.diagnosis.whatif;

/**
 * What a change does to a failing run.
 *
 * @param mended the share of the failures that it removes; 0 unless it removes some of the first and breaks nothing before
 * @param outlived how far past the first failure the run stays right, from 0 towards 1; exactly 1 when it is mended
 * @param cost the work of finding out, in simulated statements
 */
public record Outcome(Effect effect, double mended, double outlived, long cost) {
    /** What becomes of the first failure. */
    public enum Effect {
        /** It stays as it was. */
        NONE,
        /** The changed design does not run, or something else fails before it or beside it. */
        BREAKS,
        /** It shows another wrong value. */
        MOVES,
        /** Some of it is mended. */
        HELPS,
        /** It was not tried, since it needs the whole design elaborated and was thought to be cheap. */
        POSTPONED
    }

    static Outcome nothing(long cost) {
        return new Outcome(Effect.BREAKS, 0, 0, cost);
    }

    static Outcome failing(Effect effect) {
        return new Outcome(effect, 0, 0, 0);
    }

    static Outcome helping(double mended, double outlived) {
        return new Outcome(mended > 0 || outlived > 0 ? Effect.HELPS : Effect.MOVES, mended, outlived, 0);
    }

    public boolean helps() {
        return effect == Effect.HELPS;
    }

    public boolean isComplete() {
        return outlived == 1;
    }

    Outcome plus(long more) {
        return new Outcome(effect, mended, outlived, cost + more);
    }
}
