package org.sonde.analysis.automata.modify;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.SetUpPaths;
import org.sonde.analysis.automata.Weights;

/**
 * Tregub's (2021) first look for a Hamiltonian cycle. Dirac's and Ore's theorems hold for simple undirected graphs, so this
 * is information only.
 *
 * @param degrees arcs in and out, for each state but the initial one
 * @param candidates the pairs without an arc whose degrees sum to at least the number of those states
 * @param bound the least weight of a cycle of existing arcs, by row and column minima
 */
public record Screening(List<Integer> degrees, boolean passesDirac, List<List<Integer>> candidates, long bound) {
    public static Screening of(Machine machine, Weights weights) {
        int[] degree = new int[machine.size()];
        Set<List<Integer>> adjacent = new HashSet<>();
        for (Machine.Term term : machine.terms()) {
            degree[term.from()]++;
            degree[term.to()]++;
            adjacent.add(List.of(Math.min(term.from(), term.to()), Math.max(term.from(), term.to())));
        }
        List<Integer> others = IntStream.range(0, machine.size())
                .filter(state -> state != machine.initial())
                .boxed()
                .toList();
        List<List<Integer>> candidates = others.stream()
                .flatMap(a -> others.stream()
                        .filter(b -> a < b && degree[a] + degree[b] >= others.size())
                        .map(b -> List.of(a, b)))
                .filter(pair -> !adjacent.contains(pair))
                .toList();
        List<SetUpPaths.Hop> hops = SetUpPaths.hops(machine, weights).stream()
                .filter(hop -> hop.from() != hop.to())
                .toList();
        Map<Integer, Long> rows =
                hops.stream().collect(Collectors.toMap(SetUpPaths.Hop::from, SetUpPaths.Hop::weight, Math::min));
        Map<Integer, Long> columns = hops.stream()
                .collect(Collectors.toMap(SetUpPaths.Hop::to, hop -> hop.weight() - rows.get(hop.from()), Math::min));
        return new Screening(
                others.stream().map(state -> degree[state]).toList(),
                others.stream().allMatch(state -> 2 * degree[state] >= others.size()),
                candidates,
                Stream.concat(rows.values().stream(), columns.values().stream())
                        .mapToLong(least -> least)
                        .sum());
    }
}
