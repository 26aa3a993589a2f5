package org.sonde.analysis.tab;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.value.Response;

/** Matrices written as digits. */
final class Matrices {
    private Matrices() {}

    static BitSet cells(String digits) {
        BitSet cells = new BitSet();
        IntStream.range(0, digits.length()).filter(i -> digits.charAt(i) == '1').forEach(cells::set);
        return cells;
    }

    static TabMatrix of(String columns, String rows, String responses) {
        TabMatrix.Builder builder = new TabMatrix.Builder(List.of(columns.split(" ")));
        String[] digits = rows.split(" ");
        for (int i = 0; i < digits.length; i++) {
            builder.add("T" + (i + 1), "", cells(digits[i]), Response.values()["10X".indexOf(responses.charAt(i))]);
        }
        return builder.build();
    }

    static String names(TabMatrix matrix, Collection<Integer> columns) {
        return columns.stream().sorted().map(matrix.columns()::get).collect(Collectors.joining(" "));
    }

    static String suspects(Method method, TabMatrix matrix) {
        return names(matrix, method.apply(matrix, Progress.NONE).columns());
    }
}
