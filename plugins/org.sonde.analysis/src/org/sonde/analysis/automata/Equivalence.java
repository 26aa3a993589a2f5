package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** States that no sequence of conditions tells apart, by refining a partition (Moore, 1956). */
final class Equivalence {
    private Equivalence() {}

    /** The groups of two or more among the given states. What is unspecified must be so in all members alike. */
    static List<List<Integer>> of(Machine machine, int[] states) {
        List<List<Machine.Transition>> leaving = machine.leaving();
        int[] classes =
                machine.states().stream().mapToInt(Machine.State::effect).toArray();
        for (int count = 0; ; ) {
            Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
            for (int state : states) {
                Map<Integer, Integer> ways = new HashMap<>();
                for (Machine.Transition move : leaving.get(state)) {
                    ways.merge(classes[move.to()], machine.guards().meaning(move.guard()), machine.guards().bdd::or);
                }
                groups.computeIfAbsent(List.of(classes[state], ways), key -> new ArrayList<>())
                        .add(state);
            }
            if (groups.size() == count) {
                return groups.values().stream()
                        .filter(group -> group.size() > 1)
                        .toList();
            }
            count = groups.size();
            groups.values().forEach(group -> group.forEach(state -> classes[state] = group.get(0)));
        }
    }
}
