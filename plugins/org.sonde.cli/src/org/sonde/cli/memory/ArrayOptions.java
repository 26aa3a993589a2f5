package org.sonde.cli.memory;

import org.sonde.cli.verb.Usage;
import org.sonde.memory.repair.SelfRepair;
import picocli.CommandLine.Option;

/** The size of a memory array and its redundancy, for a verb to take as a mixin. */
final class ArrayOptions {
    @Option(names = "--spare-rows", paramLabel = "R", description = "The number of spare rows (default 0).")
    int spareRows;

    @Option(names = "--spare-columns", paramLabel = "C", description = "The number of spare columns (default 0).")
    int spareColumns;

    @Option(
            names = "--size",
            paramLabel = "ROWSxCOLUMNS",
            description = "The array without its spares, such as 4096x4096.")
    String size;

    @Option(
            names = "--group-width",
            paramLabel = "G",
            description = "On the fly: the adjacent spare columns that are switched in together (default 1).")
    int groupWidth = 1;

    @Option(
            names = "--segments",
            paramLabel = "S",
            description =
                    "On the fly: the stretches of rows in each of which a group may replace other columns (default 1).")
    int segments = 1;

    /** 0 when no size is given. */
    int rows() {
        return side(0);
    }

    int columns() {
        return side(1);
    }

    private int side(int index) {
        if (size == null) {
            return 0;
        }
        Usage.require(
                size.matches("[1-9]\\d{0,8}[xX][1-9]\\d{0,8}"), "--size must be rows and columns, such as 4096x4096");
        return Integer.parseInt(size.split("[xX]")[index]);
    }

    SelfRepair.Layout layout(int rows) {
        Usage.requireRange("--group-width", groupWidth, 1, Integer.MAX_VALUE);
        Usage.require(
                spareColumns >= 0 && spareColumns % groupWidth == 0,
                "--spare-columns must be a whole number of groups of " + groupWidth);
        Usage.require(segments == 1 || size != null, "--segments needs --size");
        return new SelfRepair.Layout(rows, spareRows, spareColumns / groupWidth, groupWidth, segments);
    }
}
