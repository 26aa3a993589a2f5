package org.sonde.cli.gate;

import java.time.Duration;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.Algorithm;
import org.sonde.gate.atpg.TestGenerator;
import org.sonde.gate.atpg.TestSet;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde atpg}. */
@Command(
        name = "atpg",
        description = "Generate test patterns for a netlist's stuck-at faults.",
        footer = {
            "  sonde atpg adder.bench -o adder.pat",
            "  sonde atpg cpu.bench --scan -o cpu.pat --stil cpu.stil",
            "  sonde atpg cpu.bench --scan --testbench cpu_test.v --verilog cpu_gates.v"
        })
public final class Atpg extends Verb {
    private static final int MAX_THREADS = 256;

    @Mixin
    NetlistOptions source;

    @Mixin
    PatternOutputs outputs;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "auto (the default), d, podem, fan or boolean-difference.")
    String engine = Algorithm.AUTO.label();

    @Option(names = "--quick", description = "Decide every fault, but spend no time on making the patterns few.")
    boolean quick;

    @Option(
            names = "--backtracks",
            paramLabel = "N",
            description = "Abort a fault after this many (default 1000000; 1000 for d, podem and fan).")
    Integer backtracks;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop and keep what has been found (default ${DEFAULT-VALUE}).")
    int seconds = (int) TestGenerator.Options.DEFAULT.time().toSeconds();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Another seed gives other patterns (default ${DEFAULT-VALUE}).")
    long seed = TestGenerator.Options.DEFAULT.seed();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The default is one for each core. The patterns do not depend on it.")
    int threads = Math.min(MAX_THREADS, TestGenerator.Options.DEFAULT.threads());

    @Option(
            names = "--all",
            description = "List every undetected fault, not only the first " + AtpgResult.TOP_ROWS + ".")
    boolean all;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        TestGenerator.Options options = options();
        Netlist netlist = source.read(diagnostics, progress);
        if (netlist.isSequential() && !source.scan) {
            throw Problem.USAGE
                    .nowhere("'" + netlist.name() + "' has " + Text.count(netlist.flipFlopCount(), "flip-flop")
                            + ", and Sonde does not generate test sequences; add --scan to test it with full scan,"
                            + " or grade sequences of your own with 'sonde faultsim'")
                    .refusal();
        }
        TestSet tests = TestGenerator.generate(netlist.fullScan(), options, progress);
        if (tests.outOfTime()) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere("the time limit of " + seconds + " s ended the run, so "
                    + (tests.aborted().length > 0
                            ? "some faults are undecided"
                            : "the patterns are not fully compacted")
                    + "; raise --time-limit"));
        } else if (tests.aborted().length > 0) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere(
                    "the search gave up on " + Text.count(tests.aborted().length, "fault") + " after "
                            + Text.count(options.backtracks(), "backtrack") + "; raise --backtracks"
                            + (options.algorithm() == Algorithm.AUTO ? "" : ", or leave out --engine")));
        }
        return new AtpgResult(netlist, tests, outputs.write(netlist, tests.patterns()), all);
    }

    private TestGenerator.Options options() {
        Algorithm algorithm = Algorithm.named(engine);
        int limit = backtracks == null ? algorithm.backtracks() : backtracks;
        require(limit >= 0, "--backtracks takes 0 or more");
        require(seconds >= 1, "--time-limit takes 1 or more seconds");
        require(threads >= 1 && threads <= MAX_THREADS, "--threads takes 1 to " + MAX_THREADS);
        return new TestGenerator.Options(algorithm, limit, !quick, seed, threads, Duration.ofSeconds(seconds));
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw Problem.USAGE.nowhere(message).refusal();
        }
    }
}
