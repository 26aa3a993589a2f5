package org.sonde.diagnosis.ranking;

import org.sonde.analysis.tab.Ranking;
import org.sonde.simulation.slice.Site;
import org.sonde.simulation.slice.Trace;

/** What speaks for one site being the fault. */
final class Evidence {
    /** A design that worked is far likelier to be broken where it was changed. The weight is the square of this. */
    private static final double CHANGED = 10;

    final Site site;
    /** Null when no row of the matrix holds the site. */
    Ranking.Entry entry;
    /** The number of monitors, wrong at a first failure, whose slices hold the site. */
    int firstFailures;
    /** The shortest way to one of them, or null. */
    Trace.Reach reach;

    TestRun run;
    /** An x or z came through here on its way to the monitor. */
    boolean carriesUnknown;
    /** It could have written the signal in which that x or z began. */
    boolean leftUnknown;
    /** It differs from the working version. */
    boolean changed;

    /** A sentence that names the fault outright, or null. */
    String finding;

    Evidence(Site site) {
        this.site = site;
    }

    /** How often a site of this kind is the fault, relative to an assignment that is as suspicious. */
    private double prior() {
        return switch (site.kind()) {
            case ASSIGNMENT -> 1;
            case CONDITION, FALSE_CONDITION -> 0.95;
            case SKIPPED, LABEL, OPAQUE -> 0.85;
            case PARAMETER -> 0.7;
            case CONNECTION, EVENT -> 0.6;
            case DECLARATION -> 0.5;
            case NARROW -> 1.3;
            case UNDRIVEN -> 3;
            case PARTIAL_DRIVER -> 8;
        };
    }

    /** Forcing cannot promote a declaration, and many edits elsewhere hide a lost bit for a while. */
    double standing() {
        return site.kind() == Site.Kind.NARROW ? 20 : 1;
    }

    /** A kind of site that is seldom at fault has few edits, and the edits' own likelihoods say the rest. */
    double editingBonus() {
        return Math.max(1, 1 / prior());
    }

    /**
     * @param allFirstFailures the number of monitors that were sliced at a first failure
     * @param usualSpectrum that of a site in every row, which stands in where the rows do not reach back to a site */
    double score(int allFirstFailures, double usualSpectrum) {
        if (finding != null) {
            return 1;
        }
        double spectrum = entry == null ? 0.8 * usualSpectrum : entry.score();
        double share = allFirstFailures == 0 ? 0 : (double) firstFailures / allFirstFailures;
        // In a design that tests itself, what lies nearest to the failure is only the test's own comparison.
        double nearness = reach == null ? 0 : run.verdict().isSelfTest() ? 1 : 1 / (1 + reach.distance() / 16.0);
        return prior()
                * (changed ? CHANGED : 1)
                * (0.1 + 0.9 * spectrum)
                * (0.3 + 0.7 * share)
                * (0.6 + 0.4 * nearness)
                * (leftUnknown ? 2 : carriesUnknown ? 0.95 : 0.8);
    }
}
