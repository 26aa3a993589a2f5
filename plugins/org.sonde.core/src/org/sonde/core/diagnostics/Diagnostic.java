package org.sonde.core.diagnostics;

import java.nio.file.Path;
import org.sonde.core.text.SourceRange;

/**
 * One message for the user.
 *
 * @param file null when the message is about no file
 * @param line 0 when the message is about the whole file
 * @param range null when the text is not at hand
 */
public record Diagnostic(Problem problem, String message, Path file, long line, SourceRange range) {
    public Severity severity() {
        return problem.severity();
    }

    public BadInputException refusal() {
        return new BadInputException(this);
    }
}
