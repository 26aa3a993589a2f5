package org.sonde.cli;

import java.lang.reflect.Field;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.OutputGuard;
import org.sonde.core.files.OutputGuard.Output;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Puts the files that a command line names under the rule for outputs. */
final class OutputOptions {
    private record Named(Path file, OutputKind kind) {}

    private OutputOptions() {}

    static OutputGuard guard(CommandSpec command, Diagnostics diagnostics) {
        List<Named> named = new ArrayList<>();
        List<Path> inputs = new ArrayList<>();
        for (ArgSpec argument : command.args()) {
            Writes writes = argument.userObject() instanceof Field field ? field.getAnnotation(Writes.class) : null;
            if (writes == null) {
                inputs.addAll(files(argument));
            } else {
                files(argument).forEach(file -> named.add(new Named(file, writes.value())));
            }
        }
        List<Output> outputs = named.stream()
                .map(output -> new Output(output.file, output.kind.existing(output.file)))
                .toList();
        OutputGuard guard = new OutputGuard(outputs, inputs, diagnostics);
        named.forEach(output -> output.kind.check(output.file));
        // Only now, since a look at an earlier result does not make it an input.
        guard.watch();
        return guard;
    }

    private static List<Path> files(ArgSpec argument) {
        Object value = argument.getValue();
        Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
        return values.filter(each -> each instanceof Path || each instanceof String && argument.isPositional())
                .flatMap(OutputOptions::asPath)
                .toList();
    }

    /** A word may also be a formula or a march test. */
    private static Stream<Path> asPath(Object word) {
        try {
            return Stream.of(Path.of(word.toString()));
        } catch (InvalidPathException noFile) {
            return Stream.empty();
        }
    }
}
