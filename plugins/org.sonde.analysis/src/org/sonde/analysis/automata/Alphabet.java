package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The values of a machine's conditions, sorted into letters under each of which every state does one thing. */
final class Alphabet {
    private static final int MOST_LETTERS = 1024;

    /** The next state by letter and state, or -1 where none is specified. */
    final int[][] next;
    /** By letter and state, as the digits 0, 1 and -. */
    final String[][] responses;
    /** False where there are too many letters, and these are a seeded sample that takes every transition. */
    final boolean complete;

    private final Machine machine;
    private final List<BitSet> letters = new ArrayList<>();
    private final List<List<Integer>> cells = new ArrayList<>();

    Alphabet(Machine machine) {
        this.machine = machine;
        Guards guards = machine.guards();
        List<List<Machine.Transition>> leaving = machine.leaving();
        for (int state = 0; state < machine.size(); state++) {
            cells.add(machine.splitByOutputs(
                    state,
                    leaving.get(state).stream()
                            .map(move -> guards.meaning(move.guard()))
                            .toList()));
        }
        List<Integer> distinct = cells.stream().flatMap(List::stream).distinct().toList();
        Optional<List<Integer>> all = guards.bdd.within(300_000, () -> partition(distinct));
        complete = all.isPresent();
        all.ifPresentOrElse(
                parts -> parts.forEach(part -> letters.add(guards.bdd.example(part, new BitSet()))),
                () -> sample(distinct));
        next = new int[letters.size()][machine.size()];
        responses = new String[letters.size()][machine.size()];
        for (int state = 0; state < machine.size(); state++) {
            fill(state, leaving.get(state));
        }
    }

    private List<Integer> partition(List<Integer> splitters) {
        List<Integer> parts = List.of(Bdd.TRUE);
        for (int splitter : splitters) {
            parts = machine.guards().bdd.split(parts, splitter);
            if (parts.size() > MOST_LETTERS) {
                throw new Bdd.TooLarge();
            }
        }
        return parts;
    }

    private void sample(List<Integer> distinct) {
        Random random = new Random(1);
        for (int i = 0; i < Math.max(MOST_LETTERS / 2, distinct.size()); i++) {
            BitSet wished = BitSet.valueOf(
                    random.longs(machine.guards().size() / 64 + 1).toArray());
            letters.add(machine.guards().bdd.example(distinct.get(i % distinct.size()), wished));
        }
    }

    private void fill(int state, List<Machine.Transition> leaving) {
        Bdd bdd = machine.guards().bdd;
        Arrays.stream(next).forEach(row -> row[state] = -1);
        for (int cell : cells.get(state)) {
            BitSet example = bdd.example(cell, new BitSet());
            String response = machine.response(state, example).intern();
            int to = leaving.stream()
                    .filter(move -> bdd.holds(machine.guards().meaning(move.guard()), example))
                    .findFirst()
                    .orElseThrow()
                    .to();
            for (int letter = 0; letter < next.length; letter++) {
                if (bdd.holds(cell, letters.get(letter))) {
                    next[letter][state] = to;
                    responses[letter][state] = response;
                }
            }
        }
    }

    /** A word as the conditions that matter at each clock to the states that it may start from. */
    List<String> spell(List<Integer> word, int[] start) {
        Guards guards = machine.guards();
        int[] used = machine.conditions().stream().toArray();
        List<String> spelled = new ArrayList<>();
        int[] states = start;
        for (int letter : word) {
            BitSet values = letters.get(letter);
            int[] needed = Arrays.stream(states)
                    .flatMap(state -> cells.get(state).stream().mapToInt(cell -> cell))
                    .filter(cell -> guards.bdd.holds(cell, values))
                    .toArray();
            BitSet tested = guards.bdd.support(needed);
            spelled.add(guards.text(guards.shortened(Arrays.stream(used)
                    .filter(variable -> guards.bdd
                            .support(guards.meaning(new int[] {2 * variable}))
                            .intersects(tested))
                    .map(variable ->
                            2 * variable + (guards.bdd.holds(guards.meaning(new int[] {2 * variable}), values) ? 0 : 1))
                    .toArray())));
            states = Arrays.stream(states)
                    .map(state -> next[letter][state])
                    .filter(state -> state >= 0)
                    .distinct()
                    .toArray();
        }
        return spelled;
    }
}
