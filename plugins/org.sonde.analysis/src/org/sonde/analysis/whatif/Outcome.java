package org.sonde.analysis.whatif;

/**
 * What an edit does to a failing run.
 *
 * @param mended the share of the failures that it removes; 0 unless it removes some of the first and breaks nothing before
 * @param outlived the share of the failing samples that come before its own first failure; 1 when it mends the run
 * @param cost the work of finding out, in simulated statements
 */
public record Outcome(double mended, double outlived, long cost) {
    static Outcome nothing(long cost) {
        return new Outcome(0, 0, cost);
    }

    public boolean helps() {
        return mended > 0 || outlived > 0;
    }

    public boolean isComplete() {
        return outlived == 1;
    }

    Outcome plus(long more) {
        return new Outcome(mended, outlived, cost + more);
    }
}
