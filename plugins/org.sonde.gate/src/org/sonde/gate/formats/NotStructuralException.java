package org.sonde.gate.formats;

import org.sonde.core.text.SourceRange;

/** Says where Verilog is more than a netlist, so that the caller can elaborate it as RTL instead. */
public final class NotStructuralException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient SourceRange place;

    public NotStructuralException(SourceRange place, String message) {
        super(message, null, false, false);
        this.place = place;
    }

    /** Null if the cause has no single place. */
    public SourceRange place() {
        return place;
    }
}
