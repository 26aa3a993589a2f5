package org.sonde.cli.suggest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.GeneratedFiles;
import org.sonde.cli.verb.ModelOutput;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Run;
import org.sonde.workspace.Suggestions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde suggest}. */
@Command(
        name = "suggest",
        description = "Choose where the next assertions should go, and propose them.",
        footer = {
            "  sonde suggest examples/dct",
            "  sonde suggest rtl/*.v --count 8 --wave good.vcd --sva checks.sv",
            "  sonde suggest rtl/*.v --wave good.vcd --checkers checks.v"
        })
public final class Suggest extends Verb {
    private static final int DEFAULT_COUNT = 5;

    @Mixin
    DesignOptions design;

    @Option(
            names = "--count",
            paramLabel = "K",
            description = "The number of monitors: " + DEFAULT_COUNT + ", or with --rule quarter the whole quarter.")
    Integer count;

    @Option(
            names = "--rule",
            paramLabel = "gain|quarter",
            description =
                    "Choose by what each monitor adds (the default), or take the 25%% with the lowest path observability.")
    Suggestions.Rule rule = Suggestions.Rule.GAIN;

    @Option(
            names = "--wave",
            paramLabel = "FILE",
            description =
                    "A good run, on which the properties must hold. The default is the project's runs, as far as they pass.")
    List<Path> waves = new ArrayList<>();

    @Option(
            names = "--scope",
            paramLabel = "PATH",
            description = "The design's instance in the waveform, when it cannot be found.")
    String scope;

    @Writes(OutputKind.SEALED)
    @Option(
            names = "--sva",
            paramLabel = "FILE",
            description = "Write the properties as SystemVerilog assertions in a bind file.")
    Path sva;

    @Writes(OutputKind.SEALED)
    @Option(
            names = "--checkers",
            paramLabel = "FILE",
            description = "Write the properties as plain Verilog checkers, or as VHDL processes.")
    Path checkers;

    @Option(names = "--paths", description = "List the fewest test paths that cover the graph.")
    boolean paths;

    @Mixin
    ModelOutput output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        if (count != null && count < 1) {
            throw Problem.USAGE.nowhere("--count must be at least 1").refusal();
        }
        if (scope != null && waves.isEmpty()) {
            throw Problem.USAGE.nowhere("--scope needs --wave").refusal();
        }
        Suggestions suggestions = Suggestions.of(
                design.open(diagnostics),
                count != null ? count : rule == Suggestions.Rule.GAIN ? DEFAULT_COUNT : Integer.MAX_VALUE,
                rule,
                waves.stream().map(wave -> new Run(wave, null, scope)).toList(),
                diagnostics,
                progress);
        if (sva != null && suggestions.checkers().isVhdl()) {
            throw Problem.USAGE
                    .nowhere("--sva is for Verilog; --checkers writes the properties of this design in VHDL")
                    .refusal();
        }
        boolean any = suggestions.monitors().stream()
                .anyMatch(monitor -> !monitor.getProperties().isEmpty());
        List<Path> written = new ArrayList<>();
        for (Path file : Stream.of(sva, checkers).filter(Objects::nonNull).toList()) {
            if (!any || diagnostics.hasErrors()) {
                diagnostics.report(Problem.PARTIAL_RESULT.in(
                        file,
                        0,
                        (any ? "the sources have errors" : "there is no property") + ", so this file is not written"));
            } else {
                GeneratedFiles.writeSealed(
                        file,
                        file == sva
                                ? suggestions.checkers().bindFile()
                                : suggestions.checkers().plainFile(suggestions.instance()));
                written.add(file);
            }
        }
        output.save(suggestions.report());
        return new SuggestResult(suggestions.report(), paths, written);
    }
}
