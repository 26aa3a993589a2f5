package org.sonde.cli.verb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.workspace.CheckerFiles;

/** Checks of options that picocli cannot make. */
public final class Usage {
    private Usage() {}

    public static void require(boolean holds, String message) {
        if (!holds) {
            throw Problem.USAGE.nowhere(message).refusal();
        }
    }

    public static void requireRange(String option, long value, long least, long most) {
        require(
                value >= least && value <= most,
                option + " must be "
                        + (most >= Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most));
    }

    /** Does nothing when there is no output. */
    public static void requireOutput(Path output, String ending, List<?> inputs) {
        if (output == null) {
            return;
        }
        require(output.toString().toLowerCase(Locale.ROOT).endsWith(ending), "the name after -o must end in " + ending);
        for (Object input : inputs) {
            require(
                    input == null || !isSameFile(output, input.toString()),
                    "'" + output + "' is an input; give -o another name");
        }
    }

    /** A pattern file may have any name, so its content tells it from a source. */
    public static void requirePatternsOrNothing(Path output) {
        if (output != null
                && Files.isRegularFile(output)
                && !TextFiles.read(output).text().matches("[01Xx\\s]*")) {
            throw Problem.UNWRITABLE_FILE
                    .in(output, 0, "it exists, and only a file of patterns is replaced")
                    .refusal();
        }
    }

    public static boolean isSameFile(Path output, String input) {
        try {
            return Files.exists(output) && Files.isSameFile(output, Path.of(input));
        } catch (IOException | InvalidPathException notAFile) {
            return false;
        }
    }

    /** Replaces only a file that Sonde wrote and nobody has edited, since any other may be a source. */
    public static void writeVerilog(Path output, String text) {
        try {
            CheckerFiles.checkReplaceable(output);
        } catch (BadInputException taken) {
            throw Problem.UNWRITABLE_FILE
                    .in(output, 0, "it exists, and only an unedited file that Sonde wrote is replaced")
                    .refusal();
        }
        CheckerFiles.write(output, text);
    }
}
