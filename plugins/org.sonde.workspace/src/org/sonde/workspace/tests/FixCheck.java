package org.sonde.workspace.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.model.Diagnosis;
import org.sonde.model.Fix;
import org.sonde.model.Suspect;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;

/**
 * Tries the leading fixes with the test's own command, on a copy of the project. A replay knows only the few values in
 * the log, and cannot make the bench react, so many edits pass it that the test would refuse.
 *
 * <p>Two runs come first, without which a result would mean nothing: the unchanged copy must fail as the original does,
 * and a syntax error in the copy's file must be noticed.
 */
public final class FixCheck {
    private static final int MAX_FIXES = 10;

    /** No further fix is begun after this. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final String SYNTAX_ERROR = "\n) is this copy compiled (\n";

    private final Project project;
    private final TestCase test;
    private final Path scratch;
    private final ProjectCopy copy;
    private final Progress progress;
    private final Map<Path, Boolean> used = new HashMap<>();
    private final Set<Suspect> refused = new HashSet<>();
    private Set<String> usualLines;

    private FixCheck(Project project, TestCase test, Path scratch, Progress progress) throws IOException {
        this.project = project;
        this.test = test;
        this.scratch = scratch;
        this.progress = progress;
        copy = new ProjectCopy(
                ProjectCopy.commonFolder(test.folder(), project.sources().files()), scratch.resolve("copy"));
    }

    /**
     * Puts the first suspect whose fix passes on top, and drops the fixes that fail. What keeps it from telling is a
     * warning, and leaves the diagnosis as it was.
     *
     * @param test one with a command, which the user has asked to run
     */
    public static void confirm(
            Diagnosed diagnosed, Project project, TestCase test, Diagnostics diagnostics, Progress progress) {
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        List<Suspect> leading = diagnosis.getSuspects().stream()
                .filter(suspect -> suspect.getFix() != null)
                .limit(MAX_FIXES)
                .toList();
        if (leading.isEmpty()) {
            return;
        }
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            new FixCheck(project, test, folder.path(), progress).check(diagnosis, leading);
        } catch (IOException | BadInputException e) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere("the fixes are not confirmed by the command: "
                    + (e instanceof BadInputException bad ? bad.diagnostic().message() : e.getMessage())));
        }
    }

    private void check(Diagnosis diagnosis, List<Suspect> leading) throws IOException {
        TestCase.Command command = test.command();
        for (Path output : Stream.of(command.wave(), command.log(), command.junit())
                .flatMap(Stream::ofNullable)
                .toList()) {
            if (!copy.holds(output)) {
                throw new IOException("it writes " + output + ", outside the folder that Sonde would copy");
            }
        }
        copy.fill(progress);
        CommandRun unchanged = run();
        if (unchanged.outcome.status() != Status.FAILED || unchanged.wave().isEmpty()) {
            throw new IOException(
                    "on an unchanged copy of the project it does not fail as it did: " + unchanged.outcome.summary());
        }
        usualLines = unchanged.printed.text().lines().collect(Collectors.toSet());
        long started = System.nanoTime();
        Suspect confirmed = null;
        for (Suspect suspect : leading) {
            if (confirmed == null && System.nanoTime() - started < PATIENCE.toNanos() && passes(suspect)) {
                confirmed = suspect;
            }
        }
        report(diagnosis, confirmed);
    }

    private boolean passes(Suspect suspect) throws IOException {
        Fix fix = suspect.getFix();
        Path file = Path.of(fix.getLocation().getFile());
        SourceFile source = project.sources().loader().apply(file);
        if (!used.containsKey(file)) {
            used.put(file, copy.holds(file) && notices(file, source));
        }
        if (!used.get(file)) {
            throw new IOException("it does not compile the copy of " + file.getFileName()
                    + "; let it name the sources by paths from its own folder");
        }
        int start = source.lineRange(fix.getLocation().getLine()).start();
        if (!source.text().startsWith(fix.getLinesBefore(), start)) {
            throw new IOException(file.getFileName() + " has changed since the diagnosis");
        }
        Status status = runWith(
                        file,
                        source.text().substring(0, start)
                                + fix.getLinesAfter()
                                + source.text()
                                        .substring(start + fix.getLinesBefore().length()))
                .outcome
                .status();
        if (status != Status.PASSED) {
            refused.add(suspect);
        }
        return status == Status.PASSED;
    }

    /** A compiler names the file in which it finds an error, and then nothing is simulated. */
    private boolean notices(Path file, SourceFile source) throws IOException {
        CommandRun broken = runWith(file, SYNTAX_ERROR + source.text());
        String name = String.valueOf(file.getFileName());
        return broken.outcome.status() != Status.PASSED
                && broken.wave().isEmpty()
                && broken.printed.text().lines().anyMatch(line -> line.contains(name) && !usualLines.contains(line));
    }

    private CommandRun runWith(Path file, String text) throws IOException {
        Path edited = copy.of(file);
        byte[] before = Files.readAllBytes(edited);
        Files.writeString(edited, copy.relocated(text));
        CommandRun run = run();
        Files.write(edited, before);
        return run;
    }

    private CommandRun run() throws IOException {
        TestCase.Command own = test.command();
        TestCase.Command moved = new TestCase.Command(
                own.words().stream().map(copy::relocated).toList(),
                copy.of(own.wave()),
                copy.of(own.log()),
                copy.of(own.junit()),
                own.scope());
        TestCase onCopy = new TestCase(
                test.name() + " on a copy", test.top(), copy.of(test.folder()), test.patterns(), null, moved);
        return new CommandRun(onCopy, scratch, copy::relocated, line -> {}, progress);
    }

    /** A line whose fix fails may still be the faulty one, so it loses only the fix, and its lead over other fixes. */
    private void report(Diagnosis diagnosis, Suspect confirmed) {
        List<Suspect> suspects = new ArrayList<>(diagnosis.getSuspects());
        List<Double> scores = suspects.stream().map(Suspect::getScore).toList();
        suspects.sort(Comparator.comparingInt(
                suspect -> suspect == confirmed ? 0 : suspect.getFix() != null && !refused.contains(suspect) ? 1 : 2));
        for (int rank = 0; rank < suspects.size(); rank++) {
            Suspect suspect = suspects.get(rank);
            suspect.setScore(scores.get(rank));
            diagnosis.getSuspects().move(rank, suspect);
            if (refused.contains(suspect)) {
                suspect.setFix(null);
                suspect.setReason(
                        suspect.getReason().replace("mends the run", "mends the replay, but not the test itself"));
            }
        }
        if (confirmed != null) {
            confirmed.setReason("with this fix the test's own command passes; " + confirmed.getReason());
        }
        diagnosis
                .getNotes()
                .add("on a copy of the project, the command "
                        + (confirmed == null ? "passes with no fix that was tried" : "passes with the first fix")
                        + (refused.isEmpty() ? "" : "; dropped, since it still fails with them: " + refused.size())
                        + (suspects.stream().anyMatch(suspect -> suspect != confirmed && suspect.getFix() != null)
                                ? "; the other fixes were only replayed"
                                : ""));
    }
}
