package org.sonde.ui.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;

/** Work that takes too long to be part of a build. A newer job of its kind takes its place. */
public abstract class ProjectJob extends Job {
    /** The family of all these jobs. */
    public static final Object FAMILY = ProjectJob.class;
    /** Lets the editor and the views catch up with a save first, and the user save again. */
    static final Duration PAUSE_AFTER_BUILD = Duration.ofSeconds(1);

    final IProject project;
    private final Class<?> result;
    volatile boolean replaced;

    ProjectJob(String activity, IProject project, Class<?> result) {
        super(activity + " " + project.getName());
        this.project = project;
        this.result = result;
        setPriority(DECORATE);
    }

    static Stream<ProjectJob> jobsOf(IProject project) {
        return Stream.of(getJobManager().find(FAMILY))
                .map(ProjectJob.class::cast)
                .filter(job -> job.project.equals(project));
    }

    /** Stops a project's jobs of one class or its subclasses; nothing that they find is shown. */
    static void stop(IProject project, Class<? extends ProjectJob> kind) {
        jobsOf(project).filter(kind::isInstance).forEach(ProjectJob::replace);
    }

    /** Stops those that the build will start again. */
    static void stopForBuild(IProject project) {
        jobsOf(project).filter(job -> !job.isAskedFor()).forEach(ProjectJob::replace);
    }

    private void replace() {
        replaced = true;
        cancel();
    }

    /** Whether the user started it, rather than a build. */
    boolean isAskedFor() {
        return false;
    }

    Path folder() {
        return project.getLocation().toPath();
    }

    void start(Duration delay) {
        stop(project, getClass());
        Results.withdraw(project, result, getName() + "…");
        schedule(delay.toMillis());
    }

    abstract void work(IProgressMonitor monitor) throws CoreException;

    /** The project, which reads each file once, so that a result's places fit the text that it gives. */
    Project open(IProgressMonitor monitor) {
        Map<Path, SourceFile> files = new ConcurrentHashMap<>();
        return Guarded.call(monitor, progress -> Project.open(folder(), new Diagnostics()))
                .withLoader(path -> files.computeIfAbsent(path, TextFiles::read));
    }

    /** Shows a result, unless a newer job has started. */
    void publish(Runnable store, List<Mark> marks, String... types) throws CoreException {
        project.getWorkspace()
                .run(
                        monitor -> {
                            if (!replaced && SondeNature.isOn(project)) {
                                Markers.replace(project, marks, types);
                                store.run();
                            }
                        },
                        null,
                        IWorkspace.AVOID_UPDATE,
                        null);
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try {
            monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
            work(monitor);
            return Status.OK_STATUS;
        } catch (OperationCanceledException e) {
            if (!replaced && Results.of(project, result).isEmpty()) {
                Results.withdraw(
                        project, result, isAskedFor() ? "Cancelled." : "Cancelled. Project > Clean starts again.");
            }
            return Status.CANCEL_STATUS;
        } catch (CoreException e) {
            return project.isOpen() ? e.getStatus() : Status.CANCEL_STATUS;
        }
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == FAMILY;
    }
}
