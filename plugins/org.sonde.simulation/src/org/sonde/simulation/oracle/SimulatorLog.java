package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Finds the failed assertions in what a simulator printed. */
public final class SimulatorLog {
    /**
     * One message.
     *
     * @param name the hierarchical name of the assertion or of its scope; empty if the message has none
     * @param file null if the message names none
     * @param signal what a checker that Sonde wrote was watching, or null
     * @param unit null for the simulator's own ticks
     */
    public record Failure(
            SourceRange message, String name, String file, int line, String signal, BigDecimal time, String unit) {}

    private static final int LONGEST_MESSAGE = 2000;
    private static final int LINES_OF_A_MESSAGE = 3;
    private static final String TIME = "(?<time>\\d{1,18}(?:\\.\\d{1,9})?) ?(?<unit>(?i:[munpf]?s)\\b)?";
    private static final String LINE = "(?<line>\\d{1,9})";
    private static final Pattern START =
            Pattern.compile("^\\W*(?:ERROR|FATAL|Error|Fatal)|[Aa]ssertion|failed|ASRTST|\\(report ");

    /** Sonde's checkers, Icarus Verilog, Verilator, GHDL, Questa, VCS and Xcelium. */
    private static final List<Pattern> SPELLINGS = Stream.of(
                    "[^\\n]*?sonde: (?<name>\\S+) failed on (?<signal>\\S+) at " + TIME,
                    "(?:ERROR|FATAL): (?<file>[^\\n]+?):" + LINE + ":[^\\n]*\\n\\s*Time: " + TIME
                            + "\\s*Scope: (?<name>\\S+)",
                    "\\[ *" + TIME + "] %(?:Error|Fatal): (?<file>[^\\n]+?):" + LINE
                            + ": Assertion failed in (?<name>[^\\s:]+)",
                    "(?<file>[^\\n]+?):" + LINE + ":\\d+:@" + TIME
                            + ":\\((?:psl )?(?:assertion|report) (?:error|failure)\\)(?<name>)",
                    "(?:# )?\\*\\* (?:Error|Fatal)[^\\n]*\\n#?\\s*Time: " + TIME
                            + "[^\\n]*?Scope: (?<name>\\S+) File: (?<file>[^\\n]+?) Line: " + LINE,
                    "\"(?<file>[^\"\\n]+)\", " + LINE + ": (?<name>\\S+): started at [^\\n]*?failed at " + TIME,
                    "\\w+: \\*[EF],ASRTST \\((?<file>[^\\n]+?)," + LINE + "\\): \\(time " + TIME
                            + "[^)\\n]*\\) Assertion (?<name>\\S+) has failed")
            .map(Pattern::compile)
            .toList();

    private SimulatorLog() {}

    /** In the order of the log. */
    public static List<Failure> read(Path path) {
        SourceFile log = TextFiles.readLog(path);
        List<Failure> failures = new ArrayList<>();
        int lines = log.lineAt(log.text().length());
        for (int line = 1; line <= lines; line++) {
            SourceRange first = log.lineRange(line);
            if (START.matcher(first.text()).find()) {
                int end = Math.min(
                        first.start() + LONGEST_MESSAGE,
                        log.lineRange(Math.min(lines, line + LINES_OF_A_MESSAGE - 1))
                                .end());
                String message = log.text()
                        .substring(first.start(), end)
                        .replaceAll("\u001B\\[[\\d;]*m", "")
                        .stripLeading();
                SPELLINGS.stream()
                        .map(spelling -> spelling.matcher(message))
                        .filter(Matcher::lookingAt)
                        .findFirst()
                        .ifPresent(found -> failures.add(failure(first, found)));
            }
        }
        return failures;
    }

    private static Failure failure(SourceRange message, Matcher found) {
        boolean own = found.pattern() == SPELLINGS.get(0);
        return new Failure(
                message,
                found.group("name"),
                own ? null : found.group("file"),
                own ? 0 : Integer.parseInt(found.group("line")),
                own ? found.group("signal") : null,
                new BigDecimal(found.group("time")),
                found.group("unit"));
    }
}
