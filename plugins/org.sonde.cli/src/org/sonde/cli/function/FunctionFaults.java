package org.sonde.cli.function;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.function.AppliedPatterns;
import org.sonde.gate.function.LogicFunction;
import org.sonde.gate.function.PinFaults;
import org.sonde.gate.function.TruthVector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde function faults}. */
@Command(
        name = "faults",
        description = "List the faults that each pattern detects.",
        footer = {
            "  sonde function faults 10001001",
            "  sonde function faults 10000001 --patterns 101,011,111 --multiple"
        })
final class FunctionFaults extends Verb {
    private static final int MOST_SHOWN = 64;
    private static final int MOST_MULTIPLE_INPUTS = 10;

    @Mixin
    FunctionOptions source;

    @Option(
            names = "--patterns",
            paramLabel = "P",
            description = "A pattern file, or patterns with commas between them. The default is all.")
    String patterns;

    @Option(names = "--multiple", description = "Add the deductive vectors, and the faults on several inputs at once.")
    boolean multiple;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        LogicFunction function = source.read(diagnostics, progress);
        Usage.require(
                !multiple || function.inputs().size() <= MOST_MULTIPLE_INPUTS,
                "--multiple is for up to " + MOST_MULTIPLE_INPUTS + " inputs");
        int[] applied = AppliedPatterns.addresses(AppliedPatterns.of(patterns, function.inputs(), progress));
        Answer answer = FunctionOptions.introduce(function);
        describe(function, applied, answer);
        if (multiple) {
            deductiveVectors(function.vector(), applied, answer);
            multipleFaults(function, applied, answer);
        }
        return answer;
    }

    static void describe(LogicFunction function, int[] patterns, Answer answer) {
        TruthVector vector = function.vector();
        PinFaults faults = new PinFaults(vector);
        List<String> pins = function.pins();
        Answer.Rows rows = answer.rows("patterns", MOST_SHOWN, "pattern", "output", "symbols=pins stuck at", "detects");
        for (int pattern : patterns) {
            long found = faults.detectedBy(pattern);
            rows.add(
                    vector.pattern(pattern),
                    vector.get(pattern) ? 1 : 0,
                    faults.symbols(found),
                    PinFaults.names(found, pins));
        }
        rows.end();
        long detected = faults.detectedBy(patterns);
        List<String> missed = PinFaults.names(faults.detectable() & ~detected, pins);
        List<String> undetectable = PinFaults.names(faults.all() & ~faults.detectable(), pins);
        answer.paragraph(Text.count(patterns.length, "pattern detects ", "patterns detect ") + Long.bitCount(detected)
                        + " of " + faults.count() + " faults on the pins.")
                .field("faults", faults.count())
                .field("detected", Long.bitCount(detected))
                .field("missed", missed)
                .field("undetectable", undetectable);
        if (!missed.isEmpty()) {
            answer.line("Missed: " + Answer.shown(missed));
        }
        if (!undetectable.isEmpty()) {
            answer.line("No pattern can detect: " + Answer.shown(undetectable));
        }
    }

    private static void deductiveVectors(TruthVector vector, int[] patterns, Answer answer) {
        PinFaults faults = new PinFaults(vector);
        answer.paragraph("A deductive vector has a 1 at each set of inputs whose inversion shows at the output:");
        Answer.Rows rows = answer.rows(
                "deductive",
                MOST_SHOWN,
                "pattern",
                "vector=deductive vector",
                "publishedRuleErrs=sets on which the published list rule errs");
        for (int pattern : patterns) {
            TruthVector deductive = vector.deductive(pattern);
            List<String> errors = IntStream.range(1, vector.length())
                    .filter(mask -> faults.passesByPublishedRule(mask, pattern) != deductive.get(mask))
                    .mapToObj(vector::pattern)
                    .toList();
            rows.add(
                    vector.pattern(pattern),
                    FunctionOptions.shown(deductive),
                    new Answer.Shown(errors.size() > 8 ? errors.size() + " sets" : Answer.shown(errors), errors));
        }
        rows.end();
    }

    private static void multipleFaults(LogicFunction function, int[] patterns, Answer answer) {
        TruthVector vector = function.vector();
        PinFaults faults = new PinFaults(vector);
        Answer.Rows rows = answer.rows(
                "multiple",
                MOST_SHOWN,
                "inputs=inverted together",
                "derivative",
                "symbols=stuck at",
                "detected=detected, for example");
        for (int mask = 1; mask < vector.length(); mask++) {
            int inverted = mask;
            TruthVector derivative = vector.jointDerivative(mask);
            long[] found = IntStream.of(patterns)
                    .filter(derivative::get)
                    .mapToLong(pattern -> faults.inverting(inverted, pattern))
                    .distinct()
                    .toArray();
            List<String> names = LongStream.of(found)
                    .mapToObj(fault -> String.join("+", PinFaults.names(fault, function.pins())))
                    .toList();
            rows.add(
                    IntStream.range(0, vector.inputs())
                            .filter(input -> (inverted & vector.bitOf(input)) != 0)
                            .mapToObj(function.inputs()::get)
                            .toList(),
                    FunctionOptions.shown(derivative),
                    faults.symbols(LongStream.of(found).reduce(0, (a, b) -> a | b))
                            .substring(0, vector.inputs()),
                    new Answer.Shown(Answer.shown(names.subList(0, Math.min(2, names.size()))), names));
        }
        rows.end();
    }
}
