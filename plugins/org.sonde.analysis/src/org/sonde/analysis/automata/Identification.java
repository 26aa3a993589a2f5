package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.sonde.core.jobs.Progress;

/**
 * Sequences that tell or set the state through the inputs and outputs alone, by successor trees (Gill, 1962). A node is the
 * blocks of states that the outputs so far leave open. A sequence never takes an unspecified transition, nor trusts an
 * unspecified output.
 */
public final class Identification {
    private static final long BUDGET = 600_000;

    /** How a search ended. */
    public enum Ending {
        SHORTEST,
        /** The budget ended before a shorter one was ruled out. */
        FOUND,
        NONE,
        BUDGET_ENDED
    }

    /** The conditions to apply, clock by clock. */
    public record Answer(Ending ending, List<String> word) {
        public boolean exists() {
            return ending == Ending.SHORTEST || ending == Ending.FOUND;
        }
    }

    private enum Goal {
        SYNCHRONISE,
        HOME,
        DISTINGUISH,
        VERIFY
    }

    /** @param own the present state of the one that is verified, or -1 */
    private record Doubt(int own, Set<BitSet> blocks) {}

    private record Node(Doubt doubt, Node parent, int letter, int depth, long size) {}

    private final Alphabet alphabet;
    private final int[] states;
    private final Set<Integer> twins = new HashSet<>();
    private final boolean partial;
    private final Progress progress;
    private long work;

    Identification(Machine machine, int[] states, List<List<Integer>> equivalent, Progress progress) {
        this.states = states;
        this.progress = progress;
        alphabet = new Alphabet(machine);
        equivalent.forEach(twins::addAll);
        partial = Arrays.stream(alphabet.next)
                .anyMatch(row -> Arrays.stream(states).anyMatch(state -> row[state] < 0));
    }

    /** Ends in one state, whatever the start. */
    Answer synchronising() {
        return answer(Goal.SYNCHRONISE, -1, BUDGET);
    }

    /** Its response tells the last state. */
    Answer homing() {
        return answer(Goal.HOME, -1, BUDGET);
    }

    /** Its response tells the first state. */
    Answer distinguishing() {
        return twins.isEmpty() ? answer(Goal.DISTINGUISH, -1, BUDGET) : new Answer(Ending.NONE, List.of());
    }

    /** A unique input-output sequence: no other state answers as this one does. */
    Answer unique(int state) {
        return twins.contains(state)
                ? new Answer(Ending.NONE, List.of())
                : answer(Goal.VERIFY, state, 3 * BUDGET / states.length);
    }

    private Answer answer(Goal goal, int own, long budget) {
        BitSet all = new BitSet();
        Arrays.stream(states).filter(state -> state != own).forEach(all::set);
        Node root = node(new Doubt(own, Set.of(all)), null, -1);
        Node found = search(goal, root, Comparator.comparingInt(Node::depth), budget);
        boolean exhaustive = work <= budget;
        if (found == null && !exhaustive) {
            found = search(goal, root, Comparator.comparingLong(Node::size).thenComparingInt(Node::depth), budget);
        }
        if (found == null) {
            return new Answer(work <= budget && alphabet.complete ? Ending.NONE : Ending.BUDGET_ENDED, List.of());
        }
        LinkedList<Integer> word = new LinkedList<>();
        for (Node at = found; at.parent != null; at = at.parent) {
            word.addFirst(at.letter);
        }
        return new Answer(
                exhaustive && alphabet.complete || word.size() <= 1 ? Ending.SHORTEST : Ending.FOUND,
                alphabet.spell(word, states));
    }

    /** The size is the number of pairs that are left to tell apart. */
    private static Node node(Doubt doubt, Node parent, int letter) {
        long size = 0;
        for (BitSet block : doubt.blocks) {
            long count = block.cardinality();
            size += doubt.own >= 0 ? count : count * (count - 1) / 2;
        }
        return new Node(doubt, parent, letter, parent == null ? 0 : parent.depth + 1, size);
    }

