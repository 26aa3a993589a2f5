package org.sonde.workspace;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.diagnosis.whatif.EditableSources;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.oracle.Waves;
import org.sonde.simulation.replay.Replay;

/** What Sonde does with a project's recorded runs. Call these on a {@link DeepStack}. */
public final class Simulations {
    private Simulations() {}

    public static List<Replay.Result> replay(
            Project project, List<Run> runs, Diagnostics diagnostics, Progress progress) {
        Design design = soundDesign(project, diagnostics, progress);
        return runs.stream()
                .map(run -> Replay.run(design, run.wave(), run.scope(), false, diagnostics, progress))
                .toList();
    }

    public static Diagnosed diagnose(
            Project project, List<Run> runs, Diagnoser.Options options, Diagnostics diagnostics, Progress progress) {
        return diagnose(project, runs, null, options, diagnostics, progress);
    }

    /** @param working a version of the sources that worked, or null */
    public static Diagnosed diagnose(
            Project project,
            List<Run> runs,
            Path working,
            Diagnoser.Options options,
            Diagnostics diagnostics,
            Progress progress) {
        Project frozen = FrozenSources.of(TopParameters.of(project, runs.get(0), diagnostics, progress));
        Design design = soundDesign(frozen, diagnostics, progress);
        EditableSources sources = FrozenSources.editable(frozen);
        Map<TestRun, EditableSources> tests = new LinkedHashMap<>();
        runs.forEach(run -> tests.put(run.judge(design, diagnostics, progress), sources));
        TestRun.requireDecided(List.copyOf(tests.keySet()));
        List<Edit> hunks = working == null ? List.of() : new WorkingVersion(working).hunksOf(frozen, List.of());
        return diagnose(design.name(), tests, hunks, options, progress);
    }

    /** @param hunks the edits that undo the changes since a working version */
    public static Diagnosed diagnose(
            String name,
            Map<TestRun, EditableSources> judged,
            List<Edit> hunks,
            Diagnoser.Options options,
            Progress progress) {
        List<TestRun> runs = List.copyOf(judged.keySet());
        Report report = ModelFiles.newReport(name);
        Diagnoser.Result result = Diagnoser.diagnose(judged, hunks, options, progress);
        report.setDiagnosis(result.diagnosis());
        Design design = Stream.concat(runs.stream().filter(TestRun::failed), runs.stream())
                .map(run -> run.verdict().design())
                .findFirst()
                .orElse(null);
        return new Diagnosed(
                report,
                result.matrix(),
                result.columns(),
                design,
                runs,
                runs.stream().map(run -> new Waves(run.verdict())).toList(),
                List.of());
    }

    /** Sources with errors are not those that a simulator ran. */
    public static Design soundDesign(Project project, Diagnostics diagnostics, Progress progress) {
        Design design = project.elaborate(diagnostics, progress);
        Optional<Diagnostic> error = diagnostics.all().stream()
                .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                .findFirst();
        if (error.isPresent()) {
            throw error.get().refusal();
        }
        return design;
    }
}
