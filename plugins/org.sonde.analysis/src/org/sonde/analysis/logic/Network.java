package org.sonde.analysis.logic;

import java.util.Arrays;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** One-bit gates, folded where inputs are constant. A literal is twice a node's number, plus one if it is inverted. */
public final class Network {
    public static final int FALSE = 0;
    public static final int TRUE = 1;
    public static final int NONE = -1;
    /** The input slots of a node. An edge is numbered as its node times this, plus its slot. */
    public static final int SLOTS = 3;

    private static final int MAX_NODES = 8_000_000;

    /** The statement or condition to which new nodes belong. */
    SourceRange origin;

    private Gate[] gates = new Gate[1024];
    private int[] inputs = new int[gates.length * SLOTS];
    private float[] weights = new float[gates.length];
    private SourceRange[] origins = new SourceRange[gates.length];
    private int size;

    Network() {
        chance(0);
    }

    public int size() {
        return size;
    }

    public Gate gate(int node) {
        return gates[node];
    }
    /** A literal, or {@link #NONE}. */
    public int input(int node, int slot) {
        return inputs[node * SLOTS + slot];
    }

    public double weight(int node) {
        return weights[node];
    }
    /** Null for what has no place in the source. */
    public SourceRange origin(int node) {
        return origins[node];
    }

    /** How many of a node's slots carry values into it. */
    public int arity(int node) {
        return switch (gates[node]) {
            case FREE -> 0;
            case CHOICE -> 3;
            case AND, XOR -> 2;
            case REGISTER -> input(node, 1) == NONE ? 1 : 2;
            default -> input(node, 0) == NONE ? 0 : 1;
        };
    }

    int add(Gate gate, int first, int second, int third) {
        if (size == gates.length) {
            grow();
        }
        gates[size] = gate;
        origins[size] = origin;
        inputs[size * SLOTS] = first;
        inputs[size * SLOTS + 1] = second;
        inputs[size * SLOTS + 2] = third;
        return 2 * size++;
    }

    private void grow() {
        if (size >= MAX_NODES) {
            throw Problem.LIMIT
                    .nowhere(
                            "the design's logic",
                            "8 million gates; analyse one module with --top, or use --model paths")
                    .refusal();
        }
        int capacity = Math.min(MAX_NODES, size * 2);
        gates = Arrays.copyOf(gates, capacity);
        inputs = Arrays.copyOf(inputs, capacity * SLOTS);
        weights = Arrays.copyOf(weights, capacity);
        origins = Arrays.copyOf(origins, capacity);
    }

    void connect(int node, Gate gate, int slot, int literal) {
        gates[node] = gate;
        inputs[node * SLOTS + slot] = literal;
    }

    int chance(double ofOne) {
        return withWeight(add(Gate.FREE, NONE, NONE, NONE), ofOne);
    }

    int unknown() {
        return chance(0.5);
    }

    int wire(int literal) {
        return add(Gate.WIRE, literal, NONE, NONE);
    }

    int steer(int literal) {
        return literal <= TRUE ? literal : add(Gate.STEER, literal, NONE, NONE);
    }

    int weighted(int literal, double weight) {
        return withWeight(add(Gate.WEIGHTED, literal, NONE, NONE), weight);
    }

    private int withWeight(int literal, double weight) {
        weights[literal >> 1] = (float) weight;
        return literal;
    }

    int and(int a, int b) {
        if (a == FALSE || b == FALSE || a == (b ^ 1)) {
            return FALSE;
        }
        return a == TRUE || a == b ? b : b == TRUE ? a : add(Gate.AND, a, b, NONE);
    }

    int or(int a, int b) {
        return and(a ^ 1, b ^ 1) ^ 1;
    }

    int xor(int a, int b) {
        return a <= TRUE || b <= TRUE || a >> 1 == b >> 1 ? a ^ b : add(Gate.XOR, a, b, NONE);
    }

    int choice(int condition, int then, int otherwise) {
        if (condition <= TRUE || then == otherwise) {
            return condition == FALSE ? otherwise : then;
        }
        return add(Gate.CHOICE, condition, then, otherwise);
    }
}
