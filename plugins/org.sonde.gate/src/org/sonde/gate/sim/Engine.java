package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.Locale;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAtModel;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

/** The fault simulators. All are exact and give the same result; only AUTO, the default, is built for speed. */
public enum Engine {
    AUTO(true),
    SERIAL(true),
    PARALLEL_FAULT(true),
    PPSFP(false),
    DEDUCTIVE(false),
    CONCURRENT(true),
    CRITICAL_PATH(false),
    BACK_TRACED(false),
    VECTOR_DEDUCTIVE(false),
    PARIS(true);

    private final boolean threeValued;

    Engine(boolean threeValued) {
        this.threeValued = threeValued;
    }

    /** Whether it takes flip-flops, and patterns with X. */
    public boolean isThreeValued() {
        return threeValued;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the job's detections. */
    public Detections run(Job job) {
        if (!threeValued) {
            requireTwoValued("the " + label() + " engine", job.netlist(), job.patterns());
        }
        if (this != AUTO && this != SERIAL && !(job.model() instanceof StuckAtModel)) {
            throw Problem.USAGE
                    .nowhere("the " + label() + " engine knows only stuck-at faults; use auto or serial")
                    .refusal();
        }
        switch (this) {
            case SERIAL -> SerialSimulator.run(job);
            case PARALLEL_FAULT -> ParallelFaultSimulator.run(job);
            case PPSFP -> PpsfpSimulator.run(job);
            case DEDUCTIVE -> DeductiveSimulator.run(job);
            case CONCURRENT -> ConcurrentSimulator.run(job);
            case CRITICAL_PATH -> CriticalPathTracer.run(job);
            case BACK_TRACED -> BackTracedSimulator.run(job);
            case VECTOR_DEDUCTIVE -> VectorDeductiveSimulator.run(job);
            case PARIS -> ParisSimulator.run(job);
            default -> runFastest(job);
        }
        return job.detections();
    }

    private static void runFastest(Job job) {
        boolean twoValued = !job.netlist().isSequential() && !job.patterns().hasUnknowns();
        boolean stuckAt = job.model() instanceof StuckAtModel;
        if (stuckAt && twoValued) {
            WideSimulator.run(job);
        } else if (stuckAt) {
            PackedSimulator.run(job);
        } else if (twoValued) {
            runDetectors(job);
        } else {
            SerialSimulator.run(job);
        }
    }

    private static void runDetectors(Job job) {
        WordSimulator simulator = new WordSimulator(job.netlist());
        FaultModel.Detector[] detectors =
                Arrays.stream(job.faults()).mapToObj(job.model()::detector).toArray(FaultModel.Detector[]::new);
        for (int block = 0; block < job.patterns().blockCount(); block++) {
            simulator.load(job.patterns().ones(block));
            for (int index : job.open(block * Long.SIZE)) {
                job.detections()
                        .record(
                                index,
                                block,
                                detectors[index].detecting(simulator)
                                        & job.patterns().mask(block));
            }
        }
    }

    /** Refuses, in the name of a method, flip-flops and patterns with X. */
    public static void requireTwoValued(String method, Netlist netlist, PatternSet patterns) {
        String others = ", or use the auto, serial, parallel-fault, concurrent or paris engine";
        if (netlist.isSequential()) {
            throw Problem.USAGE
                    .nowhere(method + " is for combinational logic, and '" + netlist.name()
                            + "' has flip-flops; add --scan" + others)
                    .refusal();
        }
        if (patterns.hasUnknowns()) {
            throw Problem.USAGE
                    .nowhere(method + " knows only 0 and 1, and a pattern has X; fill it in" + others)
                    .refusal();
        }
    }
}
