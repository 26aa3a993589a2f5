package org.sonde.gate.sim;

import org.sonde.gate.netlist.Ternary;

/** Stores the good responses, then runs each fault in turn until its first mismatch. It works for any fault model. */
final class SerialSimulator {
    private SerialSimulator() {}

    static void run(Job job) {
        byte[][] patterns = new byte[job.patterns().size()][];
        byte[][] expected = new byte[patterns.length][];
        ScalarMachine good = new ScalarMachine(job.netlist());
        for (int pattern = 0; pattern < patterns.length; pattern++) {
            job.reached(pattern);
            patterns[pattern] = job.patterns().get(pattern);
            good.apply(patterns[pattern]);
            expected[pattern] = good.outputs();
        }
        for (int index = 0; index < job.faults().length; index++) {
            ScalarMachine faulty = new ScalarMachine(job.netlist(), job.model().defect(job.faults()[index]));
            for (int pattern = 0; pattern < patterns.length && job.detections().isOpen(index, pattern); pattern++) {
                if (pattern % Long.SIZE == 0) {
                    job.reachedFault(index);
                }
                faulty.apply(patterns[pattern]);
                if (mismatch(expected[pattern], faulty.outputs())) {
                    job.detections().record(index, pattern);
                }
            }
        }
    }

    private static boolean mismatch(byte[] expected, byte[] found) {
        for (int output = 0; output < expected.length; output++) {
            if (Ternary.opposed(expected[output], found[output])) {
                return true;
            }
        }
        return false;
    }
}
