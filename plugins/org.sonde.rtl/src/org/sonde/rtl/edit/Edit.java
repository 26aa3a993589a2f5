package org.sonde.rtl.edit;

import org.sonde.core.text.SourceRange;

/**
 * A small change to the source, such as would undo a slip.
 *
 * @param likelihood how often people make the slip that this undoes, relative to the other edits of one place
 * @param local it changes one process, and so is quick to try
 */
public record Edit(SourceRange range, String replacement, Kind kind, double likelihood, boolean local) {
    /** The slips that an edit can undo. */
    public enum Kind {
        OPERATOR("another operator"),
        CONSTANT("another constant"),
        INDEX("another index"),
        CONDITION("another condition"),
        SIGNAL("another signal"),
        EXTENSION("another extension"),
        MISSING_ASSIGNMENT("one more assignment"),
        EXTRA_ASSIGNMENT("one assignment less"),
        TIMING("another kind of assignment"),
        WIDTH("another width or sign"),
        EVENT("another event"),
        SWAP("two values exchanged"),
        UNDO("undoing the change");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** The whole lines that the edit touches. */
    public SourceRange lines() {
        return range.file().lineRange(range.line()).through(range.file().lineRange(range.endLine()));
    }

    /** The text of a range that holds this edit's, after the edit. */
    public String appliedTo(SourceRange outer) {
        String text = range.file().text();
        return text.substring(outer.start(), range.start()) + replacement + text.substring(range.end(), outer.end());
    }
}
