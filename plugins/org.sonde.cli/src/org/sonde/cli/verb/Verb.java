package org.sonde.cli.verb;

import java.util.function.Consumer;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A subcommand. It prints nothing and catches nothing: {@code Main} does both, for all verbs alike. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        parameterListHeading = "%n",
        footerHeading = "%nExamples:%n")
public abstract class Verb {
    /** The forms of output. */
    public enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "text|json", description = "Print text (the default), or one JSON object.")
    public Format format = Format.TEXT;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Shows a line at once, for what cannot wait for the result. {@code Main} sets it. */
    public Consumer<String> console = line -> {};

    /** Runs on a deep stack. */
    public abstract Result run(Diagnostics diagnostics, Progress progress);
}
