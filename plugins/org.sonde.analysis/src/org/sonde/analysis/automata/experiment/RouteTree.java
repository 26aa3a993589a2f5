package org.sonde.analysis.automata.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.Weights;

/** The routes from the initial state back to it, as Tregub (2021) grows them, and the smallest sets of them that cover a machine. */
public final class RouteTree {
    private static final int MOST_LEAVES = 2000;
    private static final int MOST_STEPS = 500_000;

    /** How a branch of the tree ended. */
    public enum End {
        COMPLETE,
        LOOP,
        CYCLE
    }

    /**
     * @param terms the branch and then, for a loop or a cycle, the lightest tail of a complete route, if there is one
     * @param branch how many of them the branch has
     */
    public record Leaf(End end, List<Machine.Term> terms, int branch, long weight) {}

    /** @param exact false if the budget ended before a better choice was ruled out */
    public record Cover(List<Leaf> routes, boolean exact) {}

    private final Machine machine;
    private final Weights weights;
    private final Map<Integer, List<Machine.Term>> leaving;
    private final Set<Machine.Term> used = new HashSet<>();
    private final List<Leaf> leaves = new ArrayList<>();
    private boolean partial;
    private int steps;
    private List<Leaf> best;

    public RouteTree(Machine machine, Weights weights) {
        this.machine = machine;
        this.weights = weights;
        leaving = machine.terms().stream().collect(Collectors.groupingBy(Machine.Term::from));
        grow(machine.initial(), new ArrayList<>(), new BitSet());
        Map<Integer, List<Machine.Term>> tails = tails();
        leaves.replaceAll(leaf -> leaf.end == End.COMPLETE
                ? leaf
                : leaf(
                        leaf.end,
                        Stream.concat(
                                        leaf.terms.stream(),
                                        tails
                                                .getOrDefault(
                                                        leaf.terms
                                                                .get(leaf.branch - 1)
                                                                .to(),
                                                        List.of())
                                                .stream())
                                .toList(),
                        leaf.branch));
    }

    public List<Leaf> leaves() {
        return leaves;
    }

    /** Whether the tree was cut off at its limit of leaves. */
    public boolean isPartial() {
        return partial;
    }

    private void grow(int state, List<Machine.Term> branch, BitSet visited) {
        visited.set(state);
        List<Machine.Term> terms = leaving.getOrDefault(state, List.of());
        if (terms.isEmpty() && !branch.isEmpty()) {
            leaves.add(leaf(End.CYCLE, List.copyOf(branch), branch.size()));
        }
        for (Machine.Term term :
                terms.stream().sorted(Comparator.comparing(used::contains)).toList()) {
            partial |= leaves.size() >= MOST_LEAVES;
            if (partial) {
                break;
            }
            used.add(term);
            branch.add(term);
            if (visited.get(term.to())) {
                leaves.add(leaf(
                        term.to() == state ? End.LOOP : term.to() == machine.initial() ? End.COMPLETE : End.CYCLE,
                        List.copyOf(branch),
                        branch.size()));
            } else {
                grow(term.to(), branch, visited);
            }
            branch.remove(branch.size() - 1);
        }
        visited.clear(state);
    }

    private Leaf leaf(End end, List<Machine.Term> terms, int branch) {
        return new Leaf(end, terms, branch, weight(terms));
    }

    private long weight(List<Machine.Term> terms) {
        return terms.stream().mapToLong(term -> weights.of(machine, term)).sum();
    }

    private Map<Integer, List<Machine.Term>> tails() {
        Map<Integer, List<Machine.Term>> tails = new HashMap<>();
        for (Leaf leaf : leaves) {
            for (int i = 1; leaf.end == End.COMPLETE && i < leaf.branch; i++) {
                tails.merge(
                        leaf.terms.get(i).from(),
                        leaf.terms.subList(i, leaf.branch),
                        (old, other) -> weight(other) < weight(old) ? other : old);
            }
        }
        return tails;
    }

    /** The fewest routes, and then clocks, that use every arc of the tree. */
    public Cover coverOfArcs() {
        return cover(leaf -> Set.copyOf(leaf.terms), leaf -> 1_000_000L + leaf.terms.size());
    }

    /** The lightest routes that visit every state of the tree, with no loop or cycle where complete routes will do. */
    public Cover coverOfStates() {
        return cover(
                leaf -> leaf.terms.stream().map(Machine.Term::to).collect(Collectors.toSet()),
                leaf -> (leaf.end == End.COMPLETE ? 0 : 1L << 48) + 10_000 * leaf.weight + leaf.terms.size());
    }

    private record Option(Leaf leaf, BitSet covers, long cost) {}

    private Cover cover(Function<Leaf, Set<?>> items, ToLongFunction<Leaf> cost) {
        Map<Object, Integer> numbers = new HashMap<>();
        List<Option> options = new ArrayList<>();
        for (Leaf leaf : leaves) {
            BitSet covers = new BitSet();
            Set<?> own = items.apply(leaf);
            leaf.terms.stream()
                    .flatMap(term -> Stream.of(term, term.to()))
                    .filter(own::contains)
                    .forEach(item -> covers.set(numbers.computeIfAbsent(item, key -> numbers.size())));
            options.add(new Option(leaf, covers, cost.applyAsLong(leaf)));
        }
        options.sort(Comparator.comparingDouble(option -> (double) option.cost / option.covers.cardinality()));
        BitSet open = new BitSet();
        open.set(0, numbers.size());
        steps = 0;
        best = null;
        choose(options, open, new ArrayList<>(), 0, Long.MAX_VALUE);
        return new Cover(best, steps <= MOST_STEPS && !partial);
    }

    /** Returns the cost of the best cover so far. */
    private long choose(List<Option> options, BitSet open, List<Leaf> chosen, long cost, long bound) {
        if (open.isEmpty()) {
            best = leaves.stream().filter(chosen::contains).toList();
            return cost;
        }
        long least = bound;
        for (Option option : options) {
            if (++steps > MOST_STEPS && best != null) {
                break;
            }
            if (option.covers.get(open.length() - 1) && cost + option.cost < least) {
                BitSet rest = (BitSet) open.clone();
                rest.andNot(option.covers);
                chosen.add(option.leaf);
                least = choose(options, rest, chosen, cost + option.cost, least);
                chosen.remove(chosen.size() - 1);
            }
        }
        return least;
    }
}
