package org.sonde.workspace.project;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.workspace.SourceFinder;

/** Reads the libraries of a {@code vhdl_ls.toml}. */
final class VhdlLsFile {
    static final String NAME = "vhdl_ls.toml";
    private static final int MAX_CHARACTERS = 3 << 20;
    /** Sonde knows these without their sources. */
    private static final Set<String> BUILT_IN = Set.of("std", "ieee", "vunit_lib");

    private final SourceFile file;
    private final Manifest manifest;
    private final UnaryOperator<String> environment;

    private VhdlLsFile(Path path, UnaryOperator<String> environment) {
        file = TextFiles.read(path);
        manifest = new Manifest(path);
        this.environment = environment;
    }

    static Manifest read(Path path, UnaryOperator<String> environment) {
        VhdlLsFile reader = new VhdlLsFile(path, environment);
        reader.manifest.read.add(path);
        JsonNode libraries = reader.parse().path("libraries");
        if (!libraries.isObject()) {
            throw reader.refusal("libraries", "this file needs a table [libraries]");
        }
        libraries.properties().stream()
                .filter(library -> !BUILT_IN.contains(library.getKey().toLowerCase(Locale.ROOT)))
                .forEach(library -> reader.add(library.getKey(), library.getValue()));
        reader.manifest.excluded.removeAll(reader.manifest.files);
        return reader.manifest;
    }

    private JsonNode parse() {
        if (file.text().length() > MAX_CHARACTERS) {
            throw Problem.LIMIT
                    .in(file.path(), 0, "this file's length", MAX_CHARACTERS + " characters")
                    .refusal();
        }
        try {
            return new TomlMapper().readTree(file.text().replaceAll("\r\n?", "\n"));
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
            throw Problem.BAD_PROJECT_FILE
                    .in(file.path(), line, "this is not valid TOML: " + e.getOriginalMessage())
                    .refusal();
        }
    }

    private void add(String name, JsonNode library) {
        if (!library.has("files")) {
            throw refusal(name, "the library '" + name + "' needs 'files'");
        }
        List<Path> excluded = new ArrayList<>();
        // A pattern that excludes nothing is no loss, so what it lacks is not kept.
        Manifest unheard = new Manifest(file.path());
        patterns(name, library, "exclude").forEach(pattern -> excluded.addAll(filesOf(pattern, unheard)));
        manifest.excluded.addAll(excluded);
        for (String pattern : patterns(name, library, "files")) {
            filesOf(pattern, manifest).stream()
                    .filter(path -> !excluded.contains(path))
                    .forEach(path -> manifest.addFile(
                            path, library.path("is_third_party").asBoolean(), place(pattern)));
        }
    }

    private List<String> patterns(String name, JsonNode library, String key) {
        JsonNode list = library.path(key);
        if (!list.isMissingNode() && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
            throw refusal(name, "'" + key + "' of the library '" + name + "' must be a list of paths in quotes");
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private List<Path> filesOf(String pattern, Manifest into) {
        Path folder = file.path().resolveSibling("");
        try {
            return Variables.expand(pattern, environment, into, place(pattern))
                    .map(written -> SourceFinder.isGlob(written)
                            ? into.matching(folder, written, place(pattern))
                            : List.of(SourceFinder.resolve(folder, written)))
                    .orElse(List.of());
        } catch (InvalidPathException e) {
            throw refusal(pattern, "this is not a path: " + e.getReason());
        }
    }

    /** The parser keeps no places, so this is where the text first stands. */
    private SourceRange place(String text) {
        return file.lineRange(file.lineAt(Math.max(0, file.text().indexOf(text))));
    }

    private BadInputException refusal(String text, String message) {
        return Problem.BAD_PROJECT_FILE.at(place(text), message).refusal();
    }
}
