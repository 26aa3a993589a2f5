package org.sonde.diagnosis.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.oracle.Verdict;

/**
 * Finds the changes since a working version whose undoing makes every run pass. It tries the likeliest alone, and then
 * narrows down from all of them by halves (delta debugging; Zeller, 1999).
 */
public final class Undoing {
    private static final int MOST_TRIED_ALONE = 12;
    private static final int MOST_TRIALS = 80;

    private record Run(Judge judge, EditableSources sources) {}

    private final List<Run> runs = new ArrayList<>();
    private final Progress progress;
    private int trials;

    private Undoing(Map<Verdict, EditableSources> judged, Progress progress) {
        this.progress = progress;
        judged.forEach((verdict, sources) -> runs.add(new Run(Judge.of(verdict), sources)));
    }

    /**
     * @param runs those that failed come first
     * @param hunks likeliest first
     * @return as few as were found to be enough; none if undoing all does not help
     */
    public static List<Edit> search(Map<Verdict, EditableSources> runs, List<Edit> hunks, Progress progress) {
        return new Undoing(runs, progress).search(hunks);
    }

    private List<Edit> search(List<Edit> hunks) {
        Optional<Edit> single = hunks.stream()
                .limit(MOST_TRIED_ALONE)
                .filter(hunk -> mends(List.of(hunk)))
                .findFirst();
        if (single.isPresent() || hunks.size() < 2 || !mends(hunks)) {
            return single.stream().toList();
        }
        List<Edit> needed = hunks;
        for (int size = (hunks.size() + 1) / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
            for (int end = needed.size(); end > 0 && trials < MOST_TRIALS; end -= size) {
                List<Edit> fewer = new ArrayList<>(needed);
                fewer.subList(Math.max(0, end - size), end).clear();
                needed = !fewer.isEmpty() && mends(fewer) ? fewer : needed;
            }
        }
        return needed;
    }

    private boolean mends(List<Edit> undone) {
        progress.working("Undoing changes: " + trials++ + " tried");
        return runs.stream()
                .allMatch(run ->
                        run.sources.with(undone).filter(run.judge::confirms).isPresent());
    }
}
