package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Tops;
import org.sonde.vhdl.VhdlReader;
import org.sonde.vhdl.parse.Library;

/** Compiles a test bench with GHDL, which records every signal of it that VCD can hold. */
final class Ghdl implements InstalledSimulator {
    private final Testbench bench;
    private final Simulated files;
    private final BenchTools tools;
    private final String top;
    /** The files of each library. The test bench's comes first. */
    private final Map<String, List<Path>> libraries = new LinkedHashMap<>();

    Ghdl(Sources design, Testbench bench, Simulated files, BenchTools tools, Progress progress) {
        this.bench = bench;
        this.files = files;
        this.tools = tools;
        Sources all = design.withFiles(
                Stream.concat(design.files().stream(), bench.files().stream()).toList());
        // Errors are for the simulator to report.
        top = Tops.choose(
                List.of(VhdlReader.frontEnd(design.withFiles(bench.files()), new Diagnostics(), progress)),
                bench.setup().top());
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

    @Override
    public Optional<List<String>> compile(Path folder, List<String> said) throws IOException {
        // VHDL-93 may use later keywords as names, so the older standard gets a second try.
        for (String standard : List.of("08", "93c")) {
            List<String> messages = new ArrayList<>();
            boolean compiled = compile(standard, messages);
            if (compiled || said.isEmpty()) {
                said.clear();
                said.addAll(messages);
            }
            if (compiled) {
                return Optional.of(simulation(standard));
            }
        }
        return Optional.empty();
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
            if (!tools.compile(command, files.folder(), said::add)) {
                return false;
            }
        }
        return true;
    }

    private List<String> simulation(String standard) {
        // The back ends but mcode make a program.
        Path program = files.folder().resolve(top.toLowerCase(Locale.ROOT));
        List<String> command = new ArrayList<>(
                Files.isExecutable(program)
                        ? List.of(program.toString())
                        : command("-r", standard, ownLibrary(), List.of(top)));
        bench.setup().arguments().forEach(argument -> command.add("-g" + argument.replaceFirst("^(\\+|-g)", "")));
        command.addAll(List.of("--vcd=" + files.wave(), "--ieee-asserts=disable-at-0"));
        Until.of(bench)
                .ifPresent(until -> command.add("--stop-time=" + until.count()
                        + (until.unit() == null ? "ns" : until.unit().equals("s") ? "sec" : until.unit())));
        return command;
    }
}
