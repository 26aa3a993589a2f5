package org.sonde.ide;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Project;
import org.sonde.workspace.benches.BenchFinder;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;
import org.sonde.workspace.tests.TestRunner;

/** What all clients do alike with a project's tests. */
public final class Testing {
    private static final Pattern TERMINAL_CODE = Pattern.compile("\u001B\\[[0-?]*[ -/]*[@-~]");

    private Testing() {}

    /**
     * Runs one test of several: whatever goes wrong leaves it undecided, and does not bear on the next. Call this
     * on a {@link DeepStack}.
     *
     * @param console gets each line that the test prints, without colour codes
     */
    public static TestResult run(
            Project project, TestCase test, Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        long start = System.nanoTime();
        Diagnostics own = new Diagnostics();
        Diagnostic obstacle;
        try {
            return TestRunner.run(project, test, line -> console.accept(plain(line)), own, progress);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            obstacle = Problem.INTERNAL.nowhere(e);
        } finally {
            own.all().forEach(diagnostics::report);
        }
        diagnostics.report(obstacle);
        return undecided(test, obstacle, "", Duration.ofNanos(System.nanoTime() - start));
    }

    /** The result of a test that could not be run to its end. */
    public static TestResult undecided(TestCase test, Diagnostic obstacle, String output, Duration took) {
        return new TestResult(
                test, Status.UNDECIDED, obstacle.message(), obstacle.file(), (int) obstacle.line(), output, "", took);
    }

    /** Without the codes that colour text in a terminal. */
    public static String plain(String printed) {
        return TERMINAL_CODE.matcher(printed).replaceAll("");
    }

    /** Where a message names an option for tests, names its key in the project file, which an editor's user can set. */
    public static String withKeys(String message) {
        String place = " in the test's entry in " + Project.FILE_NAME;
        return message.replace("with --fail-pattern or --pass-pattern", "with 'failPattern' or 'passPattern'" + place)
                .replace("--until", "'until'" + place);
    }

    public static String label(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    /** The test's name, how it ended, and why. */
    public static String describe(TestResult result) {
        return result.test().name() + (result.status() == Status.UNDECIDED ? " is " : " ") + label(result.status())
                + ": " + withKeys(plain(result.summary()));
    }

    /** Such as "2 passed, 1 failed". */
    public static String tally(List<TestResult> results) {
        return Stream.of(Status.values())
                .filter(status -> count(results, status) > 0)
                .map(status -> count(results, status) + " " + label(status))
                .collect(Collectors.joining(", "));
    }

    public static long count(List<TestResult> results, Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    public static String seconds(Duration took) {
        return String.format(Locale.ROOT, "%.1f s", took.toMillis() / 1000.0);
    }

    /** The line that declares a bench's top. Empty for a command. */
    public static Optional<SourceRange> topOf(TestCase test, Function<Path, SourceFile> files) {
        for (Path path : test.bench() == null ? List.<Path>of() : test.bench().files()) {
            Optional<SourceRange> top = read(path, files)
                    .flatMap(file ->
                            BenchFinder.lineOfTop(file, test.bench().top()).map(file::lineRange));
            if (top.isPresent()) {
                return top;
            }
        }
        return Optional.empty();
    }

    /** The code on the line that a result speaks of, or else the bench's top. */
    public static Optional<SourceRange> placeOf(TestResult result, Function<Path, SourceFile> files) {
        return Optional.ofNullable(result.file())
                .flatMap(path -> read(path, files))
                .filter(file -> result.line() > 0
                        && result.line() <= file.lineAt(file.text().length()))
                .map(file -> file.lineRange(result.line()))
                .or(() -> topOf(result.test(), files))
                .map(line -> line.file()
                        .range(line.end() - line.text().stripLeading().length(), line.end()));
    }

    private static Optional<SourceFile> read(Path path, Function<Path, SourceFile> files) {
        try {
            return Optional.of(files.apply(path));
        } catch (BadInputException saidWhenTheTestRuns) {
            return Optional.empty();
        }
    }
}
