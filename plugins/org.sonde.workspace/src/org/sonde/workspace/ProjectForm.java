package org.sonde.workspace;

import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;

/** The project file as the fields of a form. A change rewrites its own key, and leaves the rest of the text as it is. */
public final class ProjectForm {
    /** A setting; one that holds a list has an entry on each line. */
    public enum Field {
        TOP("top"),
        SOURCES("sources"),
        INCLUDE_FOLDERS("includeFolders"),
        DEFINES("defines"),
        PARAMETERS("parameters"),
        LOW_SCORE("lowScore");

        private final String key;

        Field(String key) {
            this.key = key;
        }
    }

    private final SourceFile file;
    private final JsonValue root;
    private final List<JsonValue> members;

    private ProjectForm(SourceFile file) {
        this.file = file;
        this.root = JsonSource.parse(file);
        this.members = root.members("the project file");
    }

    /** A file that does not exist gives an empty form. */
    public static ProjectForm read(Path path) {
        ProjectForm form = new ProjectForm(
                Files.exists(path) ? TextFiles.read(path) : new SourceFile(path, "{\n  \"version\": 1\n}\n"));
        form.member("version")
                .filter(version -> version.number("'version'") > 1)
                .ifPresent(version -> {
                    throw Problem.NEWER_FORMAT
                            .at(version.range(), version.text(), 1)
                            .refusal();
                });
        return form;
    }

    private Optional<JsonValue> member(String key) {
        return members.stream().filter(member -> member.name().equals(key)).findFirst();
    }

    public String get(Field field) {
        return member(field.key).stream()
                .flatMap(value -> value.kind() == JsonToken.BEGIN_OBJECT
                        ? value.children().stream().map(entry -> entry.name() + "=" + entry.text())
                        : value.elements().stream().map(JsonValue::text))
                .collect(Collectors.joining("\n"));
    }

    /** @param text blank to remove the key */
    public ProjectForm with(Field field, String text) {
        List<String> lines =
                text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        JsonValue old = member(field.key).orElse(null);
        if (lines.isEmpty()) {
            return old == null ? this : without(old);
        }
        String json =
                switch (field) {
                    case TOP -> quoted(text.strip());
                    case SOURCES, INCLUDE_FOLDERS ->
                        lines.stream().map(ProjectForm::quoted).collect(Collectors.joining(", ", "[", "]"));
                    case DEFINES, PARAMETERS ->
                        lines.stream().map(line -> entry(field, line)).collect(Collectors.joining(", ", "{", "}"));
                    case LOW_SCORE -> score(text.strip());
                };
        if (old != null) {
            return replace(old.range().start(), old.range().end(), json);
        }
        int end = members.isEmpty()
                ? root.range().start() + 1
                : members.get(members.size() - 1).range().end();
        return replace(end, end, (members.isEmpty() ? "" : ",") + "\n  " + quoted(field.key) + ": " + json);
    }

    private ProjectForm without(JsonValue member) {
        int index = members.indexOf(member);
        return index > 0
                ? replace(members.get(index - 1).range().end(), member.range().end(), "")
                : replace(
                        member.key().range().start(),
                        members.size() > 1
                                ? members.get(1).key().range().start()
                                : member.range().end(),
                        "");
    }

    private ProjectForm replace(int start, int end, String text) {
        return new ProjectForm(new SourceFile(
                file.path(),
                file.text().substring(0, start) + text + file.text().substring(end)));
    }

    private static String entry(Field field, String line) {
        String[] parts = line.split("\\s*=\\s*", 2);
        if (field == Field.DEFINES) {
            Settings.macroName(parts[0], ProjectForm::refusal);
        } else {
            new Settings().setParameter(line, ProjectForm::refusal);
        }
        String value = parts.length == 1 ? "true" : parts[1];
        return quoted(parts[0]) + ": " + (value.matches("true|false|0|[1-9]\\d{0,8}") ? value : quoted(value));
    }

    private static String score(String text) {
        if (!text.matches("0?\\.\\d+|0|1(\\.0+)?")) {
            throw refusal("the low score must be a number from 0 to 1, such as 0.05");
        }
        return new BigDecimal(text).toPlainString();
    }

    private static String quoted(String text) {
        return new JsonPrimitive(text).toString();
    }

    private static BadInputException refusal(String message) {
        return Problem.BAD_PROJECT_FILE.nowhere(message).refusal();
    }

    /** Writes UTF-8, with the line ends that the file had. */
    public void save() {
        try {
            boolean windows = Files.exists(file.path())
                    && new String(Files.readAllBytes(file.path()), StandardCharsets.ISO_8859_1).contains("\r");
            AtomicFiles.write(file.path(), windows ? file.text().replace("\n", "\r\n") : file.text());
        } catch (IOException e) {
            throw TextFiles.unreadable(file.path(), e);
        }
    }
}
