package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.Table;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.wave.Recording;
import org.sonde.rtl.wave.SignalNames;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.replay.Replay;

/** Reads expected values from a table with a column for the time or the clock cycle, and one for each monitor. */
final class ExpectedTable {
    private static final Pattern WHEN =
            Pattern.compile("(time|cycle)(?:[ _]*[(\\[]?([munpf]?s)[)\\]]?)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern TIME =
            Pattern.compile("(\\d{1,18}(?:[.,]\\d{1,18})?(?:e[+-]?\\d{1,2})?) ?([munpf]?s)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Pattern REMARK =
            Pattern.compile("(?i)(?:remark|comment|note|description)s?|#|no\\.?|row|step|test(?: ?case)?");

    private final Table table;
    private final Replay.Result run;
    private final Store store;
    private final Map<Integer, SignalNames.Part> columns = new LinkedHashMap<>();
    private final int whenColumn;
    private final Matcher when;
    private Longs edges;

    private ExpectedTable(Path file, Replay.Result run) {
        this.run = run;
        store = run.simulator().store();
        table = Table.read(
                file,
                cells -> cells.stream().anyMatch(WHEN.asMatchPredicate()),
                "a column 'time' or 'cycle', and one for each signal");
        List<String> names = table.header().cells();
        whenColumn = IntStream.range(0, names.size())
                .filter(column -> WHEN.matcher(names.get(column)).matches())
                .findFirst()
                .orElseThrow();
        when = WHEN.matcher(names.get(whenColumn));
        when.matches();
        SignalNames signals = new SignalNames(run.setup().design());
        for (int column = 0; column < names.size(); column++) {
            if (column != whenColumn && !names.get(column).isEmpty()) {
                addColumn(signals, column);
            }
        }
    }

    static boolean isTable(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i).*\\.(csv|tsv|txt)");
    }

    static Expectation read(Path file, Replay.Result run, Diagnostics diagnostics) {
        return new ExpectedTable(file, run).expectation(file, diagnostics);
    }

    /** A column that names no signal is a remark, unless it holds values: then its name is misspelt. */
    private void addColumn(SignalNames signals, int column) {
        String name = table.header().cell(column);
        signals.findRanged(name).ifPresentOrElse(part -> columns.put(column, part), () -> {
            if (!REMARK.matcher(name).matches()
                    && table.rows().stream().anyMatch(row -> TableValues.looksLikeValue(row.cell(column)))) {
                throw table.header().refusal("'" + run.setup().design().name() + "' has no signal '" + name + "'");
            }
        });
    }

    private Expectation expectation(Path file, Diagnostics diagnostics) {
        List<Monitor> monitors = columns.values().stream()
                .filter(part -> !part.signal().isPrimaryInput() || part.signal().isPrimaryOutput())
                .map(part -> new Monitor(part.signal(), part.word()))
                .distinct()
                .toList();
        if (monitors.isEmpty() || table.rows().isEmpty()) {
            throw table.header().refusal("the table gives no value for any output");
        }
        Steps values = new Steps();
        long end = run.stimulus().time(run.stimulus().size() - 1);
        for (Table.Row row : table.rows()) {
            long time = time(row);
            if (time > end && values.size() > 0) {
                diagnostics.report(Problem.PARTIAL_RESULT.at(
                        row.range(), "the run ends before this row, so the rows from here on are not checked"));
                // A sample past the end that checks nothing shows that the run was too short.
                values.begin(end + 1);
                columns.values().forEach(part -> add(values, part, TableValues.parse("", part.width(), row, "")));
                break;
            }
            if (time > end || values.size() > 0 && time < values.time(values.size() - 1)) {
                throw row.refusal(
                        time > end
                                ? "the run ends before the first row, at "
                                        + run.setup().timing().describe(end)
                                : "the rows must stand in the order of time");
            }
            values.begin(time);
            columns.forEach((column, part) -> add(
                    values,
                    part,
                    TableValues.parse(
                            row.cell(column), part.width(), row, table.header().cell(column))));
        }
        return new Expectation(file, monitors, values, false, false, Map.of());
    }

    private void add(Steps values, SignalNames.Part part, TableValues.Cell cell) {
        values.writeValue(part.position(store), cell.value());
        Writes unchecked =
                (slot, mask, checked, unknown) -> values.add(Expectation.FORGET, slot, mask & ~checked, 0, 0);
        unchecked.writeValue(part.position(store), cell.checked());
    }

    private long time(Table.Row row) {
        Matcher time = TIME.matcher(row.cell(whenColumn));
        boolean cycles = when.group(1).equalsIgnoreCase("cycle");
        if (!time.matches() || cycles && time.group(2) != null) {
            throw row.refusal("'" + row.cell(whenColumn) + "' is not "
                    + (cycles ? "a cycle's number" : "a time; write one such as 40 or 2.5 ns"));
        }
        if (THOUSANDS.matcher(time.group(1)).matches()) {
            throw row.refusal("the comma in '" + time.group(1) + "' may mark decimals or thousands; write "
                    + time.group(1).replace(',', '.') + " or " + time.group(1).replace(",", ""));
        }
        String unit = time.group(2) != null ? time.group(2) : when.group(2);
        int finer = unit == null || cycles
                ? 0
                : Timing.exponentOf(unit).orElseThrow() - run.setup().timing().tickExponent();
        BigDecimal count = new BigDecimal(time.group(1).replace(',', '.'))
                .scaleByPowerOfTen(finer)
                .min(BigDecimal.valueOf(Long.MAX_VALUE));
        if (count.stripTrailingZeros().scale() > 0) {
            throw row.refusal("'" + row.cell(whenColumn) + "' is not a whole number of "
                    + (cycles ? "cycles" : "the waveform's ticks"));
        }
        if (!cycles) {
            return count.longValue();
        }
        edges = edges != null ? edges : risingEdges();
        return count.longValue() < edges.size() ? edges.get(count.intValue()) - 1 : Long.MAX_VALUE;
    }

    private Longs risingEdges() {
        List<Signal> clocks = Clocks.network(run.setup().design()).stream()
                .filter(Signal::isPrimaryInput)
                .toList();
        if (clocks.size() != 1) {
            throw table.header()
                    .refusal("cycles need a design with exactly one clock input; give a column 'time' instead");
        }
        int slot = store.slot(clocks.get(0), 0);
        Recording inputs = new Recording(store.bits.length);
        Longs times = new Longs();
        boolean low = false;
        for (int step = 0; step < run.stimulus().size(); step++) {
            run.stimulus().copyInputs(step, inputs);
            if (low && inputs.bits[slot] == 1 && inputs.unknown[slot] == 0) {
                times.add(run.stimulus().time(step));
            }
            low = inputs.given[slot] != 0 && (inputs.bits[slot] | inputs.unknown[slot]) == 0;
        }
        return times;
    }
}
