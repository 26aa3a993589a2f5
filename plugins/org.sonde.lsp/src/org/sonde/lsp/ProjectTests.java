package org.sonde.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ide.Testing;
import org.sonde.model.Diagnosis;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestDiagnosis;
import org.sonde.workspace.tests.TestResult;

/** Runs and diagnoses one project's tests when the user asks, and shows how each last ended. */
final class ProjectTests {
    private record Shown(TestResult result, List<Mark> marks) {}

    final Path root;
    private final ProjectRoot place;
    private final Board board;
    private final Map<String, Shown> latest = new LinkedHashMap<>();

    ProjectTests(ProjectRoot place, Board board) {
        this.root = place.path();
        this.place = place;
        this.board = board;
    }

    /** With the editor's text as it is now, so that a result's places fit the text that gave it. */
    Project open() {
        Map<Path, SourceFile> read = new ConcurrentHashMap<>();
        return place.open(new Diagnostics()).withLoader(path -> read.computeIfAbsent(path, place.buffers()::load));
    }

    synchronized Optional<TestResult> resultOf(TestCase test) {
        return Optional.ofNullable(latest.get(test.name())).map(Shown::result);
    }

    List<TestResult> run(Project project, List<TestCase> tests, Consumer<String> console, Progress progress) {
        List<TestResult> results = new ArrayList<>();
        for (TestCase test : tests) {
            TestResult result = Testing.run(project, test, console, new Diagnostics(), progress);
            results.add(result);
            show(project, result);
        }
        return results;
    }

    Diagnosed diagnose(Project project, List<TestCase> tests, Consumer<String> console, Progress progress) {
        Diagnostics diagnostics = new Diagnostics();
        Diagnosed diagnosed = TestDiagnosis.diagnose(
                project,
                tests,
                null,
                Diagnoser.Options.DEFAULT,
                line -> console.accept(Testing.plain(line)),
                diagnostics,
                progress);
        diagnosed.tests().forEach(result -> show(project, result));
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        List<Mark> marks =
                new ArrayList<>(Mark.suspects(diagnosis, project.sources().loader()));
        diagnostics.all().stream()
                .filter(found -> found.severity() == Severity.ERROR)
                .forEach(found -> marks.add(Mark.of(found, place.fallback(), List.of())));
        // Two rankings at once would each have a first suspect.
        board.replace(root, Board.Kind.SUSPECTS, List.of());
        board.replace(root, Board.Kind.TEST_SUSPECTS, marks);
        return diagnosed;
    }

    private synchronized void show(Project project, TestResult result) {
        List<Mark> marks = result.passed()
                ? List.of()
                : List.of(Mark.of(result, place.fallback(), project.sources().loader()));
        latest.put(result.test().name(), new Shown(result, marks));
        latest.keySet().retainAll(project.tests().stream().map(TestCase::name).toList());
        board.replace(
                root,
                Board.Kind.TESTS,
                latest.values().stream().flatMap(shown -> shown.marks.stream()).toList());
        if (latest.values().stream().noneMatch(shown -> shown.result.status() == Status.FAILED)) {
            board.replace(root, Board.Kind.TEST_SUSPECTS, List.of());
        }
    }
}
