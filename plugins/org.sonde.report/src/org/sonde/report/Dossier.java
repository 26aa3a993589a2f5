package org.sonde.report;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
            boolean judged =
                    !analysis.design().assertions().isEmpty() || runs.stream().allMatch(run -> run.expect() != null);
            if (judged && !runs.isEmpty()) {
                diagnosed = Optional.of(Simulations.diagnose(frozen, runs, options, diagnostics, progress));
            }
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
