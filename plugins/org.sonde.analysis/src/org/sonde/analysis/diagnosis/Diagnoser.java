package org.sonde.analysis.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.analysis.check.Verdict;
import org.sonde.analysis.slice.Site;
import org.sonde.analysis.slice.Trace;
import org.sonde.analysis.tab.MatrixReports;
import org.sonde.analysis.tab.Method;
import org.sonde.analysis.tab.Ranking;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Diagnosis;
import org.sonde.model.Locations;
import org.sonde.model.Mismatch;
import org.sonde.model.ModelFactory;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;

/** From runs that were not as expected to source lines, best first. */
public final class Diagnoser {
    private final List<TestRun> runs;
    private final Method method;
    private final Inquiry inquiry = new Inquiry();
    private final Map<String, Suspect> byLine = new LinkedHashMap<>();

    private Diagnoser(List<TestRun> runs, Method method) {
        this.runs = runs;
        this.method = method;
    }

    public static Diagnosis diagnose(List<TestRun> runs, Method method, Progress progress) {
        return new Diagnoser(runs, method).diagnose(progress);
    }

    private Diagnosis diagnose(Progress progress) {
        if (runs.stream().noneMatch(TestRun::failed)) {
            Diagnosis clean = ModelFactory.eINSTANCE.createDiagnosis();
            clean.setMethod(method.label());
            return clean;
        }
        SliceMatrix rows = new SliceMatrix();
        for (TestRun run : runs) {
            Trace trace = new Trace(run.verdict(), inquiry.sites, progress);
            rows.add(run, trace, runs.size() > 1 ? run.name() + ", " : "");
            inquiry.addWidths(run);
            inquiry.addFirstFailure(run, trace);
        }
        List<Site> columns = rows.columns(inquiry.sites);
        TabMatrix matrix = rows.build(columns);
        Ranking ranking = method.apply(matrix, progress);
        Diagnosis diagnosis = MatrixReports.diagnosis(matrix, ranking);
        Map<Suspect, Evidence> byColumn = new LinkedHashMap<>();
        for (int i = 0; i < ranking.suspects().size(); i++) {
            Evidence evidence = inquiry.of(columns.get(ranking.suspects().get(i).column()));
            evidence.entry = ranking.suspects().get(i);
            byColumn.put(diagnosis.getSuspects().get(i), evidence);
        }
        for (Evidence evidence : method == Method.RANKING ? inquiry.ranked() : byColumn.values()) {
            byLine.computeIfAbsent(lineOf(evidence), line -> suspect(evidence, diagnosis));
        }
        diagnosis.getSuspects().clear();
        diagnosis.getSuspects().addAll(byLine.values());
        regroup(diagnosis.getEquivalents(), byColumn, 2);
        regroup(diagnosis.getCovers(), byColumn, 1);
        if (diagnosis.getFailedRows() == 0) {
            diagnosis.getNotes().clear();
        }
        diagnosis.getNotes().addAll(inquiry.notes);
        runs.stream()
                .filter(run -> run.verdict().failed())
                .findFirst()
                .ifPresent(run -> diagnosis.setFirstMismatch(mismatch(run)));
        return diagnosis;
    }

    private static String lineOf(Evidence evidence) {
        return evidence.site.range().toString();
    }

    private Suspect suspect(Evidence evidence, Diagnosis diagnosis) {
        SourceRange range = evidence.site.range();
        Suspect suspect = ModelFactory.eINSTANCE.createSuspect();
        suspect.setName(range.file().path().getFileName() + ":" + range.line());
        suspect.setLocation(Locations.of(range));
        suspect.setText(range.lineText().strip());
        suspect.setScore(method == Method.RANKING ? inquiry.score(evidence) : evidence.entry.score());
        suspect.setReason(evidence.finding != null ? evidence.finding : reason(evidence, diagnosis));
        return suspect;
    }

    private static String reason(Evidence evidence, Diagnosis diagnosis) {
        List<String> parts = new ArrayList<>();
        if (evidence.entry != null) {
            parts.add("in " + evidence.entry.failedRows() + " of " + diagnosis.getFailedRows() + " failed and "
                    + evidence.entry.passedRows() + " of " + (diagnosis.getRows() - diagnosis.getFailedRows())
                    + " passed rows");
        }
        parts.add(evidence.reach == null ? "not behind the first mismatch" : "behind the first mismatch");
        if (evidence.carriesUnknown) {
            parts.add("on the way of its x");
        }
        return evidence.site.kind().label() + " " + String.join(", ", parts);
    }

    /** Several columns may share a line. A group holds the lines that one of its columns speaks for. */
    private void regroup(List<SuspectGroup> groups, Map<Suspect, Evidence> byColumn, int smallest) {
        Map<Suspect, Integer> ranks = new HashMap<>();
        byLine.values().forEach(suspect -> ranks.put(suspect, ranks.size()));
        Set<Suspect> grouped = new HashSet<>();
        List<SuspectGroup> kept = new ArrayList<>();
        for (SuspectGroup group : groups) {
            List<Suspect> lines = group.getMembers().stream()
                    .map(column -> byLine.get(lineOf(byColumn.get(column))))
                    .distinct()
                    .filter(line -> smallest == 1 || grouped.add(line))
                    .sorted(Comparator.comparing(ranks::get))
                    .toList();
            group.getMembers().clear();
            group.getMembers().addAll(lines);
            if (lines.size() >= smallest) {
                kept.add(group);
            }
        }
        kept.sort(Comparator.comparing(group -> ranks.get(group.getMembers().get(0))));
        groups.clear();
        groups.addAll(kept);
    }

    private static Mismatch mismatch(TestRun run) {
        Verdict.Failure failure = run.verdict().firstFailures().get(0);
        Mismatch mismatch = ModelFactory.eINSTANCE.createMismatch();
        mismatch.setRun(run.name());
        mismatch.setMonitor(failure.monitor().name());
        mismatch.setTime(run.describe(failure.time()));
        mismatch.setExpected(failure.expected().toString());
        mismatch.setActual(failure.actual().toString());
        return mismatch;
    }
}
