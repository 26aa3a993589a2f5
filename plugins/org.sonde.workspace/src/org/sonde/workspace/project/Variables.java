package org.sonde.workspace.project;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;

/** Environment variables in a manifest's paths. */
final class Variables {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}|\\$\\((\\w+)\\)|\\$(\\w+)|%(\\w+)%");

    private Variables() {}

    /** Empty if one is not set, which the manifest then lacks. */
    static Optional<String> expand(
            String written, UnaryOperator<String> environment, Manifest manifest, SourceRange place) {
        StringBuilder expanded = new StringBuilder();
        Matcher variable = VARIABLE.matcher(written);
        while (variable.find()) {
            String name = variable.group().replaceAll("\\W", "");
            String value = environment.apply(name);
            if (value == null) {
                manifest.lacks(place, "'" + written + "' is left out; set the environment variable " + name);
                return Optional.empty();
            }
            variable.appendReplacement(expanded, Matcher.quoteReplacement(value));
        }
        return Optional.of(variable.appendTail(expanded).toString());
    }
}
