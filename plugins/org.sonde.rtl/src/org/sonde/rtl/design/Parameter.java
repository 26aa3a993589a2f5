package org.sonde.rtl.design;

import java.util.List;
import org.sonde.core.text.SourceRange;

/** A named constant, where its value was given, and the constants from which that value was computed. */
public record Parameter(String name, SourceRange range, List<Parameter> origins) {
    /** By identity: parameters that build on each other would make a deep comparison exponential. */
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
