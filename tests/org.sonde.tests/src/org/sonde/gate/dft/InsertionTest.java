package org.sonde.gate.dft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.TestGenerator;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.formats.VerilogNames;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.ScalarMachine;
import org.sonde.rtl.Bench;

class InsertionTest {
    private static final Progress QUIET = stage -> {};

    @TempDir
    Path folder;

    private static BitSet all(Netlist netlist) {
        BitSet all = new BitSet();
        all.set(0, netlist.flipFlopCount());
        return all;
    }

    private static ScanProgram program(ScanChain chain) {
        return chain.isFull()
                ? ScanProgram.ofFullScan(
                        chain,
                        TestGenerator.generate(chain.netlist().fullScan(), TestGenerator.Options.DEFAULT.quick(), QUIET)
                                .patterns())
                : ScanProgram.ofPartialScan(chain, 200, 1, QUIET);
    }

    private static List<Netlist> modifications(Netlist netlist) {
        int[] cuts = new Tadatpg(netlist, Tadatpg.Mode.STANDARD).weakest(0.03);
        List<TestPoint> everywhere = IntStream.range(0, netlist.gateCount())
                .mapToObj(gate -> new TestPoint(gate, TestPoint.Kind.values()[gate % 4]))
                .toList();
        return List.of(
                TestPoint.insert(netlist, everywhere),
                ScanChain.insert(netlist, all(netlist), cuts).netlist(),
                ScanChain.insert(netlist, PartialScan.choose(netlist, QUIET), new int[0])
                        .netlist(),
                new LogicBist(netlist, 8, 100, 1, QUIET).netlist());
    }

    /** Both netlists go to Yosys as Verilog. Flip-flops are matched by name, and the new ones and new inputs are left free. */
    private String proof(Netlist original, Netlist modified, int mode, int number) throws IOException {
        VerilogNames names = new VerilogNames(modified);
        String top = original.name();
        Files.writeString(folder.resolve("gold" + number + ".v"), VerilogWriter.text(original));
        Files.writeString(folder.resolve("gate" + number + ".v"), VerilogWriter.text(modified));
        String added = names.ports().stream()
                .map(VerilogNames.Port::name)
                .filter(name -> name.matches("(test|scan|bist)_.*"))
                .map(name -> "w:" + name)
                .collect(Collectors.joining(" "));
        return """
                design -reset; read_verilog gate#.v; proc; flatten; cd %1$s; delete -port %2$s; connect -set %3$s 1'b%4$d; cd
                setundef -undriven -anyseq; opt_clean; rename %1$s gate; design -stash gate
                read_verilog gold#.v; proc; flatten; opt_clean; rename %1$s gold; design -copy-from gate gate
                equiv_make gold gate both; hierarchy -top both; equiv_simple; equiv_induct -seq 1; equiv_status -assert
                """.replace("#", "" + number).formatted(top, added, names.net(original.inputCount()), mode);
    }

