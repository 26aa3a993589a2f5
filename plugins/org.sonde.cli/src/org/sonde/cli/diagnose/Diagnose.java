package org.sonde.cli.diagnose;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.tab.Decoder;
import org.sonde.analysis.tab.MatrixFiles;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.analysis.tab.TypedDiagnosis;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.ModelOutput;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.TestOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Revision;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;
import org.sonde.workspace.WorkingVersion;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestDiagnosis;
import org.sonde.workspace.tests.TestResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde diagnose}. */
@Command(
        name = "diagnose",
        description = "Rank the lines that may have made a simulation fail.",
        footer = {
            "  sonde diagnose examples/fifo",
            "  sonde diagnose rtl/*.v --testbench tb.v",
            "  sonde diagnose rtl/*.v --testbench tb.v --since HEAD~3",
            "  sonde diagnose rtl/*.v --command 'make sim' --wave run.vcd --junit results.xml",
            "  sonde diagnose rtl/*.v --wave run.vcd --expect good.vcd",
            "  sonde diagnose --matrix results.csv --method covers",
            "  sonde diagnose --graph arcs.csv --passed a,b --failed c"
        })
public final class Diagnose extends Verb {
    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions waves;

    @Mixin
    TestOptions tests;

    @Option(
            names = "--expect",
            paramLabel = "FILE",
            description =
                    "The right values for each --wave: a VCD file or a table. Or a folder with a working version of the sources. Without it, the tests' own checks and the design's assertions judge the run.")
    List<Path> expected = new ArrayList<>();

