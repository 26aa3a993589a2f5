package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.core.jobs.Progress;

/**
 * Counts from running the network on 64 seeded random runs at once, each from a reset (after STAFAN, Jain and Agrawal, 1985).
 * They show the correlations that a calculation misses: between the bits of a state, or between two tests of one address.
 */
final class Sample {
    static final int CLOCKS = 384;
    static final int SIZE = CLOCKS * Long.SIZE;
    private static final int RESET_CLOCKS = 4;
    private static final int TRACED_ONE_IN = 4;

    /** For each node, how often it was 1. */
    final int[] ones;
    /** For each node, how often an error on it would have reached a register or a monitor, in the clocks that were traced. */
    final int[] mattered;
    /** For each edge, how many of those times an error on it would have changed its node. */
    final int[] passed;

    private final Network net;
    private final SplittableRandom random = new SplittableRandom(1);
    private final long[] values;
    private final long[] matters;
    private final int[] free;
    private final int[] registers;
    private final long[] next;
    /** Each gate in order, as its node and the three literals of a multiplexer that computes it. */
    private final int[] program;

    private final int[] ends;

    Sample(Circuit circuit, Map<Integer, Boolean> resets, int[] monitors, Certainties certainties, Progress progress) {
        net = circuit.network();
        ones = new int[net.size()];
        mattered = new int[net.size()];
        passed = new int[net.size() * Network.SLOTS];
        values = new long[net.size()];
        matters = new long[net.size()];
        int[] order = circuit.schedule().order;
        free = Arrays.stream(order)
                .filter(node -> node > 0 && net.arity(node) == 0)
                .toArray();
        registers = Arrays.stream(order)
                .filter(node -> net.gate(node) == Gate.REGISTER)
                .toArray();
        next = new long[registers.length];
        ends = IntStream.concat(
                        Arrays.stream(monitors),
                        Arrays.stream(registers).filter(certainties::isLive).map(node -> net.input(node, 0) >> 1))
                .toArray();
        program = compile(order, certainties);
        for (int node : order) {
            values[node] = certainties.isConstant(node) && certainties.canBeTrue(2 * node) ? -1 : 0;
        }
        for (int node : registers) {
            int initial = net.input(node, 2);
            if (!certainties.isConstant(node)) {
                values[node] = initial == Network.FALSE || initial == Network.TRUE ? -initial : random.nextLong();
            }
        }
        for (int clock = resets.isEmpty() ? 0 : -RESET_CLOCKS; clock < CLOCKS; clock++) {
            progress.working("Sampling the logic");
            draw();
            for (Map.Entry<Integer, Boolean> reset : resets.entrySet()) {
                values[reset.getKey()] = reset.getValue() == clock < 0 ? -1 : 0;
            }
            settle();
            if (clock >= 0) {
                count();
            }
            // At random, since a stride could keep step with a counter.
            if (clock >= 0 && random.nextInt(TRACED_ONE_IN) == 0) {
                trace();
            }
            tick();
        }
    }

    /** Constants are left out, and with them the features that are switched off. */
    private int[] compile(int[] order, Certainties certainties) {
        int[] code = new int[4 * (order.length - 1 - free.length - registers.length)];
        int end = 0;
        for (int node : order) {
            Gate gate = net.gate(node);
            if (gate != Gate.REGISTER && net.arity(node) > 0 && !certainties.isConstant(node)) {
                int b = net.input(node, 1);
                code[end++] = node;
                code[end++] = net.input(node, 0);
                code[end++] = gate == Gate.XOR ? b ^ 1 : b == Network.NONE ? Network.TRUE : b;
                code[end++] = gate == Gate.XOR ? b : gate == Gate.CHOICE ? net.input(node, 2) : Network.FALSE;
            }
        }
        return Arrays.copyOf(code, end);
    }

    private long value(int literal) {
        return values[literal >> 1] ^ -(literal & 1);
    }

    private void draw() {
        for (int node : free) {
            values[node] = random.nextLong();
            for (double chance = 0.5; net.gate(node) == Gate.FREE && chance > net.weight(node); chance /= 2) {
                values[node] &= random.nextLong();
            }
        }
    }

    private void settle() {
        int[] code = program;
        long[] state = values;
        for (int i = 0; i < code.length; i += 4) {
            int a = code[i + 1];
            int b = code[i + 2];
            int c = code[i + 3];
            long otherwise = state[c >> 1] ^ -(c & 1);
            state[code[i]] = otherwise ^ (state[a >> 1] ^ -(a & 1)) & (state[b >> 1] ^ -(b & 1) ^ otherwise);
        }
    }

    private void count() {
        for (int node = 0; node < ones.length; node++) {
            if (values[node] != 0) {
                ones[node] += Long.bitCount(values[node]);
            }
        }
    }

    private void tick() {
        for (int i = 0; i < next.length; i++) {
            next[i] = value(net.input(registers[i], 0));
        }
        for (int i = 0; i < next.length; i++) {
            values[registers[i]] = next[i];
        }
    }

    /** Critical path tracing (Abramovici, Menon and Miller, 1984), within one clock. */
    private void trace() {
        Arrays.fill(matters, 0);
        for (int node : ends) {
            matters[node] = -1;
        }
        for (int i = program.length - 4; i >= 0; i -= 4) {
            int node = program[i];
            long lanes = matters[node];
            if (lanes != 0) {
                mattered[node] += Long.bitCount(lanes);
                long condition = value(program[i + 1]);
                // Equal branches stand for two words of a summarised memory.
                pass(
                        node,
                        0,
                        program[i + 1],
                        program[i + 2] == program[i + 3]
                                ? lanes
                                : lanes & (value(program[i + 2]) ^ value(program[i + 3])));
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
