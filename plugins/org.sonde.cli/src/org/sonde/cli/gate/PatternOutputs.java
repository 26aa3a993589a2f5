package org.sonde.cli.gate;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.TextFiles;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.pattern.StilWriter;
import org.sonde.gate.pattern.TestBenchWriter;
import picocli.CommandLine.Option;

/** The options that save generated patterns, for a verb to take as a mixin. */
final class PatternOutputs {
    private static final String SOURCE_ENDINGS = "(?i).*\\.(bench|blif|s?vh?|vhdl?|lib|kiss2?|json|stil|vcd)";

    @Option(names = "-o", paramLabel = "FILE", description = "Write the patterns as text, one a line.")
    Path text;

    @Option(names = "--stil", paramLabel = "FILE", description = "Write them with their responses as STIL.")
    Path stil;

    @Option(
            names = "--testbench",
            paramLabel = "FILE.v",
            description = "Write a Verilog test bench that applies and checks them.")
    Path testBench;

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

    /** Comes before the long run. A slip such as "-o *.v" must not cost a source file. */
    void check(NetlistOptions source) {
        Set<Path> named = new HashSet<>();
        for (Path file : files()) {
            source.protectInputs(file);
            Path absolute = file.toAbsolutePath().normalize();
            if (!named.add(absolute)) {
                throw unwritable(file, "two options name it");
            }
            if (Files.isDirectory(file) || !Files.isDirectory(absolute.getParent())) {
                throw unwritable(file, Files.isDirectory(file) ? "it is a folder" : "its folder does not exist");
            }
            if (Files.isRegularFile(file)
                    && (file == text ? file.toString().matches(SOURCE_ENDINGS) : !isGenerated(file))) {
                throw unwritable(
                        file,
                        file == text
                                ? "it exists, and its name is not that of a pattern file"
                                : "it exists, and only a file that Sonde generated is replaced");
            }
        }
    }

    private static boolean isGenerated(Path file) {
        byte[] mark = VerilogWriter.MARK.getBytes(StandardCharsets.UTF_8);
        try (InputStream in = TextFiles.open(file)) {
            byte[] start = in.readNBytes(mark.length);
            return start.length == 0 || Arrays.equals(start, mark);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    private static BadInputException unwritable(Path file, String reason) {
        return Problem.UNWRITABLE_FILE.in(file, 0, reason).refusal();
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
