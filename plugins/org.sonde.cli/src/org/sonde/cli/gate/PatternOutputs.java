package org.sonde.cli.gate;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Writes;
import org.sonde.core.files.AtomicFiles;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.pattern.StilWriter;
import org.sonde.gate.pattern.TestBenchWriter;
import picocli.CommandLine.Option;

/** The options that save generated patterns, for a verb to take as a mixin. */
final class PatternOutputs {
    @Writes(OutputKind.PATTERNS)
    @Option(names = "-o", paramLabel = "FILE", description = "Write the patterns as text, one a line.")
    Path text;

    @Writes(OutputKind.MARKED)
    @Option(names = "--stil", paramLabel = "FILE", description = "Write them with their responses as STIL.")
    Path stil;

    @Writes(OutputKind.MARKED)
    @Option(
            names = "--testbench",
            paramLabel = "FILE.v",
            description = "Write a Verilog test bench that applies and checks them.")
    Path testBench;

    @Writes(OutputKind.MARKED)
    @Option(
            names = "--verilog",
            paramLabel = "FILE.v",
            description = "Write the netlist as the Verilog module that the test bench expects.")
    Path verilog;

    private List<Path> files() {
        return Stream.of(text, stil, testBench, verilog)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the files written. */
    List<Path> write(Netlist netlist, PatternSet patterns) {
        write(text, () -> PatternFiles.text(patterns));
        write(stil, () -> StilWriter.text(netlist, patterns));
        write(testBench, () -> TestBenchWriter.text(netlist, patterns));
        write(verilog, () -> VerilogWriter.text(netlist));
        return files();
    }

    private static void write(Path file, Supplier<String> content) {
        if (file != null) {
            AtomicFiles.write(file, content.get());
        }
    }
}
