package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * Reduced ordered binary decision diagrams (Bryant, 1986). A function is a node's number. A literal is twice a
 * variable's number, plus one if it is negated. Not for use by several threads.
 */
public final class Bdd {
    public static final int FALSE = 0;
    public static final int TRUE = 1;
    private static final int MOST_NODES = 1 << 22;

    /** The budget ended. The diagrams stay usable. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public TooLarge() {
            super(null, null, false, false);
        }
    }

    private int[] variables = new int[256];
    private int[] lows = new int[256];
    private int[] highs = new int[256];
    private int[] table = new int[512];
    private int[] cache = new int[4 * 256];
    private long[] levels = new long[16];
    private int size = 2;
    private int count;
    private long steps;
    private long ceiling = Long.MAX_VALUE;

    /** Variables of a lower tier are tested first, and within a tier the older ones. */
    int newVariable(int tier) {
        if (count == levels.length) {
            levels = Arrays.copyOf(levels, 2 * count);
        }
        levels[count] = (long) tier << 32 | count;
        return count++;
    }

    /** Empty if the work takes more steps than the budget. A budget within another one is not charged to it. */
    public <T> Optional<T> within(long budget, Supplier<T> work) {
        long left = ceiling == Long.MAX_VALUE ? -1 : Math.max(0, ceiling - steps);
        ceiling = steps + budget;
        try {
            return Optional.of(work.get());
        } catch (TooLarge e) {
            return Optional.empty();
        } finally {
            ceiling = left < 0 ? Long.MAX_VALUE : steps + left;
        }
    }

    public int literal(int literal) {
        return node(literal >> 1, literal & 1, ~literal & 1);
    }

    /** The literal that a function is, or -1. */
    public int asLiteral(int f) {
        return f > TRUE && lows[f] <= TRUE && highs[f] <= TRUE ? 2 * variables[f] + lows[f] : -1;
    }

    /** The variable that is tested first, or -1 for a constant. */
    public int topVariable(int f) {
        return f > TRUE ? variables[f] : -1;
    }

    public int not(int f) {
        return ite(f, FALSE, TRUE);
    }

    public int and(int f, int g) {
        return ite(f, g, FALSE);
    }

    public int andNot(int f, int g) {
        return ite(g, FALSE, f);
    }

    public int or(int f, int g) {
        return ite(f, TRUE, g);
    }

    public int xor(int f, int g) {
        return ite(f, not(g), g);
    }

    public boolean meet(int f, int g) {
        return and(f, g) != FALSE;
    }

    public int ite(int f, int then, int otherwise) {
        if (f <= TRUE || then == otherwise) {
            return f == FALSE ? otherwise : then;
        }
        if (then == TRUE && otherwise == FALSE) {
            return f;
        }
        int slot = 4 * (hash(f, then, otherwise) & cache.length / 4 - 1);
        if (cache[slot] == f && cache[slot + 1] == then && cache[slot + 2] == otherwise) {
            return cache[slot + 3];
        }
        if (++steps > ceiling) {
            throw new TooLarge();
        }
        int top = variables[upper(f, upper(then, otherwise))];
        int low = ite(low(f, top), low(then, top), low(otherwise, top));
        int result = node(top, low, ite(high(f, top), high(then, top), high(otherwise, top)));
        slot = 4 * (hash(f, then, otherwise) & cache.length / 4 - 1);
        cache[slot] = f;
        cache[slot + 1] = then;
        cache[slot + 2] = otherwise;
        cache[slot + 3] = result;
        return result;
    }

    private int upper(int f, int g) {
        return g <= TRUE || f > TRUE && levels[variables[f]] <= levels[variables[g]] ? f : g;
    }

    private int low(int f, int top) {
        return f > TRUE && variables[f] == top ? lows[f] : f;
    }

    private int high(int f, int top) {
        return f > TRUE && variables[f] == top ? highs[f] : f;
    }

    private static int hash(int a, int b, int c) {
        int mixed = (a * 0x9E3779B1 + b) * 0x85EBCA6B + c * 0xC2B2AE35;
        return mixed ^ mixed >>> 15;
    }

    private int node(int variable, int low, int high) {
        if (low == high) {
            return low;
        }
        int slot = slot(variable, low, high);
        if (table[slot] != 0) {
            return table[slot];
        }
        if (size == variables.length) {
            grow();
            slot = slot(variable, low, high);
        }
        variables[size] = variable;
        lows[size] = low;
        highs[size] = high;
        table[slot] = size;
        return size++;
    }

    private int slot(int variable, int low, int high) {
        int slot = hash(variable, low, high) & table.length - 1;
        for (int n = table[slot];
                n != 0 && (variables[n] != variable || lows[n] != low || highs[n] != high);
                n = table[slot]) {
            slot = slot + 1 & table.length - 1;
        }
        return slot;
    }

