package org.sonde.cli.analyze;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Location;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.workspace.Analysis;

/**
 * The scores, hardest first. JSON always lists every row.
 *
 * @param partial whether errors kept part of the design from being read
 * @param failUnder the least testability that passes, or null
 */
record AnalyzeResult(Analysis analysis, boolean all, boolean control, boolean paths, boolean partial, Double failUnder)
        implements Result {
    static final int TOP_ROWS = 20;
    private static final int NAMES_SHOWN = 4;
    private static final int STEPS_SHOWN = 6;
    private static final String TOO_MANY = "(too many paths to show)";

    @Override
    public void print(PrintWriter out) {
        Report report = analysis.report();
        Graph graph = report.getTransactionGraph();
        out.println(Text.harmless(report.getTop()) + ": "
                + Text.count(graph.getVertices().size(), "signal") + ", "
                + Text.count(graph.getArcs().size(), "arc")
                + (analysis.opaqueBlocks() > 0 ? ", " + Text.count(analysis.opaqueBlocks(), "opaque block") : ""));
        if (partial) {
            out.println("The sources have errors, so these scores cover only what could be read.");
        }
        long low = graph.getVertices().stream().filter(analysis::isLow).count();
        out.println("Testability " + Text.score(graph.getTestability()) + " (0 is hard, 1 is easy; model '"
                + report.getScoreModel() + "'). " + Text.count(low, "signal is", "signals are") + " below "
                + BigDecimal.valueOf(analysis.lowScore()).stripTrailingZeros().toPlainString()
                + (low > 0 ? ", marked with !." : "."));
        if (designFailed()) {
            out.println("That is under the required " + failUnder + ".");
        }
        printScores(graph, "signal", out);
        if (analysis.nets() != null) {
            ScoapTable.print(analysis, all, out);
        }
        MeasuredTable.print(graph, all, out);
        if (control) {
            Graph flow = report.getControlGraph();
            out.println();
            out.println("Control graph: " + Text.count(flow.getVertices().size(), "operation") + ", "
                    + Text.count(flow.getArcs().size(), "arc") + ". Testability " + Text.score(flow.getTestability())
                    + ".");
            printScores(flow, "operation", out);
        }
    }

    @Override
    public boolean designFailed() {
        return failUnder != null && analysis.report().getTransactionGraph().getTestability() < failUnder;
    }

    private void printScores(Graph graph, String noun, PrintWriter out) {
        List<Vertex> vertices = Analysis.hardestFirst(graph);
        if (vertices.isEmpty()) {
            return;
        }
        boolean whole = all || vertices.size() <= TOP_ROWS;
        // Debug signals and disabled features score zero, and would fill a short list.
        List<Vertex> shown = whole
                ? vertices
                : vertices.stream()
                        .filter(Analysis::isConnected)
                        .limit(TOP_ROWS)
                        .toList();
        if (!whole) {
            printNames(
                    "No path to an output",
                    vertices.stream()
                            .filter(vertex -> vertex.getObservability() == 0)
                            .toList(),
                    out);
            printNames(
                    vertices.stream().anyMatch(vertex -> vertex.getExplanation() != null)
                            ? "Constant or undriven"
                            : "No path from an input",
                    vertices.stream()
                            .filter(vertex -> vertex.getControllability() == 0)
                            .toList(),
                    out);
        }
        TextTable table = new TextTable("", ">control", ">observe", ">testability", noun, "kind", "place");
        for (Vertex vertex : shown) {
            Location place = vertex.getLocation();
            table.add(
                    analysis.isLow(vertex) ? "!" : " ",
                    Text.score(vertex.getControllability()),
                    Text.score(vertex.getObservability()),
                    Text.score(vertex.getTestability()),
                    vertex.getName(),
                    vertex.getKind().getLiteral(),
                    place == null ? "" : place.getFile() + ":" + place.getLine());
        }
        out.println();
        table.print(out);
        if (shown.size() < vertices.size()) {
            out.println("  ... and " + (vertices.size() - shown.size()) + " more; --all lists them.");
        }
        if (analysis.nets() == null) {
            printReasons(shown, out);
        }
        if (paths) {
            printPaths(graph, shown, noun, out);
        }
    }

    /** Signals that are hard for one reason share a line. */
    private static void printReasons(List<Vertex> shown, PrintWriter out) {
        Map<String, List<Vertex>> reasons = shown.stream()
                .filter(vertex -> vertex.getExplanation() != null)
                .collect(Collectors.groupingBy(Vertex::getExplanation, LinkedHashMap::new, Collectors.toList()));
        if (!reasons.isEmpty()) {
            out.println();
            out.println("Why:");
        }
        reasons.forEach((reason, vertices) -> {
            out.println("  " + names(vertices, 2) + ": " + Text.harmless(reason));
            Vertex first = vertices.get(0);
            if (first.getObservability() <= first.getControllability()
                    && first.getBestPath().size() > 1) {
                out.println("    best path: " + Text.harmless(String.join(" > ", shortened(first.getBestPath()))));
            }
        });
    }

    /** JSON has the middle of a long path. */
    private static List<String> shortened(List<String> path) {
        List<String> kept = new ArrayList<>(path);
        if (kept.size() > STEPS_SHOWN) {
            kept.subList(STEPS_SHOWN - 2, kept.size() - 1).clear();
            if (!kept.get(kept.size() - 1).equals("...")) {
                kept.add(kept.size() - 1, "...");
            }
        }
        return kept;
    }

    private static String names(List<Vertex> vertices, int most) {
        return Text.harmless(vertices.stream().limit(most).map(Vertex::getName).collect(Collectors.joining(", ")))
                + (vertices.size() > most ? " and " + (vertices.size() - most) + " more" : "");
    }

    private static void printNames(String heading, List<Vertex> vertices, PrintWriter out) {
        if (!vertices.isEmpty()) {
            out.println(heading + ": " + names(vertices, NAMES_SHOWN));
        }
    }

    private static void printPaths(Graph graph, List<Vertex> shown, String noun, PrintWriter out) {
        out.println();
        if (graph.getVertices().stream().allMatch(vertex -> vertex.getControllabilityFunction() == null)) {
            out.println("The graph is too large for its paths to be shown.");
            return;
        }
        TextTable arcs = new TextTable("arc", "from", "to", ">weight", "");
        for (Arc arc : graph.getArcs()) {
            arcs.add(
                    arc.getName(),
                    arc.getSource().getName(),
                    arc.getTarget().getName(),
                    arc.getWeight(),
                    arc.getCondition() == null ? "" : "when " + arc.getCondition());
        }
        arcs.print(out);
        out.println();
        TextTable functions = new TextTable(noun, "paths", "");
        for (Vertex vertex : shown) {
            functions.add(
                    vertex.getName(),
                    "from inputs",
                    Objects.requireNonNullElse(vertex.getControllabilityFunction(), TOO_MANY));
            functions.add("", "to outputs", Objects.requireNonNullElse(vertex.getObservabilityFunction(), TOO_MANY));
        }
        functions.print(out);
    }

    @Override
    public void addTo(JsonObject json) {
        Report report = analysis.report();
        json.addProperty("top", report.getTop());
        json.addProperty("model", report.getScoreModel());
        json.addProperty("lowScore", analysis.lowScore());
        json.addProperty("opaqueBlocks", analysis.opaqueBlocks());
        addGraph(report.getTransactionGraph(), "signals", json);
        if (analysis.nets() != null) {
            ScoapTable.addTo(json.getAsJsonArray("signals"), analysis);
        }
        if (control) {
            JsonObject flow = new JsonObject();
            addGraph(report.getControlGraph(), "operations", flow);
            json.add("controlGraph", flow);
        }
    }

    private void addGraph(Graph graph, String key, JsonObject json) {
        json.addProperty("testability", graph.getTestability());
        JsonArray vertices = new JsonArray();
        Analysis.hardestFirst(graph).forEach(vertex -> vertices.add(toJson(vertex)));
        json.add(key, vertices);
        if (paths) {
            JsonArray arcs = new JsonArray();
            graph.getArcs().forEach(arc -> arcs.add(toJson(arc)));
            json.add("arcs", arcs);
        }
    }

    private JsonObject toJson(Vertex vertex) {
        JsonObject json = new JsonObject();
        Location place = vertex.getLocation();
        json.addProperty("name", vertex.getName());
        json.addProperty("kind", vertex.getKind().getLiteral());
        json.addProperty("file", place == null ? "" : place.getFile());
        json.addProperty("line", place == null ? 0 : place.getLine());
        json.addProperty("controllability", vertex.getControllability());
        json.addProperty("observability", vertex.getObservability());
        json.addProperty("testability", vertex.getTestability());
        if (vertex.getExplanation() != null) {
            json.addProperty("explanation", vertex.getExplanation());
        }
        if (!vertex.getBestPath().isEmpty()) {
            JsonArray path = new JsonArray();
            vertex.getBestPath().forEach(path::add);
            json.add("bestPath", path);
        }
        if (vertex.getMeasured() != null) {
            json.add("measured", MeasuredTable.toJson(vertex.getMeasured()));
        }
        if (paths) {
            json.addProperty("pathsFromInputs", vertex.getControllabilityFunction());
            json.addProperty("pathsToOutputs", vertex.getObservabilityFunction());
        }
        return json;
    }

    private static JsonObject toJson(Arc arc) {
        JsonObject json = new JsonObject();
        json.addProperty("name", arc.getName());
        json.addProperty("from", arc.getSource().getName());
        json.addProperty("to", arc.getTarget().getName());
        json.addProperty("weight", arc.getWeight());
        return json;
    }
}
