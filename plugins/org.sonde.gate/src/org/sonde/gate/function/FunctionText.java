package org.sonde.gate.function;

import java.util.List;
import java.util.Locale;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

/** Reads a function from text, and tells a truth vector, a cube cover and an expression apart by their look. */
public final class FunctionText {
    private FunctionText() {}

    /** @param output chooses among the outputs of a cover; may be null */
    public static LogicFunction read(SourceFile file, String output) {
        List<String> lines = file.text()
                .lines()
                .map(line -> line.replaceFirst("#.*", "").replace('\u00A0', ' ').strip())
                .filter(line -> !line.isEmpty())
                .toList();
        String name = file.path().toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".pla")
                || !lines.isEmpty()
                        && (lines.get(0).startsWith(".")
                                || lines.get(0).matches("[01xX-]{2,}[\\s|,;]+[01]|[01xX-][01xX\\s,;-]*[\\s|,;][01]")
                                        && (lines.size() > 1 || !lines.get(0).matches("[01]( [01])*")))) {
            return CoverReader.read(file, output);
        }
        String joined = String.join("", lines).replaceAll("[\\s_]", "");
        LogicFunction function = !joined.matches("[01]+")
                ? ExpressionReader.read(file)
                : LogicFunction.of(TruthVector.parse(joined)
                        .orElseThrow(() -> Problem.BAD_FUNCTION
                                .at(
                                        file.lineRange(1),
                                        "a truth vector has 2, 4, 8 ... up to 2^" + TruthVector.MOST_INPUTS
                                                + " bits, and this one has " + joined.length())
                                .refusal()));
        if (output != null && !output.equals(function.output())) {
            throw Problem.USAGE
                    .nowhere("this function's only output is '" + function.output() + "', so leave out --signal")
                    .refusal();
        }
        return function;
    }
}
