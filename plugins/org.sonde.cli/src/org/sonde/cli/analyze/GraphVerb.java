package org.sonde.cli.analyze;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.Diagram;
import org.sonde.diagram.Framing;
import org.sonde.diagram.PictureFormat;
import org.sonde.diagram.Sketch;
import org.sonde.model.Diagnosis;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.model.Suspect;
import org.sonde.workspace.Analysis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde graph}. */
@Command(
        name = "graph",
        description = "Draw the transaction graph, coloured by testability.",
        footer = {
            "  sonde graph examples/dct -o dct.svg",
            "  sonde graph examples/dct --unfold columns -o dct.png",
            "  sonde graph rtl/*.v --focus core.state -o state.dot"
        })
public final class GraphVerb extends Verb {
    @Mixin
    DesignOptions design;

    @Writes(OutputKind.RESULT)
    @Option(
            names = "-o",
            paramLabel = "FILE",
            required = true,
            description = "The file to write: .svg, .png, .dot, or .xmi for the whole model.")
    Path output;

    @Option(
            names = "--unfold",
            paramLabel = "GROUP",
            description = "Open an instance, or a family such as 'mem_*'; '*' opens everything.")
    List<String> unfold = new ArrayList<>();

    @Option(
            names = "--focus",
            paramLabel = "SIGNAL",
            description = "Draw only what feeds this signal and what it feeds.")
    String focus;

    @Option(
            names = "--diagnosis",
            paramLabel = "FILE.xmi",
            description = "Mark the suspects that 'sonde diagnose -o' saved.")
    Path diagnosis;

    private record Written(Path file, String summary, boolean designFailed) implements Result {
        @Override
        public void print(PrintWriter out) {
            out.println(Text.harmless("Wrote " + file + " (" + summary + ")"));
        }

        @Override
        public void addTo(JsonObject json) {
            json.addProperty("file", file.toString());
        }
    }

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Optional<PictureFormat> picture = PictureFormat.of(output);
        if (picture.isEmpty() && !output.toString().endsWith(".xmi")) {
            throw usage("the name after -o must end in .svg, .png, .dot or .xmi");
        }
        if (picture.isEmpty() && (focus != null || !unfold.isEmpty())) {
            throw usage("an .xmi file holds the whole graph, so leave out --focus and --unfold");
        }
        if (focus != null && !unfold.isEmpty()) {
            throw usage("give either --focus or --unfold, not both");
        }
        Analysis analysis = design.open(diagnostics).analyze(diagnostics, progress);
        Report report = analysis.report();
        if (diagnosis != null) {
            report.setDiagnosis(savedDiagnosis(report.getTop()));
        }
        if (picture.isEmpty()) {
            ModelFiles.save(report, output);
            return new Written(
                    output,
                    report.getTop() + ": "
                            + Text.count(
                                    report.getTransactionGraph().getVertices().size(), "signal"),
                    diagnostics.hasErrors());
        }
        Diagram diagram = new Diagram(report, analysis.lowScore(), report.getDiagnosis(), List.of());
        Sketch sketch = diagram.sketch(framing(diagram));
        picture.get().save(sketch, output, progress);
        return new Written(
                output,
                picture.get() == PictureFormat.DOT ? sketch.title() : sketch.summary(),
                diagnostics.hasErrors());
    }

    private Diagnosis savedDiagnosis(String top) {
        Report saved = ModelFiles.load(diagnosis);
        if (saved.getDiagnosis() == null || !top.equals(saved.getTop())) {
            throw Problem.BAD_MODEL
                    .in(
                            diagnosis,
                            0,
                            "the model holds no diagnosis of '" + top + "'; save one with 'sonde diagnose -o'")
                    .refusal();
        }
        for (Suspect suspect : saved.getDiagnosis().getSuspects()) {
            if (suspect.getLocation() != null && !new File(suspect.getLocation().getFile()).isFile()) {
                throw Problem.BAD_MODEL
                        .in(
                                diagnosis,
                                0,
                                "it names '" + suspect.getLocation().getFile()
                                        + "', which is not here; diagnose again from this folder")
                        .refusal();
            }
        }
        return saved.getDiagnosis();
    }

    private Framing framing(Diagram diagram) {
        Framing framing = diagram.opening();
        if (focus != null) {
            diagram.find(focus)
                    .filter(part -> !part.isGroup())
                    .orElseThrow(
                            () -> usage(
                                    "'" + focus
                                            + "' is not a signal of the diagram; 'sonde analyze --all' lists the names, and clocks are not drawn"));
            return framing.focused(focus, 0);
        }
        for (String group : unfold) {
            framing = group.equals("*")
                    ? diagram.unfolded()
                    : framing.revealing(diagram.find(group)
                            .orElseThrow(() -> usage("'" + group
                                    + "' is not a group of the diagram; give its dotted path, as in 'core.alu'")));
        }
        return framing;
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }
}
