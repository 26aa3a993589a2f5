package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.rtl.design.Design;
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
        // Each thread that tries edits reads the sources again, and must see the same text at the same places.
        Map<Path, SourceFile> files = new ConcurrentHashMap<>();
        Project frozen = project.withLoader(
                path -> files.computeIfAbsent(path, project.sources().loader()));
        Design design = soundDesign(frozen, diagnostics, progress);
        List<TestRun> tests = runs.stream()
                .map(run -> run.judge(design, diagnostics, progress))
                .toList();
        TestRun.requireDecided(tests);
        Report report = ModelFiles.newReport(design.name());
        Diagnoser.Result result = Diagnoser.diagnose(tests, frozen::editor, options, progress);
        report.setDiagnosis(result.diagnosis());
        return new Diagnosed(
                report,
                result.matrix(),
                result.columns(),
                design,
                tests,
                tests.stream().map(test -> new Waves(test.verdict())).toList());
    }

    /** Sources with errors are not those that a simulator ran. */
    private static Design soundDesign(Project project, Diagnostics diagnostics, Progress progress) {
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
