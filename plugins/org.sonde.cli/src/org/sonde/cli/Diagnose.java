package org.sonde.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.TypedDiagnosis;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.workspace.Project;
import org.sonde.workspace.Simulations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde diagnose}. */
@Command(
        name = "diagnose",
        description = "Rank the lines that may have made a simulation fail.",
        footer = {
            "  sonde diagnose examples/dct",
            "  sonde diagnose rtl/*.v --wave run.vcd --expect good.vcd",
            "  sonde diagnose --matrix results.csv --method covers",
            "  sonde diagnose --graph arcs.csv --passed a,b --failed c"
        })
final class Diagnose extends Verb {
    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions waves;

    @Option(
            names = "--expect",
            paramLabel = "FILE",
            description = "The right values for each --wave: a VCD file, or a table (.csv, .tsv, .txt).")
    List<Path> expected = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "ranking (the default), columns, one-fault, several-faults, combined or covers.")
    String method = Method.DEFAULT.label();

    @Option(names = "--all", description = "List every suspect, not only the first " + DiagnoseResult.TOP_ROWS + ".")
    boolean all;

    @Option(
            names = "--matrix",
            paramLabel = "FILE",
            description = "Diagnose a TAB matrix typed by hand, instead of a design.")
    Path matrix;

    @Option(
            names = "--graph",
            paramLabel = "FILE",
            description = "Diagnose a graph (a table of arcs, or saved XMI) from --passed and --failed.")
    Path graph;

    @Option(names = "--passed", paramLabel = "VERTEX", split = ",", description = "The graph's monitors that passed.")
    List<String> passed = new ArrayList<>();

    @Option(names = "--failed", paramLabel = "VERTEX", split = ",", description = "The graph's monitors that failed.")
    List<String> failed = new ArrayList<>();

    @Mixin
    ModelOutput output;

    @Override
    Result run(Diagnostics diagnostics, Progress progress) {
        checkUsage();
        output.check();
        Method chosen = Method.named(method);
        Report report;
        if (matrix != null || graph != null) {
            report = ModelFiles.newReport(String.valueOf((matrix != null ? matrix : graph).getFileName()));
            report.setDiagnosis(
                    matrix != null
                            ? TypedDiagnosis.ofMatrix(matrix, chosen, progress)
                            : TypedDiagnosis.ofGraph(GraphFiles.read(graph), passed, failed, chosen, progress));
        } else {
            Project project = design.open(diagnostics);
            report = Simulations.diagnose(project, waves.of(project, expected), chosen, diagnostics, progress);
        }
        output.save(report);
        return new DiagnoseResult(report.getDiagnosis(), matrix != null || graph != null, all);
    }

    private void checkUsage() {
        boolean runs = design.isGiven() || !waves.waves.isEmpty() || !expected.isEmpty();
        if (Stream.of(runs, matrix != null, graph != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw Problem.USAGE
                    .nowhere("give only one of a design, --matrix and --graph")
                    .refusal();
        }
        if (graph != null == (passed.isEmpty() && failed.isEmpty())) {
            throw Problem.USAGE
                    .nowhere(
                            graph != null
                                    ? "--graph needs the monitors that --passed and --failed"
                                    : "--passed and --failed need --graph")
                    .refusal();
        }
    }
}
