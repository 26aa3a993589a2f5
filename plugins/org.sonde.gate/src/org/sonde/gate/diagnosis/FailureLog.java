package org.sonde.gate.diagnosis;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonde.core.files.Table;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.Responses;

/**
 * What a tester saw go wrong. Every pattern that it does not list passed.
 *
 * @param failures by pattern, from 0: the outputs of the full-scan view that failed, or none if the tester does not say which
 */
public record FailureLog(SortedMap<Integer, BitSet> failures) {
    /** Reads a table with the columns {@code pattern}, from 1, and {@code output}. */
    public static FailureLog read(Path path, Netlist netlist, int patternCount) {
        Table table = Table.read(
                path,
                cells -> column(cells, "pattern") >= 0 && column(cells, "output") >= 0,
                "the columns 'pattern' and 'output'; leave the outputs empty if the tester does not tell them");
        int patternColumn = column(table.header().cells(), "pattern");
        int outputColumn = column(table.header().cells(), "output");
        Map<String, BitSet> sinks = sinksByName(netlist);
        SortedMap<Integer, BitSet> failures = new TreeMap<>();
        for (Table.Row row : table.rows()) {
            String number = row.cell(patternColumn).replaceAll("^pattern_|\\.0$", "");
            int pattern = number.matches("[0-9]{1,9}") ? Integer.parseInt(number) : 0;
            if (pattern < 1 || pattern > patternCount) {
                throw row.refusal("'" + row.cell(patternColumn) + "' is not a pattern's number; they run from 1 to "
                        + patternCount);
            }
            String name = row.cell(outputColumn);
            BitSet failed = name.isEmpty() ? new BitSet() : sinks.get(name);
            if (failed == null) {
                throw row.refusal("'" + netlist.name() + "' has no output or flip-flop '" + name
                        + "'; its names are like '" + Responses.name(netlist, 0) + "'");
            }
            BitSet earlier = failures.putIfAbsent(pattern - 1, (BitSet) failed.clone());
            if (earlier != null && earlier.isEmpty() != failed.isEmpty()) {
                throw row.refusal("pattern " + pattern
                        + " is listed both with and without an output; name all that failed, or none");
            }
            failures.get(pattern - 1).or(failed);
        }
        return new FailureLog(failures);
    }

    private static int column(List<String> cells, String name) {
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf(name);
    }

    /** A flip-flop also goes by its bare name, unless an output has that. */
    private static Map<String, BitSet> sinksByName(Netlist netlist) {
        Map<String, BitSet> sinks = new HashMap<>();
        for (int sink = 0; sink < netlist.sinkCount(); sink++) {
            sinks.computeIfAbsent(Responses.name(netlist, sink), name -> new BitSet())
                    .set(sink);
        }
        for (int sink = 0; sink < netlist.sinkCount(); sink++) {
            sinks.putIfAbsent(netlist.sinkName(sink), sinks.get(Responses.name(netlist, sink)));
        }
        return sinks;
    }

    /** Each failing output of each pattern counts, and so does each failing pattern that names none. */
    public int count() {
        return failures.values().stream()
                .mapToInt(outputs -> Math.max(1, outputs.cardinality()))
                .sum();
    }
}
