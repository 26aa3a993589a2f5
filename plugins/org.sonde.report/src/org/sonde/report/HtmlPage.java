package org.sonde.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.AutomatonDiagram;
import org.sonde.diagram.Diagram;
import org.sonde.diagram.Scene;
import org.sonde.diagram.SceneLayout;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.Testing;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.tests.TestResult;

/** One page that needs no other file, no network and no script. */
final class HtmlPage {
    private static final int HARDEST = 15;

    private final Dossier dossier;
    private final SourceListing listing;
    private final Html html = new Html();

    private HtmlPage(Dossier dossier) {
        this.dossier = dossier;
        listing = new SourceListing(dossier);
    }

    static String write(Dossier dossier, Progress progress) {
        return new HtmlPage(dossier).page(progress);
    }

    private String page(Progress progress) {
        Map<String, Runnable> sections = new LinkedHashMap<>();
        if (!dossier.tests().isEmpty()) {
            sections.put("Tests", this::tests);
        }
        dossier.diagnosis()
                .ifPresent(found ->
                        sections.put("Diagnosis", () -> new DiagnosisSection(dossier, found, listing).write(html)));
        sections.put("Findings", this::findings);
        sections.put("Scores", this::scores);
        sections.put("Diagrams", () -> diagrams(progress));
        sections.put("Sources", () -> listing.write(html));
        String top = dossier.analysis().report().getTop();
        html.add(
                        "<!DOCTYPE html>%n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'><title>%s: Sonde report</title><style>",
                        top)
                .trusted(style());
        html.add("</style></head><body><header><h1>%s</h1><nav>", top);
        sections.keySet().forEach(name -> html.add("<a href='#%1$s'>%1$s</a>", name));
        html.add(
                "</nav></header><main><p>%d signals, %d with a low score. %s</p>%n",
                dossier.hardestFirst().size(),
                dossier.hardestFirst().stream()
                        .filter(dossier.analysis()::isLow)
                        .count(),
                outcome());
        sections.forEach((name, section) -> {
            html.add("<h2 id='%1$s'>%1$s</h2>%n", name);
            section.run();
        });
        return html.add("</main></body></html>%n").toString();
    }

    private String outcome() {
        if (!dossier.tests().isEmpty()) {
            return "Tests: " + Testing.tally(dossier.tests()) + ".";
        }
        return dossier.diagnosed().isEmpty()
                ? "No run was diagnosed."
                : dossier.diagnosis().isPresent() ? "A run failed." : "Every run passed.";
    }

    private void tests() {
        html.add("<table>");
        for (TestResult result : dossier.tests()) {
            html.add(
                    "<tr><td class='%s'>%s</td><td>%s</td><td>",
                    result.passed() ? "" : result.status() == Status.FAILED ? "error" : "warning",
                    Testing.label(result.status()),
                    result.test().name());
            if (result.file() != null) {
                listing.link(html, result.file(), result.line());
            }
            html.add("</td><td>%s", Testing.plain(result.summary()));
            if (!result.output().isBlank()) {
                html.add(
                        "<details><summary>What it printed</summary><pre>%s</pre></details>",
                        Testing.plain(result.output()));
            }
            html.add("</td></tr>%n");
        }
        html.add("</table>");
    }

    private static String style() {
        try (InputStream sheet = HtmlPage.class.getResourceAsStream("report.css")) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void findings() {
        html.add(dossier.notes().isEmpty() ? "<p>None.</p><table>" : "<table>");
        for (Diagnostic note : dossier.notes()) {
            html.add(
                    "<tr><td class='%1$s'>%1$s</td><td>", note.severity().name().toLowerCase(Locale.ROOT));
            if (note.file() != null) {
                listing.link(html, note.file(), note.line());
            }
            html.add(
                    "</td><td>%s <span class='faint'>[%s]</span></td></tr>%n",
                    note.message(), note.problem().code());
        }
        html.add("</table>");
    }

    private void scores() {
        html.add("<div class='beside'>");
        ScorePlot.write(html, dossier);
        html.add("<table><tr><th>hardest signals</th><th>control</th><th>observe</th><th>place</th></tr>");
        dossier.hardestFirst().stream()
                .filter(Analysis::isConnected)
                .limit(HARDEST)
                .forEach(vertex -> {
                    html.add(
                            "<tr><td><code>%s</code><div class='faint'>%s</div></td><td>%s</td><td>%s</td><td>",
                            vertex.getName(),
                            dossier.analysis().isLow(vertex)
                                    ? Objects.requireNonNullElse(vertex.getExplanation(), "")
                                    : "",
                            SignalFacts.format(vertex.getControllability()),
                            SignalFacts.format(vertex.getObservability()));
                    listing.link(html, vertex.getLocation());
                    html.add("</td></tr>%n");
                });
        html.add("</table></div>");
    }

    private void diagrams(Progress progress) {
        Diagram graph = new Diagram(
                dossier.analysis().report(),
                dossier.analysis().lowScore(),
                dossier.diagnosis().orElse(null),
                List.of());
        figure(SceneLayout.of(graph.sketch(graph.opening()), progress));
        dossier.automata().forEach(machine -> figure(new AutomatonDiagram(machine).scene(progress)));
    }

    private void figure(Scene scene) {
        String svg = AutomatonDiagram.svg(scene);
        html.add("<figure>").trusted(svg.substring(svg.indexOf("<svg"))).add("</figure>%n");
    }
}
