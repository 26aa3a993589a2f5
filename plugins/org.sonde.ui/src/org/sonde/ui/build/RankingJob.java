package org.sonde.ui.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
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
import org.sonde.workspace.tests.TestResult;

/** Diagnoses something, and marks the suspects. */
abstract class RankingJob extends ProjectJob {
    /** The Problems view would sort a tenth before the second. */
    private static final int MARKED_SUSPECTS = 9;

    /** Is told the result in a sentence. */
    Consumer<String> outcome = sentence -> {};
    /** Runs when the first ranking is there. */
    Runnable onSuspects = () -> {};

    RankingJob(IProject project) {
        super("Diagnosing", project, Diagnosed.class);
    }

    /** Ends with {@link #show} or {@link #end}, or refuses. */
    abstract void diagnose(Diagnostics diagnostics, IProgressMonitor monitor) throws CoreException;

    @Override
    final void work(IProgressMonitor monitor) throws CoreException {
        Diagnostics diagnostics = new Diagnostics();
        try {
            diagnose(diagnostics, monitor);
        } catch (BadInputException e) {
            // A run that nothing judges is worth a sentence, but is no error of the project.
            if (e.diagnostic().problem() != Problem.USAGE) {
                diagnostics.report(e.diagnostic());
            }
            end("Cannot diagnose: " + Guarded.describe(e.diagnostic()), problems(diagnostics));
        } catch (OperationCanceledException e) {
            if (!replaced) {
                outcome.accept("cancelled.");
            }
            throw e;
        }
    }

    static Diagnoser.Options fullOptions() {
        Diagnoser.Options usual = Diagnoser.Options.DEFAULT;
        return new Diagnoser.Options(
                usual.method(),
                Duration.ofSeconds(Preferences.STORE.getInt(Preferences.WHAT_IF_SECONDS)),
                usual.depth());
    }

    /** The matrix ranks at once, and trying edits takes many seconds more. */
    static Diagnoser.Options withoutEdits(Diagnoser.Options full) {
        return new Diagnoser.Options(full.method(), Duration.ZERO, full.depth());
    }

    /** Shows a ranking, which may be both this job's first and its last. */
    void show(Diagnosed diagnosed, Project design, Diagnostics diagnostics, boolean first, boolean last)
            throws CoreException {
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
                    if (first && project.equals(Results.currentProject())) {
                        Focus.choose(null);
                    }
                    if (last) {
                        summary(diagnosed).ifPresent(outcome);
                    }
                    if (first && diagnosed.failedRun().isPresent()) {
                        onSuspects.run();
                    }
                },
                Stream.concat(
                                problems(diagnostics).stream(),
                                suspects(diagnosed, design.sources().loader()).stream())
                        .toList(),
                Markers.SUSPECT,
                Markers.RUN_PROBLEM);
    }

    void end(String sentence, List<Mark> marks) throws CoreException {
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

    private static Optional<String> summary(Diagnosed diagnosed) {
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        Mismatch first = diagnosis.getFirstMismatch();
        if (first == null && diagnosis.getSuspects().isEmpty()) {
            // Tests that passed have said so themselves.
            return Optional.of("Every value is as expected.")
                    .filter(sentence -> diagnosed.tests().isEmpty()
                            || !diagnosed.tests().stream().allMatch(TestResult::passed));
        }
        // A test has told of its own failed check.
        return Optional.of((first == null || first.getSummary() != null
                        ? ""
                        : "'" + first.getMonitor() + "' is first wrong at " + first.getTime() + ". ")
                + diagnosis.getSuspects().stream()
                        .findFirst()
                        .map(Suspect::getLocation)
                        .map(place -> "The first suspect is "
                                + Path.of(place.getFile()).getFileName() + ":" + place.getLine() + ".")
                        .orElse(""));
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
