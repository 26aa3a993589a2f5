package org.sonde.workspace.tests;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Timing;
import org.sonde.simulation.bench.BenchRun;
import org.sonde.simulation.bench.Benches;
import org.sonde.simulation.bench.CheckedBench;
import org.sonde.simulation.bench.Until;
import org.sonde.workspace.Project;
import org.sonde.workspace.Transcript;

/** One run of a test: in Sonde's simulator wherever that can run it, and otherwise outside. Close it after use. */
final class Execution {
    private static final String OWN_SIMULATOR = "sonde";

    final TestCase test;

    /** Without the bench. */
    Project design;

    /** With the bench as its top; null for a command. */
    Project withBench;

    /** One of these two is null. */
    BenchRun simulated;

    ExternalRun external;
    TestResult result;

    private Execution(Project project, TestCase test) {
        this.test = test;
        design = withTop(withoutBench(project.forTest(test).inWorkingOrder()), test.top());
    }

    /** @throws BadInputException if the test cannot be run at all */
    static Execution of(
            Project project, TestCase test, Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        Execution execution = new Execution(project, test);
        String simulator = test.bench() == null ? null : test.bench().simulator();
        if (test.bench() == null || simulator != null && !simulator.equals(OWN_SIMULATOR)) {
            execution.runOutside(console, diagnostics, progress);
            return execution;
        }
        Optional<Diagnostic> obstacle = execution.simulate(console, diagnostics, progress);
        if (obstacle.isPresent()) {
            execution.fallBack(obstacle.get(), simulator == null, console, diagnostics, progress);
        }
        return execution;
    }

    private Project withoutBench(Project project) {
        List<Path> bench = test.bench() == null
                ? List.of()
                : test.bench().files().stream().map(Execution::normal).toList();
        return withSources(
                project,
                project.sources()
                        .withFiles(project.sources().files().stream()
                                .filter(file -> !bench.contains(normal(file)))
                                .toList()));
    }

    private static Path normal(Path file) {
        return file.toAbsolutePath().normalize();
    }

    static Project withTop(Project project, String top) {
        return top == null ? project : withSources(project, project.sources().withTop(top));
    }

    private static Project withSources(Project project, Sources sources) {
        return new Project(sources, project.thresholds(), List.of());
    }

    /** @return what keeps Sonde from simulating the bench */
    private Optional<Diagnostic> simulate(Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        long start = System.nanoTime();
        TestCase.Bench bench = test.bench();
        bench.files().stream().filter(Files::notExists).findFirst().ifPresent(file -> {
            throw Problem.FILE_NOT_FOUND.in(file, 0).refusal();
        });
        BenchSetup setup = new BenchSetup(bench.files(), bench.arguments(), test.folder());
        Sources sources = design.sources();
        withBench = withSources(design, sources.withBench(setup, bench.top(), bench.defines()));
        Diagnostics found = new Diagnostics();
        Design whole = withBench.elaborate(found, progress);
        Optional<Diagnostic> error = found.all().stream()
                .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                .findFirst();
        if (error.isPresent()) {
            return error;
        }
        Timing timing = Benches.timingOf(whole);
        long until = bench.until() == null ? Long.MAX_VALUE : Until.ticks(bench.until(), timing);
        Transcript printed = new Transcript(test.patterns());
        try {
            simulated = BenchRun.of(
                    whole,
                    new CheckedBench.Settings(setup, timing, sources.top(), test.patterns(), until),
                    bytes -> {
                        String line = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
                        printed.accept(line);
                        console.accept(line);
                    },
                    progress);
        } catch (BadInputException e) {
            if (e.diagnostic().problem() != Problem.UNSUPPORTED) {
                throw e;
            }
            return Optional.of(causeOf(e.diagnostic(), found));
        }
        // What could not be read was never run, so it took nothing from the run.
        found.all().stream()
                .filter(diagnostic -> diagnostic.problem() != Problem.UNSUPPORTED)
                .forEach(diagnostics::report);
        simulated.notes().forEach(note -> diagnostics.report(Problem.BENCH.nowhere(test.name() + ": " + note)));
        SourceRange place = simulated.place();
        result = new TestResult(
                test,
                simulated.status(),
                simulated.summary(),
                place == null ? null : place.file().path(),
                place == null ? 0 : place.line(),
                printed.text(),
                "Sonde",
                Duration.ofNanos(System.nanoTime() - start));
        return Optional.empty();
    }

    /** The front end's own word on the opaque block that the run came to. */
    private static Diagnostic causeOf(Diagnostic reached, Diagnostics found) {
        List<Diagnostic> causes = found.all().stream()
                .filter(cause -> cause.problem() == Problem.UNSUPPORTED
                        || cause.problem() == Problem.UNKNOWN_MODULE
                        || cause.problem() == Problem.ASSERTION_NOT_CHECKED)
                .toList();
        return causes.stream()
                .filter(cause -> reached.file().equals(cause.file())
                        && cause.line() >= reached.line()
                        && cause.line() <= reached.range().endLine())
                .findFirst()
                .or(() -> causes.stream().findFirst())
                .orElse(reached);
    }

    private void fallBack(
            Diagnostic obstacle,
            boolean mayLeave,
            Consumer<String> console,
            Diagnostics diagnostics,
            Progress progress) {
        String reason = obstacle.message().replaceFirst(", so (?:this|it) is an? (?:opaque block|black box)[^;]*", "");
        String advice = "";
        if (mayLeave) {
            try {
                runOutside(console, diagnostics, progress);
                diagnostics.report(Problem.OTHER_SIMULATOR.in(
                        obstacle.file(), obstacle.line(), reason + ", so " + result.simulator() + " ran the bench"));
                return;
            } catch (BadInputException e) {
                advice = "; no other simulator ran the bench either: "
                        + e.diagnostic().message();
            }
        }
        throw obstacle.severity() == Severity.ERROR
                ? obstacle.refusal()
                : Problem.UNDECIDED
                        .in(obstacle.file(), obstacle.line(), reason + advice)
                        .refusal();
    }

    private void runOutside(Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        external = ExternalRun.of(design, test, console, diagnostics, progress);
        result = external.result();
    }

    void close() {
        if (external != null) {
            external.close();
        }
    }
}