    private Node search(Goal goal, Node root, Comparator<Node> order, long budget) {
        work = 0;
        Set<Doubt> seen = new HashSet<>(Set.of(root.doubt));
        PriorityQueue<Node> open = new PriorityQueue<>(order);
        for (Node node = root; node != null && work <= budget; node = open.poll()) {
            if (node.size == 0) {
                return node;
            }
            progress.working("Searching for sequences");
            for (int letter = 0; letter < alphabet.next.length; letter++) {
                Doubt after = goal == Goal.VERIFY ? verify(node.doubt, letter) : advance(goal, node.doubt, letter);
                if (after != null && seen.add(after)) {
                    Node child = node(after, node, letter);
                    if (child.size == 0) {
                        work = 0;
                        return child;
                    }
                    open.add(child);
                }
            }
        }
        return null;
    }

    private Doubt verify(Doubt doubt, int letter) {
        int[] next = alphabet.next[letter];
        String[] responses = alphabet.responses[letter];
        BitSet others = doubt.blocks.iterator().next();
        BitSet left = new BitSet();
        work += 2;
        if (next[doubt.own] < 0) {
            return null;
        }
        for (int state = others.nextSetBit(0); state >= 0; state = others.nextSetBit(state + 1), work++) {
            if (next[state] < 0) {
                return null;
            }
            if (conflict(responses[state], responses[doubt.own]) < 0) {
                left.set(next[state]);
            }
        }
        return left.get(next[doubt.own]) ? null : new Doubt(next[doubt.own], Set.of(left));
    }

    private Doubt advance(Goal goal, Doubt doubt, int letter) {
        int[] next = alphabet.next[letter];
        Set<BitSet> blocks = new HashSet<>();
        for (BitSet block : doubt.blocks) {
            Map<String, BitSet> alike = new HashMap<>();
            work += 4;
            for (int state = block.nextSetBit(0); state >= 0; state = block.nextSetBit(state + 1), work++) {
                if (next[state] < 0) {
                    return null;
                }
                alike.computeIfAbsent(
                                goal == Goal.SYNCHRONISE ? "" : alphabet.responses[letter][state], key -> new BitSet())
                        .set(state);
            }
            for (BitSet part : compatible(alike)) {
                BitSet image = new BitSet();
                for (int state = part.nextSetBit(0); state >= 0; state = part.nextSetBit(state + 1)) {
                    image.set(next[state]);
                }
                if (goal == Goal.DISTINGUISH && image.cardinality() < part.cardinality()) {
                    return null;
                }
                // A known state still limits the letters, where some are unspecified in it.
                if (partial || image.cardinality() > 1) {
                    blocks.add(image);
                }
            }
        }
        return new Doubt(-1, blocks);
    }

    /** Blocks that hold each two states whose responses may be the same, and no others. */
    private Collection<BitSet> compatible(Map<String, BitSet> alike) {
        if (alike.keySet().stream().noneMatch(response -> response.indexOf('-') >= 0)) {
            return alike.values();
        }
        List<BitSet> blocks = new ArrayList<>();
        List<String> responses = List.copyOf(alike.keySet());
        for (int i = 0; i < responses.size(); i++) {
            blocks.add(alike.get(responses.get(i)));
            for (int j = 0; j < i; j++, work++) {
                if (conflict(responses.get(i), responses.get(j)) < 0) {
                    BitSet both = (BitSet) alike.get(responses.get(i)).clone();
                    both.or(alike.get(responses.get(j)));
                    blocks.add(both);
                    work += 16;
                }
            }
        }
        return blocks;
    }

    /** The first output that is 0 in one response and 1 in the other, or -1. */
    static int conflict(String one, String other) {
        for (int i = 0; i < one.length(); i++) {
            if ((one.charAt(i) ^ other.charAt(i)) == 1) {
                return i;
            }
        }
        return -1;
    }
}
