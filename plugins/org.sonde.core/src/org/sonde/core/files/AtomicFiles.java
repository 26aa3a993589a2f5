package org.sonde.core.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.sonde.core.diagnostics.Problem;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
    private AtomicFiles() {}

    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path path, byte[] content) {
        try {
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A pipe or a device must be written to, not replaced.
                Files.write(path, content);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path draft = target.resolveSibling("." + target.getFileName() + "." + System.nanoTime() + ".tmp");
            try {
                Files.write(
                        draft,
                        content,
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.SYNC);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw Problem.UNWRITABLE_FILE.in(path, 0, TextFiles.reason(e)).refusal();
        }
    }
}
