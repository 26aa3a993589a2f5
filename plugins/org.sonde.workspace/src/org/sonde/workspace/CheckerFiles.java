package org.sonde.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.TextFiles;

/** Writes generated checkers, and replaces a file only if it is still as Sonde wrote it. */
public final class CheckerFiles {
    private CheckerFiles() {}

    public static void checkReplaceable(Path file) {
        if (Files.isRegularFile(file)) {
            String text = TextFiles.read(file).text();
            if (!text.isEmpty()
                    && !text.equals(
                            sealed(text.substring(0, Math.max(0, text.lastIndexOf(" Checksum ") - "\n//".length()))))) {
                throw Problem.UNWRITABLE_FILE
                        .in(file, 0, "it exists, and only an unedited file of checkers is replaced")
                        .refusal();
            }
        }
    }

    public static void write(Path file, String text) {
        checkReplaceable(file);
        AtomicFiles.write(file, sealed(text));
    }

    private static String sealed(String text) {
        // Generated text begins with a comment in its own language.
        return text + (text.startsWith("--") ? "\n--" : "\n//") + " Checksum " + Integer.toHexString(text.hashCode())
                + ": once this file is edited, Sonde no longer replaces it.\n";
    }
}
