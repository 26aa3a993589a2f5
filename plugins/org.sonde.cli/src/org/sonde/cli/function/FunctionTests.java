package org.sonde.cli.function;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.function.FunctionLibrary;
import org.sonde.gate.function.LogicFunction;
import org.sonde.gate.function.PinTest;
import org.sonde.gate.function.TruthVector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde function test}. */
@Command(
        name = "test",
        description = "Choose patterns that detect every stuck-at fault on the function's pins.",
        footer = {
            "  sonde function test 10001001 --method q-test",
            "  sonde function test 'a b + !a c' --library tests.csv -o patterns.txt",
            "  sonde function test rtl/*.v --signal 'core.grant[0]' --method pairs"
        })
final class FunctionTests extends Verb {
    @Mixin
    FunctionOptions source;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "smallest (the default); pairs, the smallest that meets MC/DC; q-test or f-xor-l, every sensitive pattern; cubes, two from each cube of a derivative.")
    PinTest.Method method = PinTest.Method.SMALLEST;

    @Writes(OutputKind.LIBRARY)
    @Option(
            names = "--library",
            paramLabel = "FILE.csv",
            description = "Take the test from this library, or add it there.")
    Path library;

    @Writes(OutputKind.PATTERNS)
    @Option(names = "-o", paramLabel = "FILE", description = "Write the patterns, one a line.")
    Path output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        LogicFunction function = source.read(diagnostics, progress);
        TruthVector vector = function.vector();
        Optional<FunctionLibrary> known = Optional.ofNullable(library).map(FunctionLibrary::new);
        Optional<PinTest> stored = known.flatMap(tests -> tests.find(vector, method));
        PinTest test = stored.orElseGet(() -> PinTest.of(vector, method, progress));
        if (test.unproven()) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere(
                    "the search ran out of steps; the test is complete, but a shorter one may exist"));
        }
        Answer answer = FunctionOptions.introduce(function).field("method", method);
        if (method == PinTest.Method.Q_TEST) {
            answer.line("Q-test       "
                            + FunctionOptions.shown(PinTest.qTest(vector)).text())
                    .field("qTest", PinTest.qTest(vector));
        }
        FunctionFaults.describe(function, test.patterns(), answer);
        if (method == PinTest.Method.PAIRS) {
            pairs(function, test, answer);
        }
        if (known.isPresent()) {
            if (stored.isEmpty()) {
                known.get().add(vector, method, test);
            }
            answer.paragraph((stored.isPresent() ? "Taken from " : "Added to ") + library)
                    .field("fromLibrary", stored.isPresent());
        }
        if (output != null) {
            AtomicFiles.write(
                    output,
                    IntStream.of(test.patterns())
                            .mapToObj(pattern -> vector.pattern(pattern) + "\n")
                            .collect(Collectors.joining()));
            answer.wrote(output);
        }
        return answer;
    }

    private static void pairs(LogicFunction function, PinTest test, Answer answer) {
        TruthVector vector = function.vector();
        Set<Integer> patterns = IntStream.of(test.patterns()).boxed().collect(Collectors.toCollection(TreeSet::new));
        Answer.Rows rows = answer.rows("pairs", Integer.MAX_VALUE, "input", "patterns=decides between");
        for (int input = 0; input < vector.inputs(); input++) {
            String name = function.inputs().get(input);
            int bit = vector.bitOf(input);
            patterns.stream()
                    .filter(low -> patterns.contains(low | bit) && vector.get(low) != vector.get(low | bit))
                    .findFirst()
                    .ifPresent(low -> rows.add(name, List.of(vector.pattern(low), vector.pattern(low | bit))));
        }
        rows.end();
    }
}
