package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IMarker;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Offers;
import org.sonde.ide.SourceEdit;
import org.sonde.ide.Testing;
import org.sonde.simulation.bench.Status;
import org.sonde.ui.shared.Advice;
import org.sonde.workspace.tests.TestResult;

/**
 * What is to become a marker.
 *
 * @param file null for the project as a whole
 * @param line 0 for the file as a whole
 * @param range null where only the line is known
 */
record Mark(
        String type, Map<String, Object> attributes, Path file, long line, SourceRange range, List<SourceEdit> fixes) {
    /** The workbench refuses an attribute of more than 64 kB. */
    private static final int MAX_MESSAGE = 2000;

    static Mark of(String type, Diagnostic diagnostic, List<SourceEdit> fixes) {
        Map<String, Object> attributes = describe(
                Advice.forWorkbench(diagnostic.message()),
                switch (diagnostic.severity()) {
                    case ERROR -> IMarker.SEVERITY_ERROR;
                    case WARNING -> IMarker.SEVERITY_WARNING;
                    case INFO -> IMarker.SEVERITY_INFO;
                });
        attributes.put(Markers.CODE, diagnostic.problem().code());
        return new Mark(type, attributes, diagnostic.file(), diagnostic.line(), diagnostic.range(), fixes);
    }

    /** With the quick fix that waives it. */
    static Mark finding(String type, Diagnostic finding) {
        return of(type, finding, Offers.waiverOf(finding));
    }

    /** For a test that did not pass. */
    static Mark of(TestResult result) {
        Map<String, Object> attributes = describe(
                Advice.forWorkbench(Testing.describe(result)),
                result.status() == Status.FAILED ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING);
        return Testing.placeOf(result, TextFiles::read)
                .map(place -> new Mark(Markers.TEST, attributes, place.file().path(), place.line(), place, List.of()))
                .orElseGet(() -> new Mark(Markers.TEST, attributes, null, 0, null, List.of()));
    }

    static Mark ranked(String type, int rank, int severity, String message, SourceRange range, List<SourceEdit> fixes) {
        Map<String, Object> attributes = describe(message, severity);
        attributes.put(Markers.RANK, rank);
        return new Mark(type, attributes, range.file().path(), range.line(), range, fixes);
    }

    private static Map<String, Object> describe(String message, int severity) {
        return new HashMap<>(Map.of(
                IMarker.MESSAGE,
                message.substring(0, Math.min(message.length(), MAX_MESSAGE)),
                IMarker.SEVERITY,
                severity));
    }
}
