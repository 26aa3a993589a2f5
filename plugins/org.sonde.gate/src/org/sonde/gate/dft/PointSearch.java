package org.sonde.gate.dft;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

/** Chooses test points greedily, by the faults that each adds in a fault simulation of random patterns. */
public final class PointSearch {
    /** Of each kind, in one round; then four times as many, if none of those gains. */
    private static final int CANDIDATES = 5;

    private static final int MOST_CANDIDATES = 80;

    /** @param coverage the share of the detectable faults that is enough */
    public record Options(int mostPoints, int patterns, double coverage, long seed, Duration time) {}

    /** @param gain the faults that it added to those of the points before it */
    public record Choice(TestPoint point, int gain) {}

    /** The points, in the order in which they were chosen. */
    public record Result(List<Choice> choices, boolean outOfTime) {
        public List<TestPoint> points() {
            return choices.stream().map(Choice::point).toList();
        }
    }

    /** A circuit with some points, and the faults in it that were missed. */
    private record Trial(List<TestPoint> points, Rewrite rewrite, Netlist netlist, int[] missed) {}

    private final Netlist view;
    private final Options options;
    private final Progress progress;
    private final long start = System.nanoTime();
    private final Map<String, long[]> columns = new HashMap<>();
    private final List<Choice> choices = new ArrayList<>();
    /** The original's faults, but for those that are redundant. */
    private int[] targets;

    private Trial best;

    private PointSearch(Netlist netlist, Options options, Progress progress) {
        view = netlist.fullScan();
        this.options = options;
        this.progress = stage -> progress.working("Choosing test point " + (choices.size() + 1));
    }

    /** Flip-flops count as scanned. */
    public static Result run(Netlist netlist, Options options, Progress progress) {
        return new PointSearch(netlist, options, progress).run();
    }

    private Result run() {
        retarget(List.of());
        int width = CANDIDATES;
        while (!isDone() && !isLate() && width <= MOST_CANDIDATES) {
            width = round(width) ? CANDIDATES : 4 * width;
            if (isDone() && choices.size() < options.mostPoints) {
                // The points may have made redundant faults detectable.
                retarget(best.points);
            }
        }
        return new Result(List.copyOf(choices), !isDone() && isLate());
    }

    private boolean isDone() {
        return choices.size() >= options.mostPoints || best.missed.length <= (1 - options.coverage) * targets.length;
    }

    private boolean isLate() {
        return System.nanoTime() - start >= options.time.toNanos();
    }

    private void retarget(List<TestPoint> points) {
        int[] all = new FaultClasses(view).collapsed();
        targets = all;
        Trial trial = measure(points);
        BitSet redundant = new BitSet();
        Arrays.stream(Grade.redundant(trial.netlist, trial.missed, progress)).forEach(redundant::set);
        int[] moved = trial.rewrite.faultsIn(trial.netlist, all);
        targets = IntStream.range(0, all.length)
                .filter(i -> !redundant.get(moved[i]))
                .map(i -> all[i])
                .toArray();
        best = measure(points);
    }

    /** Takes the best candidate, and each other one that keeps most of that gain beside it. */
    private boolean round(int width) {
        List<Choice> tried = new ArrayList<>();
        for (TestPoint point : candidates(width)) {
            if (!isLate()) {
                tried.add(new Choice(point, best.missed.length - with(point).missed.length));
            }
        }
        tried.sort(Comparator.comparingInt(choice -> -choice.gain));
        int before = choices.size();
        for (Choice choice : tried) {
            int enough = Math.max(1, (2 * tried.get(0).gain + 2) / 3);
            if (choice.gain >= enough && !isDone()) {
                Trial trial = with(choice.point);
                int gain = best.missed.length - trial.missed.length;
                if (gain >= enough) {
                    choices.add(new Choice(choice.point, gain));
                    best = trial;
                }
            }
        }
        return choices.size() > before;
    }

    private List<TestPoint> candidates(int width) {
        Bottlenecks bottlenecks = new Bottlenecks(best.netlist, best.missed, options.patterns);
        List<TestPoint> candidates = new ArrayList<>();
        for (TestPoint.Kind kind : List.of(TestPoint.Kind.OBSERVE, TestPoint.Kind.FORCE_0, TestPoint.Kind.FORCE_1)) {
            double[] gains = new double[view.gateCount()];
            Arrays.setAll(gains, gate -> bottlenecks.gain(best.rewrite.driven[gate].gate(), kind));
            IntStream.range(0, gains.length)
                    .filter(gate -> gains[gate] > 0 && !repeatsItsInput(gate))
                    .mapToObj(gate -> new TestPoint(gate, kind))
                    .filter(point -> !best.points.contains(point))
                    .sorted(Comparator.comparingDouble(point -> -gains[point.gate()]))
                    .limit(width)
                    .forEach(candidates::add);
        }
        return candidates;
    }

    /** A point behind such a buffer or inverter is the same as one before it. */
    private boolean repeatsItsInput(int gate) {
        return view.faninCount(gate) == 1 && view.fanoutCount(view.fanin(gate, 0)) == 1;
    }

    private Trial with(TestPoint point) {
        return measure(Stream.concat(best.points.stream(), Stream.of(point)).toList());
    }

    private Trial measure(List<TestPoint> points) {
        Rewrite rewrite = TestPoint.rewrite(view, points);
        Netlist netlist = rewrite.build(Map.of());
        int[] faults = Arrays.stream(rewrite.faultsIn(netlist, targets))
                .sorted()
                .distinct()
                .toArray();
        return new Trial(points, rewrite, netlist, Grade.missed(netlist, faults, patterns(netlist), progress));
    }

    /** An input has the same values in every trial, so that a gain is not luck. They are not those that grade the result. */
    private PatternSet patterns(Netlist netlist) {
        PatternSet patterns = PatternSet.random(netlist.inputCount(), options.patterns, 0);
        for (int input = 0; input < netlist.inputCount(); input++) {
            long[] column = columns.computeIfAbsent(
                    netlist.name(input),
                    name -> new SplittableRandom(options.seed << 32 ^ ~columns.size())
                            .longs(patterns.blockCount())
                            .toArray());
            for (int block = 0; block < column.length; block++) {
                patterns.ones(block)[input] = column[block] & patterns.mask(block);
            }
        }
        return patterns;
    }
}
