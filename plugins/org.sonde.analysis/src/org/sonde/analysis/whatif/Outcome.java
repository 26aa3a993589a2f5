package org.sonde.analysis.whatif;

/**
 * What a change does to a failing run.
 *
 * @param mended the share of the failures that it removes; 0 unless it removes some of the first and breaks nothing before
 * @param outlived how far past the first failure the run stays right, from 0 towards 1; exactly 1 when it is mended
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
