package org.sonde.memory.repair;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Replaces each line that has more faults than there are spares to cross it, and words the reasons for a failure. */
final class MustRepair {
    private static final int MOST_NAMED = 8;

    private final Spares spares;
    private FaultGraph rest;
    private LineSet lines = LineSet.EMPTY;

    MustRepair(FaultGraph graph, Spares spares) {
        this.spares = spares;
        rest = graph;
        while (spares.suffice(lines.rows, lines.columns) && (force(true) || force(false))) {
            // Each round uses up spares, which may force further lines.
        }
    }

    private boolean force(boolean rows) {
        int crossing = rows ? spares.columns() - lines.columns : spares.rows() - lines.rows;
        boolean[] forced = new boolean[rest.size];
        boolean any = false;
        for (int v = rows ? 0 : rest.rows; v < (rows ? rest.rows : rest.size); v++) {
            forced[v] = rest.degree(v) > crossing;
            any |= forced[v];
        }
        if (any) {
            lines = lines.plus(LineSet.of(rest, forced));
            rest = rest.without(forced);
        }
        return any;
    }

    LineSet lines() {
        return lines;
    }

    FaultGraph rest() {
        return rest;
    }

    Spares sparesLeft() {
        return new Spares(
                spares.rows() - lines.rows,
                spares.columns() - lines.columns,
                spares.total() - lines.rows - lines.columns);
    }

    /** Null when the spares suffice for the forced lines. */
    String shortage() {
        return spares.suffice(lines.rows, lines.columns)
                ? null
                : forcedLines() + ". That takes " + describe(new Spares(lines.rows, lines.columns));
    }

    /** Why the other cells cannot be repaired, once a search has shown it. */
    String explainRest() {
        Spares left = sparesLeft();
        LineSet fewest = SpareSearch.fewest(rest, new Spares(rest.size, rest.size), () -> true)
                .repair();
        int needed = fewest.rows + fewest.columns;
        long available = Math.min((long) left.rows() + left.columns(), left.total());
        boolean anyForced = lines.rows + lines.columns > 0;
        String start = anyForced ? forcedLines() + ". Of the other faulty cells, " : "Of the faulty cells, ";
        // By Koenig's theorem, the fewest lines that hold all cells are as many as the most cells that share no line.
        return needed > available
                ? start + needed + " share no row or column, so each needs a spare of its own, and there "
                        + (available == 1 ? "is " : "are ") + available + (anyForced ? " left" : "")
                : start + "some are missed by every choice of " + describe(left) + ". They would fit "
                        + describe(new Spares(fewest.rows, fewest.columns));
    }

    private String forcedLines() {
        String names = Stream.of(named("row", lines.rowNumbers()), named("column", lines.columnNumbers()))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining(" and "));
        return Character.toUpperCase(names.charAt(0)) + names.substring(1)
                + " must be replaced, as too few spares are left to cross "
                + (lines.rows + lines.columns == 1 ? "its" : "their") + " faults";
    }

    private static String named(String kind, List<Integer> numbers) {
        return numbers.isEmpty()
                ? ""
                : kind
                        + (numbers.size() > 1 ? "s " : " ")
                        + numbers.stream()
                                .limit(MOST_NAMED)
                                .map(String::valueOf)
                                .collect(Collectors.joining(", "))
                        + (numbers.size() > MOST_NAMED ? ", ... (" + numbers.size() + " in all)" : "");
    }

    static String describe(Spares spares) {
        boolean capped =
                spares.total() < (long) spares.rows() + spares.columns() && spares.total() < Integer.MAX_VALUE / 2;
        return count(spares.rows(), "spare row") + " and " + count(spares.columns(), "spare column")
                + (capped ? ", " + spares.total() + " in all" : "");
    }

    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
