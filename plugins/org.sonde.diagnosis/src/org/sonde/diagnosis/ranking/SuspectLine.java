package org.sonde.diagnosis.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.whatif.Outcome;
import org.sonde.diagnosis.whatif.Trial;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.slice.Link;

/** All that speaks for one source line: its sites, and the edits of it that help. */
final class SuspectLine {
    /** What a line weighs when no edit of it helps, against one that a likely edit mends. */
    private static final double UNMENDED = 0.002;

    /** Once some edit is a fix, by how much it outweighs what is not. */
    private static final double OUTDONE = 0.05;

    final SourceRange range;
    boolean runIsMended;
    /** Of the line's most suspicious site; null when only an edit points here. */
    Evidence evidence;

    double weight;
    final List<Trial> trials = new ArrayList<>();
    /** Another value here for one clock mends the first mismatch. */
    boolean critical;

    /** The change here that must be undone for the runs to pass, or null. */
    Edit undone;

    /** How many changes must be undone together. */
    int undoneWith;

    private double forcedWeight;
    private double gapWeight;
    private double bestTrial;
    private double allTrials;

    SuspectLine(SourceRange range) {
        this.range = range;
    }

    double support() {
        if (undone != null) {
            return 1 + weight;
        }
        return evidence != null && evidence.finding != null
                ? 1
                : (runIsMended ? OUTDONE : 1) * UNMENDED * Math.max(gapWeight, forcedWeight > 0 ? forcedWeight : weight)
                        + 0.7 * bestTrial
                        + 0.3 * allTrials;
    }

    /** @param forcing null where none was tried */
    void weigh(double siteWeight, Outcome forcing) {
        forcedWeight = Math.max(forcedWeight, siteWeight);
        critical |= forcing != null && forcing.helps();
    }

    void add(Trial trial) {
        trials.add(trial);
        double support = trial.support() * (runIsMended && !trial.outcome().isComplete() ? OUTDONE : 1);
        bestTrial = Math.max(bestTrial, support);
        allTrials += support;
    }

    void blameChange(Edit undoing, int together) {
        undone = undoing;
        undoneWith = together;
    }

    Optional<Edit> fix() {
        return undoneWith == 1
                ? Optional.of(undone)
                : trials.stream().filter(Trial::confirmed).map(Trial::edit).findFirst();
    }

    /** From the line to the monitor. */
    Stream<Link> chain() {
        return evidence == null || evidence.reach == null
                ? Stream.empty()
                : Stream.iterate(evidence.reach.link(), Objects::nonNull, Link::next);
    }

    void suspectGap(double promise) {
        gapWeight = Math.max(gapWeight, promise);
    }

    /** Whether it is suspect for what it lacks, more than for what it says. */
    boolean isGap() {
        return gapWeight > forcedWeight;
    }
}
