package org.sonde.workspace;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.workspace.benches.BenchFinder;

/** Reads a test's settings from text, in the same way for the project file, the command line and the workbench. */
public final class TestSettings {
    public static final List<String> SIMULATORS = List.of("sonde", "icarus", "verilator", "ghdl");

    /** Words that a shell would pass on as they are. An equals sign in the first would set a variable. */
    private static final Pattern PLAIN_WORDS = Pattern.compile("[\\w./+-]+( [\\w./+=:,@ -]*)?");

    private TestSettings() {}

    public static String simulator(String name, Function<String, BadInputException> refusal) {
        String known = name.toLowerCase(Locale.ROOT);
        if (!SIMULATORS.contains(known)) {
            throw refusal.apply("the simulator is one of " + String.join(", ", SIMULATORS) + ", not '" + name + "'");
        }
        return known;
    }

    public static Pattern pattern(String expression, Function<String, BadInputException> refusal) {
        if (expression.isEmpty()) {
            throw refusal.apply("an empty pattern would match every line");
        }
        try {
            return Pattern.compile(expression);
        } catch (PatternSyntaxException e) {
            throw refusal.apply("'" + expression + "' is not a regular expression: " + e.getDescription());
        }
    }

    /** The program and arguments for a command as it would be typed. Quotes, pipes and the like go to the shell. */
    public static List<String> commandWords(String line) {
        if (PLAIN_WORDS.matcher(line.strip()).matches()) {
            return List.of(line.strip().split(" +"));
        }
        return File.separatorChar == '\\' ? List.of("cmd", "/c", line) : List.of("sh", "-c", line);
    }

    /** What a bench is called when the user has not said: the name of the file with its top, without the ending. */
    static String nameOf(List<Path> files) {
        Path benchFile = files.size() == 1 ? files.get(0) : BenchFinder.fileOfTop(files);
        return String.valueOf(benchFile.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
