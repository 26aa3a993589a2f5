package org.sonde.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.analysis.testability.PathModel;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.ModelFiles;
import org.sonde.workspace.Analysis;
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
            "  sonde analyze --graph arcs.csv --paths"
        })
final class Analyze extends Verb {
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
            description = "The score model: paths (the default), paths-weighted, paths-sum or paths-weighted-sum.")
    String model = PathModel.DEFAULT.label();

    @Option(names = "--all", description = "List every row, not only the hardest " + AnalyzeResult.TOP_ROWS + ".")
    boolean all;

    @Option(names = "--control", description = "List the operations of the control graph too.")
    boolean control;

    @Option(names = "--paths", description = "Show a small graph's paths from the inputs and to the outputs.")
    boolean paths;

    @Option(names = "-o", paramLabel = "FILE.xmi", description = "Save the scored graphs as XMI.")
    Path output;

    @Override
    Result run(Diagnostics diagnostics, Progress progress) {
        if (graph != null && design.isGiven()) {
            throw Problem.USAGE
                    .nowhere("give either a design or --graph, not both")
                    .refusal();
        }
        // A slip such as "-o *.v" must not cost a source file.
        if (output != null && Files.isRegularFile(output) && !output.toString().endsWith(".xmi")) {
            throw Problem.UNWRITABLE_FILE
                    .in(output, 0, "it exists, and only an .xmi file is replaced")
                    .refusal();
        }
        PathModel scores = PathModel.named(model);
        Analysis analysis = graph != null
                ? Analysis.ofGraph(graph, scores, progress)
                : design.open(diagnostics).analyze(scores, diagnostics, progress);
        if (control && analysis.report().getControlGraph() == null) {
            throw Problem.USAGE.nowhere("--control needs a design, not --graph").refusal();
        }
        if (output != null) {
            ModelFiles.save(analysis.report(), output);
        }
        return new AnalyzeResult(analysis, all, control, paths, diagnostics.hasErrors());
    }
}
