package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.wave.Recording;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/** Says why a run in which nothing was wrong still does not count as passed. */
public final class Coverage {
    private Coverage() {}

    /**
     * @param values null if assertions alone judged the run
     * @param reported holds what reading the run's files brought up
     */
    public static Optional<Diagnostic> gap(
            Path wave, Replay.Result run, Expectation values, ReplayVerdict verdict, Diagnostics reported) {
        Optional<Path> cutOff = reported.all().stream()
                .filter(diagnostic -> diagnostic.problem() == Problem.CUT_OFF_WAVEFORM)
                .map(Diagnostic::file)
                .filter(file -> file.equals(wave) || values != null && file.equals(values.file()))
                .findFirst();
        Optional<String> why = cutOff.map(file -> file.getFileName() + " is cut off; record it again, to its end");
        if (values != null) {
            why = why.or(() -> otherLength(run, values)).or(() -> uncheckedOutput(run, values, verdict));
        }
        return why.map(
                reason -> Problem.UNDECIDED.nowhere("nothing is wrong as far as Sonde can check, but " + reason));
    }

    private static Optional<String> otherLength(Replay.Result run, Expectation expected) {
        Stimulus stimulus = run.stimulus();
        Timing timing = run.setup().timing();
        Steps values = expected.values();
        long end = stimulus.time(stimulus.size() - 1);
        if (IntStream.range(0, values.size())
                .anyMatch(step -> values.time(step) > end && values.first(step) < values.first(step + 1))) {
            return Optional.of("the run ends at " + timing.describe(end) + ", and the expected values go on;"
                    + " let the run finish");
        }
        long last = values.time(values.size() - 1);
        return expected.holds()
                        && IntStream.range(0, stimulus.size())
                                .anyMatch(step -> stimulus.time(step) > last && stimulus.changesInputs(step))
                ? Optional.of("the expected values end at " + timing.describe(last) + ", and the run goes on;"
                        + " record the good run to its end")
                : Optional.empty();
    }

    /** A table checks what its author chose, while a good waveform stands for all that the design does. */
    private static Optional<String> uncheckedOutput(Replay.Result run, Expectation expected, ReplayVerdict verdict) {
        Set<Signal> monitored =
                expected.monitors().stream().map(Monitor::signal).collect(Collectors.toSet());
        List<Signal> outputs = expected.holds() ? run.setup().design().outputs() : List.copyOf(monitored);
        Store store = run.simulator().store();
        Recording given = new Recording(store.bits.length);
        for (int entry = 0; entry < expected.values().first(expected.values().size()); entry++) {
            expected.values().copyTo(entry, given);
        }
        for (Signal output : outputs) {
            if (!monitored.contains(output) || expected.holds() && !isWhole(output, store, given)) {
                return Optional.of("the expected waveform lacks " + (monitored.contains(output) ? "a part of " : "")
                        + "the output '" + output.path()
                        + "'; record it too, or give a table of the values that matter");
            }
            if (!verdict.hasCompared(output, expected.holds())) {
                return Optional.of("'" + output.path() + "' "
                        + (expected.holds()
                                ? "is never known, so it was never compared; does the test reset the design, and drive its inputs?"
                                : "was never compared; give it a value in some row, or leave its column out"));
            }
        }
        return Optional.empty();
    }

    private static boolean isWhole(Signal output, Store store, Recording given) {
        long bits = Arrays.stream(given.given, store.slot(output, 0), store.slot(output, output.words()))
                .map(Long::bitCount)
                .sum();
        return bits == (long) output.width() * output.words();
    }
}
