package org.sonde.benchmarks.gate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.benchmarks.WholeProcess;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.formats.BenchWriter;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;

/**
 * The peak resident memory of {@code sonde faultsim}, on Linux, for netlists of 100,000 and 1,000,000 gates that are
 * made of copies of one sequential circuit. Arguments: that circuit, and Sonde's launcher.
 */
public final class FaultSimMemory {
    private FaultSimMemory() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("give a sequential .bench file and the sonde launcher");
        }
        Netlist tile = NetlistFiles.read(Path.of(arguments[0]), new Diagnostics());
        String text = BenchWriter.text(tile).replaceFirst("#.*", "").replaceAll("([^\\s(),=]+)(?=[,)]| =)", "$1_@");
        Path file = Files.createTempFile("sonde-benchmark", ".bench");
        try {
            for (int gates : new int[] {100_000, 1_000_000}) {
                int copies = gates / (tile.gateCount() - tile.sourceCount()) + 1;
                try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
                    for (int copy = 0; copy < copies; copy++) {
                        out.print(text.replace("@", Integer.toString(copy)));
                    }
                }
                System.out.printf(
                        "%d gates: %d MB with scan, %d MB without%n",
                        copies * (tile.gateCount() - tile.sourceCount()),
                        peak(arguments[1], "faultsim", file.toString(), "--scan", "--random", "2048"),
                        peak(arguments[1], "faultsim", file.toString(), "--random", "64"));
            }
        } finally {
            Files.delete(file);
        }
    }

    private static long peak(String... command) throws IOException, InterruptedException {
        return WholeProcess.run(Path.of("."), command).succeeded().megabytes();
    }
}
