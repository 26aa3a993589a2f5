package org.sonde.cli.memory;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.memory.march.FaultNotation;
import org.sonde.memory.march.FaultyMemory;
import org.sonde.memory.march.MemoryFault;
import picocli.CommandLine.Option;

/** The options that describe a simulated memory and its faults, for a verb to take as a mixin. */
final class FaultyMemoryOptions {
    @Option(names = "--depth", paramLabel = "WORDS", description = "The number of words (default 256).")
    int depth = 256;

    @Option(names = "--width", paramLabel = "BITS", description = "The bits in a word, up to 64 (default 8).")
    int width = 8;

    @Option(
            names = "--rows",
            paramLabel = "R",
            description = "The physical rows, which say who is whose neighbour (default: a square).")
    int rows;

    @Option(
            names = "--fault",
            paramLabel = "FAULT",
            description = "Inject a fault, such as 'SAF(0) 5.3' or 'CFid(up,1) 2 7'.")
    List<String> faults = new ArrayList<>();

    @Option(names = "--faults", paramLabel = "FILE", description = "Inject the faults of a file, one a line.")
    Path file;

    FaultyMemory open(int spareWords) {
        Usage.requireRange("--depth", depth, 1, FaultyMemory.MOST_WORDS);
        Usage.requireRange("--width", width, 1, Long.SIZE);
        Usage.require(rows == 0 || rows > 0 && depth % rows == 0, "--rows must divide the depth");
        FaultNotation notation = new FaultNotation(depth, width, rows, spareWords);
        List<MemoryFault> all = new ArrayList<>(file == null ? List.of() : notation.read(file));
        faults.forEach(fault -> all.addAll(notation.parse(fault)));
        return new FaultyMemory(depth + spareWords, width, all);
    }

    String size() {
        return Text.count(depth, "word") + " of " + Text.count(width, "bit");
    }

    String hex(long word) {
        return String.format(Locale.ROOT, "0x%0" + (width + 3) / 4 + "X", word);
    }
}
