package org.sonde.analysis.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.analysis.slice.Link;
import org.sonde.analysis.whatif.Trial;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;

/** All that speaks for one source line: its sites, and the edits of it that help. */
final class SuspectLine {
    /** What a line weighs when no edit of it helps, against one that a likely edit mends. */
    private static final double UNMENDED = 0.002;

    final SourceRange range;
    /** Of the line's most suspicious site; null when only an edit points here. */
    Evidence evidence;

    double weight;
    final List<Trial> trials = new ArrayList<>();

    SuspectLine(SourceRange range) {
        this.range = range;
    }

    double support() {
        return evidence != null && evidence.finding != null
                ? 1
                : UNMENDED * weight
                        + trials.stream().mapToDouble(Trial::support).sum();
    }

    Optional<Edit> fix() {
        return trials.stream().filter(Trial::confirmed).map(Trial::edit).findFirst();
    }

    /** From the line to the monitor. */
    Stream<Link> chain() {
        return evidence == null || evidence.reach == null
                ? Stream.empty()
                : Stream.iterate(evidence.reach.link(), Objects::nonNull, Link::next);
    }
}
