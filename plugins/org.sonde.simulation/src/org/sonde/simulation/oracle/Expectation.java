package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.replay.Replay;

/**
 * What a run should have shown.
 *
 * @param values writes to the run's store, at times in the run's ticks; they may include the inputs
 * @param holds a value stands until the next, as in a waveform; otherwise it is checked only at its own time
 * @param twoState the source of the values knows no x or z
 * @param otherWidths the signals that were expected to have another width
 */
public record Expectation(
        Path file,
        List<Monitor> monitors,
        Steps values,
        boolean holds,
        boolean twoState,
        Map<Signal, Integer> otherWidths) {
    /** The tag of an entry whose bits are no longer checked. */
    static final int FORGET = 2;

    /** Marks a sample whose values are right only in that the bench did not complain of them. */
    static final int PRESUMED = 3;

    /** Marks the last sample, at which an edit that changed a presumed value fails. It helps, then, but is no fix. */
    static final int CHECK_PRESUMED = 4;

    /** Reads a VCD file or a table, whichever the file is. */
    public static Expectation read(Expected expected, Replay.Result run, Diagnostics diagnostics, Progress progress) {
        return ExpectedTable.isTable(expected.file())
                ? ExpectedTable.read(expected.file(), run, diagnostics)
                : ExpectedWave.read(expected, run, diagnostics, progress);
    }
}
