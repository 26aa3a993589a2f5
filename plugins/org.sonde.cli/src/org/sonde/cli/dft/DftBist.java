package org.sonde.cli.dft;

import java.nio.file.Path;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.DftBenches;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.dft.Lfsr;
import org.sonde.gate.dft.LogicBist;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft bist}. */
@Command(
        name = "bist",
        description = "Insert a logic self-test, of an LFSR and a signature register.",
        footer = {"  sonde dft bist examples/netlist/counter.bench --width 16 -o counter_bist.v --testbench bist_test.v"
        })
final class DftBist extends Verb {
    @Mixin
    DftNetlist source;

    @Option(names = "--patterns", paramLabel = "N", description = "The length of the test (default ${DEFAULT-VALUE}).")
    int patterns = 10_000;

    @Option(names = "--width", paramLabel = "BITS", description = "Of both registers (default ${DEFAULT-VALUE}).")
    int width = 32;

    @Writes(OutputKind.SEALED)
    @Option(
            names = "--testbench",
            paramLabel = "FILE.v",
            description = "Write a Verilog test bench that runs the test.")
    Path testBench;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--patterns", patterns, 1, DftNetlist.MOST_PATTERNS);
        Usage.requireRange("--width", width, Lfsr.NARROWEST, Lfsr.WIDEST);
        Usage.require(
                patterns < 1L << width,
                "an LFSR of " + width + " bits repeats after " + ((1L << width) - 1)
                        + " patterns; raise --width or lower --patterns");
        Netlist netlist = source.read(testBench, diagnostics, progress);
        LogicBist bist = new LogicBist(netlist, width, patterns, source.seed, progress);
        Netlist modified = bist.netlist();
        String signature = String.format("%0" + (width + 3) / 4 + "x", bist.signature());
        Answer answer = new Answer()
                .line(netlist.name() + ": signature " + width + "'h" + signature + " after "
                        + Text.count(patterns, "pattern"))
                .line("Both registers use " + bist.lfsr().polynomial() + ". About 1 in 2^" + width
                        + " detected faults leaves the same signature.")
                .line("Coverage is of the original logic: before by random patterns on its inputs"
                        + (netlist.isSequential() ? " and flip-flops" : "") + ", after by the self-test.")
                .field("signature", signature)
                .field("polynomial", bist.lfsr().polynomial())
                .field("patterns", patterns);
        source.finish(
                answer,
                netlist,
                modified,
                Grade.ofRandom(netlist, patterns, source.seed, progress),
                bist.grade(progress));
        return DftNetlist.writeTestBench(answer, testBench, () -> DftBenches.bist(bist, modified));
    }
}
