package org.sonde.analysis.diagnosis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.Ranking;
import org.sonde.analysis.tab.Response;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Level;
import org.sonde.model.ModelFactory;
import org.sonde.rtl.design.Scope;

/**
 * Multi-level diagnosis (Hahanov et al., 2015). Each instance has a matrix whose columns are its children and its own
 * statements. The diagnosis descends for as long as one child fits the responses better than all others.
 */
final class Levels {
    private static final String OWN = "(own logic)";

    /** A row, by the instances that its slice runs through. */
    record Row(String test, String monitor, Set<Scope> instances, Response response) {}

    private Levels() {}

    static List<Level> descend(Scope top, List<Row> rows, int depth, Progress progress) {
        List<Level> levels = new ArrayList<>();
        for (Scope node = top; node != null && levels.size() < depth; ) {
            Level level = ModelFactory.eINSTANCE.createLevel();
            level.setInstance(node == top ? top.module() : node.path());
            levels.add(level);
            node = diagnose(node, rows, level, progress);
        }
        return levels;
    }

    /** Returns the child to descend into, or null. */
    private static Scope diagnose(Scope node, List<Row> rows, Level level, Progress progress) {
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
        List<Ranking.Entry> ranked = Method.RANKING.apply(matrix, progress).suspects();
        List<Ranking.Entry> best = ranked.stream()
                .filter(entry -> entry.score() == ranked.get(0).score())
                .toList();
        best.forEach(entry -> level.getSuspects().add(matrix.columns().get(entry.column())));
        if (best.size() != 1) {
            level.setOutcome(
                    best.isEmpty()
                            ? "no part is behind a failure; more tests are needed"
                            : "these fit equally; a monitor between them would tell them apart");
            return null;
        }
        level.setOutcome(
                best.get(0).score() == 1
                        ? "its column matches the responses"
                        : "it fits best, but no column matches exactly; more tests would confirm it");
        Scope part = parts.get(best.get(0).column());
        return part == node ? null : part;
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
