package org.sonde.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Heat;
import org.sonde.ide.Language;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.Span;
import org.sonde.model.Location;
import org.sonde.model.Suspect;
import org.sonde.model.Vertex;

/** The sources with their scores, findings and suspects in the margin. Other parts of the page link into it. */
final class SourceListing {
    /** Lines; longer files are named but not listed. */
    private static final int LONGEST = 20_000;

    private record Line(String file, long number) {
        static Line of(Location place) {
            return new Line(Dossier.shortPath(Path.of(place.getFile())), place.getLine());
        }
    }

    private final Dossier dossier;
    private final List<String> files;
    private final Map<Line, Vertex> hardest = new HashMap<>();
    private final Map<Line, List<String>> remarks = new HashMap<>();
    private final Set<Line> suspected = new HashSet<>();

    SourceListing(Dossier dossier) {
        this.dossier = dossier;
        files = dossier.sources().stream()
                .map(file -> Dossier.shortPath(file.path()))
                .toList();
        dossier.hardestFirst().stream()
                .filter(vertex -> vertex.getLocation() != null)
                .forEach(vertex -> hardest.putIfAbsent(Line.of(vertex.getLocation()), vertex));
        List<Suspect> suspects = dossier.suspects();
        for (int i = 0; i < suspects.size(); i++) {
            Line line = Line.of(suspects.get(i).getLocation());
            suspected.add(line);
            remark(line, "Suspect " + (i + 1) + ": " + suspects.get(i).getReason());
        }
        dossier.notes().stream()
                .filter(note -> note.file() != null)
                .forEach(note -> remark(new Line(Dossier.shortPath(note.file()), note.line()), note.message()));
    }

    private void remark(Line line, String text) {
        remarks.computeIfAbsent(line, key -> new ArrayList<>()).add(text);
    }

    void link(Html html, Location place) {
        if (place != null) {
            link(html, Path.of(place.getFile()), place.getLine());
        }
    }

    void link(Html html, Path file, long line) {
        int index = files.indexOf(Dossier.shortPath(file));
        if (index < 0) {
            html.add("%s", file.getFileName());
        } else {
            html.add("<a href='#f%dl%d'>%s:%d</a>", index, line, file.getFileName(), line);
        }
    }

    void write(Html html) {
        for (int index = 0; index < files.size(); index++) {
            SourceFile file = dossier.sources().get(index);
            String name = files.get(index);
            int lines = file.lineAt(Math.max(0, file.text().length() - 1));
            html.add("<details><summary>%s <span class='faint'>%d lines</span></summary>", name, lines);
            if (lines > LONGEST) {
                html.add("<p>The file is too long to list.</p>");
            } else {
                html.add("<table class='source'>");
                for (int line = 1; line <= lines; line++) {
                    line(html, file, index, new Line(name, line));
                }
                html.add("</table>");
            }
            html.add("</details>%n");
        }
    }

    private void line(Html html, SourceFile file, int index, Line line) {
        html.add(
                "<tr id='f%dl%d'" + (suspected.contains(line) ? " class='suspect'" : "") + "><td class='line'>%d</td>",
                index,
                line.number,
                line.number);
        Vertex vertex = hardest.get(line);
        if (vertex == null) {
            html.add("<td></td>");
        } else {
            html.add(
                    "<td class='score' style='background:#%06x' title='%s'>%s / %s</td>",
                    ColourScheme.LIGHT.fill(Heat.of(vertex, dossier.analysis().lowScore())),
                    "Controllability and observability of " + vertex.getName(),
                    SignalFacts.format(vertex.getControllability()),
                    SignalFacts.format(vertex.getObservability()));
        }
        html.add("<td>");
        SourceRange range = file.lineRange((int) line.number);
        int at = range.start();
        for (Span span : Language.of(file.path())
                .map(language -> language.spans(file.text(), range.start(), range.end()))
                .orElse(List.of())) {
            html.add(
                    "%s<span class='%s'>%s</span>",
                    file.text().substring(at, span.start()),
                    span.style().name().toLowerCase(Locale.ROOT),
                    file.text().substring(span.start(), span.end()));
            at = span.end();
        }
        html.add("%s", file.text().substring(at, range.end()));
        remarks.getOrDefault(line, List.of()).forEach(remark -> html.add("<div class='remark'>%s</div>", remark));
        html.add("</td></tr>%n");
    }
}
