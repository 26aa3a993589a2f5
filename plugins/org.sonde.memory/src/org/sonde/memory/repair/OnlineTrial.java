package org.sonde.memory.repair;

import java.util.Random;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.TestLibrary;
import org.sonde.memory.march.TestRun;

/**
 * One pass of {@link OnlineRepair} under random reads and writes, and then MATS+ through the user's port.
 *
 * @param wrongReads the user's reads that gave wrong data, without {@code flaggedReads}
 * @param flaggedReads the user's reads that raised Faulty_data
 */
public record OnlineTrial(
        OnlineRepair memory, long userAccesses, long wrongReads, long flaggedReads, TestRun acceptance) {
    private static final int STEPS_PER_ACCESS = 4;

    public static OnlineTrial run(OnlineRepair memory, long seed, Progress progress) {
        Random random = new Random(seed);
        long[] expected = new long[memory.depth()];
        for (int address = 0; address < expected.length; address++) {
            expected[address] = random.nextLong() & memory.ones();
            memory.write(address, expected[address]);
        }
        long accesses = 0;
        long wrong = 0;
        long flagged = 0;
        while (memory.passes() == 0 && !memory.hasStopped()) {
            memory.step();
            if (random.nextInt(STEPS_PER_ACCESS) > 0) {
                continue;
            }
            if (++accesses % 4096 == 0) {
                progress.working("testing word " + memory.wordsTested());
            }
            int address = random.nextInt(expected.length);
            if (random.nextBoolean()) {
                expected[address] = random.nextLong() & memory.ones();
                memory.write(address, expected[address]);
            } else if (memory.isSuspect(address)) {
                flagged++;
            } else if (memory.read(address) != expected[address]) {
                wrong++;
            }
        }
        return new OnlineTrial(
                memory,
                accesses,
                wrong,
                flagged,
                TestRun.of(TestLibrary.named("MATS+").orElseThrow(), memory, progress));
    }
}
