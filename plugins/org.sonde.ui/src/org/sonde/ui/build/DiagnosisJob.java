package org.sonde.ui.build;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ide.SourceEdit;
import org.sonde.model.Diagnosis;
import org.sonde.model.Fix;
import org.sonde.model.Mismatch;
import org.sonde.model.Suspect;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;

/** Diagnoses a project's runs, and marks the suspects. */
public final class DiagnosisJob extends ProjectJob {
    /** The Problems view would sort a tenth before the second. */
    private static final int MARKED_SUSPECTS = 9;

    /** Runs that the user chose in place of the project file's, with the files that are not part of their design. */
    private record Choice(List<Run> runs, UnaryOperator<Project> design) {}

    private static final Map<IProject, Choice> CHOSEN = new ConcurrentHashMap<>();

    private final boolean sourcesEdited;
    private Consumer<String> outcome = sentence -> {};
    private Runnable onSuspects = () -> {};

    private DiagnosisJob(IProject project, boolean sourcesEdited) {
        super("Diagnosing", project, Diagnosed.class);
        this.sourcesEdited = sourcesEdited;
    }

    /**
     * Diagnoses a run, which stands in for the project file's until one of those changes.
     *
     * @param outcome is told the result in a sentence
     * @param onSuspects runs when the first ranking is there
     */
    public static void choose(
            IProject project, Run run, UnaryOperator<Project> design, Consumer<String> outcome, Runnable onSuspects) {
        CHOSEN.put(project, new Choice(List.of(run), design));
        DiagnosisJob job = new DiagnosisJob(project, false);
        job.outcome = outcome;
        job.onSuspects = onSuspects;
        job.start(Duration.ZERO);
    }

    static void afterNewRuns(IProject project) {
        CHOSEN.remove(project);
        new DiagnosisJob(project, false).start(Duration.ZERO);
    }

    static void afterEdit(IProject project) {
        new DiagnosisJob(project, true).start(PAUSE_AFTER_BUILD);
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        Diagnostics diagnostics = new Diagnostics();
        try {
            Choice choice = CHOSEN.get(project);
            Project whole = open(monitor);
            Project design = choice == null ? whole : choice.design.apply(whole);
            List<Run> runs = choice == null ? design.runs() : choice.runs;
            String obstacle = obstacle(design, runs, monitor);
            if (obstacle != null) {
                end(obstacle, List.of());
                return;
            }
            // The matrix ranks at once, and trying edits takes many seconds more.
            Diagnoser.Options usual = Diagnoser.Options.DEFAULT;
            Diagnoser.Options full = new Diagnoser.Options(
                    usual.method(),
                    Duration.ofSeconds(Preferences.STORE.getInt(Preferences.WHAT_IF_SECONDS)),
                    usual.depth());
            for (Diagnoser.Options options :
                    List.of(new Diagnoser.Options(full.method(), Duration.ZERO, full.depth()), full)) {
                Diagnosed diagnosed = Guarded.call(
                        monitor, progress -> Simulations.diagnose(design, runs, options, diagnostics, progress));
                boolean last = options.equals(full) || diagnosed.failedRun().isEmpty();
                if (!last) {
                    diagnosed
                            .report()
                            .getDiagnosis()
                            .getNotes()
                            .add("this order comes from the matrix; trying edits of the suspects will refine it");
                }
                publish(
                        () -> {
                            Results.put(project, Diagnosed.class, diagnosed);
                            if (options != full && project.equals(Results.currentProject())) {
                                Focus.choose(null);
                            }
                            if (last) {
                                outcome.accept(summary(diagnosed));
                            }
                            if (options != full && diagnosed.failedRun().isPresent()) {
                                onSuspects.run();
                            }
                        },
                        Stream.concat(
                                        problems(diagnostics).stream(),
                                        suspects(diagnosed, design.sources().loader()).stream())
                                .toList(),
                        Markers.SUSPECT,
                        Markers.RUN_PROBLEM);
                if (last) {
                    return;
                }
            }
        } catch (BadInputException e) {
            // A run that nothing judges is worth a sentence, but is no error of the project.
            if (e.diagnostic().problem() != Problem.USAGE) {
                diagnostics.report(e.diagnostic());
            }
            end("Cannot diagnose: " + Guarded.describe(e.diagnostic()), problems(diagnostics));
        }
    }

    private String obstacle(Project design, List<Run> runs, IProgressMonitor monitor) {
        if (runs.isEmpty()) {
            return "There is no run to diagnose. Right-click a test bench and choose Run As > Test Bench, or choose Run > Diagnose with Waveform.";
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

    private void end(String sentence, List<Mark> marks) throws CoreException {
        publish(
                () -> {
                    Results.withdraw(project, Diagnosed.class, sentence);
                    outcome.accept(sentence);
                },
                marks,
                Markers.SUSPECT,
                Markers.RUN_PROBLEM);
    }

    /** Without those that the builder has marked. */
    private List<Mark> problems(Diagnostics diagnostics) {
        Set<String> marked = Results.of(project, Built.class).stream()
                .flatMap(built -> built.diagnostics().stream())
                .map(Guarded::describe)
                .collect(Collectors.toSet());
        return diagnostics.all().stream()
                .filter(diagnostic -> !marked.contains(Guarded.describe(diagnostic)))
                .map(diagnostic -> Mark.of(Markers.RUN_PROBLEM, diagnostic, List.of()))
                .toList();
    }

    private static String summary(Diagnosed diagnosed) {
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        Mismatch first = diagnosis.getFirstMismatch();
        if (first == null && diagnosis.getSuspects().isEmpty()) {
            return "Every value is as expected.";
        }
        return (first == null ? "" : "'" + first.getMonitor() + "' is first wrong at " + first.getTime() + ". ")
                + diagnosis.getSuspects().stream()
                        .findFirst()
                        .map(Suspect::getLocation)
                        .map(place -> "The first suspect is "
                                + Path.of(place.getFile()).getFileName() + ":" + place.getLine() + ".")
                        .orElse("");
    }

    private static List<Mark> suspects(Diagnosed diagnosed, Function<Path, SourceFile> files) {
        List<Suspect> suspects = diagnosed.report().getDiagnosis().getSuspects();
        List<Mark> marks = new ArrayList<>();
        for (int rank = 1; rank <= Math.min(MARKED_SUSPECTS, suspects.size()); rank++) {
            Suspect suspect = suspects.get(rank - 1);
            SourceFile file = files.apply(Path.of(suspect.getLocation().getFile()));
            SourceRange line = file.lineRange(suspect.getLocation().getLine());
            SourceRange code =
                    file.range(line.end() - line.text().stripLeading().length(), line.end());
            Fix fix = suspect.getFix();
            List<SourceEdit> fixes = fix == null
                    ? List.of()
                    : List.of(SourceEdit.of(
                            "Change to: " + fix.getLinesAfter().strip().replaceAll("\\s+", " "), fix, files));
            marks.add(Mark.ranked(
                    Markers.SUSPECT,
                    rank,
                    IMarker.SEVERITY_WARNING,
                    "Suspect " + rank + ": " + suspect.getReason(),
                    code,
                    fixes));
        }
        return marks;
    }
}
