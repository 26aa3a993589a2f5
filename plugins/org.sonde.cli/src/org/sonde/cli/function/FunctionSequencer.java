package org.sonde.cli.function;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.GeneratedFiles;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.function.LogicFunction;
import org.sonde.gate.function.PinTest;
import org.sonde.gate.function.Sequencer;
import org.sonde.gate.function.TruthVector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde function sequencer}. */
@Command(
        name = "sequencer",
        description = "Show the four register steps of the Q-test, and write them as Verilog.",
        footer = "  sonde function sequencer 11010110 -o q_sequencer.v")
final class FunctionSequencer extends Verb {
    @Mixin
    FunctionOptions source;

    @Writes(OutputKind.SEALED)
    @Option(names = "-o", paramLabel = "FILE.v", description = "Write the module q_sequencer.")
    Path output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireEnding(output, ".v");
        LogicFunction function = source.read(diagnostics, progress);
        TruthVector vector = function.vector();
        Sequencer sequencer = new Sequencer(vector);
        Answer answer = FunctionOptions.introduce(function);
        Answer.Rows rows = answer.rows("steps", Integer.MAX_VALUE, ">clock", "step", "input", "register");
        rows.add(1, "invert", null, FunctionOptions.shown(vector.not()));
        IntStream.range(0, vector.inputs())
                .forEach(input -> rows.add(
                        2, "shift", function.inputs().get(input), FunctionOptions.shown(sequencer.shifted(input))));
        IntStream.range(0, vector.inputs())
                .forEach(input -> rows.add(
                        3, "compare", function.inputs().get(input), FunctionOptions.shown(sequencer.compared(input))));
        rows.add(4, "unite", null, FunctionOptions.shown(PinTest.qTest(vector)));
        rows.end();
        answer.paragraph("The sequencer has " + sequencer.registers() + " registers of " + vector.length() + " bits, "
                        + sequencer.registers() * vector.length() + " bits in all.")
                .field("qTest", PinTest.qTest(vector));
        if (output != null) {
            GeneratedFiles.writeSealed(output, sequencer.verilog());
            answer.wrote(output);
        }
        return answer;
    }
}
