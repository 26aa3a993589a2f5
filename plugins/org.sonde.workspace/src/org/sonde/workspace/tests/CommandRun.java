package org.sonde.workspace.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.ChildProcess;
import org.sonde.core.jobs.Progress;
import org.sonde.simulation.bench.Status;
import org.sonde.simulation.oracle.JUnitReport;
import org.sonde.workspace.BenchTools;
import org.sonde.workspace.Testbench;
import org.sonde.workspace.Transcript;
import org.sonde.workspace.Transcript.Outcome;

/** One run of a test's command, judged by its exit status, its JUnit XML and its log. */
final class CommandRun {
    private static final Duration LIMIT = Duration.ofMinutes(30);
    private static final long MAX_WAVE_MEGABYTES = 1024;

    /** The exit status with which a shell says that it found no such program. */
    private static final int NOT_FOUND = 127;

    final Transcript printed;
    final Outcome outcome;

    private final TestCase test;
    private final Path output;
    private final OutputFiles waves;
    private final OutputFiles logs;
    private final OutputFiles reports;
    private JUnitReport.Case failure;

    /**
     * @param scratch a temporary folder for what the command prints
     * @param environment changes the value of each of Sonde's variables for the command
     */
    CommandRun(
            TestCase test, Path scratch, UnaryOperator<String> environment, Consumer<String> console, Progress progress)
            throws IOException {
        this.test = test;
        TestCase.Command command = test.command();
        List<String> words = command.words();
        if (!Files.isDirectory(test.folder())
                || words.isEmpty()
                || ChildProcess.find(words.get(0), test.folder()).isEmpty()) {
            throw Problem.SIMULATOR_FAILED
                    .nowhere("cannot start '" + (words.isEmpty() ? "" : words.get(0)) + "' in "
                            + test.folder().toAbsolutePath().normalize()
                            + "; the first word must be a program")
                    .refusal();
        }
        output = scratch.resolve("command.log");
        waves = new OutputFiles(command.wave());
        logs = new OutputFiles(command.log());
        reports = new OutputFiles(command.junit());
        printed = new Transcript(test.patterns());
        BenchTools.Exit exit = new BenchTools(output, Testbench.limitOr(LIMIT), environment, progress)
                .execute(
                        words,
                        test.folder(),
                        "Running " + test.name(),
                        console.andThen(printed),
                        () -> waves.growsPast(MAX_WAVE_MEGABYTES << 20)
                                ? MAX_WAVE_MEGABYTES + " MB of waveform"
                                : null);
        for (Path log : logs.fresh()) {
            TextFiles.readLog(log).text().lines().forEach(printed);
        }
        printed.end(
                exit.status(),
                exit.limit() != null
                        ? "the command was stopped at its limit of " + exit.limit() + "; does the test end?"
                        : TemporaryFolder.isDiskFull(test.folder())
                                ? "no space is left on the disk of "
                                        + test.folder().toAbsolutePath()
                                : null);
        outcome = decide();
    }

    private Outcome decide() {
        Outcome byLog = printed.outcome();
        Optional<String> missing = reports.missing("JUnit XML").or(() -> logs.missing("log"));
        if (missing.isEmpty() && test.command().junit() != null) {
            try {
                return byReport(byLog);
            } catch (BadInputException e) {
                return new Outcome(Status.UNDECIDED, e.diagnostic().message());
            }
        }
        // A command that fails before it simulates says nothing about the design.
        missing = missing.or(() -> waves.missing("waveform"));
        if (printed.exitStatus() == NOT_FOUND) {
            missing = missing.or(() -> Optional.of("the shell cannot find a program of the command"));
        }
        return missing.map(what -> new Outcome(
                        Status.UNDECIDED, what + (byLog.status() == Status.FAILED ? ": " + byLog.summary() : "")))
                .orElse(byLog);
    }

    /** The framework knows which of the errors in its log were meant to be there, so its word counts over theirs. */
    private Outcome byReport(Outcome byLog) {
        JUnitReport report = new JUnitReport(reports.fresh().stream()
                .flatMap(file -> JUnitReport.read(TextFiles.read(file)).cases().stream())
                .toList());
        int all = report.cases().size();
        failure = report.mostTelling().orElse(null);
        if (failure != null) {
            Transcript own = new Transcript(test.patterns());
            failure.output().lines().forEach(own);
            String message = own.complaint() != null
                    ? own.complaint()
                    : Transcript.quote(
                            failure.failure().strip().lines().findFirst().orElse(""));
            return new Outcome(
                    Status.FAILED,
                    report.failures().size() + " of " + all + " failed, such as " + failure.name()
                            + (message.isEmpty() ? "" : ": " + message));
        }
        if (test.patterns().fail() != null && printed.complaint() != null) {
            return byLog;
        }
        if (printed.doubt() != null || all == 0 || printed.exitStatus() != 0) {
            return new Outcome(
                    Status.UNDECIDED,
                    printed.doubt() != null
                            ? printed.doubt()
                            : all == 0
                                    ? "the JUnit XML holds no test that ran"
                                    : "the JUnit XML holds no failure, but the command ended with status "
                                            + printed.exitStatus());
        }
        return printed.lacksPassLine()
                ? new Outcome(
                        Status.FAILED,
                        "no line matches the pass pattern '" + test.patterns().pass() + "'")
                : new Outcome(Status.PASSED, all + " of " + all + " passed");
    }

    Optional<Path> wave() {
        return waves.best(failure == null ? null : failure.name());
    }

    /** Where each test has its own simulation, the times of the others would mislead, so only its own output counts. */
    Path log() throws IOException {
        if (failure != null && (!failure.output().isBlank() || failure.endNanoseconds() != null)) {
            boolean alone = !failure.output().isBlank() || printed.complaint() == null;
            if (alone) {
                return Files.writeString(output.resolveSibling("failed-test.log"), failure.asLog());
            }
        }
        return logs.best(failure == null ? null : failure.name()).orElse(output);
    }
}
