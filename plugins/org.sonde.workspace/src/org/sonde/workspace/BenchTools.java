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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.ChildProcess;
import org.sonde.core.jobs.Cleanup;
import org.sonde.core.jobs.Progress;

/** Runs the programs of one test, within its limits. No shell reads their words. */
public final class BenchTools {
    private static final long MAX_LOG_MEGABYTES = 60;
    private static final int LONGEST_LINE = 100_000;
    private static final int POLL_MILLISECONDS = 50;

    /** Listing the machine's processes is slow. */
    private static final int POLLS_BETWEEN_LISTINGS = 10;

    /** @param limit the one at which the program was stopped, such as "60 s"; null if it ended by itself */
    public record Exit(int status, String limit) {}

    private final Path log;
    private final Duration limit;
    private final UnaryOperator<String> environment;
    private final Progress progress;
    private final long started = System.nanoTime();

    /**
     * @param log a file in a temporary folder, which takes the output of the latest program
     * @param environment changes the value of each of Sonde's variables for the programs
     */
    public BenchTools(Path log, Duration limit, UnaryOperator<String> environment, Progress progress) {
        this.log = log;
        this.limit = limit;
        this.environment = environment;
        this.progress = progress;
    }

    /** Runs a compiler, and returns whether it succeeded. */
    boolean compile(List<String> command, Path folder, Consumer<String> lines) throws IOException {
        Exit exit = execute(command, folder, "Compiling the test bench", lines, () -> null);
        if (exit.limit != null) {
            throw failure("compiling the test bench was stopped at its limit of " + exit.limit);
        }
        return exit.status == 0;
    }

    /**
     * The output goes to the log, so that no pipe can fill up, and is read from there as it grows.
     *
     * @param otherLimit names a further limit once it is passed
     */
    public Exit execute(
            List<String> command, Path folder, String activity, Consumer<String> lines, Supplier<String> otherLimit)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toAbsolutePath().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        System.getenv().forEach((name, value) -> {
            // A value that is left alone keeps bytes that Java cannot decode.
            if (!environment.apply(value).equals(value)) {
                builder.environment().put(name, environment.apply(value));
            }
        });
        // Makefiles take their folder from here.
        builder.environment().put("PWD", folder.toAbsolutePath().normalize().toString());
        try (ChildProcess child = ChildProcess.start(builder);
                InputStream printed = new BufferedInputStream(Files.newInputStream(log))) {
            child.process().getOutputStream().close();
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            String passed = null;
            boolean ended = false;
            for (int poll = 1; !ended && passed == null; poll++) {
                ended = child.process().waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                Cleanup.stopIfEnding();
                progress.working(activity);
                requireRoom();
                if (poll % POLLS_BETWEEN_LISTINGS == 0) {
                    child.noteDescendants();
                }
                if (log.toFile().length() > MAX_LOG_MEGABYTES << 20) {
                    passed = MAX_LOG_MEGABYTES + " MB of messages";
                } else {
                    split(printed.readNBytes(printed.available()), line, lines);
                    passed = ended ? null : isLate() ? limit.toSeconds() + " s" : otherLimit.get();
                }
            }
            if (!ended) {
                // A simulator that is asked to end writes out the rest of its waveform.
                child.noteDescendants();
                child.process().destroy();
                child.process().waitFor(1, TimeUnit.SECONDS);
            }
            if (line.size() > 0) {
                lines.accept(line.toString(StandardCharsets.UTF_8));
            }
            return new Exit(ended ? child.process().exitValue() : 0, passed);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static void split(byte[] bytes, ByteArrayOutputStream line, Consumer<String> lines) {
        for (byte next : bytes) {
            if (next == '\n') {
                lines.accept(line.toString(StandardCharsets.UTF_8).stripTrailing());
                line.reset();
            } else if (line.size() < LONGEST_LINE) {
                line.write(next);
            }
        }
    }

    private boolean isLate() {
        return Duration.ofNanos(System.nanoTime() - started).compareTo(limit) > 0;
    }

    private void requireRoom() throws IOException {
        if (TemporaryFolder.isDiskFull(log)) {
            throw new IOException("No space left on device");
        }
    }

    static BadInputException failure(String message) {
        return Problem.SIMULATOR_FAILED.nowhere(message).refusal();
    }
}
