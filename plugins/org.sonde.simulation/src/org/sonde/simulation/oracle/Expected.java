package org.sonde.simulation.oracle;

import java.nio.file.Path;

/**
 * A file of right values.
 *
 * @param portsOnly it is the waveform of another version of the design, whose inner signals may rightly differ
 */
public record Expected(Path file, boolean portsOnly) {}
