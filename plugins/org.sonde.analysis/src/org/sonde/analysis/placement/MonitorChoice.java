package org.sonde.analysis.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.assertions.SumClaims;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Insight;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;
import org.sonde.model.Placement;
import org.sonde.model.Suggestion;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Signal;

/**
 * Signals to watch, best first.
 *
 * @param exact no other set of as many adds more
 *
 */
public record MonitorChoice(List<Signal> monitors, boolean exact, List<String> notes) {
    /** The evaluations times the bits of the design, for which the search has about two seconds. */
    private static final long BUDGET = 1_000_000;

    private static final int FEWEST_WEIGHED = 24;

    /**
     * Maximises observability plus resolution: over all sets where the budget allows, and otherwise greedily. Up to half
     * of the monitors go first to sums that seem to lose a sign. Signals on which no output depends come last.
     */
    public static MonitorChoice byGain(Insights insights, int count, Progress progress) {
        Map<Boolean, List<Signal>> byUse = insights.candidates().stream()
                .collect(Collectors.partitioningBy(signal -> insights.scores.observability(signal) > 0));
        List<Signal> candidates = new ArrayList<>(byUse.get(true));
        Map<Signal, String> doubts = SumClaims.lostSigns(insights.structure);
        List<Signal> first =
                candidates.stream().filter(doubts::containsKey).limit(count / 2).toList();
        List<String> notes = new ArrayList<>();
        first.forEach(
                signal -> notes.add(signal.path() + " stands early whatever its gain, since " + doubts.get(signal)));
        int size = Math.min(count, candidates.size());
        candidates.removeAll(first);
        long evaluations = BUDGET
                / (100 + insights.signals.stream().mapToLong(Signal::width).sum());
        double sets = IntStream.range(0, size - first.size())
                .mapToDouble(i -> (candidates.size() - i) / (i + 1.0))
                .reduce(1, (a, b) -> a * b);
        boolean exact = sets <= evaluations;
        List<Signal> weighed = exact
                ? bestSet(insights, candidates, first, size, progress).getKey().subList(first.size(), size)
                : shortlist(insights, candidates, Math.max(evaluations, Math.max(FEWEST_WEIGHED, 2L * size)));
        if (!exact && weighed.size() < candidates.size()) {
            notes.add("the " + weighed.size() + " most promising of " + candidates.size() + " signals were weighed");
        }
        List<Signal> chosen = greedy(insights, first, weighed, size, progress);
        byUse.get(false).stream().limit(count - size).forEach(chosen::add);
        return new MonitorChoice(chosen, exact && first.isEmpty(), notes);
    }

    /**
     * The rule of Hahanov et al. (2009): the quarter of the vertices with the lowest path observability. Clocks, copies and
     * unused signals would fill it, so they are passed over.
     */
    public static MonitorChoice byQuarter(Insights insights, int count, Progress progress) {
        Testability.report("", insights.graph, PathModel.UNIT, progress);
        Map<Vertex, Signal> signals = new HashMap<>();
        insights.graph.getVertices().forEach(vertex -> signals.put(vertex, insights.signals.get(signals.size())));
        Set<Signal> used = insights.candidates().stream()
                .filter(signal -> insights.scores.observability(signal) > 0)
                .collect(Collectors.toSet());
        return new MonitorChoice(
                Testability.leastObservableQuarter(insights.graph, vertex -> used.contains(signals.get(vertex)))
                        .stream()
                        .limit(count)
                        .map(signals::get)
                        .toList(),
                false,
                List.of());
    }

    private static Map.Entry<List<Signal>, Double> bestSet(
            Insights insights, List<Signal> rest, List<Signal> chosen, int size, Progress progress) {
        if (chosen.size() == size) {
            progress.working("Choosing monitors");
            return Map.entry(chosen, insights.observability(chosen) + insights.resolution(chosen));
        }
        return IntStream.rangeClosed(0, rest.size() - size + chosen.size())
                .mapToObj(i ->
                        bestSet(insights, rest.subList(i + 1, rest.size()), with(chosen, rest.get(i)), size, progress))
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
    }

