package org.sonde.diagnosis.whatif;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;

/** Long lines that a file repeats are copies of one another. A line that is almost such a copy has likely been spoilt. */
final class Twins {
    /** Short lines are alike by chance. */
    private static final int SHORTEST = 30;

    private static final double ODD_ONE_OUT = 6;

    private final Map<SourceFile, Map<String, Long>> counts = new HashMap<>();

    /** The edit, but likelier if it makes a line that stands alone equal to several others. */
    Edit weighed(Edit edit) {
        SourceRange range = edit.range();
        if (range.line() != range.endLine() || range.lineText().length() < SHORTEST) {
            return edit;
        }
        Map<String, Long> lines = counts.computeIfAbsent(
                range.file(),
                file -> file.text()
                        .lines()
                        .map(Twins::squeezed)
                        .filter(line -> line.length() >= SHORTEST)
                        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting())));
        boolean mends = lines.getOrDefault(squeezed(range.lineText()), 0L) == 1
                && lines.getOrDefault(squeezed(edit.appliedTo(edit.lines())), 0L) >= 2;
        return mends
                ? new Edit(range, edit.replacement(), edit.kind(), ODD_ONE_OUT * edit.likelihood(), edit.local())
                : edit;
    }

    private static String squeezed(String line) {
        StringBuilder text = new StringBuilder(line.length());
        line.chars().filter(letter -> letter > ' ').forEach(letter -> text.append((char) letter));
        return text.toString();
    }
}
