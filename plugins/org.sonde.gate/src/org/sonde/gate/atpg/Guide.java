package org.sonde.gate.atpg;

/**
 * SCOAP's costs (Goldstein, 1979) for what a partly specified pattern leaves to do: a value that it already gives is free, and
 * one that it rules out is impossible. Only inputs cost anything, since they are what faults compete for.
 */
final class Guide {
    static final float IMPOSSIBLE = Float.POSITIVE_INFINITY;
    private static final float INPUT = 1;
    private static final float NOISE = 2f / 256;
    private static final float GATE = 0.02f;
    private static final float MOST = 1e30f;

    /** By {@code 2 * node + value}. */
    final float[] setting;

    final float[] observing;
    /** Varies the inputs' costs, so that tests take other ways in each pattern. */
    int salt;

    private final Circuit circuit;

    Guide(Circuit circuit, Implications values) {
        this.circuit = circuit;
        setting = new float[2 * circuit.size];
        observing = new float[circuit.size];
        update(values);
    }

    void update(Implications values) {
        for (int node = 0; node < circuit.size; node++) {
            int bit = values.good(node);
            if (bit == Implications.X) {
                control(node);
            } else {
                setting[2 * node + bit] = 0;
                setting[2 * node + 1 - bit] = IMPOSSIBLE;
            }
            observing[node] = circuit.observed[node] ? 0 : IMPOSSIBLE;
        }
        for (int node = circuit.size - 1; node >= 0; node--) {
            if (observing[node] != IMPOSSIBLE) {
                observe(node);
            }
        }
    }

    private void control(int node) {
        int controlling = circuit.control[node];
        int[] inputs = circuit.inputs;
        int end = circuit.inputStart[node + 1];
        if (controlling >= Circuit.SOURCE) {
            int hash = (node * 0x9E3779B9 ^ salt) * 0x85EBCA6B;
            hash = (hash ^ hash >>> 15) * 0xC2B2AE35;
            setting[2 * node] = INPUT + NOISE * (hash >>> 24);
            setting[2 * node + 1] = INPUT + NOISE * (hash >>> 16 & 255);
            return;
        }
        float one = IMPOSSIBLE;
        float all = 0;
        if (controlling == Circuit.PARITY) {
            for (int i = circuit.inputStart[node]; i < end; i++) {
                float even = Math.min(all + setting[2 * inputs[i]], one + setting[2 * inputs[i] + 1]);
                one = Math.min(one + setting[2 * inputs[i]], all + setting[2 * inputs[i] + 1]);
                all = even;
            }
            controlling = 1;
        } else {
            for (int i = circuit.inputStart[node]; i < end; i++) {
                float cost = setting[2 * inputs[i] + controlling];
                one = cost < one ? cost : one;
                all += setting[2 * inputs[i] + 1 - controlling];
            }
        }
        int controlled = 2 * node + (controlling ^ circuit.inverts[node]);
        setting[controlled] = one < MOST ? one + GATE : MOST;
        setting[controlled ^ 1] = all < MOST ? all + GATE : MOST;
    }

    private void observe(int node) {
        int[] inputs = circuit.inputs;
        int start = circuit.inputStart[node];
        int end = circuit.inputStart[node + 1];
        float sum = observing[node] + GATE;
        int blocking = Implications.NONE;
        for (int i = start; i < end; i++) {
            float cost = passing(node, inputs[i]);
            if (cost != IMPOSSIBLE) {
                sum += cost;
            } else if (blocking == Implications.NONE) {
                blocking = i;
            } else {
                return;
            }
        }
        sum = sum < MOST ? sum : MOST;
        for (int i = start; i < end; i++) {
            if (blocking == Implications.NONE || blocking == i) {
                float cost = blocking == i ? sum : sum - passing(node, inputs[i]);
                if (cost < observing[inputs[i]]) {
                    observing[inputs[i]] = cost;
                }
            }
        }
    }

    /** The cost of making one input of a gate let the others through. */
    float passing(int gate, int input) {
        int controlling = circuit.control[gate];
        return controlling == Circuit.PARITY
                ? Math.min(setting[2 * input], setting[2 * input + 1])
                : setting[2 * input + 1 - controlling];
    }
}
