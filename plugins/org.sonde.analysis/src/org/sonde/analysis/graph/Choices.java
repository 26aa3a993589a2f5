package org.sonde.analysis.graph;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;

/** Looks up what the user chose by name. */
public final class Choices {
    private Choices() {}

    public static <T> T named(String what, String name, T[] choices, Function<T, String> label) {
        String known = Arrays.stream(choices).map(label).collect(Collectors.joining(", "));
        return Arrays.stream(choices)
                .filter(choice -> label.apply(choice).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Problem.USAGE
                        .nowhere("there is no " + what + " '" + name + "'; choose one of " + known)
                        .refusal());
    }
}
