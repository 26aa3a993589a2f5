package org.sonde.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Waivers;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Suggestion;

/** The words and edits with which every editor presents findings and suggestions. */
public final class Offers {
    private Offers() {}

    public static List<SourceEdit> waiverOf(Diagnostic finding) {
        if (finding.range() == null) {
            return List.of();
        }
        SourceRange line = finding.range().file().lineRange(finding.range().line());
        SourceRange end =
                line.file().range(line.start() + line.text().stripTrailing().length(), line.end());
        Path path = line.file().path();
        String opening = LineFormats.covers(path) ? "#" : Language.of(path).orElse(null) == Language.VHDL ? "--" : "//";
        return List.of(new SourceEdit(
                "Waive '" + finding.problem().code() + "' on this line",
                end,
                " " + Waivers.comment(finding.problem()).replace("//", opening)));
    }

    public static String message(int rank, Suggestion suggestion) {
        return "Suggestion " + rank + ": an assertion on '" + suggestion.getSignal() + "'"
                + suggestion.getProperties().stream()
                        .findFirst()
                        .map(property -> ", such as: " + property.getDescription())
                        .orElse("");
    }

    public static List<SourceEdit> assertionOf(Suggestion suggestion, Function<Path, SourceFile> files) {
        return Stream.ofNullable(suggestion.getFix())
                .map(insertion -> new SourceEdit(
                        "Insert an assertion on '" + suggestion.getSignal() + "'",
                        SourceEdit.rangeOf(insertion.getLocation(), files),
                        insertion.getText()))
                .toList();
    }
}