    @Option(names = "--since", paramLabel = "REVISION", description = "A git revision in which the design worked.")
    String since;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "What the simulator printed for each --wave, to find failed assertions in.")
    List<Path> logs = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "ranking (the default), columns, one-fault, several-faults, combined or covers; with --failures, also mask.")
    String method = Method.DEFAULT.label();

    @Option(
            names = "--what-if",
            paramLabel = "SECONDS",
            description = "The time for trying edits of the suspects (default ${DEFAULT-VALUE}); 0 tries none.")
    int whatIf = (int) Diagnoser.Options.DEFAULT.whatIf().toSeconds();

    @Option(
            names = "--depth",
            paramLabel = "LEVELS",
            description = "Also diagnose by instance, this far down the hierarchy.")
    Integer depth;

    @Option(
            names = "--decoder",
            paramLabel = "FILE.v",
            description = "Write the matrix as a Verilog module that names the faulty block.")
    @Writes(OutputKind.MARKED)
    Path decoder;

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
    TesterOptions tester;

    @Mixin
    ModelOutput output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        if (tester.isGiven()) {
            Usage.require(
                    waves.waves.isEmpty()
                            && expected.isEmpty()
                            && logs.isEmpty()
                            && !tests.isGiven()
                            && since == null
                            && matrix == null
                            && graph == null
                            && decoder == null
                            && depth == null
                            && output.file == null,
                    "a tester's failures are diagnosed with --patterns, --failures, --scan, --method and --all alone");
            return tester.diagnose(design, method, all, diagnostics, progress);
        }
        checkUsage();
        Method chosen = Method.named(method);
        Report report;
        List<TestResult> results = List.of();
        Supplier<TabMatrix> cells = () -> MatrixFiles.read(matrix);
        if (matrix != null || graph != null) {
            report = ModelFiles.newReport(String.valueOf((matrix != null ? matrix : graph).getFileName()));
            report.setDiagnosis(
                    matrix != null
                            ? TypedDiagnosis.ofMatrix(matrix, chosen, progress)
                            : TypedDiagnosis.ofGraph(GraphFiles.read(graph), passed, failed, chosen, progress));
        } else {
            Diagnoser.Options options =
                    new Diagnoser.Options(chosen, Duration.ofSeconds(whatIf), depth == null ? 0 : depth);
            Diagnosed diagnosed = diagnoseDesign(options, diagnostics, progress);
            results = diagnosed.tests();
            report = diagnosed.report();
            cells = diagnosed::matrix;
        }
        output.save(report);
        if (decoder != null) {
            AtomicFiles.write(decoder, Decoder.verilog(cells.get()));
        }
        return new DiagnoseResult(report.getDiagnosis(), results, matrix != null || graph != null, all);
    }

    private Diagnosed diagnoseDesign(Diagnoser.Options options, Diagnostics diagnostics, Progress progress) {
        Project project = design.openFor(tests, diagnostics);
        List<Path> versions =
                expected.stream().filter(WorkingVersion::isNamedBy).toList();
        List<Path> values =
                expected.stream().filter(path -> !versions.contains(path)).toList();
        Usage.require(versions.size() + (since == null ? 0 : 1) <= 1, "give only one working version");
        if (since == null) {
            return diagnose(
                    project, versions.isEmpty() ? null : versions.get(0), values, options, diagnostics, progress);
        }
        try (Revision revision = Revision.of(project, since, progress)) {
            return diagnose(project, revision.folder(), values, options, diagnostics, progress);
        }
    }

    /** @param working a version of the sources that worked, or null */
    private Diagnosed diagnose(
            Project project,
            Path working,
            List<Path> values,
            Diagnoser.Options options,
            Diagnostics diagnostics,
            Progress progress) {
        boolean recorded = !tests.isGiven()
                && (!waves.waves.isEmpty()
                        || !project.runs().isEmpty() && !(project.listsTests() && values.isEmpty())
                        || project.tests().isEmpty());
        if (recorded) {
            List<Run> runs = withLogs(waves.of(project, values));
            return Simulations.diagnose(project, runs, working, options, diagnostics, progress);
        }
        List<TestCase> chosen = chosenTests(project, diagnostics);
        try (TestDiagnosis diagnosis = TestDiagnosis.of(
                project, expectOf(project, working, values, chosen), waves::withWrong, diagnostics, progress)) {
            return diagnosis.diagnose(chosen, options, line -> {});
        }
    }

    private List<TestCase> chosenTests(Project project, Diagnostics diagnostics) {
        Usage.require(
                tests.hasCommand()
                        ? waves.waves.size() <= 1 && logs.size() <= 1
                        : waves.waves.isEmpty() && logs.isEmpty(),
                tests.hasCommand()
                        ? "--command makes one run, so it takes one --wave and at most one --log"
                        : "--testbench makes one run, so it takes no --wave and at most one --expect");
        return tests.of(
                project,
                waves.waves.isEmpty() ? null : waves.waves.get(0),
                logs.isEmpty() ? null : logs.get(0),
                waves.scope,
                diagnostics);
    }

    /** A bench that the user names is held to the expected values of the project's run, if it has just one. */
    private Path expectOf(Project project, Path working, List<Path> values, List<TestCase> chosen) {
        Usage.require(
                values.size() + (working == null ? 0 : 1) <= 1,
                "--testbench makes one run, so it takes no --wave and at most one --expect");
        Usage.require(
                values.isEmpty() || chosen.size() == 1, "expected values are for one test; choose it with --test");
        if (working != null || !values.isEmpty()) {
            return working != null ? working : values.get(0);
        }
        return !tests.files.isEmpty() && project.runs().size() == 1
                ? project.runs().get(0).expect()
                : null;
    }

    private List<Run> withLogs(List<Run> runs) {
        if (logs.isEmpty()) {
            return runs;
        }
        if (logs.size() != runs.size()) {
            throw Problem.USAGE.nowhere("give one --log for each waveform").refusal();
        }
        return IntStream.range(0, runs.size())
                .mapToObj(i -> runs.get(i).withLog(logs.get(i)))
                .toList();
    }

    private void checkUsage() {
        if (whatIf < 0 || depth != null && depth < 1) {
            throw Problem.USAGE
                    .nowhere(whatIf < 0 ? "--what-if takes 0 or more seconds" : "--depth takes 1 or more levels")
                    .refusal();
        }
        if (decoder != null && graph != null) {
            throw Problem.USAGE.nowhere("--decoder needs a design or --matrix").refusal();
        }
        boolean runs = design.isGiven()
                || !waves.waves.isEmpty()
                || !expected.isEmpty()
                || !logs.isEmpty()
                || tests.isGiven()
                || since != null;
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
