package org.sonde.ui.build;

import java.util.List;
import java.util.Optional;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Severity;
import org.sonde.workspace.Project;

/**
 * What a project's last build read and reported.
 *
 * @param project null if its project file is broken
 */
public record Built(Project project, List<Diagnostic> diagnostics) {
    Optional<Diagnostic> firstError() {
        return diagnostics.stream()
                .filter(problem -> problem.severity() == Severity.ERROR)
                .findFirst();
    }
}
