package org.sonde.diagnosis.ranking;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.whatif.EditableSources;
import org.sonde.diagnosis.whatif.Undoing;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.oracle.Verdict;

/** What the changes since a working version say about the suspects. */
final class Changes {
    private final List<Edit> hunks;
    private final List<Evidence> evidence;
    private final Function<Evidence, Double> weight;

    Changes(List<Edit> hunks, List<Evidence> evidence, Function<Evidence, Double> weight) {
        this.evidence = evidence;
        this.weight = weight;
        this.hunks = hunks.stream()
                .sorted(Comparator.comparingDouble(this::suspicion).reversed())
                .toList();
    }

    static boolean touches(Edit hunk, SourceRange place) {
        return hunk.range().file() == place.file()
                && hunk.range().line() <= place.endLine()
                && hunk.range().endLine() >= place.line();
    }

    private double suspicion(Edit hunk) {
        return evidence.stream()
                .filter(found -> touches(hunk, found.site.range()))
                .mapToDouble(weight::apply)
                .max()
                .orElse(0);
    }

    /** The hunks whose undoing makes every run pass, or none. */
    List<Edit> culprits(Map<Verdict, EditableSources> runs, Progress progress) {
        return Undoing.search(runs, hunks, progress);
    }

    /** The most suspicious line of a hunk, or else its first. */
    SourceRange lineOf(Edit hunk) {
        return evidence.stream()
                .filter(found -> touches(hunk, found.site.range())
                        && found.site.range().line() >= hunk.range().line())
                .max(Comparator.comparing(weight))
                .map(found -> found.site.range())
                .orElse(hunk.range().file().lineRange(hunk.range().line()));
    }
}
