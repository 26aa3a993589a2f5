package org.sonde.gate.formats;

import java.util.function.IntFunction;
import org.sonde.core.text.SourceRange;

/**
 * A Verilog file after preprocessing.
 *
 * @param places where the character at an offset was written
 * @param isLibrary whether its modules count only as far as they are used
 */
public record VerilogText(String text, IntFunction<SourceRange> places, boolean isLibrary) {}
