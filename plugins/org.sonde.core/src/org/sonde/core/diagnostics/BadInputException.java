package org.sonde.core.diagnostics;

/** Ends a piece of work that its input makes impossible. Clients show the diagnostic, never the stack. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Diagnostic diagnostic;

    BadInputException(Diagnostic diagnostic) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
