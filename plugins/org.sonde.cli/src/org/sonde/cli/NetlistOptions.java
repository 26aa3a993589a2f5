package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a netlist, for a verb to take as a mixin. */
final class NetlistOptions {
    @Parameters(paramLabel = "NETLIST", description = "A .bench or .blif file.")
    Path file;

    @Option(
            names = "--scan",
            description = "Full scan: a pattern sets the flip-flops too, and their next state is observed.")
    boolean scan;

    /** The netlist as it is written, with its flip-flops. */
    Netlist read(Diagnostics diagnostics) {
        return NetlistFiles.read(file, diagnostics);
    }

    /** The netlist to test: with --scan, its full-scan view. */
    Netlist open(Diagnostics diagnostics) {
        Netlist netlist = read(diagnostics);
        return scan ? netlist.fullScan() : netlist;
    }

    /** Refuses to write a result, if one is asked for, over the netlist or another input. */
    void protectInputs(Path output, Path... otherInputs) {
        List<Path> inputs = new ArrayList<>(Arrays.asList(otherInputs));
        inputs.add(file);
        for (Path input : inputs) {
            if (output != null && input != null && isSameFile(output, input)) {
                throw Problem.UNWRITABLE_FILE
                        .in(output, 0, "it is an input of this run; choose another name")
                        .refusal();
            }
        }
    }

    private static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException missing) {
            return false;
        }
    }
}
