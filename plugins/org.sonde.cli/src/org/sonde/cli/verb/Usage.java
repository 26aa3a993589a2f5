package org.sonde.cli.verb;

import java.nio.file.Path;
import java.util.Locale;
import org.sonde.core.diagnostics.Problem;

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
    public static void requireEnding(Path output, String ending) {
        require(
                output == null || output.toString().toLowerCase(Locale.ROOT).endsWith(ending),
                "the name after -o must end in " + ending);
    }
}
