package org.sonde.verilog.parse;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Skipped;

/**
 * Where each node of the syntax trees was written. A netlist has millions of nodes, and a map of objects would have
 * the garbage collector scan them again and again. So the nodes are only appended, and are found by a table of numbers.
 */
public final class Places {
    private static final int FIRST_CAPACITY = 64;

    private final Map<Skipped, Gap> gaps = new IdentityHashMap<>();
    private EObject[] nodes = new EObject[FIRST_CAPACITY];
    private SourceFile[] files = new SourceFile[FIRST_CAPACITY];
    private SourceRange[] ranges = new SourceRange[FIRST_CAPACITY];
    private int[] hashes = new int[FIRST_CAPACITY];
    private int[] starts = new int[FIRST_CAPACITY];
    private int[] ends = new int[FIRST_CAPACITY];

    /** Open addressing; each slot holds the number of an entry plus one, or 0. */
    private int[] slots = new int[2 * FIRST_CAPACITY];

    private int size;

    /** The same object each time, so the instances of a module share it. Null for a node that was not parsed. */
    public SourceRange of(EObject node) {
        int entry = slots[slotOf(node, System.identityHashCode(node))] - 1;
        if (entry >= 0) {
            if (ranges[entry] == null) {
                ranges[entry] = new SourceRange(files[entry], starts[entry], ends[entry]);
            }
            return ranges[entry];
        }
        EObject same = node instanceof Connection connection
                ? connection.getValue()
                : node instanceof Segment ? node.eContainer() : null;
        return same == null ? null : of(same);
    }

    public Gap gapOf(Skipped node) {
        return gaps.get(node);
    }

    void put(EObject node, SourceRange range) {
        put(node, System.identityHashCode(node), range.file(), range.start(), range.end());
    }

    void putGap(Skipped node, Gap gap) {
        gaps.put(node, gap);
    }

    private void put(EObject node, int hash, SourceFile file, int start, int end) {
        if (size == nodes.length) {
            grow();
        }
        int slot = slotOf(node, hash);
        if (slots[slot] == 0) {
            slots[slot] = ++size;
        }
        int entry = slots[slot] - 1;
        nodes[entry] = node;
        hashes[entry] = hash;
        files[entry] = file;
        ranges[entry] = null;
        starts[entry] = start;
        ends[entry] = end;
    }

    private int slotOf(EObject node, int hash) {
        int slot = hash & slots.length - 1;
        while (slots[slot] != 0 && nodes[slots[slot] - 1] != node) {
            slot = slot + 1 & slots.length - 1;
        }
        return slot;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * size);
        files = Arrays.copyOf(files, 2 * size);
        ranges = Arrays.copyOf(ranges, 2 * size);
        hashes = Arrays.copyOf(hashes, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
        slots = new int[4 * size];
        for (int entry = 0; entry < size; entry++) {
            int slot = hashes[entry] & slots.length - 1;
            while (slots[slot] != 0) {
                slot = slot + 1 & slots.length - 1;
            }
            slots[slot] = entry + 1;
        }
    }

    /** Takes over the others' entries, which spends them. A netlist is one huge module, so the smaller table moves into the larger. */
    void absorb(Places others) {
        if (size < others.size) {
            swapEntries(others);
        }
        for (int entry = 0; entry < others.size; entry++) {
            put(
                    others.nodes[entry],
                    others.hashes[entry],
                    others.files[entry],
                    others.starts[entry],
                    others.ends[entry]);
        }
        gaps.putAll(others.gaps);
    }

    private void swapEntries(Places others) {
        Places held = new Places();
        held.takeEntries(this);
        takeEntries(others);
        others.takeEntries(held);
    }

    private void takeEntries(Places from) {
        nodes = from.nodes;
        files = from.files;
        ranges = from.ranges;
        hashes = from.hashes;
        starts = from.starts;
        ends = from.ends;
        slots = from.slots;
        size = from.size;
    }
}
