package org.sonde.diagnosis.revision;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;

/** The changes since a working version, each as the edit that undoes it. */
public final class Hunks {
    /** A longer hunk stays whole, since its lines are seldom independent. */
    private static final int MOST_LINES_APART = 8;

    private Hunks() {}

    /** Changes of white space alone are left out. A hunk that keeps its length is cut into its lines. */
    public static List<Edit> between(SourceFile present, String working) {
        List<String> now = present.text().lines().toList();
        List<String> then = working.lines().toList();
        String lineEnd = present.text().contains("\r\n") ? "\r\n" : "\n";
        List<Edit> edits = new ArrayList<>();
        for (AbstractDelta<String> delta :
                DiffUtils.diff(squeezed(now), squeezed(then)).getDeltas()) {
            int first = delta.getSource().getPosition();
            int count = delta.getSource().size();
            List<String> old = then.subList(
                    delta.getTarget().getPosition(),
                    delta.getTarget().getPosition() + delta.getTarget().size());
            if (delta.getSource().getLines().stream().allMatch(String::isEmpty)
                    && old.stream().allMatch(String::isBlank)) {
                continue;
            }
            if (count == 0) {
                edits.add(restoring(present, first, String.join(lineEnd, old), lineEnd));
            } else if (count == old.size() && count <= MOST_LINES_APART) {
                for (int i = 0; i < count; i++) {
                    edits.add(undoing(present.lineRange(first + i + 1), old.get(i)));
                }
            } else {
                edits.add(undoing(
                        present.lineRange(first + 1).through(present.lineRange(first + count)),
                        String.join(lineEnd, old)));
            }
        }
        return edits;
    }

    private static List<String> squeezed(List<String> lines) {
        return lines.stream().map(line -> line.strip().replaceAll("\\s+", " ")).toList();
    }

    /** Lines that were deleted are laid at the line before them. */
    private static Edit restoring(SourceFile file, int linesBefore, String text, String lineEnd) {
        int place = linesBefore == 0 ? 0 : file.lineRange(linesBefore).end();
        return undoing(file.range(place, place), linesBefore == 0 ? text + lineEnd : lineEnd + text);
    }

    private static Edit undoing(SourceRange range, String text) {
        return new Edit(range, text, Edit.Kind.UNDO, 1, false);
    }
}
