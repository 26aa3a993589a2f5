package org.sonde.ide;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.analysis.automata.Kiss2Reader;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.workspace.Automata;

/** The problems of .bench and BLIF netlists and of KISS2 state tables, as their readers see them. */
public final class LineFormats {
    private static final Pattern QUOTED = Pattern.compile("'([^'\\s]+)'");

    private LineFormats() {}

    public static boolean covers(Path file) {
        return NetlistFiles.isNetlist(file) || Automata.isTable(file.toString());
    }

    /** Reads an editor's text, up to its first error. Call this on a {@link DeepStack}. */
    public static List<Diagnostic> check(SourceFile file) {
        Diagnostics diagnostics = new Diagnostics();
        try {
            if (NetlistFiles.isNetlist(file.path())) {
                readNetlist(file, diagnostics);
            } else {
                Kiss2Reader.read(file, diagnostics);
            }
        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
        }
        return diagnostics.all().stream().map(problem -> placed(problem, file)).toList();
    }

    /** The netlist readers stream from the disk, where the text may not be yet. */
    private static void readNetlist(SourceFile file, Diagnostics diagnostics) {
        String name = file.path().getFileName().toString();
        try {
            Path copy = Files.createTempFile("sonde", name.substring(name.lastIndexOf('.')));
            try {
                NetlistFiles.read(Files.write(copy, file.text().getBytes(StandardCharsets.UTF_8)), diagnostics);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw Problem.UNWRITABLE_FILE
                    .in(file.path(), 0, "its temporary copy, for checking: " + e.getMessage())
                    .refusal();
        }
    }

    /** Narrows a problem that knows only its line to the first name that it quotes, or else to the whole line. */
    public static Diagnostic placed(Diagnostic problem, SourceFile file) {
        if (problem.range() != null) {
            return problem;
        }
        int number = (int)
                Math.max(1, Math.min(problem.line(), file.lineAt(file.text().length())));
        SourceRange line = file.lineRange(number);
        Matcher quoted = QUOTED.matcher(problem.message());
        SourceRange range = quoted.find() ? nameIn(line, quoted.group(1)) : line;
        return new Diagnostic(problem.problem(), problem.message(), file.path(), number, range);
    }

    /** The whole line if the name is not on it. */
    public static SourceRange nameIn(SourceRange line, String name) {
        Matcher word = Pattern.compile("(?<![^\\s(),=])" + Pattern.quote(name) + "(?![^\\s(),=#])")
                .matcher(line.text());
        return word.find() ? line.file().range(line.start() + word.start(), line.start() + word.end()) : line;
    }
}
