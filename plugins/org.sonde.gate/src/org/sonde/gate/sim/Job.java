package org.sonde.gate.sim;

import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAtModel;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

/**
 * One run of a fault simulator. A netlist with flip-flops gets one clock after each pattern. A fault is detected when an
 * output is known in both the good and the faulty circuit, and differs.
 *
 * @param detections filled in, by the index in {@code faults}; what a cancelled run has found stays there
 * @param threads the most that may be used
 */
public record Job(
        FaultModel model, int[] faults, PatternSet patterns, Detections detections, int threads, Progress progress) {
    public Job {
        if (patterns.width() != model.netlist().inputCount()) {
            throw new IllegalArgumentException("the patterns are for another netlist");
        }
    }

    /** For stuck-at faults, on all cores. */
    public static Job of(Netlist netlist, int[] faults, PatternSet patterns, boolean keepsAll, Progress progress) {
        return new Job(
                new StuckAtModel(netlist),
                faults,
                patterns,
                new Detections(faults.length, patterns.size(), keepsAll),
                Runtime.getRuntime().availableProcessors(),
                progress);
    }

    public Netlist netlist() {
        return model.netlist();
    }

    /** Tells the client how far the run is. */
    void reached(int pattern) {
        progress.working("simulating pattern " + (pattern + 1) + " of " + patterns.size());
    }

    void reachedFault(int index) {
        progress.working("simulating fault " + (index + 1) + " of " + faults.length);
    }

    /** The indices of the faults that are still of interest at a pattern. */
    int[] open(int pattern) {
        reached(pattern);
        return IntStream.range(0, faults.length)
                .filter(i -> detections.isOpen(i, pattern))
                .toArray();
    }
}
