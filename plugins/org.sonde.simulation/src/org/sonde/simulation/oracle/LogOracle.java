package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.simulation.oracle.LogMessages.Message;
import org.sonde.simulation.replay.Replay;

/** Says what was wrong in a run from the failures in its log: best by their values, else by names, else by time alone. */
public final class LogOracle {
    public static final String ADVICE = "say what was wrong with --wrong SIGNAL@TIME=RIGHT, or let the test print the"
            + " time with the value that it got and the one that it expected";

    private static final Pattern HANG = Pattern.compile("(?i)time[ -]?out|timed out|watchdog|deadlock|\\bhung\\b");

    /** A bare number counts ticks if printed with %t, but the bench's coarser unit if printed with %d. */
    private static final List<Integer> SCALES = List.of(0, 3, 6, 1, 2, 4, 5, 9);

    private static final int MAX_INNER_SIGNALS = 64;
    private static final int LISTED = 4;

    private final Path log;
    private final List<Message> messages;
    private Replay.Result run;
    private History history;
    private Diagnostics diagnostics;

    /** @param fail null to go by the usual words */
    public LogOracle(Path log, Pattern fail) {
        this.log = log;
        messages = LogMessages.read(log, fail);
    }

    public boolean showsFailure() {
        return !messages.isEmpty();
    }

    /** @throws org.sonde.core.diagnostics.BadInputException if no failure can be placed */
    public WrongValues place(Replay.Result replay, Diagnostics reported, Progress progress) {
        run = replay;
        diagnostics = reported;
        history = new History(run, namedInnerSignals(), progress);
        return byValues().or(this::byTime).orElseThrow(() -> {
            Message first = messages.get(0);
            boolean late = first.time() != null && times(first).isEmpty();
            String why = late
                    ? "it lies after the waveform's end at " + describe(history.end)
                            + "; are they of the same run? Else "
                    : first.text().matches("(?s)## +\\d+:\\d+:\\d+ .*")
                            ? "yosys-smtbmc printed it, but no assertion of the design fails in the replay; do they need -D FORMAL? Else "
                            : "it gives no time, and no value that one signal had at one moment; ";
            return Problem.UNDECIDED
                    .in(log, first.line(), "Sonde cannot place the failure '" + quote(first) + "': " + why + ADVICE)
                    .refusal();
        });
    }

    private static String quote(Message message) {
        return message.text().strip().lines().findFirst().orElse("").replaceAll("\\s+", " ");
    }

    private List<Signal> namedInnerSignals() {
        return run.setup().design().signals().stream()
                .filter(signal -> !signal.isTemporary() && !signal.isPrimaryInput() && !signal.isPrimaryOutput())
                .filter(signal -> messages.stream().anyMatch(message -> names(message, signal)))
                .limit(MAX_INNER_SIGNALS)
                .toList();
    }

    private static boolean names(Message message, Signal signal) {
        String name = signal.name().toLowerCase(Locale.ROOT);
        return message.words().contains(name) || message.sourceWords().contains(name);
    }

    /** The times that a message may mean, the likeliest first. */
    private List<Long> times(Message message) {
        LogMessages.Time time = message.time();
        if (time == null) {
            return List.of();
        }
        if (LogMessages.CYCLES.equals(time.unit())) {
            // Benches count from 0 or from 1, and check before or after the edge, so the search starts late.
            long edge = time.count().longValue() + 1;
            return List.of(edge < history.edges.length ? history.edges[(int) edge] + 1 : history.end + 1);
        }
        int tick = run.setup().timing().tickExponent();
        Stream<Integer> scales = time.unit() == null || tick == 0
                ? SCALES.stream()
                : Stream.of(Timing.exponentOf(time.unit()).orElseThrow() - tick);
        BigDecimal latest = BigDecimal.valueOf(run.stimulus().latestUnrecorded());
        return scales.map(scale -> time.count().scaleByPowerOfTen(scale).setScale(0, RoundingMode.HALF_UP))
                // A watchdog may end a run in which nothing has changed for long.
                .filter(ticks -> ticks.compareTo(latest) <= 0 || time.unit() != null && isHang(message))
                .map(ticks -> ticks.min(latest).longValue())
                .sorted(Comparator.comparing(ticks -> !isNearStep(ticks)))
                .toList();
    }

    private static boolean isHang(Message message) {
        return HANG.matcher(message.text()).find();
    }

    /** A number that is read in too fine a unit falls before the inputs have first changed. */
    private boolean isNearStep(long ticks) {
        return ticks > history.samples[0];
    }

