package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds, from the good run alone, faults that three-valued simulation cannot detect. Those cost the most, as they are
 * never dropped.
 *
 * <p>A detection is a known value opposed by a known value. A gate with no opposed input has no opposed output, so an
 * opposed value must travel all the way from the fault. It passes an XOR only while that is known, and an AND only
 * while the pin has the node's value. It cannot pass while another pin is 0 and out of the fault's reach, as a reset is:
 * logic that depends on the inputs alone can be reached only by faults inside it. The screen follows these conditions
 * back from the outputs, cycle by cycle.
 */
final class FaultScreen {
    private final FoldedNetlist graph;
    private final int inputs;
    private final int firstStateSink;
    private final boolean[] feedForward;
    /** The cycles in which an opposed value at a node could reach an output, and those not yet traced further. */
    private final long[] matters;

    private final long[] fresh;
    /** The cycles in which an opposed value can pass a pin. */
    private final long[] open;
    /** For each pin and each literal of its driver, the block after the last in which that literal mattered there. */
    private final int[] mattersUntil;
    /** For each block, the flip-flops at which an opposed value matters in its first cycle. */
    private final BitSet[] matteringStates;

    private final boolean[] everTrue;

    FaultScreen(FoldedNetlist graph, int blocks) {
        this.graph = graph;
        inputs = graph.netlist.inputCount();
        firstStateSink = graph.firstSink + graph.netlist.outputCount();
        feedForward = feedForward();
        matters = new long[graph.nodeCount];
        fresh = new long[graph.nodeCount];
        open = new long[graph.literals.length];
        mattersUntil = new int[2 * graph.literals.length];
        matteringStates = new BitSet[blocks];
        everTrue = new boolean[2 * graph.nodeCount];
    }

    /** The nodes that no feedback reaches. */
    private boolean[] feedForward() {
        boolean[] found = new boolean[graph.nodeCount];
        int[] foundPins = new int[graph.nodeCount];
        int[] work = new int[graph.nodeCount];
        int count = 0;
        while (count < inputs) {
            work[count] = count++;
        }
        while (count > 0) {
            int node = work[--count];
            found[node] = true;
            if (node >= firstStateSink) {
                work[count++] = inputs + node - firstStateSink;
            }
            for (int entry = graph.firstFanout[node]; entry < graph.firstFanout[node + 1]; entry++) {
                int reader = graph.fanoutNodes[entry];
                if (++foundPins[reader] == graph.firstPin[reader + 1] - graph.firstPin[reader]) {
                    work[count++] = reader;
                }
            }
        }
        return found;
    }

    /** Takes the good machine's blocks from the last to the first. */
    void trace(int block, long[] words, long cycles) {
        for (int node = firstStateSink; node < graph.nodeCount; node++) {
            fresh[node] = matters[inputs + node - firstStateSink] << 63;
        }
        Arrays.fill(fresh, graph.firstSink, firstStateSink, cycles);
        System.arraycopy(fresh, 0, matters, 0, fresh.length);
        for (int node = 0; node < graph.nodeCount; node++) {
            openPins(node, words, cycles);
        }
        do {
            sweep();
        } while (stepBack());
        for (int node = 0; node < graph.nodeCount; node++) {
            note(block, node, words);
        }
        matteringStates[block] = new BitSet();
        for (int k = 0; k < graph.netlist.flipFlopCount(); k++) {
            matteringStates[block].set(k, (matters[inputs + k] & 1) != 0);
        }
    }

    private void openPins(int node, long[] words, long cycles) {
        long one = words[2 * node] & cycles;
        long zero = words[2 * node + 1] & cycles;
        everTrue[2 * node] |= one != 0;
        everTrue[2 * node + 1] |= zero != 0;
        long blocked = 0;
        long blockedTwice = 0;
        for (int pin = graph.firstPin[node]; pin < graph.firstPin[node + 1]; pin++) {
            long blocks = blocks(pin, words);
            blockedTwice |= blocked & blocks;
            blocked |= blocks;
        }
        for (int pin = graph.firstPin[node]; pin < graph.firstPin[node + 1]; pin++) {
            long blockedByOthers = blockedTwice | blocked & ~blocks(pin, words);
            open[pin] = one | (graph.isXor[node] ? zero : zero & words[graph.literals[pin] ^ 1] & ~blockedByOthers);
        }
    }

    private long blocks(int pin, long[] words) {
        return feedForward[graph.literals[pin] >> 1] ? words[graph.literals[pin] ^ 1] : 0;
    }

    private void sweep() {
        for (int node = graph.nodeCount - 1, sources = graph.netlist.sourceCount(); node >= sources; node--) {
            if (fresh[node] != 0) {
                passBack(node);
            }
        }
    }

    private void passBack(int node) {
        for (int pin = graph.firstPin[node]; pin < graph.firstPin[node + 1]; pin++) {
            reach(graph.literals[pin] >> 1, fresh[node] & open[pin]);
        }
        fresh[node] = 0;
    }

    private boolean stepBack() {
        long any = 0;
        for (int node = firstStateSink; node < graph.nodeCount; node++) {
            reach(node, fresh[inputs + node - firstStateSink] >>> 1);
            any |= fresh[node];
        }
        Arrays.fill(fresh, 0, graph.netlist.sourceCount(), 0);
        return any != 0;
    }

    private void reach(int node, long cycles) {
        fresh[node] |= cycles & ~matters[node];
        matters[node] |= cycles;
    }

    private void note(int block, int node, long[] words) {
        for (int pin = graph.firstPin[node]; pin < graph.firstPin[node + 1]; pin++) {
            for (int low = 0; low < 2; low++) {
                if ((matters[node] & open[pin] & words[graph.literals[pin] & ~1 | low]) != 0) {
                    mattersUntil[2 * pin + low] = Math.max(mattersUntil[2 * pin + low], block + 1);
                }
            }
        }
    }

    /** The block from which a fault starts no more opposed values that matter: 0 if it cannot be detected. */
    int hopelessFrom(int fault) {
        int overridden = graph.forcedLiteral(fault) ^ 1;
        int first = graph.firstEntry(fault);
        int entries = graph.entryCount(fault);
        if (entries > 1 && feedForward[overridden >> 1] || entries == 1 && feedForward[graph.fanoutNodes[first]]) {
            return everTrue[overridden] ? matteringStates.length : 0;
        }
        int block = 0;
        for (int entry = first; entry < first + entries; entry++) {
            block = Math.max(block, mattersUntil[2 * graph.fanoutPins[entry] + (overridden & 1)]);
        }
        return block;
    }

    /** Whether a machine that enters a block can still be detected, by its fault or by what it has stored. */
    boolean hasHope(FaultyMachine machine, int block) {
        if (block < hopelessFrom(machine.fault)) {
            return true;
        }
        for (int i = 0; i < machine.stateSize && block < matteringStates.length; i++) {
            if ((machine.state[i] & 3) != 0 && matteringStates[block].get(machine.state[i] >> 2)) {
                return true;
            }
        }
        return false;
    }
}
