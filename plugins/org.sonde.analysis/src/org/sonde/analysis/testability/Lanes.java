package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.Map;
import java.util.function.LongSupplier;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;

/** Runs a network clock by clock, in the 64 bits of a word at once. What is constant is left out. */
final class Lanes {
    static final int RESET_CLOCKS = 4;
    /** The entries of one step of the program: a node, and the three literals of a multiplexer that computes it. */
    static final int STEP = 4;

    /** By node. After the network's nodes come spare ones. */
    final long[] values;

    final int[] registers;
    /** For each register, the literal of its next value. */
    int[] sources;
    /** The gates in order. */
    int[] program;

    private final Network net;
    private final Map<Integer, Boolean> resets;
    private final Certainties certainties;
    private final LongSupplier coins;
    private final int[] order;
    private final int[] free;
    private final long[] next;

    /** @param coins gives a random bit for each lane */
    Lanes(Circuit circuit, Map<Integer, Boolean> resets, Certainties certainties, int spareNodes, LongSupplier coins) {
        net = circuit.network();
        this.resets = resets;
        this.certainties = certainties;
        this.coins = coins;
        values = new long[net.size() + spareNodes];
        order = circuit.schedule().order;
        free = Arrays.stream(order)
                .filter(node -> node > 0 && net.arity(node) == 0)
                .toArray();
        registers = Arrays.stream(order)
                .filter(node -> net.gate(node) == Gate.REGISTER)
                .toArray();
        sources = Arrays.stream(registers).map(node -> net.input(node, 0)).toArray();
        next = new long[registers.length];
        program = compile();
    }

    private int[] compile() {
        int[] code = new int[STEP * (order.length - 1 - free.length - registers.length)];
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

    /** Begins a run, and gives the number of its first clock. Those below 0 are in reset. */
    int start() {
        for (int node : order) {
            values[node] = certainties.isConstant(node) && certainties.canBeTrue(2 * node) ? -1 : 0;
        }
        for (int node : registers) {
            int initial = net.input(node, 2);
            if (!certainties.isConstant(node)) {
                values[node] = initial == Network.FALSE || initial == Network.TRUE ? -initial : coins.getAsLong();
            }
        }
        return resets.isEmpty() ? 0 : -RESET_CLOCKS;
    }

    long value(int literal) {
        return values[literal >> 1] ^ -(literal & 1);
    }

    /** Draws a clock's inputs, and computes the gates. */
    void settle(int clock) {
        for (int node : free) {
            values[node] = coins.getAsLong();
            for (double chance = 0.5; net.gate(node) == Gate.FREE && chance > net.weight(node); chance /= 2) {
                values[node] &= coins.getAsLong();
            }
        }
        for (Map.Entry<Integer, Boolean> reset : resets.entrySet()) {
            values[reset.getKey()] = reset.getValue() == clock < 0 ? -1 : 0;
        }
        int[] code = program;
        long[] state = values;
        for (int i = 0; i < code.length; i += STEP) {
            int a = code[i + 1];
            int b = code[i + 2];
            int c = code[i + 3];
            long otherwise = state[c >> 1] ^ -(c & 1);
            state[code[i]] = otherwise ^ (state[a >> 1] ^ -(a & 1)) & (state[b >> 1] ^ -(b & 1) ^ otherwise);
        }
    }

    void tick() {
        for (int i = 0; i < next.length; i++) {
            next[i] = value(sources[i]);
        }
        for (int i = 0; i < next.length; i++) {
            values[registers[i]] = next[i];
        }
    }
}
