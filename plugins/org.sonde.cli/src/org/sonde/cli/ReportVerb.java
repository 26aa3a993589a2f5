package org.sonde.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.TestOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ide.Testing;
import org.sonde.report.Dossier;
import org.sonde.report.ReportFormat;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.tests.TestCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde report}. */
@Command(
        name = "report",
        description = "Write scores, findings and the diagnosis as HTML, SARIF or CSV.",
        footer = {
            "  sonde report examples/dct -o dct.html -o dct.sarif",
            "  sonde report rtl/*.v --wave run.vcd --expect good.vcd -o failure.html"
        })
final class ReportVerb extends Verb {
    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions waves;

    @Mixin
    TestOptions tests;

    @Option(names = "--expect", paramLabel = "FILE", description = "The right values, as for diagnose.")
    List<Path> expected = new ArrayList<>();

    @Writes(OutputKind.RESULT)
    @Option(
            names = "-o",
            required = true,
            paramLabel = "FILE",
            description = "A name that ends in .html, .sarif or .csv. Repeat it for several.")
    List<Path> outputs = new ArrayList<>();

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        for (Path output : outputs) {
            Usage.require(ReportFormat.of(output).isPresent(), "the name after -o must end in .html, .sarif or .csv");
        }
        Project project = design.open(diagnostics);
        boolean scoresOnly =
                outputs.stream().allMatch(output -> ReportFormat.of(output).get() == ReportFormat.CSV);
        Dossier dossier = scoresOnly
                ? Dossier.of(project, List.of(), Diagnoser.Options.DEFAULT, diagnostics, progress)
                : diagnosed(project, diagnostics, progress);
        Answer answer = new Answer();
        for (Path output : outputs) {
            ReportFormat.of(output).get().save(dossier, output, progress);
            answer.line("Wrote " + output + ".");
        }
        return answer.field("written", outputs.stream().map(Path::toString).toList())
                .failedIf(dossier.diagnosis().isPresent() || Testing.count(dossier.tests(), Status.FAILED) > 0)
                .undecidedIf(Testing.count(dossier.tests(), Status.UNDECIDED) > 0);
    }

    private Dossier diagnosed(Project project, Diagnostics diagnostics, Progress progress) {
        boolean recorded = !project.runs().isEmpty() || !waves.waves.isEmpty();
        List<TestCase> chosen = List.of();
        if (tests.isGiven()) {
            Usage.require(
                    tests.hasCommand() || waves.waves.isEmpty(), "a bench makes its own run, so it takes no --wave");
            Usage.require(waves.waves.size() <= 1, "--command writes one waveform, so it takes one --wave");
            chosen = tests.of(project, waves.waves.stream().findFirst().orElse(null), null, waves.scope, diagnostics);
        } else if (!recorded && project.listsTests()) {
            // A command runs only when the user asks for it, as with --test.
            chosen = project.tests().stream()
                    .filter(test -> test.bench() != null)
                    .toList();
        }
        if (chosen.isEmpty()) {
            List<Run> runs = recorded || !expected.isEmpty() ? waves.of(project, expected) : List.of();
            return Dossier.of(project, runs, Diagnoser.Options.DEFAULT, diagnostics, progress);
        }
        Usage.require(expected.size() <= 1, "tests take at most one --expect");
        return Dossier.ofTests(project, chosen, expected.stream().findFirst().orElse(null), diagnostics, progress);
    }
}
