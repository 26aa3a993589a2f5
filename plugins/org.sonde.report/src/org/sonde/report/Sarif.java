package org.sonde.report;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Testing;
import org.sonde.model.Fix;
import org.sonde.model.Location;
import org.sonde.model.Suspect;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/**
 * Problems, findings and suspects in the Static Analysis Results Interchange Format 2.1.0 (OASIS), with every field
 * that GitHub's code scanning requires.
 */
final class Sarif {
    private static final String SUSPECT = "suspect";
    private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

    private final Dossier dossier;
    private final Map<Path, SourceFile> texts = new HashMap<>();
    private final Map<Path, List<String>> hashes = new HashMap<>();

    private Sarif(Dossier dossier) {
        this.dossier = dossier;
        dossier.sources().forEach(source -> texts.put(source.path(), source));
    }

    static String write(Dossier dossier) {
        return new Sarif(dossier).write();
    }

    private String write() {
        List<Map<String, Object>> results = new ArrayList<>();
        dossier.notes().forEach(note -> results.add(result(note)));
        dossier.tests().stream().filter(test -> !test.passed()).forEach(test -> results.add(result(test)));
        List<Suspect> suspects = dossier.suspects();
        IntStream.range(0, suspects.size()).forEach(i -> results.add(result(suspects.get(i), i + 1)));
        List<Map<String, Object>> rules = results.stream()
                .map(result -> result.get("ruleId"))
                .distinct()
                .map(id -> rule(SarifRule.of((String) id)))
                .toList();
        Map<String, Object> run = object(
                "tool",
                object("driver", object("name", "Sonde", "rules", rules)),
                "columnKind",
                "utf16CodeUnits",
                "results",
                results);
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .create()
                        .toJson(object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)))
                + "\n";
    }

    private static Map<String, Object> rule(SarifRule rule) {
        return object(
                "id",
                rule.id(),
                "shortDescription",
                message(rule.title()),
                "fullDescription",
                message(rule.description()),
                "help",
                message(rule.help()));
    }

    private Map<String, Object> result(Diagnostic note) {
        SourceRange range = note.range();
        Map<String, Object> region =
                range == null ? null : region(range.line(), range.column(), range.endLine(), range.endColumn());
        String level =
                switch (note.severity()) {
                    case ERROR -> "error";
                    case WARNING -> "warning";
                    case INFO -> "note";
                };
        return placed(
                object("ruleId", note.problem().code(), "level", level, "message", message(note.message())),
                note.file(),
                note.line(),
                region);
    }

    private Map<String, Object> result(TestResult test) {
        Map<String, Object> result = object(
                "ruleId",
                "test-" + Testing.label(test.status()),
                "level",
                test.status() == Status.FAILED ? "error" : "warning",
                "message",
                message(Testing.describe(test)));
        return placed(result, test.file(), test.line(), null);
    }

    private Map<String, Object> result(Suspect suspect, int rank) {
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
        Map<String, Object> result = object(
                "ruleId",
                SUSPECT,
                "level",
                rank == 1 ? "error" : "note",
                "rank",
                100 * Math.min(1, suspect.getScore()),
                "message",
                message("Suspect " + rank + ": " + suspect.getReason()),
                "fixes",
                fixes);
        return placed(result, file, suspect.getLocation().getLine(), region(suspect.getLocation()));
    }

    /** In a message, square brackets make a link. */
    private static Map<String, Object> message(String text) {
        return object("text", text.replace("](", "] ("));
    }

    /**
     * Code scanning shows no result without a place, so one that has none stands at the start of the first source.
     *
     * @param region null for the whole line
     */
    private Map<String, Object> placed(Map<String, Object> result, Path named, long line, Map<String, Object> region) {
        Path file = named != null || dossier.sources().isEmpty()
                ? named
                : dossier.sources().get(0).path();
        if (file == null) {
            return result;
        }
        int row = (int) Math.max(1, Math.min(line, Integer.MAX_VALUE));
        SourceFile text = texts.computeIfAbsent(file, Sarif::read);
        List<String> lines = hashes.computeIfAbsent(file, key -> LineHashes.of(text.text()));
        int end = row <= lines.size() ? text.lineText(row).length() + 1 : 1;
        result.put(
                "locations",
                List.of(object(
                        "physicalLocation",
                        object(
                                "artifactLocation",
                                artifact(file),
                                "region",
                                region != null ? region : region(row, 1, row, end)))));
        result.put(
                "partialFingerprints",
                object("primaryLocationLineHash", row <= lines.size() ? lines.get(row - 1) : "0:" + row));
        return result;
    }

    private static SourceFile read(Path file) {
        try {
            return Files.isRegularFile(file) ? TextFiles.read(file) : new SourceFile(file, "");
        } catch (BadInputException noText) {
            return new SourceFile(file, "");
        }
    }

    /** Code scanning does not follow links. One that leaves the working folder is the only name it could show. */
    private static Path withoutLinks(Path file) {
        try {
            Path real = file.toRealPath();
            return real.startsWith(Path.of("").toAbsolutePath()) ? real : file;
        } catch (IOException missing) {
            return file;
        }
    }

    private static Map<String, Object> artifact(Path file) {
        String path = Dossier.shortPath(withoutLinks(file));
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
