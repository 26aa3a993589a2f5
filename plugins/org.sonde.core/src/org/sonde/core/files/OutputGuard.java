package org.sonde.core.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;

/**
 * The rule for the output files of one run: none is an input, under whatever name, and none replaces the user's work
 * without a backup. While a guard is open, {@link TextFiles} tells it of every file that is read, on any thread, and
 * {@link AtomicFiles} asks it before a write. So it also covers included files and those that a project lists.
 */
public final class OutputGuard implements AutoCloseable {
    private static final List<OutputGuard> OPEN = new CopyOnWriteArrayList<>();

    /** What happens to a file that is there already. */
    public enum Existing {
        REPLACE,
        /** It is copied first, unless Sonde can tell that it wrote the file. */
        BACK_UP,
        /** The run reads it in order to add to it. */
        UPDATE
    }

    /** A file that the run is asked to write. */
    public record Output(Path file, Existing existing) {}

    private final List<Output> outputs;
    private final List<Path> named;
    private final Set<Path> read = ConcurrentHashMap.newKeySet();
    private final Diagnostics diagnostics;

    /**
     * Refuses at once what it can, so that no long run is lost to a slip.
     *
     * @param named the inputs that the user named
     */
    public OutputGuard(List<Output> outputs, List<Path> named, Diagnostics diagnostics) {
        this.outputs = outputs.stream()
                .filter(output -> !AtomicFiles.isStream(output.file))
                .toList();
        this.named = List.copyOf(named);
        this.diagnostics = diagnostics;
        requireNoInput();
        Set<Path> targets = new HashSet<>();
        for (Output output : this.outputs) {
            try {
                AtomicFiles.requireWritable(output.file);
                Path target = AtomicFiles.target(output.file);
                if (!targets.add(target)) {
                    throw new IOException("two options name it");
                }
                requireSameKind(output.file, target);
            } catch (IOException e) {
                throw AtomicFiles.refusal(output.file, TextFiles.reason(e));
            }
        }
    }

    /** From now until {@link #close}, every file that is read is an input. */
    public void watch() {
        if (!outputs.isEmpty()) {
            OPEN.add(this);
        }
    }

    @Override
    public void close() {
        OPEN.remove(this);
    }

    /** For inputs that are read later or by another program. Refuses if one of them is to be written. */
    public static void protect(Collection<Path> inputs) {
        for (OutputGuard guard : OPEN) {
            guard.read.addAll(inputs);
            guard.requireNoInput();
        }
    }

    static void reading(Path file) {
        OPEN.forEach(guard -> guard.read.add(file));
    }

    /** Returns whether the file is to be {@linkplain Backups#stamp stamped}. */
    static boolean beforeWriting(Path file, byte[] content) throws IOException {
        for (OutputGuard guard : OPEN) {
            for (Output output : guard.outputs) {
                if (output.file.equals(file)) {
                    guard.requireNoInput();
                    guard.backUp(output, content);
                    return true;
                }
            }
        }
        return false;
    }

    /** Behind a link is a file that the user did not name, and may not have in mind. */
    private void backUp(Output output, byte[] content) throws IOException {
        boolean linked = Files.isSymbolicLink(output.file);
        if ((output.existing == Existing.BACK_UP || output.existing == Existing.REPLACE && linked)
                && Files.exists(output.file)
                && !Backups.isNeedless(output.file, content)) {
            Path copy = Backups.keep(linked ? output.file.toRealPath() : output.file);
            diagnostics.report(Problem.BACKUP_KEPT.in(output.file, 0, copy));
        }
    }

    private void requireNoInput() {
        for (Output output : outputs) {
            if (isAmong(output.file, named) || output.existing != Existing.UPDATE && isAmong(output.file, read)) {
                throw AtomicFiles.refusal(output.file, "it is an input of this run; choose another name");
            }
        }
    }

    private static boolean isAmong(Path output, Collection<Path> inputs) {
        return Files.isRegularFile(output) && inputs.stream().anyMatch(input -> isSameFile(output, input));
    }

    private static boolean isSameFile(Path output, Path input) {
        try {
            return Files.isSameFile(output, input);
        } catch (IOException missing) {
            return false;
        }
    }

    /** Commands go by a file's ending to spare sources, and a link would hide it. */
    private static void requireSameKind(Path file, Path target) throws IOException {
        if (Files.isSymbolicLink(file)
                && Files.exists(target)
                && !ending(file).isEmpty()
                && !ending(file).equals(ending(target))) {
            throw new IOException("it is a link to '" + target + "', which is another kind of file");
        }
    }

    private static String ending(Path file) {
        String name = file.getFileName().toString();
        return name.contains(".") ? name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT) : "";
    }
}
