package org.sonde.cli.dft;

import java.nio.file.Path;
import java.util.BitSet;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.TestGenerator;
import org.sonde.gate.atpg.TestSet;
import org.sonde.gate.dft.DftBenches;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.dft.PartialScan;
import org.sonde.gate.dft.ScanChain;
import org.sonde.gate.dft.ScanProgram;
import org.sonde.gate.dft.Tadatpg;
import org.sonde.gate.dft.TestPoint;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft scan}. */
@Command(
        name = "scan",
        description = "Insert a full or partial scan chain, and write the test that uses it.",
        footer = {
            "  sonde dft scan examples/netlist/counter.bench -o counter_scan.v --testbench counter_test.v",
            "  sonde dft scan cpu.bench --partial -o cpu_scan.bench"
        })
final class DftScan extends Verb {
    private static final int TOP_ROWS = 10;

    @Mixin
    DftNetlist source;

    @Option(names = "--partial", description = "Scan only enough flip-flops to break the cycles between them.")
    boolean partial;

    @Option(names = "--cut", description = "Add cut cells on the nets with the lowest TADATPG scores.")
    boolean cut;

    @Option(
            names = "--clocks",
            paramLabel = "N",
            description = "Random clocks that grade the original, and a partial chain (default ${DEFAULT-VALUE}).")
    int clocks = 1000;

    @Writes(OutputKind.SEALED)
    @Option(names = "--testbench", paramLabel = "FILE.v", description = "Write the test as a Verilog test bench.")
    Path testBench;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--clocks", clocks, 1, DftNetlist.MOST_PATTERNS);
        Netlist netlist = source.read(testBench, diagnostics, progress);
        ScanChain chain = insert(netlist, progress);
        Netlist scanned = chain.netlist();
        int cuts = scanned.flipFlopCount() - netlist.flipFlopCount();
        Answer answer = new Answer()
                .line(netlist.name() + ": a chain of " + (chain.length() - cuts) + " of "
                        + Text.count(netlist.flipFlopCount(), "flip-flop")
                        + (cuts > 0 ? " and " + Text.count(cuts, "cut cell") : ""))
                .line("Before: " + Text.count(clocks, "clock") + " of random inputs.");
        ScanProgram program;
        Grade after;
        if (chain.isFull()) {
            TestSet tests = generate(scanned.fullScan(), diagnostics, progress);
            program = ScanProgram.ofFullScan(chain, tests.patterns());
            after = new Grade(tests.faultCount(), tests.detected().length, tests.redundant().length);
            answer.line("After: the chain test and "
                            + Text.count(tests.patterns().size(), "generated pattern") + ", in " + program.clockCount()
                            + " clocks.")
                    .field("patterns", tests.patterns().size());
        } else {
            program = ScanProgram.ofPartialScan(chain, clocks, source.seed, progress);
            after = Grade.ofSequence(scanned, program.clocks(), progress);
            answer.line("After: the chain test and random loads and inputs, in " + program.clockCount() + " clocks.");
        }
        Answer.Rows rows =
                answer.field("clocks", program.clockCount()).rows("chain", TOP_ROWS, ">cell", "name=flip-flop");
        for (int cell = 0; cell < chain.length(); cell++) {
            rows.add(cell, scanned.name(scanned.inputCount() + chain.cells()[cell]));
        }
        rows.end();
        Grade before =
                Grade.ofSequence(netlist, PatternSet.random(netlist.inputCount(), clocks, source.seed), progress);
        source.finish(answer, netlist, scanned, before, after);
        return DftNetlist.writeTestBench(answer, testBench, () -> DftBenches.scan(program));
    }

    private ScanChain insert(Netlist netlist, Progress progress) {
        BitSet flipFlops = partial ? PartialScan.choose(netlist, progress) : new BitSet();
        flipFlops.set(0, partial ? 0 : netlist.flipFlopCount());
        int[] cuts = cut ? new Tadatpg(netlist, Tadatpg.Mode.STANDARD).weakest(TestPoint.PUBLISHED_SHARE) : new int[0];
        Usage.require(
                flipFlops.cardinality() + cuts.length > 0,
                netlist.isSequential()
                        ? "the flip-flops of '" + netlist.name()
                                + "' form no cycle or long run to break; leave out --partial"
                        : "'" + netlist.name() + "' has no flip-flops to scan"
                                + (cut ? ", and no inner net to cut" : "; add --cut for cut cells"));
        return ScanChain.insert(netlist, flipFlops, cuts);
    }

    private TestSet generate(Netlist view, Diagnostics diagnostics, Progress progress) {
        TestGenerator.Options usual = TestGenerator.Options.DEFAULT;
        TestSet tests = TestGenerator.generate(
                view,
                new TestGenerator.Options(
                        usual.algorithm(), usual.backtracks(), true, source.seed, usual.threads(), usual.time()),
                progress);
        if (tests.aborted().length > 0) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere("test generation gave up on "
                    + Text.count(tests.aborted().length, "fault") + ", which count as detectable"));
        }
        return tests;
    }
}
