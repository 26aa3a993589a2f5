package org.sonde.benchmarks.systemverilog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;

/**
 * Counts the files of the CHIPS Alliance's sv-tests that Sonde analyses with no error, among those that should pass and
 * use no classes or UVM. Usage: {@code Conformance TESTS_FOLDER}.
 */
public final class Conformance {
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*");
    private static final Pattern CLASS_OR_UVM = Pattern.compile("\\bclass\\b|\\buvm_");

    /** What became of a file. */
    private enum Outcome {
        CLEAN,
        PARTLY_OPAQUE,
        NO_MODULE,
        REJECTED
    }

    private Conformance() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Map<String, List<Outcome>> byChapter =
                new TreeMap<>(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".sv"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file);
                if (header(text, "should_fail_because").isEmpty()
                        && !header(text, "tags").contains("uvm")
                        && !CLASS_OR_UVM
                                .matcher(COMMENT.matcher(text).replaceAll(" "))
                                .find()) {
                    byChapter
                            .computeIfAbsent(folder.relativize(file).getName(0).toString(), name -> new ArrayList<>())
                            .add(DeepStack.call(() -> analyze(file, text)));
                }
            }
        }
        System.out.println(
                "chapter        files accepted    share  of those, with nothing opaque  rejected for having no module");
        byChapter.forEach(Conformance::print);
        print("all", byChapter.values().stream().flatMap(List::stream).toList());
    }

    private static List<String> header(String text, String key) {
        Matcher line = Pattern.compile("(?m)^:" + key + ":(.*)").matcher(text);
        return line.find() ? List.of(line.group(1).strip().split("\\s+")) : List.of();
    }

    private static Outcome analyze(Path file, String text) {
        Diagnostics diagnostics = new Diagnostics();
        DesignArguments design = new DesignArguments(
                List.of(file.toString()),
                List.of(),
                header(text, "top_module").stream().findFirst().orElse(null),
                List.of(),
                header(text, "defines"),
                List.of());
        try {
            Project.open(design, diagnostics).analyze(diagnostics, Progress.NONE);
        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
        } catch (RuntimeException e) {
            diagnostics.report(Problem.INTERNAL.nowhere(e + " in " + e.getStackTrace()[0]));
        }
        Optional<Diagnostic> error = diagnostics.all().stream()
                .filter(found -> found.severity() == Severity.ERROR)
                .findFirst();
        if (error.isEmpty()) {
            return diagnostics.all().stream().anyMatch(found -> found.problem() == Problem.UNSUPPORTED)
                    ? Outcome.PARTLY_OPAQUE
                    : Outcome.CLEAN;
        }
        System.out.println(file.getFileName() + ":" + error.get().line() + ": "
                + error.get().message());
        return error.get().problem() == Problem.NO_TOP && error.get().message().contains("no module")
                ? Outcome.NO_MODULE
                : Outcome.REJECTED;
    }

    private static void print(String chapter, List<Outcome> outcomes) {
        int clean = Collections.frequency(outcomes, Outcome.CLEAN);
        int accepted = clean + Collections.frequency(outcomes, Outcome.PARTLY_OPAQUE);
        System.out.printf(
                Locale.ROOT,
                "%-14s %5d %8d %7.1f%% %30d %30d%n",
                chapter,
                outcomes.size(),
                accepted,
                100.0 * accepted / outcomes.size(),
                clean,
                Collections.frequency(outcomes, Outcome.NO_MODULE));
    }
}
