package org.sonde.cli.gate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.estimate.Sampling;
import org.sonde.gate.estimate.Stafan;
import org.sonde.gate.lower.EscapedLine;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Detections;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;
import org.sonde.gate.sim.Shard;
import org.sonde.workspace.GateLevel;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde faultsim}. */
@Command(
        name = "faultsim",
        description =
                "Find which faults of a netlist (.bench, .blif, Verilog) or of RTL a set of patterns or a recorded run detects.",
        footer = {
            "  sonde faultsim examples/netlist/counter.bench --patterns examples/netlist/counter.pat",
            "  sonde faultsim gates.v cells.lib --patterns run.pat",
            "  sonde faultsim rtl/*.v --wave run.vcd",
            "  sonde faultsim cpu.bench --scan --random 100000 -o faults.csv --curve curve.csv",
            "  sonde faultsim cpu.bench --patterns run.pat --shard 3/8 --save part3",
            "  sonde faultsim cpu.bench --patterns run.pat --merge part*"
        })
public final class FaultSim extends Verb {
    private static final int MAX_THREADS = 256;
    private static final String STAFAN = "stafan";
    private static final String NO_STIMULUS = "name a pattern file with --patterns, or ask for --random N";

    @Mixin
    NetlistOptions source;

    @Option(names = "--patterns", paramLabel = "FILE", description = "One pattern a line: 0, 1 or X for each input.")
    Path patternFile;

    @Option(names = "--random", paramLabel = "N", description = "Use so many random patterns instead.")
    Integer random;

    @Mixin
    RunOptions waves;

    @Option(
            names = "--init",
            paramLabel = "STATE",
            description = "How the flip-flops start: x (the default), 0, 1, or as 'declared' (the default for a run).")
    String init;

