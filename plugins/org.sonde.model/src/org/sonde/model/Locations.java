package org.sonde.model;

import org.sonde.core.text.SourceRange;

/** Turns source ranges into the model's locations. */
public final class Locations {
    private Locations() {}

    /** Null for a null range. */
    public static Location of(SourceRange range) {
        if (range == null) {
            return null;
        }
        Location location = ModelFactory.eINSTANCE.createLocation();
        location.setFile(range.file().path().toString());
        location.setLine(range.line());
        location.setColumn(range.column());
        location.setEndLine(range.endLine());
        location.setEndColumn(range.endColumn());
        return location;
    }
}
