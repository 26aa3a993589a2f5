package org.sonde.gate.estimate;

import java.util.SplittableRandom;

/** Coverage estimated from a random sample of the faults, drawn without replacement. */
public final class Sampling {
    private static final double SIGMAS = 3;

    private Sampling() {}

    /** A range of coverages, from 0 to 1. */
    public record Interval(double low, double high) {}

    /** So many of the faults, or all if there are no more, in their order. */
    public static int[] draw(int[] faults, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sample = new int[Math.min(count, faults.length)];
        for (int i = 0, taken = 0; taken < sample.length; i++) {
            if (random.nextInt(faults.length - i) < sample.length - taken) {
                sample[taken++] = faults[i];
            }
        }
        return sample;
    }

    /** Three standard deviations of the estimate, when the true coverage is as given. */
    public static double bound(double coverage, int sampled, int population) {
        return SIGMAS * Math.sqrt(coverage * (1 - coverage) * (1 - (double) sampled / population) / sampled);
    }

    /**
     * The coverages from which the estimate is no further than their {@link #bound}: Wilson's interval, at about 99.7%.
     * Unlike the estimate's own bound, it does not shrink to nothing when the whole sample is detected.
     */
    public static Interval interval(int detected, int sampled, int population) {
        double estimate = (double) detected / sampled;
        double spread = SIGMAS * SIGMAS * (1 - (double) sampled / population) / sampled;
        double half = Math.sqrt(spread * estimate * (1 - estimate) + spread * spread / 4);
        return new Interval(
                Math.max(0, (estimate + spread / 2 - half) / (1 + spread)),
                Math.min(1, (estimate + spread / 2 + half) / (1 + spread)));
    }
}
