package org.sonde.rtl.wave;

import org.sonde.rtl.design.Dimension;

/**
 * A recorded signal, or part of one.
 *
 * @param scope the dotted path of its scope
 * @param name with any single indices, as in {@code mem[3]}, but without its range
 * @param range null when the file gives none
 * @param code how the file refers to it; variables with one code have one value
 * @param integer it is a number, which simulators record in 32 bits whatever its range
 */
public record Variable(String scope, String name, Dimension range, int width, String code, boolean integer) {
    Variable narrowedTo(int bits) {
        return new Variable(scope, name, null, bits, code, integer);
    }
}
