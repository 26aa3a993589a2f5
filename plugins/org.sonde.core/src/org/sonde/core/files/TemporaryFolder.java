package org.sonde.core.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Cleanup;

/** A folder that is deleted when it is closed, or else when Sonde ends. */
public final class TemporaryFolder implements Cleanup.Resource {
    /** With less room than this, some write has probably failed. Simulators do not say so. */
    private static final long LEAST_ROOM = 64 << 10;

    /** A job may still be adding files while Sonde ends. */
    private static final int DELETE_ATTEMPTS = 5;

    private final Path path;

    private TemporaryFolder() throws IOException {
        path = Files.createTempDirectory("sonde-run").toRealPath();
    }

    public static TemporaryFolder create() {
        try {
            return Cleanup.open(TemporaryFolder::new);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    public static BadInputException unusable(IOException cause) {
        Cleanup.stopIfEnding();
        return Problem.UNWRITABLE_FILE
                .in(
                        Path.of(System.getProperty("java.io.tmpdir")),
                        0,
                        TextFiles.reason(cause)
                                + "; name another temporary folder with SONDE_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER")
                .refusal();
    }

    /** Whether the disk of an existing file or folder is full. */
    public static boolean isDiskFull(Path place) {
        File file = place.toFile();
        return file.getTotalSpace() > 0 && file.getFreeSpace() < LEAST_ROOM;
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        for (int attempt = 0; attempt < DELETE_ATTEMPTS && Files.exists(path); attempt++) {
            delete(path.toFile());
        }
        Cleanup.forget(this);
    }

    /** Links are not followed. */
    private static void delete(File file) {
        if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
            file.setWritable(true);
            File[] members = file.listFiles();
            for (int i = 0; members != null && i < members.length; i++) {
                delete(members[i]);
            }
        }
        file.delete();
    }
}
