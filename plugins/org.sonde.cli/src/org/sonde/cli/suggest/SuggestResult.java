package org.sonde.cli.suggest;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.Candidate;
import org.sonde.model.Insight;
import org.sonde.model.Placement;
import org.sonde.model.Report;
import org.sonde.model.Suggestion;
import org.sonde.model.TestPlan;

/** The monitors with their gains, and the properties proposed for them. */
record SuggestResult(Report report, boolean paths, List<Path> written) implements Result {
    @Override
    public void print(PrintWriter out) {
        Placement placement = report.getPlacement();
        if (placement.getMonitors().isEmpty()) {
            out.println(Text.harmless(report.getTop()) + ": no signal inside is left to watch");
        } else {
            out.println(Text.harmless(report.getTop()) + ": "
                    + Text.count(placement.getMonitors().size(), "monitor") + ", "
                    + (placement.getRule().equals("quarter")
                            ? "the least observable by their paths"
                            : placement.isExact() ? "the best set of that size" : "each the best after those above it")
                    + "\n");
            printGains(placement, out);
            printProperties(placement, out);
        }
        TestPlan plan = report.getTestPlan();
        if (plan != null) {
            out.println("\nD, E and Q are for the fewest test paths that cover the graph: "
                    + plan.getTests().size() + (paths ? "." : "; --paths lists them."));
            if (paths) {
                plan.getTests()
                        .forEach(test -> out.println(
                                "  " + test.getName() + "  " + Text.harmless(String.join(" > ", test.getVertices()))));
            }
        }
        placement.getNotes().forEach(note -> out.println("Note: " + Text.harmless(note) + "."));
        written.forEach(file -> out.println("Wrote " + Text.harmless(file.toString())));
    }

    private static void printGains(Placement placement, PrintWriter out) {
        TextTable table = new TextTable(
                "monitor", "declared at", ">observability", ">gain", ">D", ">gain", ">E", ">Q", ">suspects");
        row(
                table,
                placement.getAssertions() == 0
                        ? "(the outputs)"
                        : "(the outputs and " + Text.count(placement.getAssertions(), "assertion") + ")",
                "",
                placement.getBefore(),
                "",
                "");
        for (Suggestion monitor : placement.getMonitors()) {
            row(
                    table,
                    monitor.getSignal(),
                    Path.of(monitor.getLocation().getFile()).getFileName() + ":"
                            + monitor.getLocation().getLine(),
                    monitor.getAfter(),
                    gain(monitor.getObservabilityGain()),
                    gain(monitor.getDiagnosabilityGain()));
        }
        table.print(out);
    }

    private static String gain(double gain) {
        return String.format(Locale.ROOT, "%+.3f", Math.abs(gain) < 0.0005 ? 0 : gain);
    }

    private static void row(TextTable table, String name, String place, Insight insight, String seen, String told) {
        table.add(
                name,
                place,
                Text.score(insight.getObservability()),
                seen,
                Text.score(insight.getDiagnosability()),
                told,
                Text.score(insight.getEfficiency()),
                Text.score(insight.getQuality()),
                String.format(Locale.ROOT, "%.1f", insight.getSuspects()));
    }

    private static void printProperties(Placement placement, PrintWriter out) {
        out.println("\nCandidates to review, "
                + (placement.getClocks() > 0
                        ? "which held on " + Text.count(placement.getClocks(), "clock") + " of a good run:"
                        : "from the structure alone; --wave tries more on a good run:"));
        for (Suggestion monitor : placement.getMonitors()) {
            out.println("  " + Text.harmless(monitor.getSignal()));
            monitor.getProperties()
                    .forEach(property -> out.println("    " + Text.harmless(property.getDescription())
                            + (property.getActivations() > 0
                                    ? "  [tested " + Text.count(property.getActivations(), "time") + "]"
                                    : "")));
            if (monitor.getProperties().isEmpty()) {
                out.println("    (none; compare it with a reference model)");
            }
        }
    }

    @Override
    public void addTo(JsonObject json) {
        Placement placement = report.getPlacement();
        json.addProperty("top", report.getTop());
        json.addProperty("rule", placement.getRule());
        json.addProperty("exact", placement.isExact());
        json.addProperty("assertions", placement.getAssertions());
        json.addProperty("clocks", placement.getClocks());
        json.add("before", insight(placement.getBefore()));
        json.add("monitors", array(placement.getMonitors(), SuggestResult::monitor));
        if (paths && report.getTestPlan() != null) {
            json.add(
                    "paths",
                    array(report.getTestPlan().getTests(), test -> array(test.getVertices(), JsonPrimitive::new)));
        }
        json.add("notes", array(placement.getNotes(), JsonPrimitive::new));
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonElement> form) {
        return items.stream().map(form).collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
    }

    private static JsonObject insight(Insight insight) {
        JsonObject json = new JsonObject();
        json.addProperty("observability", insight.getObservability());
        json.addProperty("diagnosability", insight.getDiagnosability());
        json.addProperty("efficiency", insight.getEfficiency());
        json.addProperty("quality", insight.getQuality());
        json.addProperty("suspects", insight.getSuspects());
        return json;
    }

    private static JsonObject monitor(Suggestion monitor) {
        JsonObject json = new JsonObject();
        json.addProperty("signal", monitor.getSignal());
        json.addProperty("file", monitor.getLocation().getFile());
        json.addProperty("line", monitor.getLocation().getLine());
        json.addProperty("observabilityGain", monitor.getObservabilityGain());
        json.addProperty("diagnosabilityGain", monitor.getDiagnosabilityGain());
        json.add("after", insight(monitor.getAfter()));
        json.add("properties", array(monitor.getProperties(), SuggestResult::property));
        return json;
    }

    private static JsonObject property(Candidate property) {
        JsonObject json = new JsonObject();
        json.addProperty("name", property.getName());
        json.addProperty("kind", property.getKind());
        json.addProperty("description", property.getDescription());
        json.addProperty("assertion", property.getAssertion());
        json.addProperty("activations", property.getActivations());
        return json;
    }
}