    private void grow() {
        if (size >= MOST_NODES) {
            throw new TooLarge();
        }
        variables = Arrays.copyOf(variables, 2 * size);
        lows = Arrays.copyOf(lows, 2 * size);
        highs = Arrays.copyOf(highs, 2 * size);
        table = new int[4 * size];
        cache = new int[4 * Math.min(2 * size, 1 << 18)];
        for (int n = 2; n < size; n++) {
            table[slot(variables[n], lows[n], highs[n])] = n;
        }
    }

    public int product(int[] literals) {
        int product = TRUE;
        for (int i = literals.length - 1; i >= 0; i--) {
            product = and(literal(literals[i]), product);
        }
        return product;
    }

    /** Puts a function in the place of each variable, or keeps it where -1 is given. */
    public int compose(int f, IntUnaryOperator replacement, Map<Integer, Integer> known) {
        Integer result = f <= TRUE ? Integer.valueOf(f) : known.get(f);
        if (result == null) {
            int other = replacement.applyAsInt(variables[f]);
            result = ite(
                    other < 0 ? literal(2 * variables[f]) : other,
                    compose(highs[f], replacement, known),
                    compose(lows[f], replacement, known));
            known.put(f, result);
        }
        return result;
    }

    /** Where the function holds whatever the chosen variables are. */
    public int forAll(int f, IntPredicate chosen) {
        return forAll(f, chosen, new HashMap<>());
    }

    private int forAll(int f, IntPredicate chosen, Map<Integer, Integer> known) {
        Integer result = f <= TRUE ? Integer.valueOf(f) : known.get(f);
        if (result == null) {
            int low = forAll(lows[f], chosen, known);
            int high = forAll(highs[f], chosen, known);
            result = chosen.test(variables[f]) ? and(low, high) : node(variables[f], low, high);
            known.put(f, result);
        }
        return result;
    }

    public BitSet support(int... functions) {
        BitSet support = new BitSet();
        Set<Integer> seen = new HashSet<>();
        for (int f : functions) {
            collect(f, support, seen);
        }
        return support;
    }

    /** The number of nodes that a function has. */
    public int size(int f) {
        Set<Integer> seen = new HashSet<>();
        collect(f, new BitSet(), seen);
        return seen.size();
    }

    private void collect(int f, BitSet support, Set<Integer> seen) {
        if (f > TRUE && seen.add(f)) {
            support.set(variables[f]);
            collect(lows[f], support, seen);
            collect(highs[f], support, seen);
        }
    }

    public boolean holds(int f, BitSet ones) {
        int n = f;
        while (n > TRUE) {
            n = ones.get(variables[n]) ? highs[n] : lows[n];
        }
        return n == TRUE;
    }

    /** Values under which a satisfiable function holds, as near to the wished ones as its tests allow. */
    public BitSet example(int f, BitSet wished) {
        BitSet ones = (BitSet) wished.clone();
        for (int n = f; n > TRUE; ) {
            boolean high = lows[n] == FALSE || highs[n] != FALSE && ones.get(variables[n]);
            ones.set(variables[n], high);
            n = high ? highs[n] : lows[n];
        }
        return ones;
    }

    /** Cuts each cell in two by a function, and keeps the parts that are not empty. */
    public List<Integer> split(List<Integer> cells, int by) {
        List<Integer> parts = new ArrayList<>();
        for (int cell : cells) {
            int inside = and(cell, by);
            if (inside != FALSE) {
                parts.add(inside);
            }
            if (inside != cell) {
                parts.add(andNot(cell, by));
            }
        }
        return parts;
    }

    /** An irredundant sum of prime products (Minato and Morreale), or {@link TooLarge} past a number of them. */
    public List<int[]> products(int f, int most) {
        List<int[]> products = new ArrayList<>();
        products(f, f, new int[0], products, most);
        return products;
    }

    private int products(int least, int greatest, int[] prefix, List<int[]> found, int most) {
        if (least == FALSE) {
            return FALSE;
        }
        if (greatest == TRUE) {
            if (found.size() == most) {
                throw new TooLarge();
            }
            found.add(prefix);
            return TRUE;
        }
        int top = variables[upper(least, greatest)];
        int high = products(
                andNot(high(least, top), low(greatest, top)), high(greatest, top), with(prefix, 2 * top), found, most);
        int low = products(
                andNot(low(least, top), high(greatest, top)),
                low(greatest, top),
                with(prefix, 2 * top + 1),
                found,
                most);
        int rest = or(andNot(low(least, top), low), andNot(high(least, top), high));
        return or(
                node(top, low, high),
                products(rest, and(low(greatest, top), high(greatest, top)), prefix, found, most));
    }

    public static int[] with(int[] literals, int literal) {
        int[] longer = Arrays.copyOf(literals, literals.length + 1);
        longer[literals.length] = literal;
        return longer;
    }
}
