package org.sonde.core.jobs;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.rtl.Bench;

class CleanupTest {
    /** Prints its folder and the number of a grandchild whose parent has ended, and waits. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (TemporaryFolder folder = TemporaryFolder.create();
                ChildProcess child =
                        ChildProcess.start(new ProcessBuilder("sh", "-c", "(sleep 100 & echo $!); sleep 100"))) {
            Files.writeString(
                    Files.createDirectory(folder.path().resolve("deep")).resolve("file"), "text");
            System.out.println(
                    folder.path() + "\n" + child.process().inputReader().readLine());
            child.process().waitFor();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "KILL"})
    @Timeout(90)
    void nothingOutlivesSonde(String signal, @TempDir Path temporary) throws Exception {
        Bench.assumeInstalled("setsid");
        Process sonde = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        CleanupTest.class.getName())
                .start();
        try (BufferedReader printed = sonde.inputReader()) {
            Path folder = Path.of(printed.readLine());
            ProcessHandle grandchild =
                    ProcessHandle.of(Long.parseLong(printed.readLine())).orElseThrow();
            assertTrue(Files.exists(folder));
            new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + sonde.pid())
                    .start()
                    .waitFor();
            sonde.waitFor();
            // A process that has ended but is not yet reaped counts as alive, and has no command.
            while (grandchild.isAlive() && grandchild.info().command().isPresent()) {
                Thread.sleep(20);
            }
            assertFalse(Files.exists(folder) && signal.equals("TERM"));
        }
    }
}
