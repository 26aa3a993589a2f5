package org.sonde.analysis.testability;

import org.sonde.analysis.graph.Choices;
import org.sonde.model.Arc;

/** The variants of the path scores: what an arc counts, and how a vertex's two scores make its testability. */
public enum PathModel {
    UNIT("paths", false, false),
    WEIGHTED("paths-weighted", true, false),
    UNIT_SUM("paths-sum", false, true),
    WEIGHTED_SUM("paths-weighted-sum", true, true);

    public static final PathModel DEFAULT = UNIT;

    private final String label;
    private final boolean weighted;
    private final boolean additive;

    PathModel(String label, boolean weighted, boolean additive) {
        this.label = label;
        this.weighted = weighted;
        this.additive = additive;
    }

    /** The stable name on the command line and in saved results. */
    public String label() {
        return label;
    }

    /** Refuses an unknown name with a list of the known ones. */
    public static PathModel named(String label) {
        return Choices.named("score model", label, values(), PathModel::label);
    }

    int length(Arc arc) {
        return weighted ? arc.getWeight() : 1;
    }

    double testability(double controllability, double observability) {
        return additive ? controllability + observability : controllability * observability;
    }
}
