package org.sonde.gate.atpg;

import org.sonde.analysis.graph.Choices;

/** The ways to find a test for one fault. */
public enum Algorithm {
    /** A guided search that learns from conflicts, then Sat4j for the faults that it gives up on. */
    AUTO("auto", 1_000_000),
    D_ALGORITHM("d", 1000),
    PODEM("podem", 1000),
    FAN("fan", 1000),
    BOOLEAN_DIFFERENCE("boolean-difference", 1_000_000);

    private static final int CONFLICTS_BEFORE_SAT = 2000;

    private final String label;
    private final int backtracks;

    Algorithm(String label, int backtracks) {
        this.label = label;
        this.backtracks = backtracks;
    }

    /** The stable name on the command line. */
    public String label() {
        return label;
    }

    /** How often the search for one fault may go back, unless the user says otherwise. */
    public int backtracks() {
        return backtracks;
    }

    /** Refuses an unknown name with a list of the known ones. */
    public static Algorithm named(String label) {
        return Choices.named("engine", label, values(), Algorithm::label);
    }

    Search newSearch(Circuit circuit, int limit, Budget budget) {
        return switch (this) {
            case AUTO ->
                new Escalation(
                        new LearningSearch(circuit, Math.min(limit, CONFLICTS_BEFORE_SAT)),
                        new SatSearch(circuit, limit - CONFLICTS_BEFORE_SAT, budget));
            case D_ALGORITHM -> new DAlgorithm(circuit, limit);
            case PODEM -> new Podem(circuit, limit);
            case FAN -> new Fan(circuit, limit);
            case BOOLEAN_DIFFERENCE -> new SatSearch(circuit, limit, budget);
        };
    }
}
