package org.sonde.cli.tests;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.ide.Testing;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.TestResult;

/**
 * How each test ended.
 *
 * @param next the command that diagnoses a failure
 * @param outputShown the user has seen what the tests printed
 */
record TestResults(List<TestResult> results, String next, boolean outputShown) implements Result {
    private static final int LAST_LINES = 5;
    private static final String INDENT = " ".repeat(11);

    @Override
    public void print(PrintWriter out) {
        if (outputShown) {
            out.println();
        }
        for (TestResult result : results) {
            String status = result.status() == Status.FAILED ? "FAILED" : Testing.label(result.status());
            out.printf(
                    "%-10s %s (%s%s)%n",
                    status,
                    Text.harmless(result.test().name()),
                    result.test().bench() == null || result.simulator().isEmpty() ? "" : result.simulator() + ", ",
                    Testing.seconds(result.took()));
            out.println(INDENT + Text.harmless(place(result) + Testing.plain(result.summary())));
            if (result.status() == Status.UNDECIDED && !outputShown) {
                List<String> lines = Testing.plain(result.output())
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList();
                lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size())
                        .forEach(line -> out.println(INDENT + "| " + Text.harmless(line)));
            }
        }
        out.println();
        out.println(Text.count(results.size(), "test") + ": " + Testing.tally(results) + ".");
        if (designFailed()) {
            out.println("To find the faulty line, run:");
            out.println("  " + Text.harmless(next));
        }
    }

    private static String place(TestResult result) {
        return result.file() == null ? "" : result.file() + (result.line() > 0 ? ":" + result.line() : "") + ": ";
    }

    @Override
    public void addTo(JsonObject json) {
        JsonArray tests = new JsonArray();
        for (TestResult result : results) {
            JsonObject test = new JsonObject();
            test.addProperty("name", result.test().name());
            test.addProperty("passed", result.passed());
            test.addProperty("status", Testing.label(result.status()));
            test.addProperty("summary", result.summary());
            test.addProperty("file", result.file() == null ? "" : result.file().toString());
            test.addProperty("line", result.line());
            test.addProperty("output", result.output());
            test.addProperty("simulator", result.simulator());
            test.addProperty("seconds", result.took().toMillis() / 1000.0);
            tests.add(test);
        }
        json.add("tests", tests);
    }

    @Override
    public boolean designFailed() {
        return Testing.count(results, Status.FAILED) > 0;
    }

    @Override
    public boolean failureOutweighsErrors() {
        return true;
    }

    @Override
    public boolean undecided() {
        return Testing.count(results, Status.UNDECIDED) > 0;
    }
}
