package org.sonde.memory.march;

import org.sonde.core.diagnostics.Problem;

/** The physical neighbours of a word. Addresses run down the columns, and both edges wrap around. */
public record Neighbours(int depth, int rows) {
    private static final int[] DOWN = {-1, -1, 0, 1, 1, 1, 0, -1};
    private static final int[] RIGHT = {0, 1, 1, 1, 0, -1, -1, -1};

    public Neighbours {
        if (rows < 2 || depth % rows != 0 || depth / rows < 2) {
            throw Problem.USAGE
                    .nowhere(depth + " words in " + rows
                            + " rows do not make a whole array of at least 2 x 2; set --rows")
                    .refusal();
        }
    }

    /** The number of rows that makes the array most nearly square. */
    public static int squareRows(int depth) {
        int rows = (int) Math.sqrt(depth);
        while (depth % rows != 0) {
            rows--;
        }
        return rows;
    }

    /** @param direction 0 to 7, clockwise from the word above */
    public int of(int address, int direction) {
        return Math.floorMod(address / rows + RIGHT[direction], depth / rows) * rows
                + Math.floorMod(address % rows + DOWN[direction], rows);
    }
}
