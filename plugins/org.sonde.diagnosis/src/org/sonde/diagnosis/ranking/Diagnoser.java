package org.sonde.diagnosis.ranking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.analysis.tab.MatrixReports;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.Ranking;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.whatif.EditableSources;
import org.sonde.diagnosis.whatif.Trial;
import org.sonde.diagnosis.whatif.WhatIf;
import org.sonde.model.Diagnosis;
import org.sonde.model.ModelFactory;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.slice.Site;
import org.sonde.simulation.slice.Trace;

/** From runs that were not as expected to source lines, best first. */
public final class Diagnoser {
    /**
     * @param whatIf the time for trying edits, which only the default method does; zero for none
     * @param depth how many levels of the hierarchy to descend
     */
    public record Options(Method method, Duration whatIf, int depth) {
        public static final Options DEFAULT = new Options(Method.DEFAULT, Duration.ofSeconds(18), Integer.MAX_VALUE);
    }

    /** @param columns the place of each of the matrix's columns */
    public record Result(Diagnosis diagnosis, TabMatrix matrix, List<SourceRange> columns) {}

    /** Of those that fail, and again of those that pass. */
    private static final int SLICED_BENCHES = 4;

    private final Map<Verdict, EditableSources> sources = new LinkedHashMap<>();
    private final List<TestRun> runs;
    private final Options options;
    private final Progress progress;
    private final Inquiry inquiry;
    private final SliceMatrix rows = new SliceMatrix();
    private final Map<String, SuspectLine> lines = new LinkedHashMap<>();
    private final Map<String, Suspect> suspects = new LinkedHashMap<>();

    private Diagnoser(Map<TestRun, EditableSources> judged, Options options, Progress progress) {
        this.runs = List.copyOf(judged.keySet());
        this.options = options;
        this.progress = progress;
        runs.stream()
                .sorted(Comparator.comparing(run -> !run.verdict().failed()))
                .forEach(run -> sources.put(run.verdict(), judged.get(run)));
        inquiry =
                new Inquiry(place -> runs.stream().allMatch(run -> run.verdict().mayBeFaulty(place)));
    }

    /**
     * @param judged each run, with the sources from which its design was read
     * @param hunks the edits that undo the changes since a working version; empty if there is none
     */
    public static Result diagnose(
            Map<TestRun, EditableSources> judged, List<Edit> hunks, Options options, Progress progress) {
        if (judged.keySet().stream().noneMatch(TestRun::failed)) {
            Diagnosis clean = ModelFactory.eINSTANCE.createDiagnosis();
            clean.setMethod(options.method.label());
            return new Result(clean, new TabMatrix(List.of(), List.of()), List.of());
        }
        return new Diagnoser(judged, options, progress).diagnose(hunks);
    }

    private Result diagnose(List<Edit> hunks) {
        // More runs would add little to the matrix, and all of them still judge each fix.
        int[] sliced = new int[2];
        runs.stream()
                .filter(run -> !run.verdict().checksAreEvents() || sliced[run.failed() ? 0 : 1]++ < SLICED_BENCHES)
                .forEach(this::slice);
        List<Site> columns = rows.columns(inquiry.sites);
        TabMatrix matrix = rows.build(columns);
        Ranking ranking = options.method.apply(matrix, progress);
        Diagnosis diagnosis = MatrixReports.diagnosis(matrix, ranking);
        if (diagnosis.getFailedRows() == 0) {
            diagnosis.getNotes().clear();
        }
        inquiry.usualSpectrum = Math.sqrt((double) diagnosis.getFailedRows() / Math.max(1, diagnosis.getRows()));
        Map<Suspect, Evidence> byColumn = new LinkedHashMap<>();
        for (Ranking.Entry entry : ranking.suspects()) {
            Evidence evidence = inquiry.of(columns.get(entry.column()));
            evidence.entry = entry;
            byColumn.put(diagnosis.getSuspects().get(byColumn.size()), evidence);
        }
        List<SuspectLine> ranked =
                options.method == Method.RANKING ? rank(hunks, diagnosis) : linesOf(byColumn.values());
        double all = ranked.stream().mapToDouble(SuspectLine::support).sum();
        ranked.forEach(line -> suspects.put(
                line.range.toString(),
                Suspects.of(
                        line,
                        options.method == Method.RANKING ? line.support() / all : line.evidence.entry.score(),
                        diagnosis)));
        diagnosis.getSuspects().clear();
        diagnosis.getSuspects().addAll(suspects.values());
        regroup(diagnosis.getEquivalents(), byColumn, 2);
        regroup(diagnosis.getCovers(), byColumn, 1);
        diagnosis.getNotes().addAll(inquiry.notes);
        runs.stream().filter(run -> run.verdict().failed()).findFirst().ifPresent(run -> {
            diagnosis.setFirstMismatch(Suspects.mismatch(run));
            diagnosis
                    .getLevels()
                    .addAll(Levels.descend(
                            run.verdict().tested(), rows.byInstance(), suspicion(ranked), options.depth, progress));
            Suspects.nextMonitor(
                            ranked,
                            run.verdict().monitors().stream().map(Monitor::name).collect(Collectors.toSet()))
                    .ifPresent(diagnosis::setNextMonitor);
        });
        return new Result(diagnosis, matrix, columns.stream().map(Site::range).toList());
    }

    private void slice(TestRun run) {
        Trace trace = new Trace(run.verdict(), inquiry.sites, progress);
        inquiry.addWidths(run);
        inquiry.addFirstFailure(run, trace);
        rows.add(run, trace, runs.size() > 1 ? run.name() + ", " : "");
    }

