package org.sonde.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Language;
import org.sonde.ide.Offers;
import org.sonde.ide.SourceEdit;
import org.sonde.ide.Testing;
import org.sonde.model.Diagnosis;
import org.sonde.model.Mismatch;
import org.sonde.model.Suggestion;
import org.sonde.model.Suspect;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/**
 * Something to show at a place, with the edits that answer it.
 *
 * @param range null for a whole line, or for the file where the line is 0
 */
record Mark(
        Path file,
        int line,
        SourceRange range,
        DiagnosticSeverity severity,
        String code,
        String message,
        List<SourceEdit> edits) {
    private static final int SUSPECTS = 5;

    /** @param fallback where to show what has no file of its own */
    static Mark of(Diagnostic found, Path fallback, List<SourceEdit> edits) {
        DiagnosticSeverity severity =
                switch (found.severity()) {
                    case ERROR -> DiagnosticSeverity.Error;
                    case WARNING -> DiagnosticSeverity.Warning;
                    case INFO -> DiagnosticSeverity.Information;
                };
        boolean placed = found.file() != null && Language.of(found.file()).isPresent();
        return new Mark(
                (placed ? found.file() : fallback).toAbsolutePath().normalize(),
                placed ? (int) found.line() : 0,
                placed ? found.range() : null,
                severity,
                found.problem().code(),
                (placed || found.file() == null ? "" : found.file().getFileName() + ": ") + found.message(),
                edits);
    }

    /** For a test that did not pass. */
    static Mark of(TestResult result, Path fallback, Function<Path, SourceFile> files) {
        boolean failed = result.status() == Status.FAILED;
        DiagnosticSeverity severity = failed ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        String code = "test-" + Testing.label(result.status());
        String message = Testing.describe(result);
        return Testing.placeOf(result, files)
                .map(place -> at(place, severity, code, message, List.of()))
                .orElseGet(() ->
                        new Mark(fallback.toAbsolutePath().normalize(), 0, null, severity, code, message, List.of()));
    }

    private static Mark at(
            SourceRange range, DiagnosticSeverity severity, String code, String message, List<SourceEdit> edits) {
        return new Mark(
                range.file().path().toAbsolutePath().normalize(), range.line(), range, severity, code, message, edits);
    }

    static List<Mark> suggestions(List<Suggestion> best, Function<Path, SourceFile> files) {
        return IntStream.range(0, best.size())
                .filter(i -> best.get(i).getLocation() != null)
                .mapToObj(i -> at(
                        SourceEdit.rangeOf(best.get(i).getLocation(), files),
                        DiagnosticSeverity.Hint,
                        "suggestion",
                        Offers.message(i + 1, best.get(i)),
                        Offers.assertionOf(best.get(i), files)))
                .toList();
    }

    static List<Mark> suspects(Diagnosis diagnosis, Function<Path, SourceFile> files) {
        Mismatch mismatch = diagnosis.getFirstMismatch();
        String failure = mismatch == null ? "" : " for '" + mismatch.getMonitor() + "' at " + mismatch.getTime();
        List<Mark> marks = new ArrayList<>();
        for (Suspect suspect : diagnosis
                .getSuspects()
                .subList(0, Math.min(SUSPECTS, diagnosis.getSuspects().size()))) {
            marks.add(at(
                    SourceEdit.rangeOf(suspect.getLocation(), files),
                    marks.isEmpty() ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information,
                    "suspect",
                    "Suspect " + (marks.size() + 1) + failure + ": " + suspect.getReason(),
                    Stream.ofNullable(suspect.getFix())
                            .map(fix -> SourceEdit.of(
                                    "Apply the candidate fix: "
                                            + fix.getLinesAfter().strip().replaceAll("\\s+", " "),
                                    fix,
                                    files))
                            .toList()));
        }
        return marks;
    }

    /** The same mark in a later text of its file; empty once its line has changed. */
    Optional<Mark> in(SourceFile later) {
        return range == null || range.file().text().equals(later.text())
                ? Optional.of(this)
                : new SourceEdit("", range, "")
                        .in(later)
                        .map(moved -> at(moved.range(), severity, code, message, edits));
    }

    org.eclipse.lsp4j.Diagnostic toProtocol() {
        int row = Math.max(0, line - 1);
        return new org.eclipse.lsp4j.Diagnostic(
                range != null ? Places.range(range) : new Range(new Position(row, 0), new Position(row + 1, 0)),
                message,
                severity,
                "sonde",
                code);
    }
}
