package org.sonde.ide;

import org.sonde.core.text.SourceRange;

/** A place where a symbol is named. */
public record Occurrence(SourceRange range, Symbol symbol, Role role) {
    /** What the place does with the symbol. */
    public enum Role {
        DECLARES,
        WRITES,
        READS
    }
}
