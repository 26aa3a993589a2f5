package org.sonde.verilog.runtime;

import java.math.BigInteger;
import java.util.Objects;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * An immutable sorted map, in which null is the empty one. A change shares all but one path with the map before it, so
 * it takes logarithmic time and space. It is a treap whose priorities come from the keys: equal maps have equal shapes.
 */
final class Tree implements Host.Sized {
    private static final int BYTES_OF_A_NODE = 32;

    /** A Long, a BigInteger or a String; one kind in a tree. */
    final Object key;

    final Value value;
    private final Tree left;
    private final Tree right;
    private final int size;
    private final int hash;

    private Tree(Object key, Value value, Tree left, Tree right) {
        this.key = key;
        this.value = value;
        this.left = left;
        this.right = right;
        size = size(left) + 1 + size(right);
        hash = Objects.hashCode(left)
                + (int) (priority(key) * (2L * value.hashCode() + 1) >>> 24)
                + Objects.hashCode(right);
    }

    /** The mixing function of SplitMix64. */
    private static long priority(Object key) {
        long bits = (key.hashCode() + 1L) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
        return bits ^ bits >>> 31;
    }

    private static int compare(Object first, Object second) {
        if (first instanceof Long number) {
            return number.compareTo((Long) second);
        }
        return first instanceof String text
                ? text.compareTo((String) second)
                : ((BigInteger) first).compareTo((BigInteger) second);
    }

    static int size(Tree tree) {
        return tree == null ? 0 : tree.size;
    }

    static Value get(Tree tree, Object key, Value otherwise) {
        Tree node = tree;
        while (node != null && !node.key.equals(key)) {
            node = compare(key, node.key) < 0 ? node.left : node.right;
        }
        return node == null ? otherwise : node.value;
    }

    static Tree put(Tree tree, Object key, Value value) {
        if (tree == null) {
            return new Tree(key, value, null, null);
        }
        int order = compare(key, tree.key);
        if (order == 0) {
            return new Tree(key, value, tree.left, tree.right);
        }
        Tree below = put(order < 0 ? tree.left : tree.right, key, value);
        if (priority(below.key) <= priority(tree.key)) {
            return order < 0 ? tree.over(below, tree.right) : tree.over(tree.left, below);
        }
        return order < 0
                ? below.over(below.left, tree.over(below.right, tree.right))
                : below.over(tree.over(tree.left, below.left), below.right);
    }

    static Tree remove(Tree tree, Object key) {
        if (tree == null) {
            return null;
        }
        int order = compare(key, tree.key);
        if (order == 0) {
            return joined(tree.left, tree.right);
        }
        return order < 0
                ? tree.over(remove(tree.left, key), tree.right)
                : tree.over(tree.left, remove(tree.right, key));
    }

    private static Tree joined(Tree low, Tree high) {
        if (low == null || high == null) {
            return low == null ? high : low;
        }
        return priority(low.key) > priority(high.key)
                ? low.over(low.left, joined(low.right, high))
                : high.over(joined(low, high.left), high.right);
    }

    private Tree over(Tree low, Tree high) {
        return new Tree(key, value, low, high);
    }

    /** The number of keys that are less than this one. */
    static int rank(Tree tree, Object key) {
        if (tree == null) {
            return 0;
        }
        return compare(key, tree.key) <= 0 ? rank(tree.left, key) : size(tree.left) + 1 + rank(tree.right, key);
    }

    /** The entry with so many before it, or null. */
    static Tree at(Tree tree, int rank) {
        if (tree == null || rank == size(tree.left)) {
            return tree;
        }
        return rank < size(tree.left) ? at(tree.left, rank) : at(tree.right, rank - size(tree.left) - 1);
    }

    /** The one path that it does not share, and its new value. */
    @Override
    public long bytes() {
        return (long) BYTES_OF_A_NODE * (Integer.SIZE - Integer.numberOfLeadingZeros(size)) + value.width() / 4;
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || other instanceof Tree tree
                        && hash == tree.hash
                        && key.equals(tree.key)
                        && value.equals(tree.value)
                        && Objects.equals(left, tree.left)
                        && Objects.equals(right, tree.right);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
