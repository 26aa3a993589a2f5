package org.sonde.cli.diagnose;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.sonde.analysis.graph.Choices;
import org.sonde.analysis.tab.Method;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.diagnosis.FailureLog;
import org.sonde.gate.diagnosis.FaultDiagnosis;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.workspace.GateLevel;
import picocli.CommandLine.Option;

/** The options that make {@code sonde diagnose} look for a netlist's stuck-at faults, for it to take as a mixin. */
public final class TesterOptions {
    @Option(
            names = "--patterns",
            paramLabel = "FILE",
            description = "Diagnose a netlist's stuck-at faults: the patterns that the tester applied.")
    Path patterns;

    @Option(
            names = "--failures",
            paramLabel = "FILE",
            description = "The tester's failures, as a table of pattern and output.")
    Path failures;

    @Option(names = "--scan", description = "The patterns set the flip-flops too, and their next state was compared.")
    boolean scan;

    boolean isGiven() {
        return patterns != null || failures != null || scan;
    }

    /** @param method the label of a {@link Method}, or {@link FaultDiagnosis#MASK} */
    public Result diagnose(
            DesignOptions design, String method, boolean all, Diagnostics diagnostics, Progress progress) {
        if (patterns == null || failures == null || !design.isGiven()) {
            throw Problem.USAGE
                    .nowhere("to diagnose a tester's failures, give one netlist, --patterns and --failures")
                    .refusal();
        }
        String[] labels = Stream.concat(Stream.of(Method.values()).map(Method::label), Stream.of(FaultDiagnosis.MASK))
                .toArray(String[]::new);
        String chosen = Choices.named("method", method, labels, label -> label);
        Netlist netlist = GateLevel.netlist(design.open(diagnostics), diagnostics, progress);
        if (netlist.isSequential() && !scan) {
            throw Problem.USAGE
                    .nowhere("'" + netlist.name() + "' has " + Text.count(netlist.flipFlopCount(), "flip-flop")
                            + ", and Sonde diagnoses only scan patterns, not sequences; add --scan")
                    .refusal();
        }
        Netlist view = netlist.fullScan();
        PatternSet applied = PatternFiles.read(patterns, view, progress);
        if (applied.hasUnknowns()) {
            throw Problem.BAD_PATTERNS
                    .in(patterns, 0, "a pattern holds an X; give the values that the tester applied")
                    .refusal();
        }
        FailureLog log = FailureLog.read(failures, view, applied.size());
        FaultDiagnosis diagnosis = chosen.equals(FaultDiagnosis.MASK)
                ? FaultDiagnosis.masked(view, applied, log, progress)
                : FaultDiagnosis.of(view, applied, log, Method.named(chosen), progress);
        return new FaultDiagnosisResult(view, diagnosis, log.failures().size(), applied.size(), all);
    }
}
