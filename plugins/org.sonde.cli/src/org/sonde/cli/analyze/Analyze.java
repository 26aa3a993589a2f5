package org.sonde.cli.analyze;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonde.analysis.testability.PathModel;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.ModelOutput;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.measure.NetScores;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.GateLevel;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde analyze}. */
@Command(
        name = "analyze",
        description = "Score how hard each signal is to control and to observe.",
        footer = {
            "  sonde analyze examples/dct",
            "  sonde analyze rtl/*.v --top cpu -I include -D SYNTHESIS -P WIDTH=32 --all",
            "  sonde analyze examples/dct --measure runs --fail-under 0.2",
            "  sonde analyze examples/netlist/counter.bench",
            "  sonde analyze --graph arcs.csv --paths"
        })
public final class Analyze extends Verb {
    @Mixin
    DesignOptions design;

    @Option(
            names = "--graph",
            paramLabel = "FILE",
            description =
                    "Score a graph instead of a design: a table of arcs (columns from, to, and optionally name and weight), or saved XMI.")
    Path graph;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "The score model: logic (the default), cop (for gates, and the default for .bench, .blif and Liberty), or by depth alone: paths (the default for --graph), paths-weighted, paths-sum or paths-weighted-sum.")
    String model;

    /** Where the stimulus for measuring comes from. */
    enum Stimulus {
        RUNS,
        RANDOM
    }

    @Option(
            names = "--measure",
            paramLabel = "runs|random",
            description =
                    "Also inject errors in simulation: into the recorded runs, as --wave implies, or into seeded random ones.")
    Stimulus measure;

    @Mixin
    RunOptions waves;

    @Option(
            names = "--fail-under",
            paramLabel = "SCORE",
            description = "Exit with 1 if the design's testability is below this.")
    Double failUnder;

    @Option(names = "--all", description = "List every row, not only the hardest " + AnalyzeResult.TOP_ROWS + ".")
    boolean all;

    @Option(names = "--control", description = "List the operations of the control graph too.")
    boolean control;

    @Option(names = "--paths", description = "Show a small graph's paths from the inputs and to the outputs.")
    boolean paths;

    @Mixin
    ModelOutput output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        if (graph != null && design.isGiven()) {
            throw usage("give either a design or --graph, not both");
        }
        checkOptions();
        boolean gates = NetScores.MODEL.equals(model);
        Optional<PathModel> depth = gates
                ? Optional.empty()
                : model != null
                        ? PathModel.named(model)
                        : graph != null ? Optional.of(PathModel.UNIT) : Optional.empty();
        Analysis analysis = graph != null
                ? Analysis.ofGraph(
                        graph,
                        depth.orElseThrow(() -> usage("a graph has no logic; give a design, or a path model")),
                        progress)
                : analyze(design.open(diagnostics), depth, diagnostics, progress);
        if (control && analysis.report().getControlGraph() == null) {
            throw usage("--control needs a design, not --graph");
        }
        output.save(analysis.report());
        analysis.findings().forEach(diagnostics::report);
        return new AnalyzeResult(analysis, all, control, paths, diagnostics.hasErrors(), failUnder);
    }

    private void checkOptions() {
        boolean recorded = !waves.waves.isEmpty() || waves.scope != null;
        if (recorded && measure == Stimulus.RANDOM) {
            throw usage("give either a waveform or --measure random, not both");
        }
        measure = recorded ? Stimulus.RUNS : measure;
        if (measure != null && graph != null) {
            throw usage("measuring needs a design, not --graph");
        }
        if (failUnder != null && !(failUnder >= 0 && failUnder <= 1)) {
            throw usage("--fail-under takes a score from 0 to 1");
        }
    }

    private Analysis analyze(Project project, Optional<PathModel> depth, Diagnostics diagnostics, Progress progress) {
        if (NetScores.MODEL.equals(model) || GateLevel.isNetlist(project)) {
            if (measure != null || control || paths || model != null && !model.equals(NetScores.MODEL)) {
                throw usage("gates are scored by the model 'cop', without --measure, --wave, --control or --paths");
            }
            return GateLevel.analyze(project, diagnostics, progress);
        }
        List<Run> runs = measure == Stimulus.RUNS ? waves.of(project, List.of()) : List.of();
        Analysis analysis = depth.isPresent()
                ? project.analyze(depth.get(), diagnostics, progress)
                : project.analyze(diagnostics, progress);
        if (measure != null) {
            analysis.measure(runs, diagnostics, progress);
        }
        return analysis;
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
