package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.rtl.design.Timing;

/** Cuts the messages of failed checks out of a log or a JUnit XML file, whatever printed them. */
final class LogMessages {
    /** @param unit such as "ns", or {@link #CYCLES}; null if the log gives a bare number */
    record Time(BigDecimal count, String unit) {}

    /**
     * @param line in the log; 0 in XML
     * @param time null if the message gives none
     * @param words in lower case
     * @param sourceWords those of the bench's lines that the message points to
     */
    record Message(int line, String text, Time time, Set<String> words, Set<String> sourceWords) {}

    static final String CYCLES = "cycles";

    /** Later failures mostly follow from earlier ones. */
    private static final int MAX_MESSAGES = 32;

    private static final int LINES_OF_A_MESSAGE = 5;
    private static final int LINES_OF_A_TRACEBACK = 200;

    /** A check's condition stands on the line that reports, or just above it. */
    private static final int LINES_OF_A_CHECK = 3;

    private static final String NUMBER = "(?<![\\w.'])(\\d{1,18}(?:\\.\\d{1,9})?)";
    private static final String UNIT = " ?([munpf]?s)\\b";
    private static final String MAYBE_UNIT = "(?:" + UNIT + "|(?![\\w']|\\.\\d))";
    private static final Pattern STAMP = Pattern.compile("(?i)^[\\s\\[(@]*" + NUMBER + UNIT);
    private static final Pattern BARE_STAMP =
            Pattern.compile("(?i)^\\s*(?:\\[ *| {2})" + NUMBER + "()(?![\\w.'])|^(\\d{1,18}):\\s");
    private static final List<Pattern> TIMES = List.of(
            STAMP,
            Pattern.compile("(?i)(?:@|\\b(?:sim_?)?time\\b|\\bt(?= ?[=:]))[ =:]*" + NUMBER + MAYBE_UNIT),
            Pattern.compile("(?i)\\bat +" + NUMBER + UNIT),
            BARE_STAMP,
            Pattern.compile("(?i)\\b(?:cycle|cyc|clock|tick)[ =:#]*" + NUMBER + "()\\b"),
            Pattern.compile("(?i)\\bat +" + NUMBER + MAYBE_UNIT));
    private static final Pattern CYCLE_COUNT = TIMES.get(4);

    /** The head of a record of cocotb, whose further lines are indented. */
    private static final Pattern RECORD =
            Pattern.compile("^\\s*[\\d.-]+ ?[munpf]?s (?:DEBUG|INFO|WARNING|ERROR|CRITICAL) ");

    private static final Pattern PLACE = Pattern.compile(
            "(?<![\\w./\\\\-])([\\w./\\\\-]{1,300}\\.(?:s?vh?|vhdl?|cpp|cc))[:(\", ]{1,3}(?:Line: )?(\\d{1,7})");
    private static final Pattern PATH = Pattern.compile("(?<!\\S)\\S*(?:/\\S*/|\\.(?:s?vh?|vhdl?|cpp|cc|py)\\b)\\S*");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    private final Path file;
    private final List<String> lines;
    private final boolean xml;
    private final boolean[] fails;

    private LogMessages(Path file, Pattern fail) {
        this.file = file;
        SourceFile log = TextFiles.readLog(file);
        xml = JUnitReport.isXml(log);
        String text = xml
                ? JUnitReport.read(log)
                        .mostTelling()
                        .map(JUnitReport.Case::asLog)
                        .orElse("")
                : log.text();
        List<String> plain = text.lines().map(FailingLines::plain).toList();
        FailingLines failing = new FailingLines(fail);
        fails = new boolean[plain.size()];
        for (int i = 0; i < fails.length; i++) {
            fails[i] = failing.fails(plain.get(i));
        }
        // Questa begins each line with a hash.
        lines = plain.stream()
                .map(line -> line.startsWith("# ") ? line.substring(2) : line)
                .toList();
    }

    /** @param fail null to go by the usual words */
    static List<Message> read(Path file, Pattern fail) {
        return new LogMessages(file, fail).messages();
    }

