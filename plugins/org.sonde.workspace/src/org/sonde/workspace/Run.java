package org.sonde.workspace;

import java.nio.file.Path;

/**
 * One recorded simulation.
 *
 * @param expect what the run should have shown, or null
 * @param scope the design's instance in the waveform, or null to find it
 */
public record Run(Path wave, Path expect, String scope) {}
