package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.model.Location;
import org.sonde.model.Locations;
import org.sonde.workspace.Diagnosed;

/**
 * A TAB matrix in reading order. The failed rows come first, and then the passed rows that share most with them. Equal
 * columns stand together, led by the best suspects.
 */
record SortedMatrix(List<TabMatrix.Row> rows, List<Column> columns) {
    /**
     * @param index in the rows' cells
     * @param rank of its line among the suspects, from 1, if a failed row has it
     * @param group the number of its class of equal columns
     * @param equal the size of that class
     * @param folded the places of the further equal columns that this one stands for
     */
    record Column(
            int index, Location place, String description, int rank, int group, int equal, List<Location> folded) {
        boolean holds(Location line) {
            return Words.onSameLine(place, line) || folded.stream().anyMatch(other -> Words.onSameLine(other, line));
        }
    }

    static final int UNRANKED = Integer.MAX_VALUE;

    /** @param most how many of a class of equal columns are shown; the last stands for the rest */
    static SortedMatrix of(Diagnosed diagnosed, int most) {
        if (diagnosed.matrix() == null) {
            return new SortedMatrix(List.of(), List.of());
        }
        BitSet behindFailure = new BitSet();
        diagnosed.matrix().rows().stream().filter(TabMatrix.Row::failed).forEach(row -> behindFailure.or(row.cells()));
        Map<TabMatrix.Row, Long> cleared = new IdentityHashMap<>();
        diagnosed
                .matrix()
                .rows()
                .forEach(row -> cleared.put(
                        row,
                        row.failed()
                                ? Long.MAX_VALUE
                                : row.cells().stream()
                                        .filter(behindFailure::get)
                                        .count()));
        List<TabMatrix.Row> rows = diagnosed.matrix().rows().stream()
                .filter(TabMatrix.Row::isChecked)
                .sorted(Comparator.comparing(cleared::get, Comparator.reverseOrder()))
                .toList();
        List<Location> places = diagnosed.columns().stream().map(Locations::of).toList();
        Map<String, Integer> ranks = new HashMap<>();
        diagnosed
                .report()
                .getDiagnosis()
                .getSuspects()
                .forEach(suspect -> ranks.putIfAbsent(line(suspect.getLocation()), ranks.size() + 1));
        int[] rankOf = IntStream.range(0, places.size())
                .map(column ->
                        behindFailure.get(column) ? ranks.getOrDefault(line(places.get(column)), UNRANKED) : UNRANKED)
                .toArray();
        Map<BitSet, List<Integer>> classes = IntStream.range(0, places.size())
                .boxed()
                .sorted(Comparator.comparingInt(column -> rankOf[column]))
                .collect(Collectors.groupingBy(column -> cells(rows, column), LinkedHashMap::new, Collectors.toList()));
        List<Column> columns = new ArrayList<>();
        int group = 0;
        for (List<Integer> equal : classes.values()) {
            int shown = Math.min(most, equal.size());
            for (int i = 0; i < shown; i++) {
                int column = equal.get(i);
                columns.add(new Column(
                        column,
                        places.get(column),
                        diagnosed.matrix().columns().get(column) + "\n"
                                + diagnosed.columns().get(column).lineText().strip(),
                        rankOf[column],
                        group,
                        equal.size(),
                        i + 1 < shown
                                ? List.of()
                                : equal.stream().skip(shown).map(places::get).toList()));
            }
            group++;
        }
        return new SortedMatrix(rows, columns);
    }

    private static String line(Location place) {
        return place.getFile() + ":" + place.getLine();
    }

    private static BitSet cells(List<TabMatrix.Row> rows, int column) {
        BitSet cells = new BitSet();
        for (int row = 0; row < rows.size(); row++) {
            cells.set(row, rows.get(row).cells().get(column));
        }
        return cells;
    }
}
