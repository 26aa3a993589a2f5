package org.sonde.cli.function;

import java.util.Optional;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.function.LogicFunction;
import org.sonde.gate.function.TruthVector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sonde function derivatives}. */
@Command(
        name = "derivatives",
        description = "Say when each input decides the output: the Boolean derivatives.",
        footer = "  sonde function derivatives 'x1 x2 + !x1 x3'")
final class FunctionDerivatives extends Verb {
    @Mixin
    FunctionOptions source;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        LogicFunction function = source.read(diagnostics, progress);
        Answer answer = FunctionOptions.introduce(function);
        Answer.Rows rows = answer.rows(
                "derivatives",
                Integer.MAX_VALUE,
                "input",
                "vector=derivative",
                "percent=>% of patterns",
                "formula=decides when");
        for (int input = 0; input < function.inputs().size(); input++) {
            progress.working("covering the derivatives");
            TruthVector derivative = function.vector().derivative(input);
            Optional<String> formula = FunctionOptions.formula(derivative, function.inputs());
            rows.add(
                    function.inputs().get(input),
                    FunctionOptions.shown(derivative),
                    Answer.percent(derivative.count(), derivative.length()),
                    new Answer.Shown(formula.orElse("(too long to show)"), formula.orElse(null)));
        }
        rows.end();
        return answer;
    }
}
