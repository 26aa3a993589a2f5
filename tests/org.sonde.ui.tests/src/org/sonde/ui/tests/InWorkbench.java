package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.sonde.ui.build.ProjectJob;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Results;

/** Gives each test a project with the nature, and fails it if anything logs an error. */
abstract class InWorkbench {
    private static final long PATIENCE_SECONDS = 240;
    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener log = (status, plugin) -> logged.add(status);
    TestProject design;

    @BeforeEach
    void createProject() throws CoreException {
        setAutoBuilding(false);
        Preferences.STORE.setValue(Preferences.WHAT_IF_SECONDS, PATIENCE_SECONDS / 4);
        Platform.addLogListener(log);
        design = new TestProject("my design");
        SondeNature.set(design.project, true);
        Results.setCurrentProject(design.project);
    }

    @AfterEach
    void deleteProject() throws Exception {
        Job.getJobManager().cancel(ProjectJob.FAMILY);
        awaitJobs();
        design.delete();
        Platform.removeLogListener(log);
        assertEquals(
                List.of(),
                logged.stream().filter(status -> status.matches(IStatus.ERROR)).toList());
    }

    static void setAutoBuilding(boolean wanted) throws CoreException {
        IWorkspaceDescription workspace = ResourcesPlugin.getWorkspace().getDescription();
        workspace.setAutoBuilding(wanted);
        ResourcesPlugin.getWorkspace().setDescription(workspace);
    }

    /** Keeps the workbench alive until something holds. */
    static void await(String what, Callable<Boolean> holds) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!holds.call()) {
            assertTrue(System.nanoTime() < deadline, "waited in vain for " + what);
            if (!Display.getCurrent().readAndDispatch()) {
                Thread.sleep(2);
            }
        }
    }

    static void awaitJobs() throws Exception {
        await("the jobs after the build", () -> Job.getJobManager().find(ProjectJob.FAMILY).length == 0);
    }
}
