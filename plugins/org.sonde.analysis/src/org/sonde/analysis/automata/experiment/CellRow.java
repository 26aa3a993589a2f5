package org.sonde.analysis.automata.experiment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;

/**
 * Tests for a row of identical cells whose number does not depend on its length: cyclic distinguishing sequences
 * (Berezhnaya, Derbunovich and Hahanov, Diagnosis of PLDs based on cellular automata models, 2002). A cell takes a state
 * from the left and a symbol of its own. What is observed is its outputs or, if it has none, the state that it passes on.
 */
public final class CellRow {
    private static final int MOST_INPUTS = 8;
    private static final int MOST_NODES = 200_000;
    private static final int MOST_SYMBOLS = 2_000_000;

    /** The first cell's state, and the word that is repeated along the row. A symbol is the cell's inputs as a number. */
    public record CellTest(int state, List<Integer> word) {}

    private record Node(List<Integer> word, Set<Set<Integer>> blocks) {}

    private final Machine cell;
    private final int[][] next;
    private final String[][] seen;
    private final List<Integer> distinguishing;

    public CellRow(Machine cell) {
        this.cell = cell;
        Guards guards = cell.guards();
        int[] inputs = cell.conditions().stream()
                .flatMap(variable -> guards.bdd.support(guards.meaning(new int[] {2 * variable})).stream())
                .distinct()
                .sorted()
                .toArray();
        if (inputs.length > MOST_INPUTS) {
            throw Problem.LIMIT
                    .at(cell.range(), "the number of a cell's inputs", MOST_INPUTS)
                    .refusal();
        }
        next = new int[cell.size()][1 << inputs.length];
        seen = new String[cell.size()][1 << inputs.length];
        List<List<Machine.Transition>> leaving = cell.leaving();
        for (int symbol = 0; symbol < 1 << inputs.length; symbol++) {
            BitSet values = new BitSet();
            for (int i = 0; i < inputs.length; i++) {
                values.set(inputs[inputs.length - 1 - i], (symbol >> i & 1) != 0);
            }
            for (int state = 0; state < cell.size(); state++) {
                next[state][symbol] = leaving.get(state).stream()
                        .filter(move -> guards.bdd.holds(guards.meaning(move.guard()), values))
                        .mapToInt(Machine.Transition::to)
                        .findFirst()
                        .orElse(-1);
                if (next[state][symbol] < 0 || cell.response(state, values).contains("-")) {
                    throw unfit(state, "state " + cell.nameOf(state) + " is not fully specified for symbol " + symbol);
                }
                seen[state][symbol] =
                        cell.outputs().isEmpty() ? cell.nameOf(next[state][symbol]) : cell.response(state, values);
            }
        }
        distinguishing = findDistinguishing();
    }

    private BadInputException unfit(int state, String why) {
        return Problem.BAD_STATE_TABLE
                .at(cell.states().get(state).range(), why + ", so a row of these cells has no cyclic tests")
                .refusal();
    }

    private List<Integer> findDistinguishing() {
        Node root = new Node(
                List.of(), Set.of(IntStream.range(0, cell.size()).boxed().collect(Collectors.toSet())));
        Set<Set<Set<Integer>>> known = new HashSet<>();
        long work = 0;
        for (Deque<Node> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            Node node = open.poll();
            for (int symbol = 0; symbol < next[0].length; symbol++) {
                Set<Set<Integer>> blocks = advance(node.blocks, symbol);
                if (blocks != null && blocks.isEmpty()) {
                    return joined(node.word, List.of(symbol));
                }
                if (blocks != null && known.add(blocks)) {
                    open.add(new Node(joined(node.word, List.of(symbol)), blocks));
                }
                if ((work += cell.size()) > 20L * MOST_NODES || known.size() > MOST_NODES) {
                    throw Problem.LIMIT
                            .at(cell.range(), "the search for a distinguishing sequence", MOST_NODES + " nodes")
                            .refusal();
                }
            }
        }
        throw unfit(cell.initial(), "the cell has no distinguishing sequence");
    }

    /** Null if two states that were not told apart meet. */
    private Set<Set<Integer>> advance(Set<Set<Integer>> blocks, int symbol) {
        Set<Set<Integer>> after = new HashSet<>();
        for (Set<Integer> block : blocks) {
            Map<String, Set<Integer>> parts = new HashMap<>();
            for (int state : block) {
                if (!parts.computeIfAbsent(seen[state][symbol], key -> new HashSet<>())
                        .add(next[state][symbol])) {
                    return null;
                }
            }
            parts.values().stream().filter(part -> part.size() > 1).forEach(after::add);
        }
        return after;
    }

    private static List<Integer> joined(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public List<Integer> distinguishing() {
        return distinguishing;
    }

    /** For each transition: its symbol, the distinguishing sequence, and the shortest, lowest way back. */
    public List<CellTest> cycles() {
        List<Map<Integer, List<Integer>>> transfers =
                IntStream.range(0, cell.size()).mapToObj(this::transfers).toList();
        List<CellTest> cycles = new ArrayList<>();
        long symbols = 0;
        for (int state = 0; state < cell.size(); state++) {
            for (int symbol = 0; symbol < next[0].length; symbol++) {
                List<Integer> word = joined(List.of(symbol), distinguishing);
                int end = after(state, word);
                if (!transfers.get(end).containsKey(state)) {
                    throw unfit(
                            end, "no symbols lead from state " + cell.nameOf(end) + " back to " + cell.nameOf(state));
                }
                word = joined(word, transfers.get(end).get(state));
                cycles.add(new CellTest(state, word));
                if ((symbols += (long) word.size() * word.size()) > MOST_SYMBOLS) {
                    throw Problem.LIMIT
                            .at(cell.range(), "the size of the tests", MOST_SYMBOLS + " symbols")
                            .refusal();
                }
            }
        }
        return cycles;
    }

    private Map<Integer, List<Integer>> transfers(int start) {
        Map<Integer, List<Integer>> ways = new HashMap<>(Map.of(start, List.of()));
        for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            int state = open.poll();
            for (int symbol = 0; symbol < next[0].length; symbol++) {
                if (!ways.containsKey(next[state][symbol])) {
                    ways.put(next[state][symbol], joined(ways.get(state), List.of(symbol)));
                    open.add(next[state][symbol]);
                }
            }
        }
        return ways;
    }

    private int after(int start, List<Integer> word) {
        return word.stream().reduce(start, (state, symbol) -> next[state][symbol]);
    }

    /** A cycle from each of its places, so that every cell gets its transition. */
    public List<CellTest> rotations(CellTest cycle) {
        List<Integer> word = cycle.word;
        return IntStream.range(0, word.size())
                .mapToObj(j -> new CellTest(
                        after(cycle.state, word.subList(0, j)),
                        joined(word.subList(j, word.size()), word.subList(0, j))))
                .toList();
    }

    public List<CellTest> tests() {
        return cycles().stream()
                .flatMap(cycle -> rotations(cycle).stream())
                .distinct()
                .toList();
    }

    /** What each cell of a good row shows. The first cell that shows something else is the faulty one, or lies just after it. */
    public List<String> response(CellTest test, int cells) {
        List<String> response = new ArrayList<>();
        for (int i = 0, state = test.state; i < cells; i++) {
            int symbol = test.word.get(i % test.word.size());
            response.add(seen[state][symbol]);
            state = next[state][symbol];
        }
        return response;
    }
}
