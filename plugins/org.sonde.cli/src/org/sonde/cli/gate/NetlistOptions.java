package org.sonde.cli.gate;

import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Option;

/** A netlist and whether it is scanned, for a verb to take as a mixin. */
final class NetlistOptions extends NetlistSource {
    @Option(
            names = "--scan",
            description = "Full scan: a pattern sets the flip-flops too, and their next state is observed.")
    boolean scan;

    /** The netlist to test: with --scan, its full-scan view. */
    Netlist open(Diagnostics diagnostics, Progress progress) {
        Netlist netlist = read(diagnostics, progress);
        return scan ? netlist.fullScan() : netlist;
    }
}
