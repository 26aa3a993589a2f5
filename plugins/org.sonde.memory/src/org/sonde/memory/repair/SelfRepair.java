package org.sonde.memory.repair;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.sonde.core.diagnostics.Problem;

/**
 * Allocates spare rows and segments of spare column groups while the test runs, without a bitmap. From Li, Yeh, Huang, Wu,
 * Tsai, Hsu and Chow, "A Built-In Self-Repair Scheme for Semiconductor Memories with 2-D Redundancy". It never takes a
 * choice back, so it may mask a row where a better allocation exists.
 */
public final class SelfRepair {
    /**
     * The redundancy of an array.
     *
     * @param groupWidth the adjacent columns that a group replaces together: a subword
     * @param segments the equal stretches of rows in each of which a group may replace another subword
     */
    public record Layout(int rows, int spareRows, int groups, int groupWidth, int segments) {
        public Layout {
            if (spareRows < 0 || groups < 0 || groupWidth < 1 || segments < 1 || segments > rows) {
                throw Problem.USAGE
                        .nowhere("spares cannot be negative, a group needs at least one column, and " + rows
                                + " rows make 1 to " + rows + " segments")
                        .refusal();
            }
        }

        public int segmentOf(int row) {
            return (int) ((long) row * segments / rows);
        }

        public int firstRowOf(int segment) {
            return (int) (((long) segment * rows + segments - 1) / segments);
        }
    }

    /** A spare row, for which the segment is -1, or one segment of a group. */
    public record Spare(int number, int segment) {
        @Override
        public String toString() {
            return segment < 0 ? "R" + number : "G" + number + "." + segment;
        }
    }

    /** What was done about a failure. */
    public enum Action {
        COVERED,
        SEGMENT,
        ROW,
        MASKED
    }

    /** @param spare null unless one was taken */
    public record Step(int row, List<Integer> columns, Action action, Spare spare) {}

    private record Place(int segment, int subword) {}

    private final Layout layout;
    private final Set<Spare> unavailable;
    private final Map<Integer, Spare> replacedRows = new HashMap<>();
    private final Map<Place, Spare> replacedPlaces = new HashMap<>();
    private final Set<Integer> rowsWithSegment = new HashSet<>();
    private final SortedSet<Integer> masked = new TreeSet<>();
    private final List<Step> steps = new ArrayList<>();

    /** @param faultySpares those that failed their own test */
    public SelfRepair(FailMap map, Layout layout, Set<Spare> faultySpares) {
        this.layout = layout;
        unavailable = new HashSet<>(faultySpares);
        List<Integer> columns = new ArrayList<>();
        for (int i = 0; i < map.entries(); i++) {
            columns.add(map.cellColumns()[i]);
            if (i + 1 == map.entries()
                    || map.cellRows()[i + 1] != map.cellRows()[i]
                    || map.reads()[i + 1] != map.reads()[i]) {
                steps.add(handle(map.cellRows()[i], columns.stream().distinct().toList()));
                columns.clear();
            }
        }
    }

    private Step handle(int row, List<Integer> columns) {
        if (masked.contains(row)
                || columns.stream().allMatch(column -> spareAt(row, column).isPresent())) {
            return new Step(row, columns, Action.COVERED, null);
        }
        Place place = placeOf(row, columns.get(0));
        boolean oneSubword = !rowsWithSegment.contains(row)
                && columns.stream().allMatch(column -> placeOf(row, column).equals(place));
        Spare segment = oneSubword ? take(layout.groups, place.segment) : null;
        if (segment != null) {
            replacedPlaces.put(place, segment);
            rowsWithSegment.add(row);
            return new Step(row, columns, Action.SEGMENT, segment);
        }
        Spare spareRow = take(layout.spareRows, -1);
        if (spareRow != null) {
            replacedRows.put(row, spareRow);
            return new Step(row, columns, Action.ROW, spareRow);
        }
        masked.add(row);
        return new Step(row, columns, Action.MASKED, null);
    }

    private Spare take(int count, int segment) {
        for (int number = 0; number < count; number++) {
            if (unavailable.add(new Spare(number, segment))) {
                return new Spare(number, segment);
            }
        }
        return null;
    }

    private Place placeOf(int row, int column) {
        return new Place(layout.segmentOf(row), column / layout.groupWidth);
    }

    /** The spare that serves a cell in normal mode. A spare row overrides a segment. */
    public Optional<Spare> spareAt(int row, int column) {
        return Optional.ofNullable(replacedRows.getOrDefault(row, replacedPlaces.get(placeOf(row, column))));
    }

    /** The active-low select word of a row: a 0 for each subword that is read from a spare group. */
    public BigInteger selectWord(int row, int columns) {
        BigInteger word = BigInteger.ONE
                .shiftLeft((columns + layout.groupWidth - 1) / layout.groupWidth)
                .subtract(BigInteger.ONE);
        for (Place place : replacedPlaces.keySet()) {
            if (place.segment == layout.segmentOf(row) && !replacedRows.containsKey(row)) {
                word = word.clearBit(place.subword);
            }
        }
        return word;
    }

    public Layout layout() {
        return layout;
    }

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** The rows that software must avoid. With any, the memory is degraded, or unrepairable if that is not allowed. */
    public List<Integer> maskedRows() {
        return List.copyOf(masked);
    }
}
