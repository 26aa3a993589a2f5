package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Network;
import org.sonde.core.jobs.Progress;

/**
 * Counts from running the network on 64 seeded random runs at once, each from a reset (after STAFAN, Jain and Agrawal, 1985).
 * They show the correlations that a calculation misses: between the bits of a state, or between two tests of one address.
 */
final class Sample {
    static final int CLOCKS = 384;
    static final int SIZE = CLOCKS * Long.SIZE;

    private static final int TRACED_ONE_IN = 4;

    /** For each node, how often it was 1. */
    final int[] ones;
    /** For each node, how often an error on it would have reached a register or a monitor, in the clocks that were traced. */
    final int[] mattered;
    /** For each edge, how many of those times an error on it would have changed its node. */
    final int[] passed;

    private final Network net;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Lanes run;
    private final long[] matters;
    private final int[] ends;

    Sample(Circuit circuit, Map<Integer, Boolean> resets, int[] monitors, Certainties certainties, Progress progress) {
        net = circuit.network();
        ones = new int[net.size()];
        mattered = new int[net.size()];
        passed = new int[net.size() * Network.SLOTS];
        run = new Lanes(circuit, resets, certainties, 0, random::nextLong);
        matters = new long[net.size()];
        ends = IntStream.concat(
                        Arrays.stream(monitors),
                        Arrays.stream(run.registers).filter(certainties::isLive).map(node -> net.input(node, 0) >> 1))
                .toArray();
        for (int clock = run.start(); clock < CLOCKS; clock++) {
            progress.working("Sampling the logic");
            run.settle(clock);
            if (clock >= 0) {
                count();
            }
            // At random, since a stride could keep step with a counter.
            if (clock >= 0 && random.nextInt(TRACED_ONE_IN) == 0) {
                trace();
            }
            run.tick();
        }
    }

    private void count() {
        long[] values = run.values;
        for (int node = 0; node < ones.length; node++) {
            if (values[node] != 0) {
                ones[node] += Long.bitCount(values[node]);
            }
        }
    }

    /** Critical path tracing (Abramovici, Menon and Miller, 1984), within one clock. */
    private void trace() {
        int[] program = run.program;
        Arrays.fill(matters, 0);
        for (int node : ends) {
            matters[node] = -1;
        }
        for (int i = program.length - Lanes.STEP; i >= 0; i -= Lanes.STEP) {
            int node = program[i];
            long lanes = matters[node];
            if (lanes != 0) {
                mattered[node] += Long.bitCount(lanes);
                long condition = run.value(program[i + 1]);
                // Equal branches stand for two words of a summarised memory.
                pass(
                        node,
                        0,
                        program[i + 1],
                        program[i + 2] == program[i + 3]
                                ? lanes
                                : lanes & (run.value(program[i + 2]) ^ run.value(program[i + 3])));
                pass(node, 1, program[i + 2], lanes & condition);
                pass(node, 2, program[i + 3], lanes & ~condition);
            }
        }
    }

    private void pass(int node, int slot, int literal, long lanes) {
        if (lanes != 0 && literal > Network.TRUE) {
            passed[node * Network.SLOTS + slot] += Long.bitCount(lanes);
            matters[literal >> 1] |= lanes;
        }
    }
}
