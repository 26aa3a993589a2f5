package org.sonde.gate.dft;

import java.time.Duration;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.TestGenerator;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Detections;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;

/**
 * What some patterns detect of a netlist's collapsed stuck-at faults.
 *
 * @param redundant proved to have no test; a fault that is not decided counts as detectable
 */
public record Grade(int faults, int detected, int redundant) {
    private static final Duration PROOF_TIME = Duration.ofMinutes(2);

    public int detectable() {
        return faults - redundant;
    }

    /** For random values on all inputs and flip-flops. */
    public static Grade ofRandom(Netlist netlist, int patterns, long seed, Progress progress) {
        Netlist view = netlist.fullScan();
        int[] faults = new FaultClasses(view).collapsed();
        int[] missed = missed(view, faults, PatternSet.random(view.inputCount(), patterns, seed), progress);
        return new Grade(faults.length, faults.length - missed.length, redundant(view, missed, progress).length);
    }

    /** For one pattern in each clock, from the netlist's initial state. Nothing is proved redundant. */
    public static Grade ofSequence(Netlist netlist, PatternSet clocks, Progress progress) {
        int[] faults = new FaultClasses(netlist).collapsed();
        return new Grade(faults.length, faults.length - missed(netlist, faults, clocks, progress).length, 0);
    }

    static int[] missed(Netlist netlist, int[] faults, PatternSet patterns, Progress progress) {
        Detections detections = Engine.AUTO.run(Job.of(netlist, faults, patterns, false, progress));
        return IntStream.range(0, faults.length)
                .filter(i -> !detections.isDetected(i))
                .map(i -> faults[i])
                .toArray();
    }

    static int[] redundant(Netlist view, int[] faults, Progress progress) {
        TestGenerator.Options usual = TestGenerator.Options.DEFAULT;
        TestGenerator.Options options = new TestGenerator.Options(
                usual.algorithm(), usual.backtracks(), false, usual.seed(), usual.threads(), PROOF_TIME);
        return faults.length == 0
                ? faults
                : TestGenerator.generate(view, faults, options, progress).redundant();
    }
}
