package org.sonde.ui.build;

import java.time.Duration;
import java.util.List;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;

/** Finds a project's tests after a build, and which of their results are out of date. It runs none. */
final class TestListJob extends ProjectJob {
    private TestListJob(IProject project) {
        super("Finding the tests of", project, TestStates.class);
    }

    /** The old list stays in sight meanwhile. */
    static void afterBuild(IProject project) {
        TestListJob job = new TestListJob(project);
        if (Results.of(project, TestStates.class).isEmpty()) {
            job.start(Duration.ZERO);
        } else {
            stop(project, TestListJob.class);
            job.schedule();
        }
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        try {
            Project design = open(monitor);
            List<TestCase> tests = Guarded.call(monitor, progress -> design.tests());
            publish(() -> TestStates.list(project, tests, design.listsTests()), List.of());
        } catch (BadInputException e) {
            String note = "Cannot find the tests: " + Guarded.describe(e.diagnostic());
            publish(() -> Results.withdraw(project, TestStates.class, note), List.of());
        }
        TestStates.mark(project);
    }
}
