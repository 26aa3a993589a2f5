package org.sonde.cli;

import com.google.gson.JsonObject;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.OutputGuard;
import org.sonde.core.jobs.Cleanup;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The command line: parses the arguments, runs one verb, and prints its result and its diagnostics. */
@Command(
        name = "sonde",
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        abbreviateSynopsis = true,
        description = "Says what is hard to test in a hardware design, and which line made a simulation fail.%n",
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Example:",
            "  sonde analyze examples/dct",
            "",
            "'sonde ide FOLDER' opens the workbench. 'sonde COMMAND --help' shows a command's options.",
            "Exit status: 0 done, 1 the design failed, 2 bad input or usage, or no way to tell."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Diagnostics diagnostics = new Diagnostics();

    Main(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // Only picocli's converters for types that no option has; looking for them slows the start.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
        int status;
        try (StandardOutput stream = new StandardOutput();
                PrintWriter out = new PrintWriter(stream, false, StandardCharsets.UTF_8);
                PrintWriter err =
                        new PrintWriter(new FileOutputStream(FileDescriptor.err), false, StandardCharsets.UTF_8)) {
            status = new Main(out, err).run(Verbs.ALL, arguments);
            if (stream.failure() != null) {
                DiagnosticOutput.print(List.of(Problem.UNWRITABLE_OUTPUT.nowhere(stream.failure())), err);
            }
        }
        System.exit(status);
    }

    /** Returns the exit status. */
    int run(List<Class<? extends Verb>> verbs, String... arguments) {
        boolean json = asksForJson(arguments);
        ExitStatus status;
        try {
            status = DeepStack.call(() -> execute(parser(verbs, arguments), arguments));
        } catch (RuntimeException | Error failure) {
            // After a signal, a failure only shows that the job's files were taken away.
            if (!Cleanup.isEnding()) {
                diagnostics.report(Failures.describe(failure));
                print(null, json);
            }
            status = ExitStatus.BAD_INPUT;
        }
        // A script must not take a cut-off result for a whole one.
        if (out.checkError()) {
            status = ExitStatus.BAD_INPUT;
        }
        err.flush();
        return status.ordinal();
    }

    /** Read apart from the parser, so that a usage error too is reported in the form that was asked for. */
    private static boolean asksForJson(String[] arguments) {
        String line = "\0" + String.join("\0", arguments).toLowerCase(Locale.ROOT) + "\0";
        return line.contains("\0--format\0json\0") || line.contains("\0--format=json\0");
    }

    private CommandLine parser(List<Class<? extends Verb>> verbs, String[] arguments) {
        // Reflecting on a verb's options takes time, so only the one that is named is loaded.
        List<Class<? extends Verb>> named = verbs.stream()
                .filter(verb -> arguments.length > 0
                        && verb.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine parser = new CommandLine(this);
        (named.isEmpty() ? verbs : named).forEach(parser::addSubcommand);
        return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private ExitStatus execute(CommandLine parser, String[] arguments) {
        List<CommandLine> commands = parser.parseArgs(arguments).asCommandLineList();
        CommandLine command = commands.get(commands.size() - 1);
        if (version) {
            String release = Main.class.getPackage().getImplementationVersion();
            out.println("sonde " + (release == null ? "(not packaged)" : release));
            return ExitStatus.DONE;
        }
        if (help || command.isUsageHelpRequested()) {
            command.setSeparator(" ").usage(out, CommandLine.Help.Ansi.OFF);
            return ExitStatus.DONE;
        }
        if (!(command.getCommand() instanceof Verb verb)) {
            throw new ParameterException(
                    command,
                    "name a command: "
                            + String.join(", ", command.getSubcommands().keySet()));
        }
        ProgressLine progress = new ProgressLine(err, System::nanoTime);
        PrintWriter live = verb.format == Verb.Format.JSON ? err : out;
        verb.console = line -> {
            progress.erase();
            live.println(Stream.of(line.split("\t", -1)).map(Text::harmless).collect(Collectors.joining("\t")));
            live.flush();
        };
        Result result;
        OutputGuard outputs = OutputOptions.guard(command.getCommandSpec(), diagnostics);
        try (outputs) {
            // Java 17 cannot tell whether standard error is a terminal, so the launcher says.
            result = verb.run(diagnostics, Boolean.getBoolean("sonde.terminal") ? progress : Progress.NONE);
        } finally {
            progress.erase();
        }
        // The option may also stand between a verb and its subcommand.
        print(
                result,
                commands.stream()
                        .anyMatch(
                                named -> named.getCommand() instanceof Verb outer && outer.format == Verb.Format.JSON));
        return ExitStatus.of(result, diagnostics);
    }

    /** Renders the result whole before it prints anything, so that a failure cannot leave half of it. */
    private void print(Result result, boolean json) {
        if (json) {
            JsonObject object = new JsonObject();
            if (result != null) {
                result.addTo(object);
            }
            object.add("diagnostics", DiagnosticOutput.toJson(diagnostics.all()));
            out.println(object);
            return;
        }
        StringWriter text = new StringWriter();
        if (result != null) {
            result.print(new PrintWriter(text));
        }
        DiagnosticOutput.print(diagnostics.all(), err);
        if (result != null && !diagnostics.all().isEmpty()) {
            err.println();
        }
        err.flush();
        out.print(text);
    }
}