    private List<Message> messages() {
        List<Message> messages = new ArrayList<>();
        int free = 0;
        for (int line = 0; line < lines.size() && messages.size() < MAX_MESSAGES; line++) {
            int end = line + 1;
            if (RECORD.matcher(lines.get(line)).lookingAt()) {
                boolean failed = fails[line];
                for (; end < lines.size() && lines.get(end).startsWith(" ".repeat(Short.SIZE)); end++) {
                    // The table at the end repeats each failure at another time.
                    failed |= fails[end] && !lines.get(end).strip().startsWith("**");
                }
                if (failed) {
                    messages.add(message(line, line, Math.min(end, line + LINES_OF_A_TRACEBACK)));
                }
                free = end;
            } else if (fails[line]) {
                end = endOfMessage(line);
                messages.add(message(line, startOfMessage(free, line, end), end));
                free = end;
            }
            line = end - 1;
        }
        return messages;
    }

    private int endOfMessage(int first) {
        int end = first + 1;
        while (end < Math.min(lines.size(), first + LINES_OF_A_MESSAGE)) {
            String next = lines.get(end);
            boolean complete = hasBothValues(text(first, end));
            boolean timeOfIt = next.strip().startsWith("Time:")
                    || timeOf(text(first, end)) == null && next.matches("(?i)\\s*(?:at |sim\\w*[ _]?)?time\\b.*");
            // VCS and Xcelium print the time first, and the text of $error below it.
            boolean textOfIt =
                    !complete && timeOf(next) == null && !RECORD.matcher(next).lookingAt();
            boolean afterHead = lines.get(first).matches("(?:Error|Fatal): \".*|\\w+: \\*[EF],.*");
            if (!timeOfIt && (!textOfIt || fails[end] && !afterHead || FailingLines.passes(next))) {
                break;
            }
            end++;
        }
        return end;
    }

    /** Some benches print the values first, and their verdict below. */
    private int startOfMessage(int free, int line, int end) {
        for (int start = line; start >= Math.max(free, line - 2); start--) {
            if (start < line && FailingLines.passes(lines.get(start))) {
                break;
            }
            if (!LogValues.comparisons(text(start, end)).isEmpty()
                    && (start == line || hasBothValues(text(start, end)))) {
                return start;
            }
        }
        return line;
    }

    /** Infinite unless a failing line gives a time with its unit. */
    static double secondsToFailure(String text) {
        return text.lines()
                .map(FailingLines::plain)
                .filter(new FailingLines(null)::fails)
                .map(LogMessages::timeOf)
                .filter(time -> time != null && time.unit != null && !time.unit.equals(CYCLES))
                .mapToDouble(time -> time.count
                        .scaleByPowerOfTen(Timing.exponentOf(time.unit).orElseThrow())
                        .doubleValue())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    static boolean hasBothValues(String text) {
        return LogValues.comparisons(text).stream().anyMatch(pair -> pair.got() != null && pair.expected() != null);
    }

    private String text(int start, int end) {
        return String.join("\n", lines.subList(start, end));
    }

    private Message message(int line, int start, int end) {
        String text = text(start, end);
        String source = PLACE.matcher(text)
                .results()
                .limit(2)
                .flatMap(place -> sourceAt(place).stream())
                .collect(Collectors.joining("\n"));
        return new Message(
                xml ? 0 : line + 1, text, timeOf(text), words(PATH.matcher(text).replaceAll(" ")), words(source));
    }

    private static Set<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private Optional<String> sourceAt(MatchResult place) {
        int last = Integer.parseInt(place.group(2));
        try {
            return Stream.of(file.resolveSibling(place.group(1)), Path.of(place.group(1)))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(source ->
                            checkEndingAt(TextFiles.read(source).text().lines().toList(), last));
        } catch (BadInputException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String checkEndingAt(List<String> source, int last) {
        int end = Math.min(last, source.size());
        for (int start = end - 1; start >= Math.max(0, end - LINES_OF_A_CHECK); start--) {
            if (source.get(start).matches("(?i).*\\b(?:if|assert|check\\w*)\\b.*")) {
                return String.join("\n", source.subList(start, end));
            }
        }
        return "";
    }

    private static Time timeOf(String text) {
        for (Pattern form : TIMES) {
            Matcher time = form.matcher(text);
            if (time.find()) {
                String unit = form == CYCLE_COUNT ? CYCLES : time.group(2);
                return new Time(
                        new BigDecimal(time.group(1) != null ? time.group(1) : time.group(3)),
                        unit == null || unit.isEmpty() ? null : unit);
            }
        }
        return null;
    }
}
