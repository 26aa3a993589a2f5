package org.sonde.core.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Cleanup;

/** Writes a file whole or not at all, never over a read-only one, and as its {@link OutputGuard} allows. */
public final class AtomicFiles {
    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    /** What goes into a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The file under its temporary name. */
    private record Draft(Path path) implements Cleanup.Resource {
        @Override
        public void close() {
            path.toFile().delete();
            Cleanup.forget(this);
        }
    }

    private AtomicFiles() {}

    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path path, byte[] content) {
        try {
            if (isStream(path)) {
                Files.write(path, content);
                return;
            }
            requireWritable(path);
            Path target = target(path);
            boolean stamp = OutputGuard.beforeWriting(path, content);
            replace(target, target, out -> out.write(content));
            if (stamp) {
                Backups.stamp(target, content);
            }
        } catch (IOException e) {
            Cleanup.stopIfEnding();
            throw refusal(path, TextFiles.reason(e));
        }
    }

    /** A pipe or a device must be written to, not replaced. */
    static boolean isStream(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    /** The system would let a read-only file be replaced, and lets the superuser write to anything. */
    static void requireWritable(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        if (Files.exists(path)
                && (!Files.isWritable(path)
                        || permissions(path)
                                .filter(given -> !given.contains(PosixFilePermission.OWNER_WRITE))
                                .isPresent())) {
            throw new IOException("it is read-only");
        }
    }

    /** The file that a name leads to, even if only a link to it exists yet. */
    static Path target(Path path) throws IOException {
        Path file = path.toAbsolutePath();
        for (int links = 0; !Files.exists(file) && Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its links form a loop");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        if (Files.exists(file)) {
            return file.toRealPath();
        }
        return Files.exists(file.getParent()) ? file.getParent().toRealPath().resolve(file.getFileName()) : file;
    }

    /** @param model gives the new file its permissions, if it exists */
    static void replace(Path target, Path model, Content content) throws IOException {
        Path name = target.resolveSibling(".sonde." + System.nanoTime() + ".tmp");
        try (Draft draft = Cleanup.open(() -> new Draft(Files.createFile(name)))) {
            // Without CREATE, so that a draft that a signal took away does not come back.
            try (OutputStream out =
                    Files.newOutputStream(draft.path, StandardOpenOption.WRITE, StandardOpenOption.SYNC)) {
                copyPermissions(model, draft.path);
                content.writeTo(out);
            }
            Files.move(draft.path, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        Optional<Set<PosixFilePermission>> permissions = permissions(from);
        try {
            if (permissions.isPresent()) {
                Files.setPosixFilePermissions(to, permissions.get());
            }
        } catch (FileSystemException fixedByTheMount) {
            // Shared folders and FAT give every file the same.
        }
    }

    private static Optional<Set<PosixFilePermission>> permissions(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return view == null || !Files.exists(file)
                ? Optional.empty()
                : Optional.of(view.readAttributes().permissions());
    }

    public static BadInputException refusal(Path path, String reason) {
        return Problem.UNWRITABLE_FILE.in(path, 0, reason).refusal();
    }
}
