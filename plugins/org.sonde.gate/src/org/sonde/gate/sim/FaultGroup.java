package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.List;

/** Up to 64 faulty machines in the lanes of a word, for one block of cycles. Only where their state differs is it kept. */
final class FaultGroup {
    private final int inputs;
    private final int firstStateSink;
    private final FaultyMachine[] machines;
    private final long[] activeLanes = new long[Long.SIZE];
    private long alive = -1L;
    private long corrupted;
    private int[] flipFlops = new int[16];
    /** For each of those flip-flops: the lanes that differ, and those of them that hold 1, and 0. */
    private long[] values = new long[3 * flipFlops.length];

    private int size;

    /** @param slots scratch space, with room for each flip-flop */
    FaultGroup(FoldedNetlist graph, List<FaultyMachine> members, int[] slots) {
        inputs = graph.netlist.inputCount();
        firstStateSink = graph.firstSink + graph.netlist.outputCount();
        machines = members.toArray(new FaultyMachine[0]);
        for (int lane = 0; lane < machines.length; lane++) {
            admit(machines[lane], lane, slots);
        }
    }

    private void admit(FaultyMachine machine, int lane, int[] slots) {
        for (long cycles = machine.activeCycles; cycles != 0; cycles &= cycles - 1) {
            activeLanes[Long.numberOfTrailingZeros(cycles)] |= 1L << lane;
        }
        for (int i = 0; i < machine.stateSize; i++) {
            int entry = machine.state[i];
            int slot = slots[entry >> 2];
            if (slot >= size || flipFlops[slot] != entry >> 2) {
                slot = size;
                slots[entry >> 2] = slot;
                add(entry >> 2, 0, 0, 0);
            }
            values[3 * slot] |= 1L << lane;
            values[3 * slot + 1] |= (entry & 1L) << lane;
            values[3 * slot + 2] |= (entry >> 1 & 1L) << lane;
            corrupted |= 1L << lane;
        }
        machine.stateSize = 0;
    }

    private void add(int flipFlop, long lanes, long one, long zero) {
        if (size == flipFlops.length) {
            flipFlops = Arrays.copyOf(flipFlops, 2 * size);
            values = Arrays.copyOf(values, 6 * size);
        }
        flipFlops[size] = flipFlop;
        values[3 * size] = lanes;
        values[3 * size + 1] = one & lanes;
        values[3 * size + 2] = zero & lanes;
        size++;
    }

    /** Simulates one cycle on rails that hold its good values, and leaves them so. */
    void clock(Rails rails, int pattern, Detections detections) {
        long active = (activeLanes[pattern & 63] | corrupted) & alive;
        if (active == 0) {
            return;
        }
        loadState(rails);
        inject(rails, active);
        rails.propagate();
        int change = rails.firstChangedSink();
        long detected = 0;
        while (change < rails.changes && rails.changed[change] < firstStateSink) {
            detected |= rails.opposed(change++);
        }
        if (detected != 0) {
            record(detected, pattern, detections);
        }
        storeState(rails, change);
        rails.undo();
    }

    private void loadState(Rails rails) {
        for (int slot = 0; slot < size; slot++) {
            int node = inputs + flipFlops[slot];
            long same = ~values[3 * slot];
            rails.set(
                    node,
                    rails.words[2 * node] & same | values[3 * slot + 1],
                    rails.words[2 * node + 1] & same | values[3 * slot + 2]);
        }
    }

    private void inject(Rails rails, long active) {
        for (long lanes = active; lanes != 0; lanes &= lanes - 1) {
            FaultyMachine machine = machines[Long.numberOfTrailingZeros(lanes)];
            rails.inject(machine.literal, machine.firstEntry, machine.entries, lanes & -lanes);
        }
    }

    private void record(long detected, int pattern, Detections detections) {
        for (long lanes = detected; lanes != 0; lanes &= lanes - 1) {
            detections.record(machines[Long.numberOfTrailingZeros(lanes)].index, pattern);
        }
        alive &= detections.keepsAll() ? -1L : ~detected;
    }

    private void storeState(Rails rails, int firstChange) {
        size = 0;
        corrupted = 0;
        for (int change = firstChange; change < rails.changes; change++) {
            int node = rails.changed[change];
            long lanes = rails.different(change) & alive;
            if (lanes != 0) {
                add(node - firstStateSink, lanes, rails.words[2 * node], rails.words[2 * node + 1]);
                corrupted |= lanes;
            }
        }
    }

    /** Hands each machine its state, for the next block's packing. */
    void unpack() {
        for (int slot = 0; slot < size; slot++) {
            for (long lanes = values[3 * slot]; lanes != 0; lanes &= lanes - 1) {
                int lane = Long.numberOfTrailingZeros(lanes);
                machines[lane].hold(flipFlops[slot], values[3 * slot + 1], values[3 * slot + 2], lane);
            }
        }
    }
}
