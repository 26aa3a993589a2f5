package org.sonde.workspace;

import com.google.gson.stream.JsonToken;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.tests.TestCase;

/** Reads the project file's {@code tests}. */
final class TestEntries {
    private static final Set<String> COMMON_KEYS = Set.of("name", "top", "folder", "failPattern", "passPattern");
    private static final Set<String> BENCH_KEYS =
            Set.of("bench", "benchTop", "arguments", "defines", "until", "simulator");
    private static final Set<String> COMMAND_KEYS = Set.of("command", "wave", "log", "junit", "scope");

    private final ProjectFile file;
    private final Path folder;
    private final Map<String, JsonValue> members = new HashMap<>();

    TestEntries(ProjectFile file, Path folder) {
        this.file = file;
        this.folder = folder;
    }

    List<TestCase> read(JsonValue list) {
        List<TestCase> tests = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (JsonValue entry : list.elements()) {
            TestCase test = test(entry);
            if (!names.add(test.name())) {
                throw members.getOrDefault("name", entry)
                        .refusal("another test is called '" + test.name() + "' too; give each a 'name' of its own");
            }
            tests.add(test);
        }
        return tests;
    }

    private TestCase test(JsonValue entry) {
        members.clear();
        entry.members("a test").forEach(member -> members.put(member.name(), member));
        boolean isBench = members.containsKey("bench");
        if (isBench == members.containsKey("command")) {
            throw entry.refusal("a test needs either a 'bench' or a 'command'");
        }
        for (JsonValue member : entry.children()) {
            if ((isBench ? COMMAND_KEYS : BENCH_KEYS).contains(member.name())) {
                throw member.key()
                        .refusal("'" + member.name() + "' is for a test with a " + (isBench ? "'command'" : "'bench'"));
            }
            if (!(isBench ? BENCH_KEYS : COMMAND_KEYS).contains(member.name())
                    && !COMMON_KEYS.contains(member.name())) {
                file.ignore(member);
            }
        }
        TestCase.Bench bench = isBench ? bench() : null;
        TestCase.Command command = isBench ? null : command();
        return new TestCase(
                members.containsKey("name") ? text("name") : nameOf(bench),
                text("top"),
                members.containsKey("folder") ? path("folder") : folder,
                new Patterns(pattern("failPattern"), pattern("passPattern")),
                bench,
                command);
    }

    private String nameOf(TestCase.Bench bench) {
        if (bench == null) {
            return String.join(" ", words(filled("command")));
        }
        return bench.top() != null ? bench.top() : TestSettings.nameOf(bench.files());
    }

    private TestCase.Bench bench() {
        List<Path> files = filled("bench").stream()
                .flatMap(entry -> benchFiles(entry).stream())
                .toList();
        return new TestCase.Bench(
                SourceFinder.distinct(files),
                text("benchTop"),
                member("arguments").map(list -> words(list.elements())).orElse(List.of()),
                member("defines").map(ProjectFile::defines).orElse(Map.of()),
                text("until"),
                member("simulator")
                        .map(name -> TestSettings.simulator(name.string("'simulator'"), name::refusal))
                        .orElse(null));
    }

    /** A file that is missing stops only its own test, when that runs. It may be one that a script writes. */
    private List<Path> benchFiles(JsonValue entry) {
        Path path = file.path(entry, "a bench's file");
        return SourceFinder.isHdl(path) && !SourceFinder.isGlob(entry.text()) ? List.of(path) : file.sources(entry);
    }

    private TestCase.Command command() {
        JsonValue command = members.get("command");
        List<String> words = command.kind() == JsonToken.BEGIN_ARRAY
                ? words(filled("command"))
                : TestSettings.commandWords(command.string("'command'"));
        return new TestCase.Command(words, path("wave"), path("log"), path("junit"), text("scope"));
    }

    private List<JsonValue> filled(String key) {
        JsonValue list = members.get(key);
        if (list.elements().isEmpty()) {
            throw list.refusal("'" + key + "' must not be empty");
        }
        return list.elements();
    }

    private static List<String> words(List<JsonValue> elements) {
        return elements.stream().map(word -> word.verbatim("an argument")).toList();
    }

    private Optional<JsonValue> member(String key) {
        return Optional.ofNullable(members.get(key));
    }

    private String text(String key) {
        return member(key).map(value -> value.string("'" + key + "'")).orElse(null);
    }

    private Path path(String key) {
        return member(key).map(value -> file.path(value, "'" + key + "'")).orElse(null);
    }

    private Pattern pattern(String key) {
        return member(key)
                .map(value -> TestSettings.pattern(value.verbatim("'" + key + "'"), value::refusal))
                .orElse(null);
    }
}