    private List<SuspectLine> linesOf(Collection<Evidence> bestFirst) {
        for (Evidence evidence : bestFirst) {
            SuspectLine line = lineAt(evidence.site.range());
            if (line.evidence == null) {
                line.evidence = evidence;
                line.weight = inquiry.weight(evidence);
            }
        }
        return List.copyOf(lines.values());
    }

    private SuspectLine lineAt(SourceRange range) {
        return lines.computeIfAbsent(range.toString(), key -> new SuspectLine(range));
    }

    private List<SuspectLine> rank(List<Edit> hunks, Diagnosis diagnosis) {
        inquiry.ranked()
                .forEach(found ->
                        found.changed = hunks.stream().anyMatch(hunk -> Changes.touches(hunk, found.site.range())));
        linesOf(inquiry.ranked());
        boolean triesEdits = !options.whatIf.isZero() && !undo(hunks, diagnosis);
        if (triesEdits && !runs.stream().allMatch(TestRun::canJudgeEdits)) {
            diagnosis
                    .getNotes()
                    .add(
                            "no edits were tried, since only the log knows of the failure; give the assertion among the sources, or --expect");
        } else if (triesEdits && runs.stream().anyMatch(run -> run.verdict().failed())) {
            tryEdits(diagnosis);
        }
        return lines.values().stream()
                .sorted(Comparator.comparingDouble(SuspectLine::support).reversed())
                .toList();
    }

    private void tryEdits(Diagnosis diagnosis) {
        WhatIf.Result result = WhatIf.search(sources, inquiry.leads(), options.whatIf, progress);
        boolean mended = result.trials().stream().anyMatch(Trial::confirmed);
        inquiry.ranked()
                .forEach(evidence -> lineAt(evidence.site.range())
                        .weigh(
                                inquiry.weight(evidence) * evidence.standing() * result.factor(evidence.site.range()),
                                result.forced().get(evidence.site.range())));
        result.gaps().forEach((place, weight) -> lineAt(place).suspectGap(weight));
        result.trials().forEach(trial -> lineAt(trial.edit().range()));
        lines.values().forEach(line -> line.runIsMended = mended);
        result.trials().forEach(trial -> lineAt(trial.edit().range()).add(trial));
        diagnosis.setPartial(result.outOfTime() || !mended && result.untried() > 0);
        if (mended
                && runs.stream().noneMatch(run -> run.verdict().checksAreEvents())
                && runs.stream()
                        .flatMap(run -> run.expectation().monitors().stream())
                        .allMatch(monitor -> monitor.signal().isTemporary())) {
            diagnosis
                    .getNotes()
                    .add(
                            "only assertions judge the run, so a fix may pass merely by keeping them from triggering; --expect would rule those out");
        }
        if (!mended || result.outOfTime()) {
            diagnosis
                    .getNotes()
                    .add((mended ? "only " : "the run is not mended by any of the ")
                            + result.tried()
                            + (mended ? " edits were tried" : " edits that were tried")
                            + (diagnosis.isPartial()
                                    ? "; " + (result.outOfTime() ? "the time" : "the budget") + " ended with "
                                            + result.untried() + " left, and --what-if allows more"
                                    : ""));
        }
    }

    /** @return whether undoing some changes makes every run pass, so that no other edit need be tried */
    private boolean undo(List<Edit> hunks, Diagnosis diagnosis) {
        if (hunks.isEmpty()
                || !runs.stream().allMatch(TestRun::canJudgeEdits)
                || runs.stream().noneMatch(run -> run.verdict().failed())) {
            return false;
        }
        Changes changes = new Changes(hunks, inquiry.ranked(), inquiry::weight);
        List<Edit> culprits = changes.culprits(sources, progress);
        culprits.forEach(hunk -> lineAt(changes.lineOf(hunk)).blameChange(hunk, culprits.size()));
        if (culprits.isEmpty()) {
            diagnosis.getNotes().add("undoing the changes since the working version does not make the run pass");
        }
        return !culprits.isEmpty();
    }

    /** Several columns may share a line. A group holds the lines that one of its columns speaks for. */
    private void regroup(List<SuspectGroup> groups, Map<Suspect, Evidence> byColumn, int smallest) {
        Map<Suspect, Integer> ranks = new HashMap<>();
        suspects.values().forEach(suspect -> ranks.put(suspect, ranks.size()));
        List<SuspectGroup> kept = new ArrayList<>();
        for (SuspectGroup group : groups) {
            List<Suspect> members = group.getMembers().stream()
                    .map(byColumn::get)
                    .filter(evidence -> smallest == 1 || lineAt(evidence.site.range()).evidence == evidence)
                    .map(evidence -> suspects.get(evidence.site.range().toString()))
                    .distinct()
                    .sorted(Comparator.comparing(ranks::get))
                    .toList();
            group.getMembers().clear();
            group.getMembers().addAll(members);
            if (members.size() >= smallest) {
                kept.add(group);
            }
        }
        kept.sort(Comparator.comparing(group -> ranks.get(group.getMembers().get(0))));
        groups.clear();
        groups.addAll(kept);
    }

    private static Map<Scope, Double> suspicion(List<SuspectLine> ranked) {
        Map<Scope, Double> byInstance = new LinkedHashMap<>();
        ranked.forEach(line -> line.chain()
                .findFirst()
                .filter(link -> link.signal().range().file() == line.range.file())
                .ifPresent(link -> byInstance.merge(link.signal().scope().instance(), line.support(), Double::sum)));
        return byInstance;
    }
}
