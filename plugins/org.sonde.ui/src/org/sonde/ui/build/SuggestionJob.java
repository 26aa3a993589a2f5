package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.text.SourceFile;
import org.sonde.ide.Offers;
import org.sonde.ide.SourceEdit;
import org.sonde.model.Suggestion;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;
import org.sonde.workspace.Suggestions;

/** Finds where the next assertions should go, and marks those signals. */
final class SuggestionJob extends ProjectJob {
    private static final int COUNT = 5;

    SuggestionJob(IProject project) {
        super("Suggesting assertions for", project, Suggestions.class);
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        try {
            Optional<Diagnostic> error = Results.of(project, Built.class).flatMap(Built::firstError);
            if (error.isPresent()) {
                throw error.get().refusal();
            }
            Project design = open(monitor);
            // The builder and the diagnosis report the same problems.
            Suggestions suggestions =
                    Guarded.call(monitor, progress -> Suggestions.of(design, COUNT, new Diagnostics(), progress));
            List<Suggestion> monitors = suggestions.monitors();
            publish(
                    () -> Results.put(project, Suggestions.class, suggestions),
                    IntStream.range(0, monitors.size())
                            .filter(i -> monitors.get(i).getLocation() != null)
                            .mapToObj(i -> markOf(
                                    i + 1, monitors.get(i), design.sources().loader()))
                            .toList(),
                    Markers.SUGGESTION);
        } catch (BadInputException e) {
            publish(
                    () -> Results.withdraw(
                            project, Suggestions.class, "Cannot suggest: " + Guarded.describe(e.diagnostic())),
                    List.of(),
                    Markers.SUGGESTION);
        }
    }

    private static Mark markOf(int rank, Suggestion suggestion, Function<Path, SourceFile> files) {
        return Mark.ranked(
                Markers.SUGGESTION,
                rank,
                IMarker.SEVERITY_INFO,
                Offers.message(rank, suggestion),
                SourceEdit.rangeOf(suggestion.getLocation(), files),
                Offers.assertionOf(suggestion, files));
    }
}
