package org.sonde.cli;

import java.nio.file.InvalidPathException;
import java.util.Arrays;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a run into a message for the user. */
final class Failures {
    private Failures() {}

    static Diagnostic describe(Throwable failure) {
        if (failure instanceof BadInputException bad) {
            return bad.diagnostic().problem() == Problem.FILE_NOT_FOUND && isGarbled(System.getProperty("user.dir"))
                    ? wrongLocale("the working folder's name")
                    : bad.diagnostic();
        }
        if (failure instanceof ParameterException usage) {
            return Problem.USAGE.nowhere(usage(usage));
        }
        if (failure instanceof InvalidPathException path) {
            return isGarbled(path.getInput())
                    ? wrongLocale("'" + path.getInput() + "'")
                    : Problem.USAGE.nowhere("'" + path.getInput() + "' is not a path: " + path.getReason());
        }
        if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return Problem.LIMIT.nowhere(
                    "the memory that this needs",
                    megabytes + " MB; allow more with SONDE_JAVA_OPTIONS=-Xmx" + (megabytes / 512 + 1) + "g");
        }
        if (failure instanceof StackOverflowError) {
            return Problem.LIMIT.nowhere("the nesting of the input", "Sonde's stack");
        }
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.sonde."))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        return Problem.INTERNAL.nowhere(failure.getClass().getSimpleName()
                + place
                + (failure.getMessage() == null ? "" : ": " + failure.getMessage()));
    }

    /** Java puts this character for each byte of a name that its locale cannot decode. */
    private static boolean isGarbled(String name) {
        return name.indexOf('\uFFFD') >= 0;
    }

    private static Diagnostic wrongLocale(String name) {
        return Problem.USAGE.nowhere(name + " is not in the locale's character set, "
                + System.getProperty("native.encoding") + "; set LC_ALL to a locale from 'locale -a' that has it");
    }

    private static String usage(ParameterException failure) {
        String message = Character.toLowerCase(failure.getMessage().charAt(0))
                + failure.getMessage().substring(1);
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            message = "unknown "
                    + (unmatched.isUnknownOption()
                            ? "option"
                            : failure.getCommandLine().getSubcommands().isEmpty() ? "argument" : "command")
                    + " '" + unmatched.getUnmatched().get(0) + "'"
                    + unmatched.getSuggestions().stream()
                            .findFirst()
                            .map(likely -> " (did you mean '" + likely + "'?)")
                            .orElse("");
        }
        return message + "; see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }
}
