package org.sonde.analysis.findings;

/**
 * @param lowScore a signal whose controllability times observability is below this is marked in tables and views
 * @param weakScore logic that lets a value or an error through with a smaller chance than this is a finding
 * @param chainLength this many unmonitored signals in series are a finding; 0 for never
 */
public record Thresholds(double lowScore, double weakScore, int chainLength) {
    public static final Thresholds DEFAULT = new Thresholds(0.01, 1e-6, 4);
}
