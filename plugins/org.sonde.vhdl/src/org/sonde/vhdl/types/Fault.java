package org.sonde.vhdl.types;

import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** Something in the source that cannot be elaborated. The innermost construct that catches it gives it its place. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Problem problem;
    private final transient Object[] arguments;
    private transient Diagnostic placed;

    public Fault(Problem problem, Object... arguments) {
        super(null, null, false, false);
        this.problem = problem;
        this.arguments = arguments;
    }

    public static Fault of(Diagnostic diagnostic) {
        Fault fault = new Fault(diagnostic.problem());
        fault.placed = diagnostic;
        return fault;
    }

    public static Fault invalid(String message) {
        return new Fault(Problem.INVALID, message);
    }

    public static Fault unsupported(String what) {
        return new Fault(Problem.UNSUPPORTED, what);
    }

    /** @throws BadInputException if a limit was passed, which ends the whole elaboration */
    public Fault at(SourceRange place) {
        if (placed == null) {
            placed = problem.at(place, arguments);
        }
        if (problem == Problem.LIMIT) {
            throw placed.refusal();
        }
        return this;
    }

    /** Null until it has a place. */
    public Diagnostic diagnostic() {
        return placed;
    }
}
