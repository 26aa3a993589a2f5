package org.sonde.diagnosis.ranking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.rtl.value.Response;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.slice.Site;
import org.sonde.simulation.slice.Sites;
import org.sonde.simulation.slice.Trace;

/**
 * Builds the TAB matrix from dynamic slices. A run is cut into segments around its first failure, which has one to
 * itself. The number of rows follows a budget of work, so a long run has longer segments, not more. Under a
 * bench, each run of a check is a row, and those nearest to the failure are taken.
 */
final class SliceMatrix {
    private static final long EFFORT_BEFORE_FAILURE = 4_000_000;
    private static final long EFFORT_OF_ALL_PASSES = 12_000_000;
    private static final int MAX_PASSES = 12;
    private static final int MIN_SEGMENTS = 4;
    private static final int MAX_SEGMENTS = 96;

    private record Entry(String test, String monitor, Trace.Slice slice, Response response) {}

    private final List<Entry> entries = new ArrayList<>();

    /** @param prefix sets the run's segments apart from those of other runs */
    void add(TestRun run, Trace trace, String prefix) {
        Verdict verdict = run.verdict();
        int pivot = verdict.failed() ? verdict.firstFailure() : verdict.samples() - 1;
        long window = (long) (EFFORT_BEFORE_FAILURE / trace.effortPerWork());
        int earliest = Math.max(trace.start(), verdict.sampleWithin(window, pivot));
        int end = IntStream.range(pivot + 1, verdict.samples())
                .filter(sample -> verdict.workThrough(sample) - verdict.workThrough(pivot) > window / 2)
                .findFirst()
                .orElse(verdict.samples());
        double effort = trace.effortPerWork() * (1 + verdict.workThrough(end - 1) - verdict.workThrough(earliest - 1));
        int budget = 64 * (int) Math.max(1, Math.min(MAX_PASSES, EFFORT_OF_ALL_PASSES / effort));
        List<Trace.Row> rows = verdict.checksAreEvents()
                ? nearestFirst(trace.checksIn(earliest, end), pivot).stream()
                        .limit(budget)
                        .sorted(Comparator.comparingInt(Trace.Row::firstSample))
                        .toList()
                : segments(trace, verdict.monitors().size(), new int[] {earliest, pivot, end}, budget);
        Map<Trace.Row, Trace.Slice> slices = slice(rows, trace, pivot, earliest);
        rows.stream()
                .filter(slices::containsKey)
                .forEach(row -> entries.add(new Entry(
                        prefix + run.describe(trace.time(row.firstSample())),
                        verdict.monitors().get(row.monitor()).name(),
                        slices.get(row),
                        trace.response(row))));
    }

    /** @param window the first sample, the pivot and the end */
    private static List<Trace.Row> segments(Trace trace, int monitors, int[] window, int budget) {
        int pivot = window[1];
        List<Integer> chosen = IntStream.range(0, monitors)
                .boxed()
                .sorted(Comparator.comparing(monitor -> trace.response(new Trace.Row(monitor, pivot, pivot + 1))))
                .limit(budget / MIN_SEGMENTS)
                .sorted()
                .toList();
        int[] bounds = bounds(window[0], pivot, window[2], Math.min(MAX_SEGMENTS, budget / Math.max(1, chosen.size())));
        List<Trace.Row> rows = new ArrayList<>();
        for (int segment = 0; segment + 1 < bounds.length; segment++) {
            for (int monitor : chosen) {
                rows.add(new Trace.Row(monitor, bounds[segment], bounds[segment + 1]));
            }
        }
        rows.removeIf(row -> trace.response(row) == Response.NOT_CHECKED);
        return rows;
    }

    private static List<Trace.Row> nearestFirst(List<Trace.Row> rows, int pivot) {
        return rows.stream()
                .sorted(Comparator.comparingInt(
                        row -> row.firstSample() > pivot ? 2 * (row.firstSample() - pivot) : pivot - row.firstSample()))
                .toList();
    }

    /** The estimate of the effort can be far too low, so the rows nearest to the pivot go first, and the rest may be left. */
    private static Map<Trace.Row, Trace.Slice> slice(List<Trace.Row> rows, Trace trace, int pivot, int earliest) {
        List<Trace.Row> nearest = nearestFirst(rows, pivot);
        Map<Trace.Row, Trace.Slice> slices = new HashMap<>();
        long before = trace.effort();
        for (int first = 0; first < nearest.size() && trace.effort() - before < EFFORT_OF_ALL_PASSES; first += 64) {
            List<Trace.Row> some = nearest.subList(first, Math.min(nearest.size(), first + 64));
            Iterator<Trace.Row> row = some.iterator();

            trace.slices(some, earliest).forEach(slice -> slices.put(row.next(), slice));
        }
        return slices;
    }

    /** Two thirds of the segments lie before the pivot, where the state is still right. */
    private static int[] bounds(int start, int pivot, int end, int segments) {
        int before = Math.min(pivot - start, Math.max(2 * segments / 3, segments - (end - pivot)));
        int after = Math.min(end - pivot - 1, segments - 1 - before);
        return Stream.of(
                        IntStream.range(0, before).map(i -> start + (int) ((long) (pivot - start) * i / before)),
                        IntStream.of(pivot),
                        IntStream.range(0, after).map(i -> pivot + 1 + (int) ((long) (end - pivot - 1) * i / after)),
                        IntStream.of(end))
                .flatMapToInt(part -> part)
                .toArray();
    }

    /** The sites that are in some row, in the order of the source. */
    List<Site> columns(Sites sites) {
        BitSet used = new BitSet();
        entries.forEach(entry -> used.or(entry.slice.sites()));
        return sites.all().stream()
                .filter(site -> used.get(site.index()))
                .sorted(Comparator.<Site, String>comparing(
                                site -> site.range().file().path().toString())
                        .thenComparingInt(site -> site.range().start())
                        .thenComparing(Site::kind))
                .toList();
    }

    TabMatrix build(List<Site> columns) {
        TabMatrix.Builder matrix = new TabMatrix.Builder(columns.stream()
                .map(site -> site.range().file().path().getFileName() + ":"
                        + site.range().line() + " (" + site.kind().label() + ")")
                .toList());
        BitSet cells = new BitSet();
        for (Entry entry : entries) {
            IntStream.range(0, columns.size())
                    .forEach(column -> cells.set(
                            column, entry.slice.sites().get(columns.get(column).index())));
            matrix.add(entry.test, entry.monitor, cells, entry.response);
        }
        return matrix.build();
    }

    List<Levels.Row> byInstance() {
        return entries.stream()
                .map(entry -> new Levels.Row(entry.test, entry.monitor, entry.slice.instances(), entry.response))
                .toList();
    }
}
