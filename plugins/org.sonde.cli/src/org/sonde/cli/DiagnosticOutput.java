package org.sonde.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.cli.verb.Text;
import org.sonde.core.diagnostics.Diagnostic;

/** Diagnostics for people and for programs. */
final class DiagnosticOutput {
    private static final int MAX_PRINTED = 50;

    private DiagnosticOutput() {}

    /** Keeps the order, but where there are too many to read, leaves out the least severe. */
    static void print(List<Diagnostic> diagnostics, PrintWriter out) {
        Set<Diagnostic> shown = diagnostics.stream()
                .sorted(Comparator.comparing(Diagnostic::severity))
                .limit(MAX_PRINTED)
                .collect(Collectors.toSet());
        for (Diagnostic diagnostic : diagnostics) {
            if (shown.contains(diagnostic)) {
                out.println(Text.harmless(
                        place(diagnostic) + ": " + diagnostic.severity().label() + ": " + diagnostic.message() + " ["
                                + diagnostic.problem().code() + "]"));
                if (diagnostic.range() != null) {
                    Excerpt.print(diagnostic.range(), out);
                }
            }
        }
        if (diagnostics.size() > MAX_PRINTED) {
            out.println("sonde: and " + (diagnostics.size() - MAX_PRINTED) + " more; --format json lists them all");
        }
    }

    private static String place(Diagnostic diagnostic) {
        if (diagnostic.file() == null) {
            return "sonde";
        }
        return name(diagnostic.file())
                + (diagnostic.line() > 0 ? ":" + diagnostic.line() : "")
                + (diagnostic.range() != null ? ":" + diagnostic.range().column() : "");
    }

    private static String name(Path file) {
        return file.toString().isEmpty() ? "." : file.toString();
    }

    static JsonArray toJson(List<Diagnostic> diagnostics) {
        JsonArray array = new JsonArray();
        for (Diagnostic diagnostic : diagnostics) {
            JsonObject json = new JsonObject();
            json.addProperty("severity", diagnostic.severity().label());
            json.addProperty("code", diagnostic.problem().code());
            json.addProperty("message", diagnostic.message());
            json.addProperty("file", diagnostic.file() == null ? "" : name(diagnostic.file()));
            json.addProperty("line", diagnostic.line());
            if (diagnostic.range() != null) {
                json.addProperty("column", diagnostic.range().column());
                json.addProperty("endLine", diagnostic.range().endLine());
                json.addProperty("endColumn", diagnostic.range().endColumn());
            }
            array.add(json);
        }
        return array;
    }
}
