package org.sonde.rtl.wave;

import java.util.Map;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.format.Variable;

/**
 * A waveform's variable, and the bits of the design that it records.
 *
 * @param literals for a variable that is recorded as strings, the value of each; otherwise empty
 */
public record Match(Variable variable, SignalNames.Part part, Map<String, Value> literals) {}
