package org.sonde.report;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;

/** The files that a report can be saved as. */
public enum ReportFormat {
    HTML,
    SARIF,
    CSV;

    public static Optional<ReportFormat> of(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst();
    }

    /** Whether a file's text is an earlier table of scores. Users keep expected values and fail maps as CSV too. */
    public static boolean isScoreTable(String text) {
        return text.startsWith(ScoreTable.HEADER);
    }

    public void save(Dossier dossier, Path file, Progress progress) {
        AtomicFiles.write(
                file,
                switch (this) {
                    case HTML -> HtmlPage.write(dossier, progress);
                    case SARIF -> Sarif.write(dossier);
                    case CSV -> ScoreTable.write(dossier);
                });
    }
}
