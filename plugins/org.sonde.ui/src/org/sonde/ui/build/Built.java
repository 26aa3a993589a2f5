package org.sonde.ui.build;

import java.util.List;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.workspace.Project;

/**
 * What a project's last build read and reported.
 *
 * @param project null if its project file is broken
 */
public record Built(Project project, List<Diagnostic> diagnostics) {}
