package org.sonde.simulation.bench;

import org.sonde.core.text.SourceRange;

/** Short quotations from a bench, for messages. */
final class Excerpts {
    private static final int LONGEST = 60;

    private Excerpts() {}

    static String of(SourceRange place) {
        String text = place.text().strip().lines().findFirst().orElse("").replaceAll("\\s+", " ");
        return text.length() > LONGEST ? text.substring(0, LONGEST - 3) + "..." : text;
    }

    /** As in "tb.v:12". */
    static String where(SourceRange place) {
        return place.file().path().getFileName() + ":" + place.line();
    }
}
