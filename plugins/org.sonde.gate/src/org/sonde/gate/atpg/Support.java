package org.sonde.gate.atpg;

/** Traces a test back from where it shows the error, to find the few inputs that it rests on (Kajihara and Miyase, 2001). */
final class Support {
    private final Circuit circuit;
    private final Implications values;
    private final Guide guide;
    private final boolean[] needed;
    private final Ints queue = new Ints();
    private Implications given;
    private int givenCount;

    Support(Circuit circuit, Implications values, Guide guide) {
        this.circuit = circuit;
        this.values = values;
        this.guide = guide;
        needed = new boolean[values.value.length];
    }

    /**
     * @param required the good values that bring the error to its stem
     * @param given the first {@code givenCount} of these values need no support
     */
    void collect(Ints required, Implications given, int givenCount, Ints cube) {
        this.given = given;
        this.givenCount = givenCount;
        for (int i = 0; i < required.size; i++) {
            need(required.items[i] >> 1, Implications.GOOD);
        }
        if (values.root != Implications.NONE) {
            int output = endOfPath();
            need(output, Implications.GOOD);
            need(output, Implications.FAULTY);
        }
        for (int next = 0; next < queue.size; next++) {
            int variable = queue.items[next];
            if (circuit.control[variable >> 2] >= Circuit.SOURCE) {
                cube.add(variable >> 2 << 1 | values.value[variable]);
            } else {
                trace(variable >> 2, variable & Implications.FAULTY);
            }
        }
        while (queue.size > 0) {
            needed[queue.pop()] = false;
        }
    }

    private int endOfPath() {
        int node = values.root;
        while (!circuit.observed[node]) {
            int i = circuit.readerStart[node];
            while (values.value[circuit.readers[i] << 2 | Implications.PATH] != 1) {
                i++;
            }
            node = circuit.readers[i];
        }
        return node;
    }

    private void trace(int node, int plane) {
        int controlling = circuit.control[node];
        int start = circuit.inputStart[node];
        int end = circuit.inputStart[node + 1];
        if (controlling == Circuit.PARITY
                || values.value[values.variable(node, plane)] != (controlling ^ circuit.inverts[node])) {
            for (int i = start; i < end; i++) {
                need(circuit.inputs[i], plane);
            }
            return;
        }
        int best = Implications.NONE;
        float least = 0;
        for (int i = start; i < end; i++) {
            int input = circuit.inputs[i];
            if (values.value[values.variable(input, plane)] == controlling) {
                float cost = isSupported(key(input, plane)) ? -1 : guide.setting[2 * input + controlling];
                if (best == Implications.NONE || cost < least) {
                    best = input;
                    least = cost;
                }
            }
        }
        need(best, plane);
    }

    /**
     * A node outside the cone may be so only because a value blocks the error. Unless that value is given, the trace has to stay
     * in the faulty circuit to find it.
     */
    private int key(int node, int plane) {
        boolean apart = plane == Implications.FAULTY
                && node != values.root
                && (values.cone[node] != 0 || given != values && circuit.mayReach(values.root, node));
        return node << 2 | (apart ? Implications.FAULTY : Implications.GOOD);
    }

    private boolean isSupported(int key) {
        return needed[key]
                || (key & Implications.FAULTY) == 0
                        && given.value[key] != Implications.X
                        && given.position[key] < givenCount;
    }

    private void need(int node, int plane) {
        int key = key(node, plane);
        if (!isSupported(key)) {
            needed[key] = true;
            queue.add(key);
        }
    }
}
