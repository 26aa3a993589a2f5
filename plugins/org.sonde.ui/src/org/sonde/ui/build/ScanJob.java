package org.sonde.ui.build;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.ScanChecks;

/** Marks where a project's design breaks the rules of scan, if the user has asked for that. */
final class ScanJob extends ProjectJob {
    static {
        Preferences.STORE.addPropertyChangeListener(change -> {
            if (change.getProperty().equals(Preferences.SCAN_RULES)) {
                Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
                        .filter(SondeNature::isOn)
                        .forEach(project -> new ScanJob(project).start(Duration.ZERO));
            }
        });
    }

    ScanJob(IProject project) {
        super("Checking the scan rules of", project, ScanChecks.class);
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        Analysis analysis = Results.of(project, Analysis.class).orElse(null);
        List<Mark> marks = List.of();
        // What could not be read leaves gaps, which would break rules.
        if (Preferences.STORE.getBoolean(Preferences.SCAN_RULES)
                && analysis != null
                && Results.of(project, Built.class).flatMap(Built::firstError).isEmpty()) {
            try {
                marks = Guarded.call(monitor, progress -> ScanChecks.of(analysis, progress)).stream()
                        .map(violation -> Mark.finding(Markers.SCAN_RULE, violation))
                        .toList();
            } catch (BadInputException e) {
                marks = List.of(Mark.of(Markers.SCAN_RULE, e.diagnostic(), List.of()));
            }
        }
        publish(() -> {}, marks, Markers.SCAN_RULE);
    }
}
