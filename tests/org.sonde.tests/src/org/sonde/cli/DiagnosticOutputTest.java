package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

class DiagnosticOutputTest {
    /** The marks « and » enclose the range. */
    private static Diagnostic at(String message, String marked) {
        SourceFile file = new SourceFile(Path.of("a.v"), marked.replaceAll("[«»]", ""));
        return Problem.SYNTAX.at(file.range(marked.indexOf('«'), marked.indexOf('»') - 1), message);
    }

    private static String print(List<Diagnostic> diagnostics) {
        StringWriter out = new StringWriter();
        DiagnosticOutput.print(diagnostics, new PrintWriter(out));
        return out.toString();
    }

    @Test
    void underlinesTheSpan() throws IOException {
        Invocation.assertStored(
                "excerpts",
                print(List.of(
                        at("plain", "\nassign y = «abc» + 1;\n"),
                        at("tabs", "\tassign\ty = «a\t+ b»;"),
                        at("wide characters", "/* 時計 */ «clk»;"),
                        at("control \u001B[2J\ncharacters", "\u001B[31m \u202E «x\u0007» y"),
                        at("long line", "a + ".repeat(100) + "«here»" + " + b".repeat(100)),
                        at("long span", "y = «" + "a + ".repeat(100) + "b»;"),
                        at("two lines", "y = «a +\n    b»;"),
                        at("many lines", "«begin\n  a;\n  b;\n  c;\n  d;\nend» // done"),
                        at("whole line", "«a;\n»b;"),
                        at("end of a line", "assign y = a«»\n"),
                        at("after the last word", "a;  «»"),
                        at("empty file", "«»"),
                        Problem.BAD_WAVEFORM.in(Path.of("a.vcd"), 7, "no text at hand"),
                        Problem.FILE_NOT_FOUND.in(Path.of("b.v"), 0),
                        Problem.USAGE.nowhere("no place"))));
    }

    @Test
    void manyWarningsDoNotHideAnError() {
        List<Diagnostic> diagnostics = new ArrayList<>();
        IntStream.range(0, 80).forEach(i -> diagnostics.add(Problem.UNKNOWN_SETTING.nowhere(i)));
        diagnostics.add(Problem.USAGE.nowhere("the cause"));
        assertTrue(
                print(diagnostics).endsWith("the cause [usage]\nsonde: and 31 more; --format json lists them all\n"));
    }
}
