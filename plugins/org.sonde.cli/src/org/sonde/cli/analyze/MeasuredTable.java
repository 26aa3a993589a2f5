package org.sonde.cli.analyze;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.model.Graph;
import org.sonde.model.Location;
import org.sonde.model.Measurement;
import org.sonde.model.Vertex;

/** What error injection showed. The signals that the runs use most but check least stand first. */
final class MeasuredTable {
    private MeasuredTable() {}

    static void print(Graph graph, boolean all, PrintWriter out) {
        List<Vertex> measured = graph.getVertices().stream()
                .filter(vertex ->
                        vertex.getMeasured() != null && vertex.getMeasured().getInjections() > 0)
                .sorted(Comparator.comparing(
                        Vertex::getMeasured,
                        Comparator.comparingDouble(Measurement::getObserved)
                                .thenComparingDouble(measurement -> -measurement.getActivated())
                                .thenComparingDouble(measurement -> -measurement.getToggled())))
                .toList();
        if (measured.isEmpty()) {
            return;
        }
        long injections = measured.stream()
                .mapToLong(vertex -> vertex.getMeasured().getInjections())
                .sum();
        long unchecked = measured.stream().filter(MeasuredTable::isUnchecked).count();
        double observed = measured.stream()
                .map(Vertex::getMeasured)
                .mapToDouble(measurement -> measurement.getObserved() * measurement.getInjections())
                .sum();
        out.println();
        out.println("Measured: " + percent(observed / injections) + " of " + Text.count(injections, "injected error")
                + " were observed. "
                + (unchecked == 0
                        ? "Every signal that toggles was observed."
                        : Text.count(unchecked, "signal toggles but was", "signals toggle but were")
                                + " never observed, marked with !."));
        out.println();
        // What can reach no output is a finding already, and would fill a short list.
        List<Vertex> shown = all
                ? measured
                : measured.stream()
                        .filter(vertex -> vertex.getObservability() > 0)
                        .limit(AnalyzeResult.TOP_ROWS)
                        .toList();
        TextTable table = new TextTable("", ">toggled", ">activated", ">observed", ">predicted", "signal", "place");
        for (Vertex vertex : shown) {
            Measurement measurement = vertex.getMeasured();
            Location place = vertex.getLocation();
            table.add(
                    isUnchecked(vertex) ? "!" : " ",
                    percent(measurement.getToggled()),
                    percent(measurement.getActivated()),
                    percent(measurement.getObserved()),
                    Text.score(vertex.getObservability()),
                    vertex.getName(),
                    place == null ? "" : place.getFile() + ":" + place.getLine());
        }
        table.print(out);
        if (shown.size() < measured.size()) {
            out.println("  ... and " + (measured.size() - shown.size()) + " more; --all lists them.");
        }
    }

    private static boolean isUnchecked(Vertex vertex) {
        return vertex.getMeasured().getToggled() > 0 && vertex.getMeasured().getObserved() == 0;
    }

    /** Neither 0% nor 100% unless it is exact. */
    private static String percent(double share) {
        return (share > 0 && share < 1 ? Math.max(1, Math.min(99, Math.round(100 * share))) : Math.round(100 * share))
                + "%";
    }

    static JsonObject toJson(Measurement measurement) {
        JsonObject json = new JsonObject();
        json.addProperty("toggled", measurement.getToggled());
        json.addProperty("injections", measurement.getInjections());
        if (measurement.getInjections() > 0) {
            json.addProperty("activated", measurement.getActivated());
            json.addProperty("observed", measurement.getObserved());
        }
        return json;
    }
}
