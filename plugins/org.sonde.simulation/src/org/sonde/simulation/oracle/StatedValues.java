package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.SignalNames;
import org.sonde.simulation.replay.Replay;

/** Reads the user's word on what was wrong: {@code SIGNAL@TIME} or {@code SIGNAL@TIME=RIGHT}. */
public final class StatedValues {
    private static final Pattern FORM = Pattern.compile(
            "(?i)\\s*([^@]+?)\\s*@\\s*(\\d{1,18}(?:\\.\\d{1,18})?) ?([munpf]?s)?\\s*(?:=\\s*(\\S+)\\s*)?");

    private final String text;
    private final Replay.Result run;
    private final Matcher form;
    private final SignalNames.Part part;

    private StatedValues(String text, Replay.Result run, SignalNames names) {
        this.text = text;
        this.run = run;
        form = FORM.matcher(text);
        if (!form.matches()) {
            throw refusal("write SIGNAL@TIME or SIGNAL@TIME=RIGHT, as in count@45ns=7");
        }
        // A viewer shows the path from the bench down.
        String name = form.group(1).replace('/', '.').replaceFirst("^\\.", "");
        String inner =
                name.startsWith(run.scope() + ".") ? name.substring(run.scope().length() + 1) : name;
        part = names.findRanged(inner)
                .orElseThrow(() -> refusal("'" + run.setup().design().name() + "' has no signal '" + inner + "'"));
        if (part.signal().isPrimaryInput() && !part.signal().isPrimaryOutput()) {
            throw refusal("'" + inner + "' is an input, so the test bench gave it its value");
        }
    }

    public static WrongValues read(List<String> stated, Path wave, Replay.Result run, Progress progress) {
        SignalNames names = new SignalNames(run.setup().design());
        List<StatedValues> all =
                stated.stream().map(text -> new StatedValues(text, run, names)).toList();
        History history =
                new History(run, all.stream().map(each -> each.part.signal()).toList(), progress);
        return WrongValues.each(
                wave,
                all.stream()
                        .map(each -> each.value(history))
                        .sorted(Comparator.comparingLong(WrongValue::time))
                        .toList(),
                List.of());
    }

    /** At an edge, a viewer shows the new value and a check sees the old. The new one is meant unless it is right. */
    private WrongValue value(History history) {
        History.Track track = history.of(new Monitor(part.signal(), part.word()));
        if (track == null) {
            throw refusal("this memory is too large to follow; name a signal that reads it");
        }
        long time = ticks(history.end);
        Value right = form.group(4) == null ? null : right();
        for (long moment : List.of(time, Math.max(0, time - 1))) {
            Value actual = track.at(moment).slice(part.offset(), part.width());
            if (!actual.equals(right)) {
                return new WrongValue(part, moment, actual, right);
            }
        }
        throw refusal("that is the value that it has at " + run.setup().timing().describe(time)
                + "; after '=' give the value that it should have had");
    }

    private Value right() {
        Numeral numeral = Numeral.of(form.group(4));
        // Leading zeros are how people write binary, so reading them as decimal would be a guess.
        return Optional.of(numeral)
                .filter(number -> number.radix() != 0 || !number.isPadded())
                .flatMap(number -> number.value(10, part.width()))
                .orElseThrow(() -> refusal("'" + form.group(4) + "' is not a value for " + part.width()
                        + " bits; write 42, -3, 0x2a, 0b101 or 8'h2a"));
    }

    private long ticks(long end) {
        Timing timing = run.setup().timing();
        if (form.group(3) != null
                && timing.tickExponent() == 0
                && !form.group(3).equalsIgnoreCase("s")) {
            throw refusal("the waveform has no time scale, so give the time as a bare number");
        }
        int finer = form.group(3) == null ? 0 : Timing.exponentOf(form.group(3)).orElseThrow() - timing.tickExponent();
        BigDecimal ticks = new BigDecimal(form.group(2)).scaleByPowerOfTen(finer);
        if (ticks.compareTo(BigDecimal.valueOf(end)) > 0) {
            throw refusal("the run ends at " + timing.describe(end));
        }
        return ticks.longValue();
    }

    private BadInputException refusal(String why) {
        return Problem.USAGE.nowhere("--wrong " + text + ": " + why).refusal();
    }
}
