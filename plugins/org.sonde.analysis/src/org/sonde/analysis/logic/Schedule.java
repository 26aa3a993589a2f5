package org.sonde.analysis.logic;

import java.util.BitSet;
import org.sonde.core.graph.Components;

/**
 * The order in which to visit a network. Nodes on a common cycle form a group, and a group stands after those that feed it.
 * In a group the registers stand first, and a gate stands after its inputs.
 */
public final class Schedule {
    /** The arrays are open, since the passes over them are hot. */
    public final int[] order;
    /** Where each group starts in the order, and where the last ends. */
    public final int[] starts;

    public final int[] groupOf;
    /** Nodes on a cycle without a register share a number here. */
    public final int[] loopOf;
    /** The edges that leave each node lie from its first reader up to that of the next node. */
    public final int[] firstReader;

    public final int[] readers;
    private final BitSet looping = new BitSet();

    Schedule(Network net) {
        int size = net.size();
        int[][] sources = new int[size][];
        firstReader = new int[size + 1];
        for (int node = 0; node < size; node++) {
            sources[node] = sources(net, node);
        }
        for (int node = 0; node < size; node++) {
            firstReader[node + 1] += firstReader[node];
        }
        readers = new int[firstReader[size]];
        int[] next = firstReader.clone();
        for (int node = 0; node < size; node++) {
            for (int slot = 0; slot < net.arity(node); slot++) {
                readers[next[sources[node][slot]]++] = node * Network.SLOTS + slot;
            }
        }
        groupOf = sourcesFirst(sources);
        int[] none = {};
        int[] nodes = new int[size];
        for (int node = 0; node < size; node++) {
            nodes[node] = node;
            sources[node] = net.gate(node) == Gate.REGISTER ? none : sources[node];
        }
        loopOf = sourcesFirst(sources);
        int[] ranks = new int[size];
        for (int node = 0; node < size; node++) {
            ranks[node] = net.gate(node) == Gate.REGISTER ? 0 : loopOf[node] + 1;
        }
        int[] loops = offsets(loopOf);
        for (int node = 0; node < size; node++) {
            boolean feedsItself = sources[node].length == 1 && sources[node][0] == node;
            looping.set(node, feedsItself || loops[loopOf[node] + 1] - loops[loopOf[node]] > 1);
        }
        starts = offsets(groupOf);
        order = sorted(sorted(nodes, ranks), groupOf);
    }

    private int[] sources(Network net, int node) {
        int[] sources = new int[net.arity(node)];
        for (int slot = 0; slot < sources.length; slot++) {
            sources[slot] = net.input(node, slot) >> 1;
            firstReader[sources[slot] + 1]++;
        }
        return sources;
    }

    private static int[] sourcesFirst(int[][] sources) {
        int[] components = Components.of(sources);
        int last = max(components);
        for (int i = 0; i < components.length; i++) {
            components[i] = last - components[i];
        }
        return components;
    }

    private static int max(int[] numbers) {
        int max = 0;
        for (int number : numbers) {
            max = Math.max(max, number);
        }
        return max;
    }

    private static int[] offsets(int[] keys) {
        int[] offsets = new int[max(keys) + 2];
        for (int key : keys) {
            offsets[key + 1]++;
        }
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] += offsets[i - 1];
        }
        return offsets;
    }

    private static int[] sorted(int[] nodes, int[] keys) {
        int[] next = offsets(keys);
        int[] sorted = new int[nodes.length];
        for (int node : nodes) {
            sorted[next[keys[node]]++] = node;
        }
        return sorted;
    }

    /** Whether a node is on a cycle without a register. */
    public boolean isInLoop(int node) {
        return looping.get(node);
    }

    public int groups() {
        return starts.length - 1;
    }

    public boolean isCycle(int group) {
        return starts[group + 1] - starts[group] > 1;
    }
}