    @Mixin
    FaultOptions faults;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description =
                    "auto (the default), serial, parallel-fault, ppsfp, deductive, concurrent, critical-path, back-traced, vector-deductive or paris; or stafan, which only estimates.")
    String engine = Engine.AUTO.label();

    @Option(names = "--sample", paramLabel = "N", description = "Estimate the coverage from so many random faults.")
    Integer sample;

    @Option(names = "--seed", paramLabel = "N", description = "For --random and --sample (default 1).")
    long seed = 1;

    @Mixin
    FaultSimFiles files;

    @Option(
            names = "--all",
            description = "List every undetected fault, not only the first " + FaultSimResult.TOP_ROWS + ".")
    boolean all;

    @Option(names = "--yield", paramLabel = "PERCENT", description = "The process yield, to estimate the defect level.")
    Double processYield;

    @Option(names = "--fail-under", paramLabel = "PERCENT", description = "Exit with 1 if the coverage is below this.")
    Double failUnder;

    @Option(names = "--threads", paramLabel = "N", description = "The default is one for each core.")
    int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop and report what has been found.")
    Integer seconds;

    /** Ends a run at its time limit. */
    private static final class OutOfTime extends CancellationException {
        private static final long serialVersionUID = 1L;
    }

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        check();
        Engine chosen = engine.equals(STAFAN) ? null : engine();
        Shard shard = files.shard();
        GateLevel.Stimulated gates = stimulate(diagnostics, progress);
        Netlist netlist = gates.netlist();
        PatternSet patterns = gates.patterns();
        FaultOptions.Choice choice = faults.choose(netlist, diagnostics, progress);
        Coverage.Goals goals = new Coverage.Goals(processYield, failUnder);
        if (chosen == null) {
            double estimate = Stafan.measure(netlist, patterns, progress).coverage(choice.faults(), patterns.size());
            return new StafanResult(choice, patterns.size(), new Coverage(estimate, goals));
        }
        int[] listed = sample == null ? choice.faults() : Sampling.draw(choice.faults(), sample, seed);
        int[] mine = shard.select(listed);
        Job job = new Job(
                choice.model(),
                mine,
                patterns,
                new Detections(mine.length, patterns.size(), files.keepsAll),
                threads,
                limited(progress));
        boolean complete = simulate(chosen, job, diagnostics);
        FaultSimResult.Scope scope = new FaultSimResult.Scope(shard, listed.length < choice.faults().length, complete);
        FaultSimResult result = new FaultSimResult(choice, job, scope, goals, files.write(job, listed, complete), all);
        if (!gradesRun() || !complete) {
            return result;
        }
        List<EscapedLine> lines = EscapedLine.of(job);
        // As text, the result's own table shows them.
        lines.stream().filter(line -> format == Format.JSON).forEach(line -> diagnostics.report(line.diagnostic()));
        return new GradeResult(result, lines, gates.matchesRun());
    }

    private boolean gradesRun() {
        return patternFile == null && random == null;
    }

    private GateLevel.Stimulated stimulate(Diagnostics diagnostics, Progress progress) {
        if (gradesRun()) {
            Project project = source.project(diagnostics);
            Usage.require(
                    !waves.waves.isEmpty() || !project.runs().isEmpty(),
                    NO_STIMULUS + ", or give a recorded run with --wave");
            List<Run> runs = waves.of(project, List.of());
            Usage.require(runs.size() == 1, "faultsim grades one run at a time; name it with --wave");
            return GateLevel.stimulate(project, runs.get(0), this::initialised, diagnostics, progress);
        }
        Netlist netlist = initialised(source.open(diagnostics, progress));
        return new GateLevel.Stimulated(
                netlist,
                random == null
                        ? PatternFiles.read(patternFile, netlist, progress)
                        : PatternSet.random(netlist.inputCount(), random, seed),
                true);
    }

    private void check() {
        Usage.require(!gradesRun() || !source.isPlainFile() || !waves.waves.isEmpty(), NO_STIMULUS);
        Usage.require(
                gradesRun() || waves.waves.isEmpty() && waves.scope == null,
                "a recorded run goes with neither --patterns nor --random");
        Usage.require(
                !gradesRun() || !source.scan, "a recorded run scans nothing; leave out --scan, or give --patterns");
        Usage.require(patternFile == null || random == null, "give either --patterns or --random");
        Usage.requireRange("--random", random == null ? 1 : random, 1, 1_000_000_000);
        Usage.requireRange("--sample", sample == null ? 1 : sample, 1, Integer.MAX_VALUE);
        Usage.requireRange("--time-limit", seconds == null ? 1 : seconds, 1, Integer.MAX_VALUE);
        Usage.requireRange("--threads", threads, 1, MAX_THREADS);
        Usage.require(
                processYield == null || processYield > 1 && processYield <= 100,
                "--yield is a percentage, above 1 and up to 100");
        Usage.require(
                failUnder == null || failUnder >= 0 && failUnder <= 100, "--fail-under is a percentage, from 0 to 100");
        Usage.require(init == null || !source.scan, "with --scan the patterns set the flip-flops; leave out --init");
        Usage.require(
                files.shard == null || failUnder == null && processYield == null,
                "--fail-under and --yield are about the whole run; give them with --merge");
        Usage.require(
                !engine.equals(STAFAN)
                        || faults.modelName().equals("stuck-at")
                                && files.isUnused()
                                && sample == null
                                && seconds == null
                                && !all,
                "stafan only estimates the stuck-at coverage, and has no result for each fault; choose another --engine");
        files.check();
    }

    private Engine engine() {
        List<String> labels = new ArrayList<>();
        for (Engine candidate : Engine.values()) {
            if (candidate.label().equalsIgnoreCase(engine)) {
                return candidate;
            }
            labels.add(candidate.label());
        }
        throw Problem.USAGE
                .nowhere("there is no engine '" + engine + "'; choose " + String.join(", ", labels) + " or " + STAFAN)
                .refusal();
    }

    private Netlist initialised(Netlist netlist) {
        return switch (init != null ? init : gradesRun() ? "declared" : "x") {
            case "x", "X" -> netlist.startingAt(Ternary.X);
            case "0" -> netlist.startingAt(0);
            case "1" -> netlist.startingAt(1);
            case "declared" -> netlist;
            default ->
                throw Problem.USAGE.nowhere("--init takes x, 0, 1 or declared").refusal();
        };
    }

    private Progress limited(Progress progress) {
        if (seconds == null) {
            return progress;
        }
        long start = System.nanoTime();
        return activity -> {
            if (System.nanoTime() - start > seconds * 1_000_000_000L) {
                throw new OutOfTime();
            }
            progress.working(activity);
        };
    }

    /** Returns whether the run came to its end. */
    private boolean simulate(Engine chosen, Job job, Diagnostics diagnostics) {
        try {
            if (files.merge.isEmpty()) {
                chosen.run(job);
            } else {
                Shard.merge(files.merge, job);
            }
            return true;
        } catch (OutOfTime e) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere(
                    "the time limit of " + seconds + " s ended the run, so the coverage is a lower bound"
                            + (files.save == null ? "" : ", and the shard is not saved") + "; raise --time-limit"));
            return false;
        }
    }
}
