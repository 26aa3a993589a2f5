package org.sonde.gate.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** Turns the table of a user-defined primitive into gates, by what it does for 0 and 1. */
final class PrimitiveTable {
    private static final int MAX_VARIABLES = 11;
    private static final int UNKNOWN = 2;
    private static final Pattern ENTRY = Pattern.compile("\\([01x?b]{2}\\)|[01x?brfpn*]");
    private static final Pattern ROW = Pattern.compile("([^:]*)(?::([01x?b]))?:([01x-])");

    /** The entries for the inputs, then for the state if there is one. */
    private record Row(List<String> entries, char output) {}

    private final Cell cell;
    private final List<String> variables;
    private final List<Row> rows = new ArrayList<>();

    private PrimitiveTable(Cell cell) {
        this.cell = cell;
        variables = new ArrayList<>(cell.header.subList(1, cell.header.size()));
    }

    /** Reads from after the word {@code table} to after its end. */
    static void define(Cell cell, VerilogScanner in) {
        if (cell.header.size() < 2 || cell.header.size() > MAX_VARIABLES) {
            cell.unsupported = "a primitive with " + cell.header.size() + " ports";
            in.skipPast("endtable");
            return;
        }
        PrimitiveTable table = new PrimitiveTable(cell);
        while (!in.accept("endtable")) {
            table.readRow(in);
        }
        if (table.variables.size() == cell.header.size()) {
            table.defineFlipFlop();
        } else {
            cell.join(cell.header.get(0), table.cover(values -> table.level(values, -1)));
        }
    }

    private void readRow(VerilogScanner in) {
        SourceRange place = in.place();
        StringBuilder text = new StringBuilder();
        while (!in.atEnd() && !in.accept(";")) {
            text.append(in.next().toLowerCase(Locale.ROOT));
        }
        Matcher row = ROW.matcher(text);
        List<String> entries = new ArrayList<>();
        if (row.matches() && ENTRY.matcher(row.group(1)).replaceAll("").isEmpty()) {
            ENTRY.matcher(row.group(1)).results().forEach(entry -> entries.add(entry.group()));
            if (row.group(2) != null) {
                entries.add(row.group(2));
                if (rows.isEmpty()) {
                    variables.add(cell.header.get(0));
                }
            }
        }
        if (entries.size() != variables.size() || (row.group(2) != null) != (variables.size() == cell.header.size())) {
            throw Problem.BAD_LIBRARY
                    .at(place, "expected a row of the table of '" + cell.name + "', with an entry for each input")
                    .refusal();
        }
        rows.add(new Row(entries, row.group(3).charAt(0)));
    }

    private static boolean admits(char entry, int value) {
        return entry == '?' || entry == 'b' || entry == '0' + value;
    }

    private static boolean isEdgeTo(String entry, int value) {
        return entry.length() > 1
                ? admits(entry.charAt(1), 1 - value) && admits(entry.charAt(2), value)
                : (value == 1 ? "rp*" : "fn*").contains(entry);
    }

    /** What the first row without an edge gives or, with a column, the first row whose edge is there. */
    private int level(int values, int edge) {
        for (Row row : rows) {
            if (IntStream.range(0, variables.size())
                    .allMatch(i -> i == edge
                            ? isEdgeTo(row.entries.get(i), values >> i & 1)
                            : admits(row.entries.get(i).charAt(0), values >> i & 1))) {
                return row.output == '-'
                        ? values >> variables.size() - 1
                        : row.output == 'x' ? UNKNOWN : row.output - '0';
            }
        }
        return UNKNOWN;
    }

    private void defineFlipFlop() {
        int state = 1 << variables.size() - 1;
        // A clock is the one edge that can change the state where no level does.
        List<int[]> clocks = new ArrayList<>();
        for (int column = 0; column < variables.size() - 1; column++) {
            for (int to = 0; to <= 1; to++) {
                int[] edge = {column, to};
                if (IntStream.range(0, 2 * state)
                        .anyMatch(values -> (values >> edge[0] & 1) == edge[1]
                                && forced(values, state) == UNKNOWN
                                && level(values, edge[0]) == 1 - values / state
                                && level(values ^ state, edge[0]) != UNKNOWN)) {
                    clocks.add(edge);
                }
            }
        }
        if (clocks.size() != 1) {
            cell.unsupported = clocks.isEmpty() ? "a latch" : "a cell with several clocks";
            return;
        }
        int column = clocks.get(0)[0];
        int to = clocks.get(0)[1];
        IntUnaryOperator clocked = values -> values & ~(1 << column) | to << column;
        cell.flipFlop(
                cell.header.get(0),
                cover(values -> forced(clocked.applyAsInt(values), state) != UNKNOWN
                        ? UNKNOWN
                        : level(clocked.applyAsInt(values), column)),
                to == 1 ? variables.get(column) : cell.not(variables.get(column)),
                cover(values -> forced(clocked.applyAsInt(values), state) == 0 ? 1 : 0),
                cover(values -> switch (forced(clocked.applyAsInt(values), state)) {
                    case 0 -> UNKNOWN;
                    case 1 -> 1;
                    default -> 0;
                }),
                false);
    }

    /** The value that the levels give whatever the state is. */
    private int forced(int values, int state) {
        int result = level(values | state, -1);
        return result == level(values & ~state, -1) ? result : UNKNOWN;
    }

    /** A sum of prime products, none of which the others cover, as that would be a redundant fault. */
    private String cover(IntUnaryOperator function) {
        int[] table = IntStream.range(0, 1 << variables.size()).map(function).toArray();
        List<int[]> cubes = new ArrayList<>();
        for (int row = 0; row < table.length; row++) {
            if (table[row] == 1 && !covers(cubes, row)) {
                int[] cube = {row, table.length - 1};
                for (int i = variables.size() - 1; i >= 0; i--) {
                    cube[1] ^= 1 << i;
                    if (IntStream.range(0, table.length)
                            .anyMatch(other -> table[other] == 0 && ((other ^ cube[0]) & cube[1]) == 0)) {
                        cube[1] ^= 1 << i;
                    }
                }
                cubes.add(cube);
            }
        }
        for (int i = cubes.size() - 1; i >= 0; i--) {
            int[] cube = cubes.remove(i);
            if (IntStream.range(0, table.length).anyMatch(row -> table[row] == 1 && !covers(cubes, row))) {
                cubes.add(i, cube);
            }
        }
        Map<String, String> inverters = new HashMap<>();
        return cell.gate(
                "or",
                cubes.stream()
                        .map(cube -> cell.gate(
                                "and",
                                IntStream.range(0, variables.size())
                                        .filter(i -> (cube[1] >> i & 1) == 1)
                                        .mapToObj(i -> (cube[0] >> i & 1) == 1
                                                ? variables.get(i)
                                                : inverters.computeIfAbsent(variables.get(i), cell::not))
                                        .toList()))
                        .toList());
    }

    /** A cube is its values, and the mask of those that count. */
    private static boolean covers(List<int[]> cubes, int row) {
        return cubes.stream().anyMatch(cube -> ((row ^ cube[0]) & cube[1]) == 0);
    }
}
