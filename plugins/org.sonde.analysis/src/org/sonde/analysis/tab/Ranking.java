package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.List;

/**
 * What a method makes of a matrix. Columns are given by their numbers.
 *
 * @param suspects best first; empty when no row failed
 * @param equivalents the groups of two or more suspects whose columns are equal in every checked row
 * @param unexplained the failed rows that hold no suspect
 * @param covers from {@link Method#COVERS} alone: the smallest sets, in which a column stands for all its equivalents
 * @param partial the budget ended, so there may be more covers, or smaller ones
 */
public record Ranking(
        Method method,
        List<Entry> suspects,
        List<List<Integer>> equivalents,
        List<TabMatrix.Row> unexplained,
        List<List<Integer>> covers,
        boolean partial) {
    /** A suspect, its score from 0 to 1, and how many failed and passed rows hold it. */
    public record Entry(int column, double score, long failedRows, long passedRows) {}

    static Ranking of(
            Method method, TabMatrix matrix, List<Entry> suspects, List<List<Integer>> covers, boolean partial) {
        List<Integer> columns = suspects.stream().map(Entry::column).toList();
        BitSet suspected = new BitSet();
        columns.forEach(suspected::set);
        return new Ranking(
                method,
                suspects,
                matrix.classes(columns, TabMatrix.Row::isChecked).stream()
                        .filter(group -> group.size() > 1)
                        .toList(),
                matrix.rows().stream()
                        .filter(row -> row.failed() && !row.cells().intersects(suspected))
                        .toList(),
                covers,
                partial);
    }

    public List<Integer> columns() {
        return suspects.stream().map(Entry::column).toList();
    }
}
