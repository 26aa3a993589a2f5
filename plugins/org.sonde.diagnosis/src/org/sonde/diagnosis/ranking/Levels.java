package org.sonde.diagnosis.ranking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Level;
import org.sonde.model.ModelFactory;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.value.Response;

/**
 * Multi-level diagnosis (Hahanov et al., 2015). Each instance has a matrix whose columns are its children and its own
 * statements. Where no column matches the responses exactly, as is usual in RTL, the suspect lines decide between the
 * parts. The diagnosis descends for as long as one child is left.
 */
final class Levels {
    private static final String OWN = "(own logic)";

    /** A row, by the instances that its slice runs through. */
    record Row(String test, String monitor, Set<Scope> instances, Response response) {}

    private Levels() {}

    /** @param suspicion for each instance, the share of the suspects' weight that lies in its own statements */
    static List<Level> descend(Scope top, List<Row> rows, Map<Scope, Double> suspicion, int depth, Progress progress) {
        List<Level> levels = new ArrayList<>();
        for (Scope node = top; node != null && levels.size() < depth; ) {
            Level level = ModelFactory.eINSTANCE.createLevel();
            level.setInstance(node == top ? top.module() : node.path());
            levels.add(level);
            node = diagnose(node, rows, suspicion, level, progress);
        }
        return levels;
    }

    /** Returns the child to descend into, or null. */
    private static Scope diagnose(
            Scope node, List<Row> rows, Map<Scope, Double> suspicion, Level level, Progress progress) {
        List<Scope> parts = rows.stream()
                .flatMap(row -> row.instances.stream())
                .distinct()
                .map(instance -> partOf(node, instance))
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Comparator.comparing(Scope::path))
                .toList();
        TabMatrix.Builder builder = new TabMatrix.Builder(
                parts.stream().map(part -> part == node ? OWN : part.path()).toList());
        for (Row row : rows) {
            BitSet cells = new BitSet();
            row.instances.stream()
                    .map(instance -> partOf(node, instance))
                    .filter(Objects::nonNull)
                    .forEach(part -> cells.set(parts.indexOf(part)));
            builder.add(row.test, row.monitor, cells, row.response);
        }
        TabMatrix matrix = builder.build();
        List<Scope> matching = Method.ONE_FAULT.apply(matrix, progress).columns().stream()
                .map(parts::get)
                .toList();
        Map<Scope, Double> weights = new LinkedHashMap<>();
        suspicion.forEach((instance, weight) -> Optional.ofNullable(partOf(node, instance))
                .filter(parts::contains)
                .ifPresent(part -> weights.merge(part, weight, Double::sum)));
        double most =
                weights.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        List<Scope> best = !matching.isEmpty()
                ? matching
                : parts.stream()
                        .filter(part -> weights.getOrDefault(part, 0.0) > most / 2)
                        .toList();
        best.forEach(part -> level.getSuspects().add(matrix.columns().get(parts.indexOf(part))));
        if (best.size() != 1) {
            level.setOutcome(
                    matching.isEmpty()
                            ? "no column matches the responses; more tests are needed"
                            : "their columns are equal; a monitor between them would tell them apart");
            return null;
        }
        level.setOutcome(
                matching.isEmpty()
                        ? "no column matches the responses, but the leading suspects are there"
                        : "its column matches the responses");
        return best.get(0) == node ? null : best.get(0);
    }

    /** The node itself, the child of it that holds an instance, or null for an instance outside it. */
    private static Scope partOf(Scope node, Scope instance) {
        if (instance == node || instance.parent() == null) {
            return instance == node ? node : null;
        }
        Scope outer = instance.parent().instance();
        return outer == node ? instance : partOf(node, outer);
    }
}
