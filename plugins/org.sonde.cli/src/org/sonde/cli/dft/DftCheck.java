package org.sonde.cli.dft;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.ScanRules;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.DesignMemories;
import org.sonde.workspace.ScanChecks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft check}. */
@Command(
        name = "check",
        description = "Check a design's clocks, resets, latches, loops and buses against the rules of scan.",
        footer = {"  sonde dft check examples/dft/timer.v", "  sonde dft check rtl --top chip --hold atpg_n=0"})
final class DftCheck extends Verb {
    @Mixin
    DesignOptions design;

    @Option(
            names = "--hold",
            paramLabel = "INPUT=NUMBER",
            description = "An input's value during test. One named like test_mode is 1 anyway.")
    List<String> holds = new ArrayList<>();

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Analysis analysis = design.open(diagnostics).analyze(diagnostics, progress);
        requireNoErrors(diagnostics);
        Map<Signal, BigInteger> held = ScanRules.testMode(analysis.design());
        holds.forEach(hold -> hold(hold, analysis.design(), held));
        List<Diagnostic> violations = ScanChecks.of(analysis, held, progress);
        violations.forEach(diagnostics::report);
        DesignMemories.of(analysis.design()).forEach(memory -> diagnostics.report(DesignMemories.suggestion(memory)));
        return new Answer()
                .line(analysis.design().name() + ": "
                        + (violations.isEmpty() ? "no violation" : Text.count(violations.size(), "violation"))
                        + " of the scan rules"
                        + held.entrySet().stream()
                                .map(hold -> hold.getKey().name() + " = " + hold.getValue())
                                .collect(Collectors.joining(", ", held.isEmpty() ? "" : ", with ", "")))
                .field("violations", violations.size())
                .field("held", held)
                .failedIf(!violations.isEmpty());
    }

    /** What could not be read would make any answer wrong. */
    static void requireNoErrors(Diagnostics diagnostics) {
        for (Diagnostic diagnostic : diagnostics.all()) {
            if (diagnostic.severity() == Severity.ERROR) {
                throw diagnostic.refusal();
            }
        }
    }

    private static void hold(String hold, Design top, Map<Signal, BigInteger> held) {
        Usage.require(
                hold.matches("[^=]+=[0-9]{1,100}"),
                "--hold takes an input and a decimal number, as in --hold test_mode=1");
        String[] parts = hold.split("=");
        Signal input = top.find(parts[0]).filter(Signal::isPrimaryInput).orElse(null);
        Usage.require(input != null, "'" + parts[0] + "' is not an input of '" + top.name() + "'");
        BigInteger value = new BigInteger(parts[1]);
        Usage.require(
                value.bitLength() <= input.width(),
                value + " does not fit the " + Text.count(input.width(), "bit") + " of '" + parts[0] + "'");
        held.put(input, value);
    }
}
