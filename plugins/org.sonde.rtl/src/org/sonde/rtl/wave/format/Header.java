package org.sonde.rtl.wave.format;

import java.util.List;

/**
 * What a waveform declares before its values.
 *
 * @param tickExponent a tick is ten to this power of a second
 */
public record Header(List<Variable> variables, int channels, int tickExponent, Recorder recorder) {}
