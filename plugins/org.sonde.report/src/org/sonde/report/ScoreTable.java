package org.sonde.report;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.sonde.model.Location;
import org.sonde.model.Vertex;

/** The signals' scores as CSV (RFC 4180), the hardest first. */
final class ScoreTable {
    static final String HEADER = "signal,file,line,width,controllability,observability,explanation";

    private ScoreTable() {}

    static String write(Dossier dossier) {
        StringBuilder table = new StringBuilder(HEADER + "\r\n");
        for (Vertex vertex : dossier.hardestFirst()) {
            Location place = vertex.getLocation();
            table.append(String.format(
                    Locale.ROOT,
                    "%s,%s,%d,%d,%.6g,%.6g,%s\r\n",
                    cell(vertex.getName()),
                    cell(place == null ? "" : Dossier.shortPath(Path.of(place.getFile()))),
                    place == null ? 0 : place.getLine(),
                    vertex.getWidth(),
                    vertex.getControllability(),
                    vertex.getObservability(),
                    cell(Objects.requireNonNullElse(vertex.getExplanation(), ""))));
        }
        return table.toString();
    }

    /** An apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String cell(String text) {
        return "\"" + (text.matches("(?s)\\s*[-=+@].*") ? "'" : "") + text.replace("\"", "\"\"") + "\"";
    }
}
