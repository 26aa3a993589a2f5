package org.sonde.workspace.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.simulation.bench.Status;
import org.sonde.simulation.oracle.Hints;
import org.sonde.workspace.InstalledSimulators;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulated;
import org.sonde.workspace.Testbench;
import org.sonde.workspace.TopParameters;
import org.sonde.workspace.Transcript;

/** A test that has run outside Sonde: a bench in an installed simulator, or a command. Use it on a {@link DeepStack}. */
public final class ExternalRun implements AutoCloseable {
    private final long started = System.nanoTime();
    private final Project given;
    private final TestCase test;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private TemporaryFolder scratch;
    private TestResult result;
    private Path wave;
    private Path log;
    private Project design;
    private boolean cutShort;

    private ExternalRun(Project given, TestCase test, Diagnostics diagnostics, Progress progress) {
        this.given = given;
        this.test = test;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    /**
     * Runs the test.
     *
     * @param design without the bench
     * @param console gets each line that the tools print
     * @throws BadInputException if the test cannot be started, or the temporary folder's disk is full
     */
    public static ExternalRun of(
            Project design, TestCase test, Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        ExternalRun run = new ExternalRun(design, test, diagnostics, progress);
        try {
            if (test.bench() != null) {
                run.simulate(console);
            } else {
                run.execute(console);
            }
            return run;
        } catch (IOException e) {
            throw TemporaryFolder.unusable(e);
        } finally {
            if (run.result == null) {
                run.close();
            }
        }
    }

    private void simulate(Consumer<String> console) {
        Testbench bench =
                new Testbench(test.bench(), test.folder(), test.patterns(), Testbench.limitOr(Testbench.DEFAULT_LIMIT));
        Simulated simulated = InstalledSimulators.run(given, bench, null, console, progress);
        scratch = simulated.scratch();
        wave = simulated.wave();
        log = simulated.log();
        end(simulated.transcript().outcome(), simulated.transcript(), simulated.simulator());
    }

    private void execute(Consumer<String> console) throws IOException {
        scratch = TemporaryFolder.create();
        CommandRun command = new CommandRun(test, scratch.path(), UnaryOperator.identity(), console, progress);
        wave = command.wave().orElse(null);
        log = command.log();
        end(command.outcome, command.printed, String.join(" ", test.command().words()));
    }

    private void end(Transcript.Outcome outcome, Transcript printed, String simulator) {
        cutShort = printed.doubt() != null;
        result = new TestResult(
                test,
                outcome.status(),
                outcome.summary(),
                null,
                0,
                printed.text(),
                simulator,
                Duration.ofNanos(System.nanoTime() - started));
    }

    public TestResult result() {
        return result;
    }

    /** With the parameters that the run had, as far as its waveform, its log and its bench tell. */
    public Project design() {
        if (design == null) {
            design = wave == null ? given : TopParameters.of(given, run(), diagnostics, progress);
        }
        return design;
    }

    /** Whether it was stopped at a limit, or lacked its data, so that finding nothing wrong in it proves nothing. */
    public boolean wasCutShort() {
        return cutShort;
    }

    /** Whether {@link #run} has something to give. */
    public boolean hasWave() {
        return wave != null;
    }

    /**
     * The waveform, with the log if the test failed. Both last until this is closed.
     *
     * @throws BadInputException if the command left no waveform
     */
    public Run run() {
        if (wave == null) {
            throw Problem.UNDECIDED
                    .nowhere(
                            "test '" + test.name() + "' left no waveform that is surely of its run (" + result.summary()
                                    + "); let the command record one, as VCD or FST, and name that file as the test's wave")
                    .refusal();
        }
        boolean failed = result.status() == Status.FAILED;
        return new Run(
                wave,
                null,
                test.command() == null ? null : test.command().scope(),
                failed ? log : null,
                false,
                test.name(),
                new Hints(test.patterns().fail(), List.of(), failed ? result.summary() : null));
    }

    @Override
    public void close() {
        if (scratch != null) {
            scratch.close();
        }
    }
}