    private String run(String... command) throws IOException, InterruptedException {
        Bench.assumeInstalled(command[0]);
        var process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8) + "exit "
                + process.waitFor();
    }

    private String icarus(String module, String testBench) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("dut.v"), module);
        Files.writeString(folder.resolve("tb.v"), testBench);
        assertEquals("exit 0", run("iverilog", "-g2001", "-o", "run.vvp", "tb.v", "dut.v"));
        return run("vvp", "-n", "run.vvp");
    }

    @Test
    void yosysProvesNormalModeUnchanged() throws IOException, InterruptedException {
        Netlist netlist = Circuits.random(3, 5, 8, 60);
        List<Netlist> modified = modifications(netlist);
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < modified.size(); i++) {
            script.append(proof(netlist, modified.get(i), 0, i));
        }
        Files.writeString(folder.resolve("good.ys"), script);
        String report = run("yosys", "-q", "-s", "good.ys");
        assertTrue(report.endsWith("exit 0"), report);
        Files.writeString(folder.resolve("bad.ys"), proof(netlist, modified.get(1), 1, 9));
        assertTrue(run("yosys", "-q", "-s", "bad.ys").contains("unproven"));
    }

    @Test
    void normalModeIsUnchangedOnRandomNetlists() {
        for (int seed = 0; seed < 30; seed++) {
            Netlist netlist = Circuits.random(seed, 4, seed % 7, 50);
            for (Netlist modified : modifications(netlist)) {
                ScalarMachine gold = new ScalarMachine(netlist);
                ScalarMachine gate = new ScalarMachine(modified);
                PatternSet patterns = PatternSet.random(modified.inputCount(), 40, seed);
                for (int clock = 0; clock < patterns.size(); clock++) {
                    byte[] inputs = patterns.get(clock);
                    inputs[netlist.inputCount()] = 0;
                    gold.apply(Arrays.copyOf(inputs, netlist.inputCount()));
                    gate.apply(inputs);
                    assertArrayEquals(gold.outputs(), Arrays.copyOf(gate.outputs(), netlist.outputCount()));
                }
            }
        }
    }

    @Test
    void scanTestsPassInIcarusAndCatchAStuckSelectLine() throws IOException, InterruptedException {
        Netlist netlist = Circuits.random(5, 5, 9, 80);
        int[] cuts = new Tadatpg(netlist, Tadatpg.Mode.STANDARD).weakest(0.03);
        for (ScanChain chain : List.of(
                ScanChain.insert(netlist, all(netlist), new int[0]),
                ScanChain.insert(netlist, all(netlist), cuts),
                ScanChain.insert(netlist, BitSet.valueOf(new long[] {0b10110}), cuts))) {
            String module = VerilogWriter.text(chain.netlist());
            String testBench = DftBenches.scan(program(chain));
            assertTrue(icarus(module, testBench).startsWith("PASS"));
            assertTrue(
                    icarus(module.replace(", scan_enable", ", 1'b1"), testBench).contains("FAIL"));
        }
    }

    /** Faults in the chain spoil the loads too, which test generation does not see. */
    @Test
    void theProtocolDetectsWhatTestGenerationClaims() {
        Netlist counter = NetlistFiles.read(
                Path.of(System.getProperty("sonde.root"), "examples/netlist/counter.bench"), new Diagnostics());
        ScanChain chain = ScanChain.insert(counter, all(counter), new int[0]);
        Grade shifted = Grade.ofSequence(chain.netlist(), program(chain).clocks(), QUIET);
        // With a select line stuck at 0 the state may stay unknown, which is no certain detection.
        assertTrue(shifted.faults() - shifted.detected() <= 1, shifted.toString());
    }

    @Test
    void theSelfTestPassesInIcarusAndFailsOnAFault() throws IOException, InterruptedException {
        for (Netlist netlist : List.of(Circuits.K3, Circuits.random(2, 12, 9, 120))) {
            LogicBist bist = new LogicBist(netlist, 12, 256, 1, QUIET);
            Netlist modified = bist.netlist();
            String module = VerilogWriter.text(modified);
            assertTrue(icarus(module, DftBenches.bist(bist, modified)).startsWith("PASS"));
            if (netlist == Circuits.K3) {
                assertTrue(icarus(module.replace("and (h2,", "or (h2,"), DftBenches.bist(bist, modified))
                        .startsWith("FAIL"));
            }
        }
    }

    @Test
    void errorsThatCancelBeforeTheSignatureAreMissed() {
        Netlist twice = Circuits.of("a b", "y b b b z", "x=NOT(a) y=BUF(x) z=BUF(x)");
        assertEquals(
                2,
                new LogicBist(twice, 5, 15, 1, QUIET).grade(QUIET).detected()
                        - new LogicBist(twice, 4, 15, 1, QUIET).grade(QUIET).detected());
    }

    @Test
    void registersRunThroughAllStates() {
        for (int width = Lfsr.NARROWEST; width <= 18; width++) {
            Lfsr lfsr = Lfsr.primitive(width);
            int period = 1;
            for (long state = lfsr.next(1); state != 1; state = lfsr.next(state)) {
                period++;
            }
            assertEquals((1 << width) - 1, period);
        }
        assertEquals("x^31 + x^3 + 1", Lfsr.primitive(31).polynomial());
        assertEquals("x^47 + x^5 + 1", Lfsr.primitive(47).polynomial());
    }

    @Test
    void partialScanLeavesOnlyShortRunsOfSelfLoops() {
        assertEquals(
                "{0}",
                PartialScan.choose(new int[][] {{1, 2}, {0}, {0}, {2, 3}}, QUIET)
                        .toString());
        assertEquals(
                "{4}",
                PartialScan.choose(new int[][] {{0}, {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}}, QUIET)
                        .toString());
        for (int seed = 0; seed < 30; seed++) {
            Netlist netlist = Circuits.random(seed, 3, 20, 40);
            int[][] sources = PartialScan.dependencies(netlist, QUIET);
            BitSet settled = PartialScan.choose(netlist, QUIET);
            for (int round = 0; round < sources.length; round++) {
                IntStream.range(0, sources.length)
                        .filter(k -> Arrays.stream(sources[k]).allMatch(source -> source == k || settled.get(source)))
                        .forEach(settled::set);
            }
            assertEquals(sources.length, settled.cardinality());
        }
    }

    @Test
    void fewPointsMakeRandomPatternsEnough() {
        Netlist netlist = Circuits.benchmark("c2670");
        int most = Cost.of(netlist).lines() / 100;
        List<TestPoint> points = PointSearch.run(
                        netlist, new PointSearch.Options(most, 10_000, 0.995, 1, Duration.ofHours(1)), QUIET)
                .points();
        Grade grade = Grade.ofRandom(TestPoint.insert(netlist, points), 10_000, 7, QUIET);
        assertTrue(points.size() <= most && grade.detected() >= 0.99 * grade.detectable(), grade.toString());
    }
}
