package org.sonde.ui.build;

import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;

/** Diagnoses a project's recorded runs. */
public final class DiagnosisJob extends RankingJob {
    /** The runs that the user chose in place of the project file's. */
    private static final Map<IProject, Run> CHOSEN = new ConcurrentHashMap<>();

    private final boolean sourcesEdited;

    private DiagnosisJob(IProject project, boolean sourcesEdited) {
        super(project);
        this.sourcesEdited = sourcesEdited;
    }

    /** Diagnoses a run, which stands in for the project file's until one of those changes. */
    public static void choose(IProject project, Run run) {
        TestDiagnosisJob.forget(project);
        CHOSEN.put(project, run);
        new DiagnosisJob(project, false).start(Duration.ZERO);
    }

    static void afterNewRuns(IProject project) {
        CHOSEN.remove(project);
        if (jobsOf(project).noneMatch(TestDiagnosisJob.class::isInstance)) {
            TestDiagnosisJob.forget(project);
            new DiagnosisJob(project, false).start(Duration.ZERO);
        }
    }

    /** A diagnosis of tests is only taken away when it is out of date, since a save must not run a test. */
    static void afterEdit(IProject project, boolean ofDesign) {
        FileTimes tested = TestDiagnosisJob.timesOf(project);
        if (tested == null ? ofDesign : tested.haveChanged()) {
            stop(project, TestDiagnosisJob.class);
            new DiagnosisJob(project, true).start(tested == null ? PAUSE_AFTER_BUILD : Duration.ZERO);
        }
    }

    @Override
    void diagnose(Diagnostics diagnostics, IProgressMonitor monitor) throws CoreException {
        if (TestDiagnosisJob.timesOf(project) != null) {
            end("The sources have changed since the tests ran. Run them again in the Tests view.", List.of());
            return;
        }
        Project design = open(monitor);
        Run chosen = CHOSEN.get(project);
        List<Run> runs = chosen == null ? design.runs() : List.of(chosen);
        String obstacle = obstacle(design, runs, monitor);
        if (obstacle != null) {
            end(obstacle, List.of());
            return;
        }
        Diagnoser.Options full = fullOptions();
        Diagnoser.Options early = withoutEdits(full);
        for (Diagnoser.Options options : List.of(early, full)) {
            Diagnosed diagnosed = Guarded.call(
                    monitor, progress -> Simulations.diagnose(design, runs, options, diagnostics, progress));
            boolean last = options.equals(full) || diagnosed.failedRun().isEmpty();
            show(diagnosed, design, diagnostics, options == early, last);
            if (last) {
                return;
            }
        }
    }

    private String obstacle(Project design, List<Run> runs, IProgressMonitor monitor) {
        if (runs.isEmpty()) {
            return "There is no run to diagnose. Run the tests in the Tests view and choose one that fails, or choose Run > Diagnose with Waveform.";
        }
        for (Run run : runs) {
            if (Files.notExists(run.wave())) {
                return run.wave().getFileName() + " has not been recorded yet.";
            }
        }
        Diagnostics replayed = new Diagnostics();
        if (sourcesEdited) {
            Guarded.call(monitor, progress -> Simulations.replay(design, runs, replayed, progress));
        }
        return replayed.all().stream().anyMatch(diagnostic -> diagnostic.problem() == Problem.REPLAY_DIFFERS)
                ? "The edited design no longer behaves as in the recorded run. Simulate it again."
                : null;
    }
}
