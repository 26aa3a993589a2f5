package org.sonde.simulation.slice;

import org.sonde.core.text.SourceRange;

/** A place in the source that can be at fault: a column of the TAB matrix. All instances of a module share it. */
public final class Site {
    /** What stands there, and how it takes part in a slice. */
    public enum Kind {
        ASSIGNMENT("assignment"),
        CONDITION("condition"),
        /** A condition's two outcomes are columns of their own, since one of them is often rare. */
        FALSE_CONDITION("false condition"),
        LABEL("case label"),
        /** An assignment that did not run, and would have changed the value if it had. */
        SKIPPED("skipped assignment"),
        CONNECTION("port connection"),
        EVENT("event control"),
        PARAMETER("parameter"),
        DECLARATION("declaration"),
        /** The declaration of a signal that is copied from or to a wider one, and is asked for bits that it lacks. */
        NARROW("narrow declaration"),
        /** The declaration of a signal with bits that are read, and that nothing writes. */
        UNDRIVEN("undriven signal"),
        /** A statement that drives other bits of such a signal. */
        PARTIAL_DRIVER("incomplete driver"),
        OPAQUE("opaque block");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    private final int index;
    private final SourceRange range;
    private final Kind kind;
    /** The rows of the present pass whose slices hold this site. */
    long rows;
    /** In a pass by distance, the shortest way from here to the monitor. */
    Link link;
    /** Likewise, the run of the statement on that way. */
    Moment moment;

    Site(int index, SourceRange range, Kind kind) {
        this.index = index;
        this.range = range;
        this.kind = kind;
    }

    public int index() {
        return index;
    }

    public SourceRange range() {
        return range;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public int hashCode() {
        return index;
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }
}
