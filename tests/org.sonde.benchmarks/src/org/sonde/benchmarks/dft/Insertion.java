package org.sonde.benchmarks.dft;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.TestGenerator;
import org.sonde.gate.dft.Cost;
import org.sonde.gate.dft.DftBenches;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.dft.LogicBist;
import org.sonde.gate.dft.PartialScan;
import org.sonde.gate.dft.PointSearch;
import org.sonde.gate.dft.ScanChain;
import org.sonde.gate.dft.ScanProgram;
import org.sonde.gate.dft.Tadatpg;
import org.sonde.gate.dft.TestPoint;
import org.sonde.gate.formats.BenchWriter;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;

/**
 * Inserts test points, scan and a self-test into netlists. ABC proves each result equal to its original in normal mode, and Icarus
 * runs the scan tests and the self-test. Arguments: a folder to work in, ABC's executable, and .bench files.
 */
public final class Insertion {
    private static final Progress QUIET = stage -> {};
    private static final int PATTERNS = 10_000;
    private static final int SELF_TEST_PATTERNS = 500;

    private final Path folder;
    private final String abc;
    private final Netlist original;

    private Insertion(Path folder, String abc, Netlist original) {
        this.folder = folder;
        this.abc = abc;
        this.original = original;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        for (String file : Arrays.copyOfRange(arguments, 2, arguments.length)) {
            Insertion insertion =
                    new Insertion(folder, arguments[1], NetlistFiles.read(Path.of(file), new Diagnostics()));
            insertion.points();
            insertion.chains();
        }
    }

    private void points() throws IOException, InterruptedException {
        int lines = Cost.of(original).lines();
        List<TestPoint> points = PointSearch.run(
                        original, new PointSearch.Options(lines / 100, PATTERNS, 0.999, 1, Duration.ofHours(1)), QUIET)
                .points();
        Netlist modified = TestPoint.insert(original, points);
        DoubleSummaryStatistics seeds = IntStream.rangeClosed(1, 5)
                .mapToDouble(seed -> coverage(modified, seed))
                .summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "%s: %d points on %d lines; %.2f%% before, %.2f%% to %.2f%% after over 5 seeds; %s%n",
                original.name(),
                points.size(),
                lines,
                coverage(original, 1),
                seeds.getMin(),
                seeds.getMax(),
                proof(modified));
        List<TestPoint> cuts = TestPoint.byRule(original, Tadatpg.Mode.PUBLISHED);
        Netlist cut = TestPoint.insert(original, cuts);
        System.out.printf(
                Locale.ROOT, "  published rule: %d cuts, %.2f%%; %s%n", cuts.size(), coverage(cut, 1), proof(cut));
    }

    private static double coverage(Netlist netlist, int seed) {
        Grade grade = Grade.ofRandom(netlist, PATTERNS, seed, QUIET);
        return 100.0 * grade.detected() / grade.detectable();
    }

    private void chains() throws IOException, InterruptedException {
        BitSet all = new BitSet();
        all.set(0, original.flipFlopCount());
        if (original.isSequential()) {
            chain("full scan", ScanChain.insert(original, all, new int[0]));
            chain("partial scan", ScanChain.insert(original, PartialScan.choose(original, QUIET), new int[0]));
        }
        int[] cuts = new Tadatpg(original, Tadatpg.Mode.STANDARD).weakest(TestPoint.PUBLISHED_SHARE);
        chain("cut cells", ScanChain.insert(original, all, cuts));
        LogicBist bist = new LogicBist(original, 32, SELF_TEST_PATTERNS, 1, QUIET);
        Netlist tested = bist.netlist();
        System.out.println("  self-test: " + proof(tested) + "; " + icarus(tested, DftBenches.bist(bist, tested)));
    }

    private void chain(String title, ScanChain chain) throws IOException, InterruptedException {
        if (chain.length() == 0) {
            return;
        }
        ScanProgram program = chain.isFull()
                ? ScanProgram.ofFullScan(
                        chain,
                        TestGenerator.generate(chain.netlist().fullScan(), TestGenerator.Options.DEFAULT, QUIET)
                                .patterns())
                : ScanProgram.ofPartialScan(chain, 1000, 1, QUIET);
        System.out.println("  " + title + ": " + chain.length() + " cells; " + proof(chain.netlist()) + "; "
                + icarus(chain.netlist(), DftBenches.scan(program)));
    }

    /** The original's outputs and next states must be the same for all inputs and states, old and new, with the mode input at 0. */
    private String proof(Netlist modified) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("gold.bench"), logic(original, modified));
        Files.writeString(folder.resolve("gate.bench"), logic(modified, modified));
        return run(abc, "-c", "cec gold.bench gate.bench").contains("Networks are equivalent")
                ? "equal"
                : "NOT PROVED EQUAL";
    }

    private String logic(Netlist netlist, Netlist modified) {
        StringBuilder text = new StringBuilder();
        for (int source = 0; source < modified.sourceCount(); source++) {
            boolean isMode = source == original.inputCount() && source < modified.inputCount();
            text.append(isMode ? modified.name(source) + " = gnd\n" : "INPUT(" + modified.name(source) + ")\n");
        }
        for (int sink = 0; sink < original.sinkCount(); sink++) {
            int driver = sink < original.outputCount()
                    ? netlist.output(sink)
                    : netlist.nextState(sink - original.outputCount());
            text.append("OUTPUT(sink$" + sink + ")\nsink$" + sink + " = BUFF(" + netlist.name(driver) + ")\n");
        }
        BenchWriter.text(netlist)
                .lines()
                .filter(line -> line.contains(" = ") && !line.contains("DFF("))
                .forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    private String icarus(Netlist netlist, String testBench) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("dut.v"), VerilogWriter.text(netlist));
        Files.writeString(folder.resolve("tb.v"), testBench);
        Files.deleteIfExists(folder.resolve("run.vvp"));
        return run("iverilog", "-o", "run.vvp", "tb.v", "dut.v")
                + run("vvp", "-n", "run.vvp").strip();
    }

    private String run(String... command) throws IOException, InterruptedException {
        var tool = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        tool.waitFor();
        return printed;
    }
}
