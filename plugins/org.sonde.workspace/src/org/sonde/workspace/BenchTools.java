package org.sonde.workspace;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;

/** Runs the programs of one simulator for one test bench, within its limits. No shell is involved. */
final class BenchTools {
    private static final long MAX_LOG_MEGABYTES = 60;
    private static final long MAX_WAVE_GIGABYTES = 4;
    private static final int POLL_MILLISECONDS = 50;

    /** Compiles and simulates in a temporary folder. */
    interface Work {
        Simulated in(Simulated files) throws IOException;
    }

    private final String simulator;
    private final String ending;
    private final Testbench bench;
    private final Simulated files;
    private final Progress progress;
    private final long started = System.nanoTime();

    /** @param ending what a test bench does to end */
    BenchTools(String simulator, String ending, Testbench bench, Simulated files, Progress progress) {
        this.simulator = simulator;
        this.ending = ending;
        this.bench = bench;
        this.files = files;
        this.progress = progress;
    }

    /** The folder is deleted if the work fails. */
    static Simulated inTemporaryFolder(Work work) {
        Simulated files = null;
        try {
            files = new Simulated(Files.createTempDirectory("sonde-run").toAbsolutePath(), null);
            Simulated done = work.in(files);
            files = null;
            return done;
        } catch (IOException e) {
            throw failure("cannot use the temporary folder for the simulation: " + e.getMessage());
        } finally {
            if (files != null) {
                files.delete();
            }
        }
    }

    /** The output goes to the log, so that no pipe can fill up, and is read from there as it grows. */
    int execute(List<String> command, Path folder, String activity, Consumer<String> lines) throws IOException {
        java.lang.Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(files.log().toFile())
                    .start();
        } catch (IOException e) {
            throw failure("cannot start " + command.get(0) + "; install " + simulator
                    + ", or record a waveform with another simulator");
        }
        try (InputStream log = new BufferedInputStream(Files.newInputStream(files.log()))) {
            process.getOutputStream().close();
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            boolean ended;
            do {
                ended = process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                progress.working(activity);
                checkLimits();
                for (byte next : log.readNBytes(log.available())) {
                    if (next == '\n') {
                        lines.accept(line.toString(StandardCharsets.UTF_8).stripTrailing());
                        line.reset();
                    } else {
                        line.write(next);
                    }
                }
            } while (!ended);
            if (line.size() > 0) {
                lines.accept(line.toString(StandardCharsets.UTF_8));
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    private void checkLimits() {
        String passed = Duration.ofNanos(System.nanoTime() - started).compareTo(bench.limit()) > 0
                ? bench.limit().toSeconds() + " s"
                : files.log().toFile().length() > MAX_LOG_MEGABYTES << 20
                        ? MAX_LOG_MEGABYTES + " MB of messages"
                        : files.wave().toFile().length() > MAX_WAVE_GIGABYTES << 30
                                ? MAX_WAVE_GIGABYTES + " GB of waveform"
                                : null;
        if (passed != null) {
            throw failure(
                    "the simulation was stopped at its limit of " + passed + "; does the test bench " + ending + "?");
        }
    }

    static BadInputException failure(String message) {
        return Problem.SIMULATOR_FAILED.nowhere(message).refusal();
    }
}
