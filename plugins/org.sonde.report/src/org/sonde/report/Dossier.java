package org.sonde.report;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Weights;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.model.Automaton;
import org.sonde.model.Diagnosis;
import org.sonde.model.Suspect;
import org.sonde.model.Vertex;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestDiagnosis;
import org.sonde.workspace.tests.TestResult;

/**
 * All that Sonde knows of a project, for a report.
 *
 * @param notes the problems and the findings
 * @param sources the files that were read, in order
 * @param diagnosed empty without a run to judge
 */
public record Dossier(
        Analysis analysis,
        List<Automaton> automata,
        List<Diagnostic> notes,
        List<SourceFile> sources,
        Optional<Diagnosed> diagnosed) {
    /** How many suspects a report shows. */
    static final int SUSPECTS = 10;

    /** Call this on a {@link DeepStack}. Sources with errors are scored, but not diagnosed. */
    public static Dossier of(
            Project project, List<Run> runs, Diagnoser.Options options, Diagnostics diagnostics, Progress progress) {
        return of(project, diagnostics, progress, (frozen, analysis) -> {
            boolean judged =
                    !analysis.design().assertions().isEmpty() || runs.stream().allMatch(run -> run.expect() != null);
            return judged && !runs.isEmpty()
                    ? Optional.of(Simulations.diagnose(frozen, runs, options, diagnostics, progress))
                    : Optional.empty();
        });
    }

    /**
     * The same with tests, which it runs.
     *
     * @param expect recorded values or a working version; null to go by the tests' own checks
     */
    public static Dossier ofTests(
            Project project, List<TestCase> tests, Path expect, Diagnostics diagnostics, Progress progress) {
        return of(
                project,
                diagnostics,
                progress,
                (frozen, analysis) -> Optional.of(TestDiagnosis.diagnose(
                        frozen, tests, expect, Diagnoser.Options.DEFAULT, line -> {}, diagnostics, progress)));
    }

    private static Dossier of(
            Project project,
            Diagnostics diagnostics,
            Progress progress,
            BiFunction<Project, Analysis, Optional<Diagnosed>> diagnosis) {
        Map<Path, SourceFile> files = Collections.synchronizedMap(new LinkedHashMap<>());
        Project frozen = project.withLoader(
                path -> files.computeIfAbsent(path, project.sources().loader()));
        Analysis analysis = frozen.analyze(diagnostics, progress);
        List<Diagnostic> findings = new ArrayList<>(analysis.findings());
        List<Automaton> machines = List.of();
        Optional<Diagnosed> diagnosed = Optional.empty();
        if (!diagnostics.hasErrors()) {
            Automata automata = Automata.of(analysis.design(), Weights.HAMMING, diagnostics, progress);
            findings.addAll(automata.findings());
            machines = automata.report().getAutomata();
            diagnosed = diagnosis.apply(frozen, analysis);
        }
        return new Dossier(
                analysis,
                machines,
                Stream.concat(diagnostics.all().stream(), findings.stream())
                        .distinct()
                        .toList(),
                List.copyOf(files.values()),
                diagnosed);
    }

    /** That of a run that failed. */
    public Optional<Diagnosis> diagnosis() {
        return diagnosed
                .map(result -> result.report().getDiagnosis())
                .filter(found -> !found.getSuspects().isEmpty());
    }

    public List<TestResult> tests() {
        return diagnosed.map(Diagnosed::tests).orElse(List.of());
    }

    List<Suspect> suspects() {
        return diagnosis().stream()
                .flatMap(found -> found.getSuspects().stream())
                .limit(SUSPECTS)
                .toList();
    }

    List<Vertex> hardestFirst() {
        return Analysis.hardestFirst(analysis.report().getTransactionGraph());
    }

    /** From the working folder where the file lies below it, with forward slashes. */
    static String shortPath(Path file) {
        Path here = Path.of("").toAbsolutePath();
        Path full = file.toAbsolutePath().normalize();
        return (full.startsWith(here) ? here.relativize(full) : full).toString().replace(File.separatorChar, '/');
    }
}
