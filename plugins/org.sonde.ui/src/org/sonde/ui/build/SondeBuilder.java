package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.sonde.analysis.testability.PathModel;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Project;

/** Analyses a project's design whenever a file that matters to it changes, and shows what it finds as markers. */
public final class SondeBuilder extends IncrementalProjectBuilder {
    public static final String ID = "org.sonde.ui.builder";

    /** The workspace's files that the last build read, or null if no build has ended. */
    private Set<IFile> inputs;

    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        if (kind == FULL_BUILD || inputs == null || inputsChanged()) {
            inputs = null;
            Set<Path> read = ConcurrentHashMap.newKeySet();
            List<Diagnostic> findings = analyze(read, new MonitorProgress(monitor));
            if (getProject().isOpen() && getProject().hasNature(SondeNature.ID)) {
                Markers.replace(getProject(), findings);
            }
            inputs = read.stream()
                    .flatMap(path -> Markers.filesAt(getProject(), path))
                    .collect(Collectors.toSet());
        }
        return projectsRead().toArray(IProject[]::new);
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        inputs = null;
        Markers.clear(getProject());
    }

    /** The builder only reads files, so it need not keep the user from saving. */
    @Override
    public ISchedulingRule getRule(int kind, Map<String, String> arguments) {
        return null;
    }

    private List<Diagnostic> analyze(Set<Path> read, Progress progress) {
        Diagnostics diagnostics = new Diagnostics();
        try {
            Path folder = getProject().getLocation().toPath();
            read.add(folder.resolve(Project.FILE_NAME));
            Analysis analysis = DeepStack.call(() -> {
                Project project = Project.open(folder, diagnostics).withLoader(path -> {
                    read.add(path);
                    return TextFiles.read(path);
                });
                return project.analyze(PathModel.DEFAULT, diagnostics, progress);
            });
            analysis.lowScores().forEach(diagnostics::report);
            Results.put(getProject(), Analysis.class, analysis);
        } catch (BadInputException e) {
            Results.withdraw(getProject(), Analysis.class, e.diagnostic().message());
            diagnostics.report(e.diagnostic());
        } catch (CancellationException e) {
            forgetLastBuiltState();
            throw new OperationCanceledException();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            ILog.of(SondeBuilder.class)
                    .error("Sonde failed on the project " + getProject().getName(), e);
            diagnostics.report(
                    Problem.INTERNAL.nowhere(e.getClass().getSimpleName() + "; the error log has the details"));
        }
        return diagnostics.all();
    }

    private List<IProject> projectsRead() {
        return Stream.concat(Stream.of(getProject()), inputs.stream().map(IFile::getProject))
                .distinct()
                .toList();
    }

    private boolean inputsChanged() {
        return projectsRead().stream().map(this::getDelta).anyMatch(delta -> delta == null || matters(delta));
    }

    /** Any file that comes or goes may be a source that a pattern matches, or an include file that was missing. */
    private boolean matters(IResourceDelta delta) {
        IResource resource = delta.getResource();
        if (resource instanceof IFile file) {
            return delta.getKind() == IResourceDelta.CHANGED
                    ? inputs.contains(file) && (delta.getFlags() & ~IResourceDelta.MARKERS) != 0
                    : inputs.contains(file) || !file.getName().startsWith(".");
        }
        return Arrays.stream(delta.getAffectedChildren()).anyMatch(this::matters);
    }
}