    private Optional<WrongValues> byValues() {
        boolean hexadecimal = messages.stream()
                .flatMap(message -> LogValues.comparisons(message.text()).stream())
                .flatMap(pair -> Stream.concat(Stream.ofNullable(pair.got()), Stream.ofNullable(pair.expected())))
                .anyMatch(value -> value.radix() == 0 && value.digits().matches(".*[a-f].*"));
        for (int first = 0; first < messages.size(); first++) {
            Message message = messages.get(first);
            List<WrongValue> found = search(message, hexadecimal);
            if (found.size() > 1) {
                return Optional.of(vague(message, "the value in this message fits several signals", withValid(found)));
            }
            if (found.size() == 1 && Handshakes.isStale(found.get(0), history)) {
                return Optional.of(vague(message, "the value in this message is an old one", withValid(found)));
            }
            if (found.isEmpty() && !times(message).isEmpty()) {
                found = SerialSearch.before(times(message).get(0), LogValues.comparisons(message.text()), history);
            }
            if (!found.isEmpty()) {
                List<WrongValue> all = new ArrayList<>(found);
                messages.subList(first + 1, messages.size()).stream()
                        .filter(later -> later.time() != null)
                        .map(later -> search(later, hexadecimal))
                        .filter(more -> more.size() == 1 && more.get(0).isExact())
                        .map(more -> more.get(0))
                        .forEach(more -> addIfLater(all, more));
                tell(message, found.get(0));
                return Optional.of(
                        WrongValues.each(log, all, first == 0 ? AcceptedValues.before(all, history) : List.of()));
            }
        }
        return Optional.empty();
    }

    /** A bench takes data only while it is marked valid, so the mark may be what was wrong. */
    private List<WrongValue> withValid(List<WrongValue> data) {
        WrongValue first = data.get(0);
        List<Monitor> valid =
                Handshakes.validOf(first.monitor(), history).stream().toList();
        return Stream.concat(valuesOf(valid, first.time()).stream(), data.stream())
                .toList();
    }

    private static void addIfLater(List<WrongValue> all, WrongValue more) {
        WrongValue last = all.get(all.size() - 1);
        if (more.time() > last.time()
                || more.time() == last.time() && !more.monitor().equals(last.monitor())) {
            all.add(more);
        }
    }

    private List<WrongValue> search(Message message, boolean hexadecimal) {
        ValueSearch search = new ValueSearch(history, message, hexadecimal);
        boolean guessed = message.time() == null
                || message.time().unit() == null && times(message).isEmpty();
        return times(message).stream()
                .limit(2)
                .map(search::before)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() ->
                        guessed || LogMessages.CYCLES.equals(message.time().unit()) ? search.anywhere() : List.of());
    }

    private Optional<WrongValues> byTime() {
        Message message = messages.stream()
                .filter(timed -> !times(timed).isEmpty())
                .findFirst()
                .orElse(null);
        if (message == null || history.outputs().isEmpty()) {
            return Optional.empty();
        }
        long time = Math.max(0, times(message).get(0) - 1);
        List<Monitor> named = history.outputs().stream()
                .filter(output ->
                        message.words().contains(output.signal().name().toLowerCase(Locale.ROOT)))
                .toList();
        named = !named.isEmpty()
                ? named
                : history.outputs().stream()
                        .filter(output -> names(message, output.signal()))
                        .toList();
        if (named.size() == 1 && LogValues.comparisons(message.text()).isEmpty()) {
            WrongValue wrong = valuesOf(named, time).get(0);
            tell(message, wrong);
            return Optional.of(WrongValues.each(log, List.of(wrong), AcceptedValues.before(List.of(wrong), history)));
        }
        // A bench that hangs waits for a flag that stays as it is.
        List<Monitor> stuck = history.outputs().stream()
                .filter(output -> isHang(message) && output.signal().width() == 1)
                .filter(output -> history.of(output).through(history.of(output).changeAt(time / 2)) >= time)
                .toList();
        return Optional.of(vague(
                message,
                LogValues.comparisons(message.text()).isEmpty()
                        ? "this message gives no values"
                        : "no signal had the value in this message",
                valuesOf(!named.isEmpty() ? named : !stuck.isEmpty() ? stuck : history.outputs(), time)));
    }

    private List<WrongValue> valuesOf(List<Monitor> monitors, long time) {
        return monitors.stream()
                .map(monitor ->
                        new WrongValue(monitor, time, history.of(monitor).at(time), null))
                .toList();
    }

    private WrongValues vague(Message message, String why, List<WrongValue> values) {
        String names = IntStream.range(0, Math.min(LISTED, values.size()))
                        .mapToObj(i -> "'" + values.get(i).monitor().name() + "'")
                        .collect(Collectors.joining(", "))
                + (values.size() > LISTED ? " and " + (values.size() - LISTED) + " more" : "");
        diagnostics.report(Problem.PARTIAL_RESULT.in(
                log,
                message.line(),
                why + ", so the diagnosis starts from " + names + " "
                        + when(values.get(0).time()) + "; for a sharper one, " + ADVICE));
        return WrongValues.anyOf(log, values);
    }

    private void tell(Message message, WrongValue wrong) {
        diagnostics.report(Problem.LOGGED_FAILURE.in(
                log,
                message.line(),
                "Sonde takes this failure to mean that '" + wrong.monitor().name() + "' was " + wrong.actual()
                        + (wrong.right() == null ? "" : ", not " + wrong.right() + ",") + " " + when(wrong.time())
                        + "; if not, say what was wrong with --wrong"));
    }

    /** A moment is mostly one tick before an event, and the round number is the one that the user knows. */
    private String when(long time) {
        return describe(time).length() < describe(time + 1).length()
                ? "at " + describe(time)
                : "just before " + describe(time + 1);
    }

    private String describe(long time) {
        return run.setup().timing().describe(time);
    }
}
