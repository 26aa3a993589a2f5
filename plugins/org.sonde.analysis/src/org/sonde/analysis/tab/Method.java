package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.sonde.analysis.graph.Choices;
import org.sonde.core.jobs.Progress;

/**
 * The ways from a matrix to suspects. All but the first are those of Hahanov et al. (2015), and assume that an active faulty
 * block always shows.
 */
public enum Method {
    /** Every block in a failed row, by Ochiai's coefficient. A passed row lowers a block, but never clears it. */
    RANKING("ranking"),
    /** The blocks whose columns are at the least Hamming distance from the response. */
    COLUMN_ANALYSIS("columns"),
    /** The blocks in every failed row and in no passed one. */
    ONE_FAULT("one-fault"),
    /** The blocks in some failed row and in no passed one. */
    SEVERAL_FAULTS("several-faults"),
    /** One fault where that finds a block, and several otherwise. */
    COMBINED("combined"),
    /** The smallest sets of blocks, none in a passed row, that hold every failed row that such blocks can hold. */
    COVERS("covers");

    public static final Method DEFAULT = RANKING;

    private final String label;

    Method(String label) {
        this.label = label;
    }

    /** The stable name on the command line and in saved results. */
    public String label() {
        return label;
    }

    /** Refuses an unknown name with a list of the known ones. */
    public static Method named(String label) {
        return Choices.named("method", label, values(), Method::label);
    }

    public Ranking apply(TabMatrix matrix, Progress progress) {
        return apply(matrix, Covers.BUDGET, progress);
    }

    /** @param budget the steps that the search for covers may take; a count, so that a partial result is repeatable */
    public Ranking apply(TabMatrix matrix, long budget, Progress progress) {
        Spectrum spectrum = new Spectrum(matrix, progress);
        BitSet suspects =
                switch (this) {
                    case RANKING -> spectrum.inAFailedRow();
                    case COLUMN_ANALYSIS -> spectrum.nearest();
                    case ONE_FAULT -> spectrum.oneFault();
                    case SEVERAL_FAULTS, COVERS -> spectrum.severalFaults();
                    case COMBINED -> spectrum.oneFault().isEmpty() ? spectrum.severalFaults() : spectrum.oneFault();
                };
        if (this == COVERS) {
            Covers covers = new Covers(matrix, suspects, budget, progress);
            return Ranking.of(
                    this, matrix, spectrum.ranked(covers.members(), covers::share), covers.sets(), covers.isPartial());
        }
        IntToDoubleFunction score = this == COLUMN_ANALYSIS ? spectrum::agreement : spectrum::ochiai;
        return Ranking.of(this, matrix, spectrum.ranked(suspects, score), List.of(), false);
    }
}
