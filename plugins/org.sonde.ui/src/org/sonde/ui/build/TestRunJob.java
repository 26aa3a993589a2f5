package org.sonde.ui.build;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.ide.Testing;
import org.sonde.ui.build.TestStates.Activity;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

/** Runs the tests that the user chose, one after the other. */
public final class TestRunJob extends ProjectJob {
    private static final int KEPT_CHARACTERS = 100_000;

    private final List<TestCase> tests;

    private TestRunJob(IProject project, List<TestCase> tests) {
        super("Running the tests of", project, TestStates.class);
        this.tests = tests;
        setPriority(LONG);
    }

    public static void start(IProject project, List<TestCase> tests) {
        TestRunJob job = new TestRunJob(project, tests);
        TestStates.change(project, tests, state -> state.doing(Activity.WAITING, null));
        // A job that is cancelled before it starts never runs, but its listeners are told.
        job.addJobChangeListener(IJobChangeListener.onDone(
                event -> TestStates.change(project, tests, state -> state.doing(Activity.NONE, null))));
        job.schedule();
    }

    /** Stops whatever runs the project's tests. */
    public static void stopAll(IProject project) {
        jobsOf(project).filter(ProjectJob::isAskedFor).forEach(ProjectJob::cancel);
    }

    @Override
    boolean isAskedFor() {
        return true;
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        for (TestCase test : tests) {
            StringBuffer printed = new StringBuffer();
            TestStates.change(project, List.of(test), state -> state.doing(Activity.RUNNING, printed));
            FileTimes times = new FileTimes();
            long start = System.nanoTime();
            TestResult result;
            try {
                Project opened = open(monitor);
                result = TimeLimit.call(monitor, 1, progress -> {
                    TestCase saved = asSaved(opened, test);
                    Project design = times.watch(opened, List.of(saved), folder());
                    return Testing.run(design, saved, keepingLast(printed), new Diagnostics(), progress);
                });
            } catch (BadInputException e) {
                result = Testing.undecided(
                        test, e.diagnostic(), printed.toString(), Duration.ofNanos(System.nanoTime() - start));
            }
            TestStates.record(project, result, times);
        }
    }

    /** The project file may have been saved since the list was shown. */
    static TestCase asSaved(Project project, TestCase shown) {
        return project.tests().stream()
                .filter(test -> test.name().equals(shown.name()))
                .findFirst()
                .orElse(shown);
    }

    private static Consumer<String> keepingLast(StringBuffer printed) {
        return line -> {
            printed.append(line).append('\n');
            if (printed.length() > 2 * KEPT_CHARACTERS) {
                printed.delete(0, printed.length() - KEPT_CHARACTERS);
            }
        };
    }
}
