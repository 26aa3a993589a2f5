package org.sonde.simulation.engine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.BenchSetup;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;

/** The world around a simulated bench. It reads the user's files, and never writes one. */
final class BenchHost implements Host {
    private static final long LARGEST_FILE = 256L << 20;

    final ScratchFiles scratch = new ScratchFiles();
    Heap heap = new Heap();
    Console console = Console.NONE;
    BenchSetup setup = new BenchSetup(List.of(), List.of(), Path.of(""));

    /** The statement that ended the run, or null. */
    Stmt.Effect ending;

    /** As in Icarus Verilog, the last time step goes on after the ending, and each process stops once it has printed. */
    boolean completesStep;

    private final Store store;
    private final Agenda agenda;
    private final Map<String, Optional<String>> onDisk = new HashMap<>();

    BenchHost(Store store, Agenda agenda) {
        this.store = store;
        this.agenda = agenda;
    }

    @Override
    public long now() {
        return store.time;
    }

    @Override
    public int tickExponent() {
        return agenda.timing.tickExponent();
    }

    @Override
    public List<String> arguments() {
        return setup.arguments();
    }

    @Override
    public long handle(Object value) {
        return heap.handle(value);
    }

    @Override
    public Object object(long handle) {
        return heap.object(handle);
    }

    @Override
    public Optional<String> read(String file) {
        return scratch.text(file).or(() -> onDisk.computeIfAbsent(file, this::load));
    }

    private Optional<String> load(String file) {
        try {
            Path path = setup.folder()
                    .resolve(new String(file.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
            if (!Files.isRegularFile(path)) {
                return Optional.empty();
            }
            if (Files.size(path) > LARGEST_FILE) {
                throw Problem.LIMIT
                        .in(path, 0, "a file that a bench reads", (LARGEST_FILE >> 20) + " MB")
                        .refusal();
            }
            return Optional.of(Files.readString(path, StandardCharsets.ISO_8859_1));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public void print(String text) {
        console.printed(text);
    }

    @Override
    public void create(String file) {
        scratch.create(file);
    }

    @Override
    public void append(String file, String text) {
        if (!scratch.names().contains(file)) {
            scratch.append(file, read(file).orElse(""));
        }
        scratch.append(file, text);
        console.wrote(file, text);
    }
}
