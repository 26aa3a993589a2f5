package org.sonde.cli.diagnose;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.Diagnosis;
import org.sonde.model.Location;
import org.sonde.model.MatrixQuality;
import org.sonde.model.Mismatch;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/**
 * The first mismatch and the suspects. JSON always lists them all.
 *
 * @param typed the suspects are the columns of a matrix typed by hand, not source lines
 */
record DiagnoseResult(Diagnosis diagnosis, List<TestResult> tests, boolean typed, boolean all) implements Result {
    static final int TOP_ROWS = 10;
    private static final int FIXES = 3;
    private static final int LISTED = 8;
    private static final int TEXT_WIDTH = 72;

    @Override
    public void print(PrintWriter out) {
        if (!typed && !designFailed()) {
            tests.stream()
                    .filter(TestResult::passed)
                    .forEach(test -> out.println(
                            Text.harmless("Test '" + test.test().name() + "' passed: " + test.summary() + ".")));
            out.println(
                    !tests.isEmpty() && tests.stream().allMatch(TestResult::passed)
                            ? "Nothing is suspect."
                            : "Every monitor has its expected value, so nothing is suspect.");
            return;
        }
        printFailure(out);
        List<Suspect> shown = diagnosis.getSuspects().stream()
                .limit(all ? Long.MAX_VALUE : TOP_ROWS)
                .toList();
        printSuspects(shown, out);
        shown.stream()
                .map(Suspect::getFix)
                .filter(Objects::nonNull)
                .limit(all ? Long.MAX_VALUE : FIXES)
                .forEach(fix -> SuspectDetails.printFix(fix, out));
        shown.stream()
                .limit(typed ? 0 : all ? TOP_ROWS : 1)
                .forEach(suspect -> SuspectDetails.printChain(suspect, all, out));
        printLines(
                "By instance",
                diagnosis.getLevels().stream()
                        .map(level -> "in " + level.getInstance() + ": " + String.join(", ", level.getSuspects())
                                + " - " + level.getOutcome())
                        .toList(),
                out);
        printGroups(
                "Cannot be told apart by the matrix",
                diagnosis.getEquivalents().stream()
                        .filter(group -> typed
                                || all
                                || shown.subList(0, Math.min(shown.size(), FIXES))
                                        .contains(group.getMembers().get(0)))
                        .toList(),
                out);
        printGroups("Smallest sets that explain the failures", diagnosis.getCovers(), out);
        printLines(
                "Suspect paths",
                diagnosis.getSuspectPaths().stream()
                        .map(path -> String.join(" - ", path.getVertices()))
                        .toList(),
                out);
        printLines("Failed rows that no suspect explains", diagnosis.getUnexplainedRows(), out);
        out.println();
        printMatrix(out);
        if (diagnosis.getNextMonitor() != null) {
            out.println(Text.harmless("To split the suspects, check next: " + diagnosis.getNextMonitor()));
        }
        diagnosis.getNotes().forEach(note -> out.println("Note: " + Text.harmless(note) + "."));
    }

    private void printFailure(PrintWriter out) {
        Mismatch first = diagnosis.getFirstMismatch();
        if (first != null && first.getSummary() != null) {
            Location place = first.getLocation();
            out.println(Text.harmless("Test '" + first.getRun() + "' failed: " + first.getSummary() + "."));
            out.println(Text.harmless("  at " + place.getFile() + ":" + place.getLine()));
            if (first.getMessage() != null && !first.getSummary().contains(first.getMessage())) {
                out.println(Text.harmless("  it printed: " + first.getMessage()));
            }
        } else if (first != null) {
            out.println(Text.harmless(
                    "First mismatch: '" + first.getMonitor() + "' at " + first.getTime() + " in " + first.getRun()));
            out.println("  expected " + first.getExpected());
            out.println("  actual   " + first.getActual());
        }
        if (tests.size() > 1) {
            out.println("Of " + tests.size() + " tests, " + count(Status.FAILED) + " failed and " + count(Status.PASSED)
                    + " passed.");
        }
        Mismatch inner = diagnosis.getFirstDivergence();
        if (inner != null) {
            out.println(Text.harmless("First difference from the working version: '" + inner.getMonitor() + "' is "
                    + inner.getActual() + " at " + inner.getTime() + ", not " + inner.getExpected() + "."));
        }
        if (first != null) {
            out.println();
        }
    }

