package org.sonde.ui.views;

import java.util.Optional;
import org.sonde.diagram.Marks;
import org.sonde.model.Vertex;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;

/** Finds the signal that a selection means. */
final class Signals {
    private Signals() {}

    /** The memory that a word belongs to. */
    static String withoutIndices(String word) {
        return word.replaceAll("(\\[[^\\[\\]]*])+$", "");
    }

    /** The one that it names or else, for a place, the first that is written or declared there. */
    static Optional<String> of(Focus.Selection selection) {
        return Optional.ofNullable(selection.signal())
                .or(() -> Results.current(Analysis.class)
                        .flatMap(analysis ->
                                Marks.writtenAt(analysis.report().getTransactionGraph(), selection.location()).stream()
                                        .findFirst())
                        .map(Vertex::getName));
    }
}
