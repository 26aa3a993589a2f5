package org.sonde.workspace;

import java.nio.file.Path;

/**
 * One recorded simulation.
 *
 * @param expect what the run should have shown, or null
 * @param scope the design's instance in the waveform, or null to find it
 * @param log what the simulator printed, or null
 */
public record Run(Path wave, Path expect, String scope, Path log) {
    public Run(Path wave, Path expect, String scope) {
        this(wave, expect, scope, null);
    }

    public Run withLog(Path printed) {
        return new Run(wave, expect, scope, printed);
    }
}
