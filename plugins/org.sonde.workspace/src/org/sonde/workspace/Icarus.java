package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.vhdl.VhdlReader;

/** Runs a test bench in Icarus Verilog, and records every signal of it. No shell is involved. */
public final class Icarus {
    private static final String RECORDER = "sonde_recorder";
    private static final int QUOTED_LINES = 5;
    private static final Pattern COMPLAINT =
            Pattern.compile("(?:^\\W*(?:ERROR|FATAL)|\\bFAIL(?:ED|URE)?)\\b(?!\\W{0,3}0\\b)");
    /** What the simulator says of the recorder, and of a bench that wants to record too. */
    private static final Pattern CHATTER = Pattern.compile("VCD (?:info|warning): .*|\\s+using existing file .*");

    private final Testbench bench;
    private final String compiler;
    private final Simulated files;
    private final BenchTools tools;

    private Icarus(Testbench bench, String compiler, Simulated files, Progress progress) {
        this.bench = bench;
        this.compiler = compiler;
        this.files = files;
        tools = new BenchTools("Icarus Verilog", "call $finish", bench, files, progress);
    }

    /**
     * Call this on a {@link DeepStack}, and delete the result after use. A bench in VHDL is handed on to GHDL.
     *
     * @param iverilog the compiler, with {@code vvp} beside it; null to take both from the PATH
     * @param console gets each line that the tools print
     * @throws BadInputException if Icarus is missing, the sources do not compile, or a limit is passed
     */
    public static Simulated run(
            Project project, Testbench bench, Path iverilog, Consumer<String> console, Progress progress) {
        Sources design = bench.designOf(project).sources();
        if (bench.files().stream().anyMatch(VhdlReader::isVhdl)) {
            return Ghdl.run(design, bench, console, progress);
        }
        if (design.files().stream().anyMatch(VhdlReader::isVhdl)) {
            throw BenchTools.failure(
                    "Icarus Verilog cannot simulate VHDL; record a waveform with a simulator that knows both languages");
        }
        List<String> roots = bench.roots(design, progress);
        return BenchTools.inTemporaryFolder(files -> {
            Icarus icarus = new Icarus(
                    bench,
                    iverilog == null ? "iverilog" : iverilog.toAbsolutePath().toString(),
                    files,
                    progress);
            Path program = icarus.compile(design, roots, console);
            return icarus.simulate(
                    iverilog == null
                            ? "vvp"
                            : iverilog.toAbsolutePath().resolveSibling("vvp").toString(),
                    program,
                    console);
        });
    }

    private Path compile(Sources design, List<String> roots, Consumer<String> console) throws IOException {
        Path recorder = files.folder().resolve("recorder.v");
        Files.writeString(
                recorder,
                "module " + RECORDER + ";\n  initial begin\n    $dumpfile(\""
                        + files.wave().toString().replace("\\", "\\\\").replace("\"", "\\\"") + "\");\n"
                        + roots.stream()
                                .map(root -> "    $dumpvars(0, \\" + root + " );\n")
                                .collect(Collectors.joining())
                        + "  end\nendmodule\n");
        Path program = files.folder().resolve("testbench.vvp");
        // The first root starts first, and only the first $dumpfile counts.
        List<String> arguments =
                new ArrayList<>(List.of("-grelative-include", "-o", program.toString(), "-s", RECORDER));
        roots.forEach(root -> arguments.addAll(List.of("-s", root)));
        design.includeFolders().forEach(folder -> arguments.add("-I" + folder.toAbsolutePath()));
        design.defines().forEach((name, text) -> arguments.add("-D" + name + "=" + text));
        Stream.of(List.of(recorder), design.files(), bench.files())
                .flatMap(List::stream)
                .forEach(file -> arguments.add(file.toAbsolutePath().toString()));
        List<String> errors = null;
        // Verilog may use SystemVerilog's keywords as names, so the older standard gets a second try.
        for (String standard : List.of("-g2012", "-g2005")) {
            List<String> said = new ArrayList<>();
            if (tools.execute(
                            Stream.concat(Stream.of(compiler, standard), arguments.stream())
                                    .toList(),
                            bench.folder(),
                            "Compiling the test bench",
                            said::add)
                    == 0) {
                said.forEach(console);
                return program;
            }
            errors = errors == null ? said : errors;
        }
        errors.forEach(console);
        throw BenchTools.failure("Icarus Verilog cannot compile the test bench: "
                + errors.stream().limit(QUOTED_LINES).collect(Collectors.joining("; ")));
    }

    private Simulated simulate(String simulator, Path program, Consumer<String> console) throws IOException {
        List<String> command = new ArrayList<>(List.of(simulator, "-n", program.toString()));
        bench.plusArguments().forEach(argument -> command.add(argument.startsWith("+") ? argument : "+" + argument));
        AtomicReference<String> complaint = new AtomicReference<>();
        int status = tools.execute(command, bench.folder(), "Simulating", line -> {
            if (!CHATTER.matcher(line).matches()) {
                console.accept(line);
                if (COMPLAINT.matcher(line).find()) {
                    complaint.compareAndSet(null, line.strip());
                }
            }
        });
        if (status != 0) {
            complaint.compareAndSet(null, "vvp ended with status " + status);
        }
        if (Files.notExists(files.wave())) {
            throw BenchTools.failure(
                    "the simulation recorded nothing" + (complaint.get() == null ? "" : ": " + complaint.get()));
        }
        return new Simulated(files.folder(), complaint.get());
    }
}
