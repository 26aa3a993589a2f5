package org.sonde.workspace;

import com.google.gson.stream.JsonToken;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.PatternSyntaxException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;

/** Reads {@code sonde.json}, which docs/project-file.md describes. */
final class ProjectFile {
    private static final int VERSION = 1;
    private final Path folder;
    private final Settings settings;
    private final Diagnostics diagnostics;

    private ProjectFile(Path folder, Settings settings, Diagnostics diagnostics) {
        this.folder = folder;
        this.settings = settings;
        this.diagnostics = diagnostics;
    }

    static void read(Path path, Settings settings, UnaryOperator<String> environment, Diagnostics diagnostics) {
        List<JsonValue> members = JsonSource.parse(TextFiles.read(path)).members("the project file");
        // A newer format may give the other keys another meaning, so the version comes first.
        members.stream().filter(member -> member.name().equals("version")).forEach(ProjectFile::checkVersion);
        ProjectFile file = new ProjectFile(path.resolveSibling(""), settings, diagnostics);
        members.forEach(file::apply);
        if (members.stream().noneMatch(member -> member.name().equals("sources"))) {
            settings.addSourcesBelow(file.folder, environment, diagnostics);
        }
        settings.folders.add(file.folder);
        settings.includeFolders.add(file.folder);
    }

    private static void checkVersion(JsonValue value) {
        double version = value.number("'version'");
        if (version < 1 || version != Math.rint(version)) {
            throw value.refusal("'version' must be " + VERSION);
        }
        if (version > VERSION) {
            throw Problem.NEWER_FORMAT.at(value.range(), value.text(), VERSION).refusal();
        }
    }

    private void apply(JsonValue member) {
        switch (member.name()) {
            case "version" -> {}
            case "sources" -> member.elements().forEach(source -> settings.files.addAll(sources(source)));
            case "top" -> settings.top = member.string("'top'");
            case "includeFolders" -> member.elements().forEach(this::addIncludeFolder);
            case "libraries" -> member.elements().forEach(this::addLibrary);
            case "defines" -> settings.defines.putAll(defines(member));
            case "parameters" ->
                member.members("'parameters'")
                        .forEach(
                                value -> settings.setParameter(value.name() + "=" + sourceText(value), value::refusal));
            case "lowScore" -> settings.lowScore = score(member);
            case "weakScore" -> settings.weakScore = score(member);
            case "chainLength" -> settings.chainLength = length(member);
            case "runs" -> member.elements().forEach(run -> settings.runs.add(run(run)));
            case "tests" -> settings.tests.addAll(new TestEntries(this, folder).read(member));
            default -> ignore(member);
        }
    }

    List<Path> sources(JsonValue entry) {
        Path path = path(entry, "a source");
        String written = entry.string("a source").replace('\\', '/');
        if (Files.isDirectory(path)) {
            return nonEmpty(
                    SourceFinder.below(path), entry, "there is " + SourceFinder.NO_SOURCES + " in '" + written + "'");
        }
        if (Files.exists(path)) {
            return List.of(path);
        }
        if (!SourceFinder.isGlob(written)) {
            throw entry.refusal(
                    "there is no file or folder '" + written + "'; paths start at the project file's folder");
        }
        try {
            return nonEmpty(SourceFinder.matching(folder, written), entry, "no file matches '" + written + "'");
        } catch (PatternSyntaxException e) {
            throw entry.refusal("'" + written + "' is not a valid pattern: " + e.getDescription());
        }
    }

    private static List<Path> nonEmpty(List<Path> files, JsonValue entry, String complaint) {
        if (files.isEmpty()) {
            throw entry.refusal(complaint);
        }
        return files;
    }

    private void addIncludeFolder(JsonValue entry) {
        Path path = path(entry, "an include folder");
        if (!Files.isDirectory(path)) {
            throw entry.refusal("there is no folder '" + entry.text() + "'; paths start at the project file's folder");
        }
        settings.includeFolders.add(path);
    }

    private void addLibrary(JsonValue entry) {
        Path path = path(entry, "a library");
        if (Files.notExists(path)) {
            throw entry.refusal(
                    "there is no file or folder '" + entry.text() + "'; paths start at the project file's folder");
        }
        settings.addLibrary(path);
    }

    static Map<String, String> defines(JsonValue object) {
        Map<String, String> defines = new LinkedHashMap<>();
        for (JsonValue value : object.members("'defines'")) {
            String name = Settings.macroName(value.name(), value.key()::refusal);
            if (value.kind() != JsonToken.BOOLEAN || value.text().equals("true")) {
                defines.put(name, sourceText(value));
            }
        }
        return defines;
    }

    private static String sourceText(JsonValue value) {
        return switch (value.kind()) {
            case STRING, NUMBER -> value.text();
            case BOOLEAN -> value.text().equals("true") ? "1" : "0";
            default -> throw value.refusal("'" + value.name() + "' must be text, a number, true or false");
        };
    }

    private static double score(JsonValue value) {
        double score = value.number("'" + value.name() + "'");
        if (score < 0 || score > 1) {
            throw value.refusal("'" + value.name() + "' must lie between 0 and 1");
        }
        return score;
    }

    private static int length(JsonValue value) {
        double length = value.number("'chainLength'");
        if (length < 0 || length == 1 || length != Math.rint(length)) {
            throw value.refusal("'chainLength' must be a whole number from 2, or 0 for no such findings");
        }
        return (int) length;
    }

    /** The files need not exist: a project is analysed before it is simulated. */
    private Run run(JsonValue run) {
        Path wave = null;
        Path expect = null;
        String scope = null;
        for (JsonValue member : run.members("a run")) {
            switch (member.name()) {
                case "wave" -> wave = path(member, "'wave'");
                case "expect" -> expect = path(member, "'expect'");
                case "scope" -> scope = member.string("'scope'");
                default -> ignore(member);
            }
        }
        if (wave == null) {
            throw run.refusal("a run needs a 'wave'");
        }
        return new Run(wave, expect, scope);
    }

    Path path(JsonValue value, String what) {
        String written = value.string(what);
        if (written.chars().anyMatch(Character::isISOControl)) {
            throw value.refusal("this path holds a control character; write a backslash twice, or use /");
        }
        try {
            return SourceFinder.resolve(folder, written);
        } catch (InvalidPathException e) {
            throw value.refusal("this is not a path: " + e.getReason());
        }
    }

    void ignore(JsonValue member) {
        diagnostics.report(Problem.UNKNOWN_SETTING.at(member.key().range(), member.name()));
    }
}
