package org.sonde.gate.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.Ranking;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

/**
 * The stuck-at faults that may have made a chip fail on a tester.
 *
 * @param suspects best first
 * @param failures as {@link FailureLog#count} counts them
 * @param unexplained the failures that no suspect explains, such as "pattern 3 at z"
 * @param covers from {@link Method#COVERS} alone: the smallest sets, in which a fault stands for all of its suspect
 */
public record FaultDiagnosis(
        List<Suspect> suspects,
        int failures,
        List<String> unexplained,
        List<List<Integer>> covers,
        List<String> notes) {
    /** The name under which {@link #masked} is chosen, beside those of {@link Method}. */
    public static final String MASK = "mask";

    /**
     * @param faults all that these patterns cannot tell apart, equivalent ones included
     * @param explained the failures that they would cause
     * @param mispredicted the failures that they would cause, but which did not happen
     */
    public record Suspect(List<Integer> faults, double score, long explained, long mispredicted) {}

    /** Whether a suspect alone would cause these failures and no others. */
    public boolean isExact(Suspect suspect) {
        return suspect.explained == failures && suspect.mispredicted == 0;
    }

    /** @param netlist without flip-flops, or a full-scan view; the patterns are fully specified */
    public static FaultDiagnosis of(
            Netlist netlist, PatternSet patterns, FailureLog log, Method method, Progress progress) {
        FaultClasses classes = new FaultClasses(netlist);
        Candidates candidates = new Candidates(netlist, classes.collapsed(), patterns, log, false, progress);
        int[] columns = candidates.best();
        Ranking ranking = method.apply(FaultDictionary.of(netlist, columns, patterns, log, progress), progress);
        Map<Integer, List<Integer>> members =
                Arrays.stream(StuckAt.all(netlist)).boxed().collect(Collectors.groupingBy(classes::representative));
        FaultDiagnosis diagnosis = of(ranking, log, column -> members.get(columns[column]));
        if (columns.length < candidates.count() && diagnosis.suspects.stream().noneMatch(diagnosis::isExact)) {
            diagnosis.notes.add("of " + candidates.count() + " faults that explain some failure, the " + columns.length
                    + " that fit best were compared");
        }
        if (ranking.partial()) {
            diagnosis.notes.add("the search for covers ended early, so there may be more, or smaller ones");
        }
        return diagnosis;
    }

    /** The suspects of the structural mask, or those of {@link Method#COMBINED} when they leave a failure unexplained. */
    public static FaultDiagnosis masked(Netlist netlist, PatternSet patterns, FailureLog log, Progress progress) {
        int[] columns = new Candidates(netlist, StuckAt.all(netlist), patterns, log, true, progress).masked();
        Ranking ranking = Method.RANKING.apply(FaultDictionary.of(netlist, columns, patterns, log, progress), progress);
        if (ranking.unexplained().isEmpty()) {
            FaultDiagnosis diagnosis = of(ranking, log, column -> List.of(columns[column]));
            diagnosis.notes.add(
                    "the mask clears every fault that was blocked on its way to an output, though such a fault may be the real one");
            return diagnosis;
        }
        FaultDiagnosis diagnosis = of(netlist, patterns, log, Method.COMBINED, progress);
        diagnosis.notes.add("the mask's suspects leave failures unexplained, so these come from the method 'combined'");
        return diagnosis;
    }

    private static FaultDiagnosis of(Ranking ranking, FailureLog log, IntFunction<List<Integer>> faultsOf) {
        Map<Integer, List<Integer>> groups = new HashMap<>();
        ranking.equivalents().forEach(group -> group.forEach(column -> groups.put(column, group)));
        List<Suspect> suspects = new ArrayList<>();
        for (Ranking.Entry entry : ranking.suspects()) {
            List<Integer> group = groups.getOrDefault(entry.column(), List.of(entry.column()));
            if (group.get(0) == entry.column()) {
                suspects.add(new Suspect(
                        group.stream()
                                .flatMap(column -> faultsOf.apply(column).stream())
                                .toList(),
                        entry.score(),
                        entry.failedRows(),
                        entry.passedRows()));
            }
        }
        // One line cannot be stuck at both values.
        List<List<Integer>> covers = ranking.covers().stream()
                .map(cover -> cover.stream()
                        .map(column -> faultsOf.apply(groups.getOrDefault(column, List.of(column))
                                        .get(0))
                                .get(0))
                        .toList())
                .filter(cover -> cover.stream()
                        .noneMatch(fault ->
                                cover.contains(fault ^ 1) && isAlone(fault, suspects) && isAlone(fault ^ 1, suspects)))
                .toList();
        return new FaultDiagnosis(
                suspects,
                log.count(),
                ranking.unexplained().stream().map(TabMatrix.Row::label).toList(),
                covers,
                new ArrayList<>());
    }

    private static boolean isAlone(int fault, List<Suspect> suspects) {
        return suspects.stream().anyMatch(suspect -> suspect.faults.equals(List.of(fault)));
    }
}
