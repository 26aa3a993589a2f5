package org.sonde.report;

import com.google.gson.GsonBuilder;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Testing;
import org.sonde.model.Fix;
import org.sonde.model.Location;
import org.sonde.model.Suspect;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/** Problems, findings and suspects in the Static Analysis Results Interchange Format 2.1.0 (OASIS). */
final class Sarif {
    private static final String SUSPECT = "suspect";

    private Sarif() {}

    static String write(Dossier dossier) {
        List<Map<String, Object>> results = new ArrayList<>();
        dossier.notes().forEach(note -> results.add(result(note)));
        dossier.tests().stream().filter(test -> !test.passed()).forEach(test -> results.add(result(test)));
        List<Suspect> suspects = dossier.suspects();
        IntStream.range(0, suspects.size()).forEach(i -> results.add(result(suspects.get(i), i + 1)));
        List<Map<String, Object>> rules = results.stream()
                .map(result -> result.get("ruleId"))
                .distinct()
                .map(id -> object("id", id))
                .toList();
        Map<String, Object> run = object(
                "tool",
                object("driver", object("name", "Sonde", "rules", rules)),
                "columnKind",
                "utf16CodeUnits",
                "results",
                results);
        return new GsonBuilder().setPrettyPrinting().create().toJson(object("version", "2.1.0", "runs", List.of(run)))
                + "\n";
    }

    private static Map<String, Object> result(Diagnostic note) {
        SourceRange range = note.range();
        Map<String, Object> region = range != null
                ? region(range.line(), range.column(), range.endLine(), range.endColumn())
                : note.line() > 0 ? object("startLine", note.line()) : null;
        String level =
                switch (note.severity()) {
                    case ERROR -> "error";
                    case WARNING -> "warning";
                    case INFO -> "note";
                };
        return object(
                "ruleId",
                note.problem().code(),
                "level",
                level,
                "message",
                message(note.message()),
                "locations",
                note.file() == null ? null : locations(note.file(), region));
    }

    private static Map<String, Object> result(TestResult test) {
        return object(
                "ruleId",
                "test-" + Testing.label(test.status()),
                "level",
                test.status() == Status.FAILED ? "error" : "warning",
                "message",
                message(Testing.describe(test)),
                "locations",
                test.file() == null
                        ? null
                        : locations(test.file(), test.line() > 0 ? object("startLine", test.line()) : null));
    }

    private static Map<String, Object> result(Suspect suspect, int rank) {
        Path file = Path.of(suspect.getLocation().getFile());
        Fix fix = suspect.getFix();
        List<Object> fixes = fix == null
                ? null
                : List.of(object(
                        "description",
                        message(fix.getDescription()),
                        "artifactChanges",
                        List.of(object(
                                "artifactLocation",
                                artifact(Path.of(fix.getLocation().getFile())),
                                "replacements",
                                List.of(object(
                                        "deletedRegion",
                                        region(fix.getLocation()),
                                        "insertedContent",
                                        object("text", fix.getReplacement())))))));
        return object(
                "ruleId",
                SUSPECT,
                "level",
                rank == 1 ? "error" : "note",
                "rank",
                100 * Math.min(1, suspect.getScore()),
                "message",
                message("Suspect " + rank + ": " + suspect.getReason()),
                "locations",
                locations(file, region(suspect.getLocation())),
                "fixes",
                fixes);
    }

    /** In a message, square brackets make a link. */
    private static Map<String, Object> message(String text) {
        return object("text", text.replace("](", "] ("));
    }

    private static List<Object> locations(Path file, Map<String, Object> region) {
        return List.of(object("physicalLocation", object("artifactLocation", artifact(file), "region", region)));
    }

    private static Map<String, Object> artifact(Path file) {
        String path = Dossier.shortPath(file);
        try {
            return object(
                    "uri",
                    Path.of(path).isAbsolute()
                            ? Path.of(path).toUri().toString()
                            : new URI(null, null, path.contains(":") ? "./" + path : path, null).toASCIIString());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static Map<String, Object> region(Location place) {
        return region(place.getLine(), place.getColumn(), place.getEndLine(), place.getEndColumn());
    }

    private static Map<String, Object> region(int line, int column, int endLine, int endColumn) {
        return object("startLine", line, "startColumn", column, "endLine", endLine, "endColumn", endColumn);
    }

    /** From keys and values in turn. Gson leaves out a null value. */
    private static Map<String, Object> object(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        IntStream.range(0, pairs.length / 2).forEach(i -> object.put((String) pairs[2 * i], pairs[2 * i + 1]));
        return object;
    }
}
