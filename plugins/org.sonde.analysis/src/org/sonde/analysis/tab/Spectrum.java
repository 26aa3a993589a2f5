package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.value.Response;

/** For each column, how many failed and how many passed rows hold it. Every method but covers needs no more. */
final class Spectrum {
    private final long[] failed;
    private final long[] passed;
    private final long allFailed;
    private final long allPassed;

    Spectrum(TabMatrix matrix, Progress progress) {
        failed = new long[matrix.columns().size()];
        passed = new long[failed.length];
        allFailed = matrix.count(Response.FAILED);
        allPassed = matrix.count(Response.PASSED);
        for (TabMatrix.Row row : matrix.rows()) {
            progress.working("Reading the matrix");
            if (row.isChecked()) {
                long[] counts = row.failed() ? failed : passed;
                BitSet cells = row.cells();
                for (int column = cells.nextSetBit(0); column >= 0; column = cells.nextSetBit(column + 1)) {
                    counts[column] += row.count();
                }
            }
        }
    }

    /** The Hamming distance from the column to the response. */
    long distance(int column) {
        return allFailed - failed[column] + passed[column];
    }

    /** The share of checked rows in which the column equals the response. */
    double agreement(int column) {
        return 1 - (double) distance(column) / (allFailed + allPassed);
    }

    /** Ochiai's coefficient, as Abreu, Zoeteweij and van Gemund (2006) use it to locate faults. */
    double ochiai(int column) {
        double hits = failed[column];
        return hits == 0 ? 0 : Math.sqrt(hits * hits / (allFailed * (hits + passed[column])));
    }

    BitSet inAFailedRow() {
        return where(column -> failed[column] > 0);
    }

    BitSet nearest() {
        long least = IntStream.range(0, failed.length)
                .mapToLong(this::distance)
                .min()
                .orElse(0);
        return where(column -> distance(column) == least);
    }

    BitSet oneFault() {
        return where(column -> distance(column) == 0);
    }

    BitSet severalFaults() {
        return where(column -> failed[column] > 0 && passed[column] == 0);
    }

    /** Nothing is suspect while nothing has failed. */
    private BitSet where(IntPredicate suspect) {
        BitSet columns = new BitSet();
        if (allFailed > 0) {
            IntStream.range(0, failed.length).filter(suspect).forEach(columns::set);
        }
        return columns;
    }

    List<Ranking.Entry> ranked(BitSet columns, IntToDoubleFunction score) {
        return columns.stream()
                .mapToObj(column ->
                        new Ranking.Entry(column, score.applyAsDouble(column), failed[column], passed[column]))
                .sorted(Comparator.comparingDouble(Ranking.Entry::score)
                        .thenComparingLong(Ranking.Entry::failedRows)
                        .reversed())
                .toList();
    }
}
