package org.sonde.cli.function;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.function.Cube;
import org.sonde.gate.function.DesignCone;
import org.sonde.gate.function.FunctionLibrary;
import org.sonde.gate.function.FunctionText;
import org.sonde.gate.function.LogicFunction;
import org.sonde.gate.function.NetlistCone;
import org.sonde.gate.function.TruthVector;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a Boolean function, for a verb to take as a mixin. */
final class FunctionOptions {
    private static final int MOST_SHOWN_INPUTS = 6;
    private static final int MOST_PRODUCTS = 16;
    private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(pla|txt|eqn)");
    private static final Pattern FILE_NAME =
            Pattern.compile("(?i).*(/.*|\\\\.*|\\.(v|sv|vhdl?|bench|blif|json|pla|txt|eqn))");

    @Mixin
    DesignOptions design;

    @Option(
            names = "--signal",
            paramLabel = "BIT",
            description =
                    "The bit of a design, net of a netlist or output of a cover. In place of a design, give a truth vector, an expression, a .txt file with either, or a .pla cover.")
    String signal;

    LogicFunction read(Diagnostics diagnostics, Progress progress) {
        Usage.require(
                design.isGiven(),
                "give a truth vector such as 0110, an expression in quotes, a .pla cover, a netlist or a design");
        String only = design.words.size() == 1 && design.fileLists.isEmpty() ? design.words.get(0) : null;
        if (only != null && !new File(only).exists() && !FILE_NAME.matcher(only).matches()) {
            return FunctionText.read(new SourceFile(Path.of("function"), only), signal);
        }
        if (only != null && TEXT_FILE.matcher(only).matches()) {
            return FunctionText.read(TextFiles.read(Path.of(only)), signal);
        }
        if (only != null && NetlistFiles.isNetlist(Path.of(only))) {
            return NetlistCone.of(NetlistFiles.read(Path.of(only), diagnostics), signal, progress);
        }
        return DesignCone.of(design.open(diagnostics).elaborate(diagnostics, progress), signal, progress);
    }

    /** A report that opens with the function. */
    static Answer introduce(LogicFunction function) {
        TruthVector vector = function.vector();
        Answer answer = new Answer()
                .line(function.output() + "(" + String.join(", ", function.inputs()) + ")"
                        + formula(vector, function.inputs())
                                .map(sum -> " = " + sum)
                                .orElse(""))
                .line("Truth vector " + shown(vector).text()
                        + vector.letter().map(letter -> ", called " + letter).orElse("") + ", signature "
                        + FunctionLibrary.key(vector))
                .field("inputs", function.inputs())
                .field("output", function.output())
                .field("vector", vector)
                .field("signature", FunctionLibrary.key(vector));
        List<String> ignored = IntStream.range(0, vector.inputs())
                .filter(input -> !vector.dependsOn(input))
                .mapToObj(function.inputs()::get)
                .toList();
        return ignored.isEmpty()
                ? answer
                : answer.line("The output does not depend on " + String.join(", ", ignored) + ".");
    }

    /** Empty when it is too long to read. */
    static Optional<String> formula(TruthVector vector, List<String> inputs) {
        return Cube.irredundantCover(vector, MOST_PRODUCTS).map(cubes -> Cube.sum(cubes, inputs));
    }

    static Answer.Shown shown(TruthVector vector) {
        return new Answer.Shown(
                vector.inputs() <= MOST_SHOWN_INPUTS
                        ? vector.toString()
                        : "(" + vector.count() + " ones in " + vector.length() + " bits)",
                vector);
    }
}
