package org.sonde.workspace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.sonde.simulation.bench.Patterns;
import org.sonde.simulation.bench.Status;
import org.sonde.simulation.oracle.FailingLines;

/** Takes what a test prints in another simulator, line by line, and says how the test went. */
public final class Transcript implements Consumer<String> {
    /** @param summary one sentence, as in a test's result */
    public record Outcome(Status status, String summary) {}

    private static final int KEPT_AT_EACH_END = 100_000;
    private static final int LONGEST_QUOTE = 300;

    /** A bench without its data often compares nothing, and then says that all is well. */
    private static final Pattern MISSING_DATA =
            Pattern.compile("\\$readmem[hb]\\W.*(?:[Uu]nable to open|not found)|\\$readmem file not found");

    private final Patterns patterns;
    private final FailingLines lines;
    private final StringBuilder head = new StringBuilder();
    private final Deque<String> tail = new ArrayDeque<>();
    private int tailLength;
    private long leftOut;
    private String complaint;
    private String praise;
    private String missingData;
    private String cutShort;
    private int exitStatus;

    public Transcript(Patterns patterns) {
        this.patterns = patterns;
        lines = new FailingLines(patterns.fail());
    }

    @Override
    public void accept(String printed) {
        keep(printed);
        String line = FailingLines.plain(printed);
        boolean fails = lines.fails(line);
        if (missingData == null && MISSING_DATA.matcher(line).find()) {
            missingData = quote(line);
        } else if (fails && complaint == null) {
            complaint = quote(line);
        }
        if (patterns.pass() != null ? patterns.pass().matcher(line).find() : !fails && FailingLines.passes(line)) {
            praise = quote(line);
        }
    }

    public static String quote(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    }

    private void keep(String line) {
        if (head.length() < KEPT_AT_EACH_END) {
            head.append(line).append('\n');
            return;
        }
        tail.add(line);
        tailLength += line.length() + 1;
        while (tailLength > KEPT_AT_EACH_END) {
            tailLength -= tail.remove().length() + 1;
            leftOut++;
        }
    }

    /** The middle of a very long text is left out. */
    public String text() {
        StringBuilder text = new StringBuilder(head);
        if (leftOut > 0) {
            text.append("... ").append(leftOut).append(" lines are left out ...\n");
        }
        tail.forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** @param stopped why Sonde stopped the program, or null if it ended by itself */
    public void end(int status, String stopped) {
        exitStatus = lines.endedByAssertion() ? 0 : status;
        cutShort = stopped;
    }

    /** The first line that shows a failure, or null. */
    public String complaint() {
        return complaint;
    }

    /** Why the run says nothing of the design beyond a failure that it has shown, or null. */
    public String doubt() {
        return missingData != null ? "the simulator cannot find a file of data: " + missingData : cutShort;
    }

    public int exitStatus() {
        return exitStatus;
    }

    /** Whether the user named a line that a good run prints, and it did not come. */
    public boolean lacksPassLine() {
        return patterns.pass() != null && praise == null;
    }

    public Outcome outcome() {
        if (complaint != null && missingData == null) {
            return new Outcome(Status.FAILED, complaint);
        }
        if (doubt() != null) {
            return new Outcome(Status.UNDECIDED, doubt());
        }
        if (exitStatus != 0) {
            return new Outcome(Status.FAILED, "it ended with status " + exitStatus);
        }
        if (lacksPassLine()) {
            return new Outcome(Status.FAILED, "no line matches the pass pattern '" + patterns.pass() + "'");
        }
        return praise != null
                ? new Outcome(Status.PASSED, praise)
                : new Outcome(
                        Status.UNDECIDED,
                        "it printed neither a failure nor a success, so there is no telling that it checked anything;"
                                + " give the line that a good run prints as its pass pattern");
    }
}
