package org.sonde.ui.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.analysis.automata.Weights;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;

/** Finds and rates the state machines of a project's design and of its KISS2 tables, and marks their findings. */
final class AutomataJob extends ProjectJob {
    /** What the design, or one table, holds. */
    private record Rated(List<Automaton> automata, List<Mark> marks, String obstacle) {}

    private Automata ofDesign;

    AutomataJob(IProject project) {
        super("Finding the automata of", project, StateMachines.class);
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        List<Rated> sources = new ArrayList<>(List.of(rateDesign(monitor)));
        for (IFile table : ProjectFiles.named(project, name -> Automata.isTable(name.toString()))) {
            sources.add(ProjectFiles.read(
                    table,
                    Rated.class,
                    Weights.HAMMING,
                    path -> rate(
                            monitor,
                            (diagnostics, progress) ->
                                    Automata.of(TextFiles.read(path), Weights.HAMMING, diagnostics, progress))));
        }
        show(sources);
        // A replay may take long, so the coverage comes second.
        if (measure(monitor)) {
            sources.set(0, new Rated(ofDesign.report().getAutomata(), sources.get(0).marks, null));
            show(sources);
        }
    }

    private Rated rateDesign(IProgressMonitor monitor) {
        Analysis analysis = Results.of(project, Analysis.class).orElse(null);
        Optional<Diagnostic> error = Results.of(project, Built.class).flatMap(Built::firstError);
        if (analysis == null || error.isPresent()) {
            return new Rated(List.of(), List.of(), error.map(Guarded::describe).orElse(null));
        }
        return rate(monitor, (diagnostics, progress) -> {
            ofDesign = Automata.of(analysis.design(), Weights.HAMMING, diagnostics, progress);
            return ofDesign;
        });
    }

    private static Rated rate(IProgressMonitor monitor, BiFunction<Diagnostics, Progress, Automata> finder) {
        Diagnostics diagnostics = new Diagnostics();
        try {
            Automata found = Guarded.call(monitor, progress -> finder.apply(diagnostics, progress));
            return new Rated(
                    // The coverage is counted into the originals, while the views read these.
                    List.copyOf(EcoreUtil.copyAll(found.report().getAutomata())),
                    Stream.concat(
                                    diagnostics.all().stream()
                                            .map(problem -> Mark.of(Markers.AUTOMATON, problem, List.of())),
                                    found.findings().stream().map(finding -> Mark.finding(Markers.AUTOMATON, finding)))
                            .toList(),
                    null);
        } catch (BadInputException e) {
            return new Rated(
                    List.of(),
                    List.of(Mark.of(Markers.AUTOMATON, e.diagnostic(), List.of())),
                    Guarded.describe(e.diagnostic()));
        }
    }

    /** Whether the project's runs were counted. The diagnosis reports what is wrong with them. */
    private boolean measure(IProgressMonitor monitor) {
        List<Run> runs = Results.of(project, Built.class)
                .map(Built::project)
                .map(Project::runs)
                .orElse(List.of());
        if (ofDesign == null || ofDesign.machines().isEmpty() || runs.isEmpty()) {
            return false;
        }
        Diagnostics diagnostics = new Diagnostics();
        try {
            return Guarded.call(monitor, progress -> {
                ofDesign.measure(runs, diagnostics, progress);
                return diagnostics.all().stream().noneMatch(problem -> problem.problem() == Problem.REPLAY_DIFFERS);
            });
        } catch (BadInputException e) {
            return false;
        }
    }

    private void show(List<Rated> sources) throws CoreException {
        StateMachines machines = new StateMachines(
                sources.stream().flatMap(source -> source.automata.stream()).toList(),
                sources.stream()
                        .map(Rated::obstacle)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
        publish(
                () -> Results.put(project, StateMachines.class, machines),
                sources.stream().flatMap(source -> source.marks.stream()).toList(),
                Markers.AUTOMATON);
    }
}
