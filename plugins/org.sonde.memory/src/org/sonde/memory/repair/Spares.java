package org.sonde.memory.repair;

import org.sonde.core.diagnostics.Problem;

/**
 * The spare lines of an array.
 *
 * @param total the most that may be used together
 */
public record Spares(int rows, int columns, int total) {
    public Spares {
        if (rows < 0 || columns < 0 || total < 0) {
            throw Problem.USAGE.nowhere("a number of spares cannot be negative").refusal();
        }
    }

    public Spares(int rows, int columns) {
        this(rows, columns, Integer.MAX_VALUE);
    }

    public boolean suffice(int usedRows, int usedColumns) {
        return usedRows <= rows && usedColumns <= columns && usedRows + usedColumns <= total;
    }
}
