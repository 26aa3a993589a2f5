package org.sonde.workspace;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;

/** Runs a test bench in Icarus Verilog, and records every signal of it. No shell is involved. */
public final class Icarus {
    private static final String RECORDER = "sonde_recorder";
    private static final long MAX_LOG_MEGABYTES = 60;
    private static final long MAX_WAVE_GIGABYTES = 4;
    private static final int POLL_MILLISECONDS = 50;
    private static final int QUOTED_LINES = 5;
    private static final Pattern COMPLAINT =
            Pattern.compile("^(?:ERROR|FATAL)\\b|\\bFAIL(?:ED|URE)?\\b(?!\\W{0,3}0\\b)");
    /** What the simulator says of the recorder, and of a bench that wants to record too. */
    private static final Pattern CHATTER = Pattern.compile("VCD (?:info|warning): .*|\\s+using existing file .*");

    private final Testbench bench;
    private final String compiler;
    private final Simulated files;
    private final Progress progress;
    private final long started = System.nanoTime();

    private Icarus(Testbench bench, String compiler, Simulated files, Progress progress) {
        this.bench = bench;
        this.compiler = compiler;
        this.files = files;
        this.progress = progress;
    }

    /**
     * Call this on a {@link DeepStack}, and delete the result after use.
     *
     * @param iverilog the compiler, with {@code vvp} beside it; null to take both from the PATH
     * @param console gets each line that the tools print
     * @throws BadInputException if Icarus is missing, the sources do not compile, or a limit is passed
     */
    public static Simulated run(
            Project project, Testbench bench, Path iverilog, Consumer<String> console, Progress progress) {
        Sources design = bench.designOf(project).sources();
        List<String> roots = bench.roots(design, progress);
        Simulated files = null;
        try {
            files = new Simulated(Files.createTempDirectory("sonde-run").toAbsolutePath(), null);
            Icarus icarus = new Icarus(
                    bench,
                    iverilog == null ? "iverilog" : iverilog.toAbsolutePath().toString(),
                    files,
                    progress);
            Path program = icarus.compile(design, roots, console);
            Simulated done = icarus.simulate(
                    iverilog == null
                            ? "vvp"
                            : iverilog.toAbsolutePath().resolveSibling("vvp").toString(),
                    program,
                    console);
            files = null;
            return done;
        } catch (IOException e) {
            throw failure("cannot use the temporary folder for the simulation: " + e.getMessage());
        } finally {
            if (files != null) {
                files.delete();
            }
        }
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
            if (execute(
                            Stream.concat(Stream.of(compiler, standard), arguments.stream())
                                    .toList(),
                            "Compiling the test bench",
                            said::add)
                    == 0) {
                said.forEach(console);
                return program;
            }
            errors = errors == null ? said : errors;
        }
        errors.forEach(console);
        throw failure("Icarus Verilog cannot compile the test bench: "
                + errors.stream().limit(QUOTED_LINES).collect(Collectors.joining("; ")));
    }

    private Simulated simulate(String simulator, Path program, Consumer<String> console) throws IOException {
        List<String> command = new ArrayList<>(List.of(simulator, "-n", program.toString()));
        bench.plusArguments().forEach(argument -> command.add(argument.startsWith("+") ? argument : "+" + argument));
        AtomicReference<String> complaint = new AtomicReference<>();
        int status = execute(command, "Simulating", line -> {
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
            throw failure("the simulation recorded nothing" + (complaint.get() == null ? "" : ": " + complaint.get()));
        }
        return new Simulated(files.folder(), complaint.get());
    }

    /** The output goes to the log, so that no pipe can fill up, and is read from there as it grows. */
    private int execute(List<String> command, String activity, Consumer<String> lines) throws IOException {
        java.lang.Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(bench.folder().toAbsolutePath().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(files.log().toFile())
                    .start();
        } catch (IOException e) {
            throw failure("cannot start " + command.get(0)
                    + "; install Icarus Verilog, or record a waveform with another simulator");
        }
        try (InputStream log = new BufferedInputStream(Files.newInputStream(files.log()))) {
            process.getOutputStream().close();
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            boolean ended;
            do {
                ended = process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                progress.working(activity);
                checkLimits();
                for (byte next : log.readNBytes(log.available())) {
                    if (next == '\n') {
                        lines.accept(line.toString(StandardCharsets.UTF_8).stripTrailing());
                        line.reset();
                    } else {
                        line.write(next);
                    }
                }
            } while (!ended);
            if (line.size() > 0) {
                lines.accept(line.toString(StandardCharsets.UTF_8));
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    private void checkLimits() {
        String passed = Duration.ofNanos(System.nanoTime() - started).compareTo(bench.limit()) > 0
                ? bench.limit().toSeconds() + " s"
                : files.log().toFile().length() > MAX_LOG_MEGABYTES << 20
                        ? MAX_LOG_MEGABYTES + " MB of messages"
                        : files.wave().toFile().length() > MAX_WAVE_GIGABYTES << 30
                                ? MAX_WAVE_GIGABYTES + " GB of waveform"
                                : null;
        if (passed != null) {
            throw failure(
                    "the simulation was stopped at its limit of " + passed + "; does the test bench call $finish?");
        }
    }

    private static BadInputException failure(String message) {
        return Problem.SIMULATOR_FAILED.nowhere(message).refusal();
    }
}
