package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Tops;
import org.sonde.vhdl.VhdlReader;
import org.sonde.vhdl.parse.Library;

/** Runs a test bench in GHDL, and records every signal of it that VCD can hold. */
final class Ghdl {
    private static final int QUOTED_LINES = 5;
    private static final Pattern COMPLAINT = Pattern.compile(
            "\\((?:assertion|report) (?:error|failure)\\)|:error:|\\bFAIL(?:ED|URE)?\\b(?!\\W{0,3}0\\b)");

    private final Testbench bench;
    private final Simulated files;
    private final BenchTools tools;
    private final Consumer<String> console;
    private final String top;
    /** The files of each library. The test bench's comes first. */
    private final Map<String, List<Path>> libraries = new LinkedHashMap<>();

    private Ghdl(Sources design, Testbench bench, Simulated files, Consumer<String> console, Progress progress) {
        this.bench = bench;
        this.files = files;
        this.console = console;
        tools = new BenchTools("GHDL", "stop its clock, or call std.env.finish", bench, files, progress);
        Sources all = design.withFiles(
                Stream.concat(design.files().stream(), bench.files().stream()).toList());
        if (!all.files().stream().allMatch(VhdlReader::isVhdl)) {
            throw BenchTools.failure(
                    "GHDL cannot simulate Verilog; record a waveform with a simulator that knows both languages");
        }
        // Errors are for the simulator to report.
        top = Tops.choose(
                List.of(VhdlReader.frontEnd(design.withFiles(bench.files()), new Diagnostics(), progress)), null);
        Library library = VhdlReader.parse(all, new Diagnostics(), progress);
        Map<Path, String> named = library.namedLibraries();
        Set<String> names = Set.copyOf(named.values());
        // Inside a library, "work" means that library, so one name serves for all files.
        String usual = names.size() == 1 ? names.iterator().next() : "work";
        libraries.put(usual, new ArrayList<>());
        all.files()
                .forEach(file -> libraries
                        .computeIfAbsent(named.getOrDefault(file, usual), name -> new ArrayList<>())
                        .add(file));
    }

    static Simulated run(Sources design, Testbench bench, Consumer<String> console, Progress progress) {
        return BenchTools.inTemporaryFolder(files -> new Ghdl(design, bench, files, console, progress).run());
    }

    private Simulated run() throws IOException {
        List<String> errors = null;
        // VHDL-93 may use later keywords as names, so the older standard gets a second try.
        for (String standard : List.of("08", "93c")) {
            List<String> said = new ArrayList<>();
            if (compile(standard, said)) {
                said.forEach(console);
                return simulate(standard);
            }
            errors = errors == null ? said : errors;
        }
        errors.forEach(console);
        throw BenchTools.failure("GHDL cannot compile the test bench: "
                + errors.stream().limit(QUOTED_LINES).map(String::strip).collect(Collectors.joining("; ")));
    }

    private List<String> command(String action, String standard, String library, List<String> rest) {
        return Stream.concat(
                        Stream.of(
                                "ghdl",
                                action,
                                "--std=" + standard,
                                "-fsynopsys",
                                "-frelaxed",
                                "-fexplicit",
                                "--work=" + library,
                                "--workdir=" + files.folder(),
                                "-P" + files.folder()),
                        rest.stream())
                .toList();
    }

    private String ownLibrary() {
        return libraries.keySet().iterator().next();
    }

    private boolean compile(String standard, List<String> said) throws IOException {
        List<List<String>> commands = new ArrayList<>();
        libraries.forEach((library, sources) -> commands.add(command(
                "-i",
                standard,
                library,
                sources.stream().map(file -> file.toAbsolutePath().toString()).toList())));
        commands.add(command("-m", standard, ownLibrary(), List.of(top)));
        for (List<String> command : commands) {
            if (tools.execute(command, files.folder(), "Compiling the test bench", said::add) != 0) {
                return false;
            }
        }
        return true;
    }

    private Simulated simulate(String standard) throws IOException {
        // The back ends but mcode make a program.
        Path program = files.folder().resolve(top.toLowerCase(Locale.ROOT));
        List<String> command = new ArrayList<>(
                Files.isExecutable(program)
                        ? List.of(program.toString())
                        : command("-r", standard, ownLibrary(), List.of(top)));
        bench.plusArguments().forEach(argument -> command.add("-g" + argument.replaceFirst("^(\\+|-g)", "")));
        command.addAll(List.of("--vcd=" + files.wave(), "--ieee-asserts=disable-at-0"));
        AtomicReference<String> complaint = new AtomicReference<>();
        int status = tools.execute(command, bench.folder(), "Simulating", line -> {
            console.accept(line);
            if (COMPLAINT.matcher(line).find()) {
                complaint.compareAndSet(null, line.strip());
            }
        });
        if (status != 0) {
            complaint.compareAndSet(null, "GHDL ended with status " + status);
        }
        if (files.wave().toFile().length() == 0) {
            throw BenchTools.failure(
                    "the simulation recorded nothing" + (complaint.get() == null ? "" : ": " + complaint.get()));
        }
        return new Simulated(files.folder(), complaint.get());
    }
}
