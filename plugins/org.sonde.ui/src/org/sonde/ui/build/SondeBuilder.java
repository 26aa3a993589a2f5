package org.sonde.ui.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.ide.Language;
import org.sonde.ide.LineFormats;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;

/** Analyses a project's design whenever a file that matters to it changes, and starts the jobs that take longer. */
public final class SondeBuilder extends IncrementalProjectBuilder {
    public static final String ID = "org.sonde.ui.builder";

    /** The workspace's files that the last build read, or null if no build has ended. */
    private Set<IFile> inputs;
    /** The project file's runs, or null before the first build. */
    private List<Run> runs;

    private Map<Path, String> texts = Map.of();
    /** Whether the jobs that follow a build are still to be started for the present sources. */
    private volatile boolean outdated;

    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        List<Run> runsBefore = runs;

        Set<IFile> recordings = recordings();
        boolean recorded = inputs != null && changed(delta -> recordings.contains(delta.getResource()));
        // Any file that comes or goes may be a source that a pattern matches, or an include file that was missing.
        if (kind == FULL_BUILD
                || inputs == null
                || changed(delta -> inputs.contains(delta.getResource())
                        || delta.getKind() != IResourceDelta.CHANGED
                                && !delta.getResource().getName().startsWith("."))) {
            analyze(monitor);
        }
        boolean newRuns = recorded || !runs.equals(runsBefore);
        if (newRuns
                || outdated
                || kind == FULL_BUILD
                || changed(
                        delta -> LineFormats.covers(Path.of(delta.getResource().getName())))) {
            new AutomataJob(getProject()).start(ProjectJob.PAUSE_AFTER_BUILD);
            new NetlistJob(getProject()).start(Duration.ZERO);
        }
        if (newRuns
                || outdated
                || kind == FULL_BUILD
                || changed(delta ->
                        Language.of(Path.of(delta.getResource().getName())).isPresent())) {
            TestListJob.afterBuild(getProject());
            if (newRuns) {
                DiagnosisJob.afterNewRuns(getProject());
            } else {
                DiagnosisJob.afterEdit(getProject(), outdated);
            }
        }
        if (newRuns || outdated) {
            outdated = false;
            new ScanJob(getProject()).start(ProjectJob.PAUSE_AFTER_BUILD);
            new SuggestionJob(getProject()).start(ProjectJob.PAUSE_AFTER_BUILD);
        }
        return projectsRead().toArray(IProject[]::new);
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        inputs = null;
        runs = null;
        ProjectJob.stop(getProject(), ProjectJob.class);
        Markers.clear(getProject());
    }

    /** The builder only reads files, so it need not keep the user from saving. */
    @Override
    public ISchedulingRule getRule(int kind, Map<String, String> arguments) {
        return null;
    }

    private void analyze(IProgressMonitor monitor) throws CoreException {
        inputs = null;
        Path folder = getProject().getLocation().toPath();
        Map<Path, String> read = new ConcurrentHashMap<>();
        Diagnostics diagnostics = new Diagnostics();
        Project project = null;
        Analysis analysis = null;
        String failure = null;
        try {

            project = Guarded.call(monitor, progress -> Project.open(folder, diagnostics));
            Project watched = project.withLoader(path -> {
                read.put(path, "");
                SourceFile file = TextFiles.read(path);
                if (!file.text().equals(texts.get(path))) {
                    // What they would find is out of date, and they compete for the processor.
                    ProjectJob.stopForBuild(getProject());
                    outdated = true;
                }
                read.put(path, file.text());
                return file;
            });
            analysis = Guarded.call(monitor, progress -> watched.analyze(diagnostics, progress));

        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
            failure = "Cannot analyse: " + Guarded.describe(e.diagnostic());
        } catch (OperationCanceledException e) {
            forgetLastBuiltState();
            throw e;
        }
        List<Diagnostic> problems = project == null && holdsOnlyLineFormats() ? List.of() : diagnostics.all();
        List<Diagnostic> findings = analysis == null ? List.of() : analysis.findings();
        Markers.replace(
                getProject(),
                Stream.concat(
                                problems.stream().map(problem -> Mark.of(Markers.PROBLEM, problem, List.of())),
                                findings.stream().map(finding -> Mark.finding(Markers.LOW_SCORE, finding)))
                        .toList(),
                Markers.PROBLEM,
                Markers.LOW_SCORE);
        if (SondeNature.isOn(getProject())) {
            if (failure == null) {
                Results.put(getProject(), Analysis.class, analysis);
            } else {
                Results.withdraw(getProject(), Analysis.class, failure);
            }
            Results.put(getProject(), Built.class, new Built(project, diagnostics.all()));
        }
        read.put(
                folder.resolve(Project.FILE_NAME),
                String.valueOf(getProject().getFile(Project.FILE_NAME).getModificationStamp()));
        outdated |= !read.equals(texts);
        texts = read;
        runs = project == null ? List.of() : project.runs();
        // An edit may turn a bench into a part of the design.
        List<Path> benches = project == null ? List.of() : project.suite().filesLeftOut();
        inputs = Stream.concat(read.keySet().stream(), benches.stream())
                .flatMap(Editors::filesAt)
                .collect(Collectors.toSet());
    }

    /** Such a project has no design, and lacks none. */
    private boolean holdsOnlyLineFormats() throws CoreException {
        List<IFile> known = ProjectFiles.named(
                getProject(),
                name -> name.endsWith(Project.FILE_NAME)
                        || Language.of(name)
                                .filter(language -> language != Language.JSON)
                                .isPresent());
        return !known.isEmpty() && known.stream().allMatch(file -> LineFormats.covers(Path.of(file.getName())));
    }

    private Set<IFile> recordings() {
        return Stream.ofNullable(runs)
                .flatMap(List::stream)
                .flatMap(run -> Stream.of(run.wave(), run.expect()))
                .filter(Objects::nonNull)
                .flatMap(Editors::filesAt)
                .collect(Collectors.toSet());
    }

    private List<IProject> projectsRead() {
        return Stream.concat(
                        Stream.of(getProject()),
                        Stream.concat(inputs.stream(), recordings().stream()).map(IFile::getProject))
                .distinct()
                .toList();
    }

    private boolean changed(Predicate<IResourceDelta> matters) {
        return projectsRead().stream().map(this::getDelta).anyMatch(delta -> delta == null || changed(delta, matters));
    }

    private static boolean changed(IResourceDelta delta, Predicate<IResourceDelta> matters) {
        if (delta.getResource() instanceof IFile) {
            return (delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & ~IResourceDelta.MARKERS) != 0)
                    && matters.test(delta);
        }
        return Arrays.stream(delta.getAffectedChildren()).anyMatch(child -> changed(child, matters));
    }
}
