package org.sonde.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sonde.analysis.automata.AutomatonModels;
import org.sonde.analysis.automata.FoundMachine;
import org.sonde.analysis.automata.Kiss2Reader;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.MachineCoverage;
import org.sonde.analysis.automata.MachineRating;
import org.sonde.analysis.automata.Weights;
import org.sonde.analysis.automata.extract.MachineFinder;
import org.sonde.analysis.findings.Waivers;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;

/**
 * The state machines of a project or a state table. Call this on a {@link DeepStack}, and from one thread.
 *
 * @param report holds an automaton for each of the machines, in the same order
 * @param machines for experiments and modifications
 * @param findings those that no comment waives
 */
public record Automata(Report report, List<MachineRating> machines, List<Diagnostic> findings) {
    public static boolean isTable(String fileName) {
        return fileName.matches("(?is).*\\.(kiss2?|kis)");
    }

    public static Automata of(Project project, Weights weights, Diagnostics diagnostics, Progress progress) {
        return of(project.elaborate(diagnostics, progress), weights, diagnostics, progress);
    }

    /** For a client that has the design already, as a builder does. Sources with errors get no findings. */
    public static Automata of(Design design, Weights weights, Diagnostics diagnostics, Progress progress) {
        return rate(design.name(), MachineFinder.find(design, diagnostics, progress), weights, diagnostics, progress);
    }

    /** A KISS2 table. */
    public static Automata of(SourceFile table, Weights weights, Diagnostics diagnostics, Progress progress) {
        FoundMachine found = Kiss2Reader.read(table, diagnostics);
        return rate(found.machine().name(), List.of(found), weights, diagnostics, progress);
    }

    private static Automata rate(
            String top, List<FoundMachine> found, Weights weights, Diagnostics diagnostics, Progress progress) {
        Report report = ModelFiles.newReport(top);
        List<MachineRating> ratings = new ArrayList<>();
        for (FoundMachine each : found) {
            MachineRating rating = MachineRating.of(each, weights);
            each.machine()
                    .guards()
                    .bdd
                    .within(50_000_000, () -> AutomatonModels.of(rating, progress))
                    .ifPresentOrElse(
                            automaton -> {
                                report.getAutomata().add(automaton);
                                ratings.add(rating);
                            },
                            () -> diagnostics.report(Problem.PARTIAL_RESULT.at(
                                    each.machine().range(),
                                    "the budget for this automaton's logic ended, so it is left out")));
        }
        return new Automata(
                report,
                ratings,
                diagnostics.hasErrors()
                        ? List.of()
                        : ratings.stream()
                                .flatMap(rating -> rating.findings().stream())
                                .filter(finding -> !Waivers.waives(finding.range(), finding.problem()))
                                .distinct()
                                .toList());
    }

    /** Counts the states and transitions of recorded runs into the report. A move that a machine does not have is a warning. */
    public void measure(List<Run> runs, Diagnostics diagnostics, Progress progress) {
        Map<Integer, MachineCoverage> coverages = new TreeMap<>();
        for (int i = 0; i < machines.size(); i++) {
            Machine machine = machines.get(i).machine();
            if (machine.wiring() != null && machine.wiring().clock() != null) {
                coverages.put(i, new MachineCoverage(machine));
            } else {
                diagnostics.report(Problem.PARTIAL_RESULT.at(
                        machine.range(), "this automaton has no single clock signal, so its coverage is not counted"));
            }
        }
        if (coverages.isEmpty()) {
            return;
        }
        Design design = machines.get(0).machine().wiring().design();
        runs.forEach(run -> MachineCoverage.add(
                List.copyOf(coverages.values()),
                Replay.run(design, run.wave(), run.scope(), true, diagnostics, progress),
                progress));
        coverages.forEach((i, coverage) -> {
            Machine machine = machines.get(i).machine();
            AutomatonModels.addCoverage(report.getAutomata().get(i), machine, coverage);
            if (!coverage.surprises().isEmpty()) {
                diagnostics.report(Problem.PARTIAL_RESULT.at(
                        machine.range(),
                        "the run makes moves that the automaton does not have ("
                                + coverage.surprises().stream().limit(4).collect(Collectors.joining(", "))
                                + "); is the waveform of these sources?"));
            }
        });
    }
}
