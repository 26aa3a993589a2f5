package org.sonde.core.text;

import java.nio.file.Path;
import java.util.List;

/**
 * Tells a front end to read the sources for simulation, with all that only test benches use.
 *
 * @param files those of the sources that make up the bench
 * @param arguments such as {@code +seed=3}; in VHDL they set generics
 * @param folder where the bench runs, and so looks for its data
 */
public record BenchSetup(List<Path> files, List<String> arguments, Path folder) {}
