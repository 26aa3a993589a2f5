package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.analysis.graph.Choices;
import org.sonde.model.Arc;

/** The variants of the path scores: what an arc counts, and how a vertex's two scores make its testability. */
public enum PathModel {
    UNIT("paths", false, false),
    WEIGHTED("paths-weighted", true, false),
    UNIT_SUM("paths-sum", false, true),
    WEIGHTED_SUM("paths-weighted-sum", true, true);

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

    /** Empty for the logic model. Refuses an unknown name with a list of the known ones. */
    public static Optional<PathModel> named(String label) {
        String[] labels = Stream.concat(
                        Stream.of(Testability.LOGIC_MODEL),
                        Arrays.stream(values()).map(PathModel::label))
                .toArray(String[]::new);
        String known = Choices.named("score model", label, labels, name -> name);
        return Arrays.stream(values())
                .filter(model -> model.label.equals(known))
                .findFirst();
    }

    int length(Arc arc) {
        return weighted ? arc.getWeight() : 1;
    }

    double testability(double controllability, double observability) {
        return additive ? controllability + observability : controllability * observability;
    }
}
