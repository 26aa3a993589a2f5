package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.ChildProcess;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.vhdl.VhdlReader;

/** Runs a test bench in the first installed simulator that compiles it, in a scratch folder. */
public final class InstalledSimulators {
    private static final int QUOTED_LINES = 5;

    /** For a bench that has failed, or that has a free clock and nothing to end it: more would add nothing. */
    private static final long SHORT_WAVE_MEGABYTES = 32;

    private static final long MAX_WAVE_MEGABYTES = 512;
    /** For a bench whose user has said how long it runs. */
    private static final long MAX_BOUNDED_WAVE_MEGABYTES = 4096;

    private static final Pattern FREE_CLOCK = Pattern.compile(
            "(?i)\\b(?:always|forever)\\s*(?:begin\\s*)?#|<=\\s*not\\s*\\(?\\s*\\w+\\s*\\)?\\s+after\\b(?![^;]*\\bwhen\\b)");
    private static final Pattern ENDING = Pattern.compile("(?i)finish|stop|fatal|\\$exit|failure|disable|`include");

    /** What a simulator says of the recorder, and of a bench that wants to record too. */
    private static final Pattern CHATTER = Pattern.compile("VCD (?:info|warning): .*|\\s+using existing file .*");

    private enum Kind {
        ICARUS("Icarus Verilog", "iverilog"),
        VERILATOR("Verilator", "verilator"),
        GHDL("GHDL", "ghdl");

        final String title;
        final String program;

        Kind(String title, String program) {
            this.title = title;
            this.program = program;
        }
    }

    private final Sources design;
    private final Testbench bench;
    private final Path iverilog;
    private final Consumer<String> console;
    private final Progress progress;

    private InstalledSimulators(
            Sources design, Testbench bench, Path iverilog, Consumer<String> console, Progress progress) {
        this.design = design;
        this.bench = bench;
        this.iverilog = iverilog;
        this.console = console;
        this.progress = progress;
    }

    /**
     * Call this on a {@link DeepStack}, and delete the result after use.
     *
     * @param iverilog Icarus's compiler, with {@code vvp} beside it; null to take it from the system property
     *     {@code sonde.iverilog}, or else from the PATH
     * @param console gets each line that the tools print
     * @throws BadInputException if no simulator is installed, none compiles the sources, or the disk is full
     */
    public static Simulated run(
            Project project, Testbench bench, Path iverilog, Consumer<String> console, Progress progress) {
        String preferred = System.getProperty("sonde.iverilog", "");
        Path compiler = iverilog != null || preferred.isBlank() ? iverilog : Path.of(preferred);
        return new InstalledSimulators(bench.designOf(project).sources(), bench, compiler, console, progress).run();
    }

    private Stream<Path> allFiles() {
        return Stream.concat(design.files().stream(), bench.files().stream());
    }

    private List<Kind> candidates() {
        boolean vhdl = allFiles().anyMatch(VhdlReader::isVhdl);
        if (vhdl && !allFiles().allMatch(VhdlReader::isVhdl)) {
            throw BenchTools.failure("neither Icarus Verilog, Verilator nor GHDL simulates both Verilog and VHDL;"
                    + " record a waveform with a simulator that knows both languages");
        }
        String wanted = bench.setup().simulator();
        List<Kind> able = (vhdl ? Stream.of(Kind.GHDL) : Stream.of(Kind.ICARUS, Kind.VERILATOR))
                .filter(kind -> wanted == null || kind.name().equalsIgnoreCase(wanted))
                .toList();
        if (able.isEmpty()) {
            throw BenchTools.failure("'" + wanted + "' cannot run this bench; for "
                    + (vhdl ? "VHDL name ghdl" : "Verilog name icarus or verilator"));
        }
        // A path that the user gave is a choice, so no other simulator stands in for it.
        if (iverilog != null && able.contains(Kind.ICARUS) && !isInstalled(Kind.ICARUS)) {
            throw BenchTools.failure("cannot start " + iverilog + "; install Icarus Verilog, or mend its path");
        }
        List<Kind> installed = able.stream().filter(this::isInstalled).toList();
        if (installed.isEmpty()) {
            throw BenchTools.failure("cannot start " + able.get(0).program + "; install "
                    + able.stream().map(kind -> kind.title).collect(Collectors.joining(" or "))
                    + ", or record a waveform with another simulator");
        }
        return installed;
    }

    private boolean isInstalled(Kind kind) {
        String program = kind == Kind.ICARUS ? Icarus.compiler(iverilog) : kind.program;
        return ChildProcess.find(program, Path.of("")).isPresent();
    }

    private Simulated run() {
        List<String> refusals = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        for (Kind kind : candidates()) {
            List<String> said = new ArrayList<>();
            Simulated files = Simulated.create(kind.title, bench.patterns());
            boolean done = false;
            try {
                done = attempt(kind, files, said);
            } catch (IOException e) {
                throw TemporaryFolder.unusable(e);
            } finally {
                if (!done) {
                    files.delete();
                }
            }
            if (done) {
                return files;
            }
            errors.addAll(said);
            refusals.add(kind.title + " cannot compile the test bench: "
                    + said.stream().limit(QUOTED_LINES).map(String::strip).collect(Collectors.joining("; ")));
        }
        errors.forEach(console);
        throw BenchTools.failure(String.join(". ", refusals));
    }

    private boolean attempt(Kind kind, Simulated files, List<String> said) throws IOException {
        BenchTools tools = new BenchTools(files.log(), bench.limit(), UnaryOperator.identity(), progress);
        InstalledSimulator simulator =
                switch (kind) {
                    case ICARUS -> new Icarus(new VerilogBench(design, bench, files, progress), files, tools, iverilog);
                    case VERILATOR -> new Verilator(new VerilogBench(design, bench, files, progress), files, tools);
                    case GHDL -> new Ghdl(design, bench, files, tools, progress);
                };
        Path folder = BenchData.copy(design, bench, files.folder().resolve("run"));
        Optional<List<String>> command = simulator.compile(folder, said);
        if (command.isPresent()) {
            said.forEach(console);
            simulate(command.get(), folder, files, tools);
        }
        return command.isPresent();
    }

    private void simulate(List<String> command, Path folder, Simulated files, BenchTools tools) throws IOException {
        Transcript transcript = files.transcript();
        boolean bounded = bench.setup().until() != null;
        boolean endless = !bounded && mentions(FREE_CLOCK) && !mentions(ENDING);
        Consumer<String> lines = line -> {
            if (!CHATTER.matcher(line).matches()) {
                console.accept(line);
                transcript.accept(line);
            }
        };
        BenchTools.Exit exit = tools.execute(command, folder, "Simulating", lines, () -> {
            long most = endless || transcript.complaint() != null
                    ? SHORT_WAVE_MEGABYTES
                    : bounded ? MAX_BOUNDED_WAVE_MEGABYTES : MAX_WAVE_MEGABYTES;
            return files.wave().toFile().length() > most << 20 ? most + " MB of waveform" : null;
        });
        transcript.end(
                exit.status(),
                exit.limit() == null
                        ? null
                        : "the simulation was stopped at its limit of " + exit.limit()
                                + "; let the test bench end the run, or say with --until when to stop");
        if (files.wave().toFile().length() == 0 && exit.limit() == null) {
            throw BenchTools.failure(
                    "the simulation recorded nothing: " + transcript.outcome().summary());
        }
    }

    private boolean mentions(Pattern pattern) {
        return allFiles()
                .anyMatch(file -> pattern.matcher(
                                VerilogBench.code(design.loader().apply(file)))
                        .find());
    }
}