    private long count(Status status) {
        return tests.stream().filter(test -> test.status() == status).count();
    }

    private void printSuspects(List<Suspect> shown, PrintWriter out) {
        out.println(
                shown.isEmpty()
                        ? "The method '" + diagnosis.getMethod() + "' leaves no suspect."
                        : "Suspects, best first:");
        TextTable table = new TextTable(">", ">score", typed ? "block" : "place", typed ? "" : "source");
        for (int i = 0; i < shown.size(); i++) {
            Suspect suspect = shown.get(i);
            Location place = suspect.getLocation();
            table.add(
                    i + 1,
                    Text.score(suspect.getScore()),
                    typed ? suspect.getName() : place.getFile() + ":" + place.getLine(),
                    typed ? suspect.getReason() : shortened(suspect.getText()));
        }
        if (!shown.isEmpty()) {
            table.print(out);
        }
        if (shown.size() < diagnosis.getSuspects().size()) {
            out.println("  ... and " + (diagnosis.getSuspects().size() - shown.size()) + " more; --all lists them.");
        }
    }

    private static String shortened(String source) {
        String text = source.replaceAll("\\s+", " ");
        return text.length() > TEXT_WIDTH ? text.substring(0, TEXT_WIDTH - 3) + "..." : text;
    }

    private void printGroups(String heading, List<SuspectGroup> groups, PrintWriter out) {
        printLines(
                heading,
                groups.stream()
                        .map(group -> group.getMembers().stream()
                                        .limit(all ? Long.MAX_VALUE : LISTED)
                                        .map(Suspect::getName)
                                        .collect(Collectors.joining(", "))
                                + (!all && group.getMembers().size() > LISTED
                                        ? " and " + (group.getMembers().size() - LISTED) + " more"
                                        : ""))
                        .toList(),
                out);
    }

    private void printLines(String heading, List<String> lines, PrintWriter out) {
        if (!lines.isEmpty()) {
            out.println();
            out.println(heading + ":");
            lines.stream()
                    .limit(all ? Long.MAX_VALUE : LISTED)
                    .forEach(line -> out.println("  " + Text.harmless(line)));
            if (!all && lines.size() > LISTED) {
                out.println("  ... and " + (lines.size() - LISTED) + " more");
            }
        }
    }

    private void printMatrix(PrintWriter out) {
        MatrixQuality matrix = diagnosis.getMatrix();
        out.println("Matrix: " + Text.count(diagnosis.getRows(), "row") + " (" + diagnosis.getFailedRows()
                + " failed), " + Text.count(diagnosis.getColumns(), "block") + "; diagnosability "
                + Text.score(matrix.getDiagnosability()) + ", efficiency " + Text.score(matrix.getEfficiency())
                + ", quality " + Text.score(matrix.getQuality()) + ".");
        if (typed) {
            matrix.getWeaknesses().forEach(weakness -> out.println("  " + Text.harmless(weakness)));
        }
    }

    @Override
    public void addTo(JsonObject json) {
        DiagnosisJson.add(diagnosis, json);
        JsonArray results = new JsonArray();
        for (TestResult test : tests) {
            JsonObject result = new JsonObject();
            result.addProperty("name", test.test().name());
            result.addProperty("passed", test.passed());
            result.addProperty("status", test.status().name().toLowerCase(Locale.ROOT));
            result.addProperty("summary", test.summary());
            results.add(result);
        }
        json.add("tests", results);
    }

    @Override
    public boolean designFailed() {
        return diagnosis.getFailedRows() > 0
                || !diagnosis.getSuspects().isEmpty()
                || diagnosis.getFirstMismatch() != null;
    }
}