    /** Lazily (Minoux, 1978): what a monitor adds in observability only falls as others are chosen, so an old gain bounds it. */
    private static List<Signal> greedy(
            Insights insights, List<Signal> first, List<Signal> candidates, int count, Progress progress) {
        List<Signal> chosen = new ArrayList<>(first);
        Map<Signal, Double> gains = new LinkedHashMap<>();
        candidates.forEach(candidate -> gains.put(candidate, 1.0));
        while (chosen.size() < count) {
            double before = insights.observability(chosen);
            Map<Signal, Double> resolutions = new HashMap<>();
            gains.keySet()
                    .forEach(candidate -> resolutions.put(candidate, insights.resolution(with(chosen, candidate))));
            Set<Signal> fresh = new HashSet<>();
            Comparator<Signal> byValue =
                    Comparator.comparingDouble(candidate -> gains.get(candidate) + resolutions.get(candidate));
            Signal best = Collections.max(gains.keySet(), byValue);
            while (fresh.add(best)) {
                progress.working("Choosing monitors");
                gains.put(best, insights.observability(with(chosen, best)) - before);
                best = Collections.max(gains.keySet(), byValue);
            }
            chosen.add(best);
            gains.remove(best);
        }
        return chosen;
    }

    /** Those with the most unseen statements in them and just behind them. */
    private static List<Signal> shortlist(Insights insights, List<Signal> candidates, long length) {
        Digraph graph = Digraph.of(insights.graph, arc -> !arc.isClock(), false);
        double[] own = IntStream.range(0, graph.size())
                .mapToDouble(vertex -> insights.statements[vertex]
                        * (1.1 - insights.scores.observability(insights.signals.get(vertex))))
                .toArray();
        double[] promise = own;
        for (int hop = 0; hop < 4; hop++) {
            double[] behind = promise;
            promise = IntStream.range(0, graph.size())
                    .mapToDouble(vertex -> own[vertex]
                            + Arrays.stream(graph.entering(vertex))
                                    .map(graph::source)
                                    .filter(source -> source != vertex)
                                    .mapToDouble(source -> behind[source] / graph.leaving(source).length)
                                    .sum())
                    .toArray();
        }
        Map<Signal, Double> promises = new HashMap<>();
        for (int vertex = 0; vertex < promise.length; vertex++) {
            promises.put(insights.signals.get(vertex), promise[vertex]);
        }
        return candidates.stream()
                .sorted(Comparator.<Signal, Double>comparing(promises::get).reversed())
                .limit(length)
                .toList();
    }

    private static List<Signal> with(List<Signal> chosen, Signal more) {
        return Stream.concat(chosen.stream(), Stream.of(more)).toList();
    }

    /** Each monitor with what it adds to those before it. */
    public Placement report(Insights insights, Progress progress) {
        Placement placement = ModelFactory.eINSTANCE.createPlacement();
        placement.setExact(exact);
        placement.getNotes().addAll(notes);
        placement.setBefore(insights.of(List.of()));
        Insight before = placement.getBefore();
        for (Signal signal : monitors) {
            progress.working("Weighing the monitors");
            Suggestion suggestion = ModelFactory.eINSTANCE.createSuggestion();
            placement.getMonitors().add(suggestion);
            Insight after =
                    insights.of(monitors.subList(0, placement.getMonitors().size()));
            suggestion.setSignal(signal.path());
            suggestion.setLocation(Locations.of(signal.range()));
            suggestion.setAfter(after);
            suggestion.setObservabilityGain(after.getObservability() - before.getObservability());
            suggestion.setDiagnosabilityGain(after.getDiagnosability() - before.getDiagnosability());
            before = after;
        }
        return placement;
    }
}
