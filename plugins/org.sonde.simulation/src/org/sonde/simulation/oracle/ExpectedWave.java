package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.wave.Match;
import org.sonde.rtl.wave.Matching;
import org.sonde.rtl.wave.MissingPorts;
import org.sonde.rtl.wave.Recorded;
import org.sonde.rtl.wave.ScopeFinder;
import org.sonde.rtl.wave.Steps;
import org.sonde.rtl.wave.Waveform;
import org.sonde.simulation.replay.Replay;

/** Reads expected values from the waveform of a good run. Every signal in it but the inputs is a monitor. */
final class ExpectedWave {
    /** A good run that is longer than the failing one is a longer test for a fix. */
    private static final int STEPS_PAST_THE_RUN = 4000;

    private ExpectedWave() {}

    static Expectation read(Expected expected, Replay.Result run, Diagnostics diagnostics, Progress progress) {
        Path file = expected.file();
        Design design = run.setup().design();
        Store store = run.simulator().store();
        try (Waveform wave = new Waveform(file, diagnostics)) {
            ScopeFinder finder = new ScopeFinder(design, wave);
            String scope = finder.named(run.scope())
                    .filter(same -> !finder.match(same).signals().isEmpty())
                    .orElseGet(() -> finder.find(null));
            Set<Monitor> monitors = new TreeSet<>(
                    Comparator.<Monitor>comparingInt(monitor -> monitor.signal().id())
                            .thenComparingInt(Monitor::word));
            Map<Signal, Integer> otherWidths = new LinkedHashMap<>();
            Matching matching = finder.match(scope);
            for (Recorded found : matching.signals()) {
                Signal signal = found.signal();
                if (expected.portsOnly() && !signal.isPrimaryInput() && !signal.isPrimaryOutput()) {
                    continue;
                }
                if (found.hasSurplus()) {
                    otherWidths.put(signal, found.width());
                    continue;
                }
                for (Match match : found.matches()) {
                    wave.route(match, store, true);
                    if (!signal.isPrimaryInput() || signal.isPrimaryOutput()) {
                        monitors.add(new Monitor(signal, match.part().word()));
                    }
                }
            }
            if (monitors.isEmpty() && otherWidths.isEmpty()) {
                throw Problem.WRONG_WAVEFORM
                        .in(
                                file,
                                0,
                                "scope '" + scope + "' holds no output of '" + design.name()
                                        + "', so there is nothing to expect"
                                        + MissingPorts.reasons(matching, design.outputs()))
                        .refusal();
            }
            matching.reportMissingOutputs(design, file, diagnostics);
            return new Expectation(
                    file,
                    List.copyOf(monitors),
                    values(wave, run, progress),
                    true,
                    wave.header().recorder().isTwoState(),
                    otherWidths);
        }
    }

    private static Steps values(Waveform wave, Replay.Result run, Progress progress) {
        int finer = wave.header().tickExponent() - run.setup().timing().tickExponent();
        long end = run.stimulus().time(run.stimulus().size() - 1);
        Steps values = new Steps();
        Steps read = new Steps();
        boolean off = false;
        while (wave.read(read)
                && (values.size() < STEPS_PAST_THE_RUN || values.time(values.size() - STEPS_PAST_THE_RUN) < end)) {
            values.begin(Timing.scale(read.time(0), finer));
            for (int entry = 0; entry < read.first(1); entry++) {
                off |= read.tag(entry) == Waveform.GAP;
                read.copyTo(entry, values);
            }
            read.truncate(0);
            if (values.size() % 1024 == 0) {
                progress.working("Reading the expected values");
            }
        }
        if (off) {
            throw Problem.BAD_WAVEFORM
                    .in(
                            wave.path(),
                            0,
                            "recording was switched off for a while; expected values must be recorded without $dumpoff")
                    .refusal();
        }
        if (values.first(values.size()) == 0) {
            throw Problem.BAD_WAVEFORM
                    .in(wave.path(), 0, "the waveform holds no values; record it again, and let the simulation end")
                    .refusal();
        }
        return values;
    }
}
