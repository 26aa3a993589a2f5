package org.sonde.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class InterruptedWriteTest {
    /** Stops in the middle of a write, and says so. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        AtomicFiles.replace(file, file, out -> {
            out.write('n');
            System.out.println("writing");
            new Semaphore(0).acquireUninterruptibly();
        });
    }

    @Test
    @Timeout(90)
    void aSignalLeavesOnlyTheEarlierFile(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("f.csv"), "old");
        Process sonde = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        InterruptedWriteTest.class.getName(),
                        file.toString())
                .start();
        try (BufferedReader printed = sonde.inputReader()) {
            assertEquals("writing", printed.readLine());
            assertEquals(2, folder.toFile().list().length);
        } finally {
            sonde.destroy();
        }
        sonde.waitFor();
        assertEquals(List.of("f.csv"), List.of(folder.toFile().list()));
        assertEquals("old", Files.readString(file));
    }
}
