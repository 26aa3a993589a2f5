package org.sonde.analysis.tab;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sonde.model.Diagnosis;
import org.sonde.model.MatrixQuality;
import org.sonde.model.ModelFactory;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.rtl.value.Response;

/** Puts a matrix and its ranking into the model, with sentences for the user. */
public final class MatrixReports {
    private static final int LISTED = 8;

    private MatrixReports() {}

    public static MatrixQuality quality(TabMatrix matrix) {
        MatrixProperties properties = MatrixProperties.of(matrix);
        MatrixQuality quality = ModelFactory.eINSTANCE.createMatrixQuality();
        quality.setTests(properties.tests());
        quality.setMonitors(properties.monitors());
        quality.setRowsNeeded(properties.rowsNeeded());
        quality.setDiagnosability(properties.diagnosability());
        quality.setEfficiency(properties.efficiency());
        quality.setQuality(properties.quality());
        List<String> weaknesses = quality.getWeaknesses();
        IntFunction<String> block = matrix.columns()::get;
        if (!properties.inactiveColumns().isEmpty()) {
            weaknesses.add(
                    "no row holds " + listed(properties.inactiveColumns(), block) + ", so a fault there goes unseen");
        }
        List<List<Integer>> active = properties.equalColumns().stream()
                .filter(group -> Collections.binarySearch(properties.inactiveColumns(), group.get(0)) < 0)
                .toList();
        addGroups(weaknesses, active, block, " have equal columns, so they cannot be told apart", "columns");
        addGroups(
                weaknesses,
                properties.equalRows(),
                row -> matrix.rows().get(row).label(),
                " are equal rows, so one of them is enough",
                "rows");
        if (!properties.hasEnoughRows()) {
            weaknesses.add(properties.blocks() + " blocks need at least " + properties.rowsNeeded()
                    + " rows, and the matrix has " + properties.rows());
        }
        return quality;
    }

    private static void addGroups(
            List<String> sentences,
            List<List<Integer>> groups,
            IntFunction<String> name,
            String predicate,
            String what) {
        groups.stream().limit(LISTED).forEach(group -> sentences.add(listed(group, name) + predicate));
        if (groups.size() > LISTED) {
            sentences.add("more groups of equal " + what + ": " + (groups.size() - LISTED));
        }
    }

    private static String listed(List<Integer> numbers, IntFunction<String> name) {
        List<String> names = numbers.stream().limit(LISTED).map(name::apply).collect(Collectors.toList());
        String last = numbers.size() > LISTED ? numbers.size() - LISTED + " more" : names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }

    /** The suspects are the matrix's columns, in the ranking's order. */
    public static Diagnosis diagnosis(TabMatrix matrix, Ranking ranking) {
        Diagnosis diagnosis = ModelFactory.eINSTANCE.createDiagnosis();
        long failed = matrix.count(Response.FAILED);
        long passed = matrix.count(Response.PASSED);
        diagnosis.setMethod(ranking.method().label());
        diagnosis.setRows(failed + passed);
        diagnosis.setFailedRows(failed);
        diagnosis.setColumns(matrix.columns().size());
        diagnosis.setMatrix(quality(matrix));
        diagnosis.setPartial(ranking.partial());
        Map<Integer, Suspect> suspects = new HashMap<>();
        for (Ranking.Entry entry : ranking.suspects()) {
            Suspect suspect = ModelFactory.eINSTANCE.createSuspect();
            suspect.setName(matrix.columns().get(entry.column()));
            suspect.setScore(entry.score());
            suspect.setReason("in " + entry.failedRows() + " of " + failed + " failed and " + entry.passedRows()
                    + " of " + passed + " passed rows"
                    + (ranking.method() == Method.COLUMN_ANALYSIS
                            ? "; distance " + (failed - entry.failedRows() + entry.passedRows())
                            : ""));
            diagnosis.getSuspects().add(suspect);
            suspects.put(entry.column(), suspect);
        }
        ranking.equivalents().forEach(group -> diagnosis.getEquivalents().add(group(group, suspects)));
        ranking.covers().forEach(cover -> diagnosis.getCovers().add(group(cover, suspects)));
        ranking.unexplained().forEach(row -> diagnosis.getUnexplainedRows().add(row.label()));
        addNotes(diagnosis, ranking);
        return diagnosis;
    }

    private static SuspectGroup group(List<Integer> columns, Map<Integer, Suspect> suspects) {
        SuspectGroup group = ModelFactory.eINSTANCE.createSuspectGroup();
        group.getMembers().addAll(columns.stream().map(suspects::get).toList());
        return group;
    }

    private static void addNotes(Diagnosis diagnosis, Ranking ranking) {
        List<String> notes = diagnosis.getNotes();
        if (diagnosis.getFailedRows() == 0) {
            notes.add(
                    diagnosis.getRows() == 0
                            ? "no row is checked, so nothing is suspect"
                            : "no row failed, so nothing is suspect");
        } else if (ranking.unexplained().stream().anyMatch(row -> row.cells().isEmpty())) {
            notes.add("a failed row holds no block, so the matrix lacks a cell or a column");
        } else if (!ranking.unexplained().isEmpty()) {
            boolean single = ranking.method() == Method.ONE_FAULT || ranking.method() == Method.COLUMN_ANALYSIS;
            notes.add(
                    single
                            ? "no single block explains every result; try the method several-faults, or ranking"
                            : "every block in an unexplained row is also in a passed one; the method ranking allows for a fault that does not always show");
        }
        if (ranking.partial()) {
            notes.add("the search for covers reached its limit, so there may be more, or smaller ones");
        }
    }
}
