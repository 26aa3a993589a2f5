package org.sonde.ui.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ide.Testing;
import org.sonde.ui.build.TestStates.Activity;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestDiagnosis;
import org.sonde.workspace.tests.TestResult;

/** Runs tests and diagnoses their failures. Only the user starts it, since a test may start a program. */
public final class TestDiagnosisJob extends RankingJob {
    /** The files behind each diagnosis of tests that is in sight or under way. */
    private static final Map<IProject, FileTimes> SHOWN = new ConcurrentHashMap<>();

    private final Function<Project, List<TestCase>> choice;
    private final Path expect;
    private final Consumer<String> console;
    private final FileTimes times = new FileTimes();

    private TestDiagnosisJob(
            IProject project, Function<Project, List<TestCase>> choice, Path expect, Consumer<String> console) {
        super(project);
        this.choice = choice;
        this.expect = expect;
        this.console = console;
        setPriority(LONG);
    }

    /** For some of the project's own tests. */
    public static void start(IProject project, List<TestCase> tests) {
        start(
                project,
                design -> tests.stream()
                        .map(test -> TestRunJob.asSaved(design, test))
                        .toList(),
                null,
                line -> {},
                () -> {});
    }

    /**
     * @param expect recorded values or a working version; null to go by the tests' own checks
     * @param console gets what the tests print, and then what Sonde makes of it
     * @param onSuspects runs when the first ranking is there
     */
    public static void start(
            IProject project,
            Function<Project, List<TestCase>> choice,
            Path expect,
            Consumer<String> console,
            Runnable onSuspects) {
        TestDiagnosisJob job = new TestDiagnosisJob(project, choice, expect, console);
        job.outcome = sentence -> console.accept("Sonde: " + sentence.replace("; ", ";\n       "));
        job.onSuspects = onSuspects;
        stop(project, RankingJob.class);
        SHOWN.put(project, job.times);
        job.start(Duration.ZERO);
    }

    /** Null unless the project's diagnosis is that of tests. */
    static FileTimes timesOf(IProject project) {
        return SHOWN.get(project);
    }

    /** Makes way for another diagnosis. */
    static void forget(IProject project) {
        SHOWN.remove(project);
        stop(project, TestDiagnosisJob.class);
    }

    @Override
    boolean isAskedFor() {
        return true;
    }

    @Override
    void diagnose(Diagnostics diagnostics, IProgressMonitor monitor) throws CoreException {
        Project opened = open(monitor);
        List<TestCase> tests = Guarded.call(monitor, progress -> choice.apply(opened));
        Project design = Guarded.call(monitor, progress -> times.watch(opened, tests, folder()));
        TestStates.change(project, tests, state -> state.doing(Activity.DIAGNOSING, null));
        try {
            Diagnoser.Options full = fullOptions();
            // A command may take long and have effects, so it is not run a second time for an early ranking.
            boolean early = tests.stream().allMatch(test -> test.bench() != null);
            Diagnoser.Options first = early ? withoutEdits(full) : full;
            Function<Progress, Diagnosed> running = progress -> TestDiagnosis.diagnose(
                    design, tests, expect, first, line -> console.accept(Testing.plain(line)), diagnostics, progress);
            Diagnosed diagnosed =
                    early ? TimeLimit.call(monitor, tests.size(), running) : Guarded.call(monitor, running);
            console.accept("");
            for (TestResult result : diagnosed.tests()) {
                outcome.accept(Testing.describe(result));
                TestStates.record(project, result, times);
            }
            boolean last = first.equals(full) || diagnosed.failedRun().isEmpty();
            show(diagnosed, design, diagnostics, true, last);
            if (!last) {
                TestStates.change(project, tests, state -> state.doing(Activity.DIAGNOSING, null));
                Diagnosed refined = Guarded.call(
                        monitor,
                        progress ->
                                TestDiagnosis.diagnose(design, tests, expect, full, line -> {}, diagnostics, progress));
                show(refined, design, diagnostics, false, true);
            }
        } finally {
            TestStates.change(project, tests, state -> state.doing(Activity.NONE, null));
        }
    }
}
