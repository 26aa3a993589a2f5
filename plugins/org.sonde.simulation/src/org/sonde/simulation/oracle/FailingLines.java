package org.sonde.simulation.oracle;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.simulation.bench.Wording;

/** Tells which lines of a log show a failure. It knows the simulators' own marks, and leaves words to {@link Wording}. */
public final class FailingLines {
    private static final int LONGEST_LINE = 4000;

    /** GHDL, and Questa for VHDL. */
    private static final Pattern SEVERITY = Pattern.compile(
            ":\\((?:psl )?(?:assertion|report) (note|warning|error|failure)\\):|^(?:# )?\\*\\* (Note|Failure):");

    /** UVM, Xcelium, Verilator, Questa, Python, and VUnit's summary. */
    private static final Pattern TOOL_ERROR = Pattern.compile(
            "^(?:# )?UVM_(?:ERROR|FATAL) +[^ :]|^\\w+: \\*[EF],|%(?:Error|Fatal)"
                    + "|^(?:# )?\\*\\* (?:Error|Fatal)\\b|^\\s*AssertionError\\b|^\\s*[\\d.]+ ?[munpf]?s (?:ERROR|CRITICAL) |^fail \\(P=");

    private static final String OVER = "\\b(?:end(?:ed|s)?|finish(?:ed)?|completed?|done|stop(?:ped)?|none)\\b";
    private static final String RUN = "\\b(?:sim(?:ulation)?|test(?:s|bench)?|run|tb)\\b";

    /** Before VHDL-2008, a failed assertion was the only way to end a run. */
    private static final Pattern THE_END = Pattern.compile("(?i)" + OVER + "\\W+(?:of\\W+)?(?:the\\W+)?" + RUN + "|"
            + RUN + ".{0,30}" + OVER + "|^\\W*" + OVER + "\\W*$");

    private static final Pattern NOT_THE_END =
            Pattern.compile("(?i)\\b(?:not|never|before|unexpected\\w*|early|late|should|must|expected)\\b|n't\\b");
    private static final Pattern AFTER_THE_END = Pattern.compile(":error: (?:assertion|report|simulation) failed");

    /** What tools say of themselves. A file's name may well hold a word such as "error". */
    private static final Pattern CHATTER = Pattern.compile(
            "^(?:VCD|FST|LXT2?) (?:info|warning):|^make(?:\\[\\d+])?: (?:Enter|Leav)ing |^- \\S+: Verilog \\$finish"
                    + "|^\\S*(?:iverilog|vvp|verilator|ghdl|g\\+\\+|gcc|ccache|rm) +-|^Compiling into ");

    private final Pattern fail;
    private boolean endedByAssertion;

    /** @param fail null to go by the usual words */
    public FailingLines(Pattern fail) {
        this.fail = fail;
    }

    /** Without colours, and short enough for any pattern. */
    public static String plain(String line) {
        return Wording.withoutColour(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) : line);
    }

    /** Give the lines in their order. */
    public boolean fails(String line) {
        Matcher mark = SEVERITY.matcher(line);
        String severity = !mark.find() ? "" : mark.group(mark.group(1) != null ? 1 : 2);
        String text = severity.isEmpty() ? line : line.substring(mark.end());
        boolean worded = fail != null
                ? fail.matcher(line).find()
                : !CHATTER.matcher(line).find() && (TOOL_ERROR.matcher(line).find() || Wording.showsFailure(text));
        if (severity.equalsIgnoreCase("failure")) {
            endedByAssertion = !worded && announcesTheEnd(text);
            return !endedByAssertion;
        }
        if (endedByAssertion && AFTER_THE_END.matcher(line).find()) {
            return false;
        }
        return worded
                || fail == null && severity.equals("error") && !(Wording.showsSuccess(text) && announcesTheEnd(text));
    }

    private static boolean announcesTheEnd(String text) {
        return (Wording.showsSuccess(text) || THE_END.matcher(text).find())
                && !NOT_THE_END.matcher(text).find();
    }

    /** Whether a line that shows no failure says that checks were passed. */
    public static boolean passes(String line) {
        Matcher mark = SEVERITY.matcher(line);
        return !CHATTER.matcher(line).find() && Wording.showsSuccess(mark.find() ? line.substring(mark.end()) : line);
    }

    /** The bench ended its run with an assertion that tells of no failure, so the exit status tells of none either. */
    public boolean endedByAssertion() {
        return endedByAssertion;
    }
}
