package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Longs;
import org.sonde.simulation.engine.Simulator;

/** One simulation of a bench to its end, and what it says about the design. */
public final class BenchRun {
    /** In statements; about a minute. With {@code --until}, the user's time is the limit. */
    private static final long MOST_WORK = 2_000_000_000;

    /** What more is simulated after a failure, so that a run which goes wrong for ever ends too. */
    private static final long WORK_AFTER_FAILURE = 200_000_000;

    private static final long RECORDED_AFTER_FAILURE = 4_000_000;
    private static final int MOST_MISSES = 1000;
    private static final int MOST_RUNS = 4;
    private static final int STEPS_AFTER_ACTIVITY = 32;
    private static final Stall.Patience PATIENCE = new Stall.Patience(8, 20_000_000, 20_000, 0);

    /** A watchdog is given time to say its word. */
    private static final Stall.Patience PATIENCE_WITH_SLEEPER = new Stall.Patience(8, 100_000_000, 100_000, 0);

    final Timeline timeline;

    private final CheckedBench bench;
    private final BenchPlayer player;
    private final Tally tally;
    private final List<Tally.Miss> misses = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> earlierLines = new HashSet<>();
    private boolean repeatsLines;
    private Ending ending;
    private Status status = Status.FAILED;
    private String summary;
    private String message;
    private SourceRange place;
    private Hang hang;
    private long failureWork;
    private long checkBeforeFailure;
    private boolean summarisedSinceFailure;

    private BenchRun(CheckedBench bench, Consumer<String> output, Progress progress) {
        this.bench = bench;
        player = new BenchPlayer(bench, bench.instrumented, new Longs(), null);
        tally = player.tally();
        tally.output = line -> {
            if (misses.isEmpty() && earlierLines.size() < MOST_MISSES) {
                repeatsLines |= !earlierLines.add(line) && !line.isBlank();
            }
            if (output != null) {
                output.accept(line);
            }
        };
        timeline = new Timeline(player);
        simulate(progress);
    }

    /**
     * Some things show only in a run: a failure that is printed where no check was seen, a check that an x always slips
     * through, or a supposed check that the bench's own verdict overrules. The bench is then run again, knowing that.
     *
     * @param output gets each line that the bench prints, once
     * @throws org.sonde.core.diagnostics.BadInputException with {@link Problem#UNSUPPORTED} if it comes to an opaque block
     */
    public static BenchRun of(
            Design design, CheckedBench.Settings settings, Consumer<String> output, Progress progress) {
        Checks.Lessons lessons = new Checks.Lessons(new HashSet<>(), new HashSet<>(), new HashSet<>());
        BenchRun run = new BenchRun(new CheckedBench(design, settings, lessons), output, progress);
        List<String> notes = new ArrayList<>();
        for (int runs = 1; runs < MOST_RUNS && run.teaches(lessons, notes); runs++) {
            run = new BenchRun(new CheckedBench(design, settings, lessons), null, progress);
        }
        run.notes.addAll(notes);
        run.noteUnknowns();
        return run;
    }

    private void simulate(Progress progress) {
        Simulator simulator = player.simulator();
        Stall stall = player.stall();
        long nextReport = 0;
        long lastActivity = 0;
        while (ending == null) {
            if (simulator.work() >= nextReport) {
                nextReport = simulator.work() + 1_000_000;
                progress.working("Simulating: " + bench.settings.timing().describe(simulator.time()));
            }
            // What a watchdog prints is no activity of the design.
            lastActivity = stall.lastActivity();
            player.advance();
            if (tally.opaque != null) {
                throw Problem.UNSUPPORTED
                        .at(tally.opaque, "'" + Excerpts.of(tally.opaque) + "'")
                        .refusal();
            }
            ending = player.ending() != null ? player.ending() : reasonToStop(stall);
            if (ending != null) {
                tally.flush();
            }
            if (misses.isEmpty() || simulator.work() - failureWork < RECORDED_AFTER_FAILURE) {
                timeline.add(misses.isEmpty() && tally.misses.isEmpty());
            }
            note(lastActivity);
        }
        if (misses.isEmpty()) {
            Conclusion conclusion = new Conclusion(bench, player, ending, lastActivity);
            status = conclusion.status;
            summary = conclusion.summary;
            place = conclusion.place;
            hang = conclusion.hung == null ? null : hangAt(conclusion.hung, lastActivity);
        } else if (lacksData()) {
            status = Status.UNDECIDED;
            place = misses.get(0).statement().range();
            summary = "the bench could not run as it was meant to: " + message;
        } else if (hang == null) {
            describeFailure();
        }
    }

    /** Whether the first error was the simulator's own, for a file of data that is missing. */
    public boolean lacksData() {
        Stmt.Effect first = misses.isEmpty() ? null : misses.get(0).statement();
        return first != null && first.range() != null && first.range().text().startsWith("$readmem");
    }

    private Ending reasonToStop(Stall stall) {
        long work = player.simulator().work();
        if (!misses.isEmpty() && work - failureWork > WORK_AFTER_FAILURE) {
            return Ending.LIMIT;
        }
        if (bench.settings.until() != Long.MAX_VALUE) {
            return null;
        }
        if (stall.exceeds(PATIENCE)
                && (!stall.someoneSleeps() || stall.exceeds(PATIENCE_WITH_SLEEPER) && player.isHeldUp())) {
            return Ending.STALL;
        }
        return work > MOST_WORK ? Ending.LIMIT : null;
    }

    private void note(long lastActivity) {
        boolean first = misses.isEmpty() && !tally.misses.isEmpty();
        for (int i = 0; i < tally.checked.size(); i++) {
            Check check = bench.checks().get(tally.checked.getInt(i));
            if (misses.isEmpty() && !first && check.earnsPass()) {
                checkBeforeFailure = player.simulator().time();
            }
            summarisedSinceFailure |= (first || !misses.isEmpty()) && check.role() == Check.Role.SUMMARY;
        }
        for (int i = 0; i < tally.misses.size() && misses.size() < MOST_MISSES; i++) {
            misses.add(tally.misses.get(i));
        }
        if (first) {
            failureWork = player.simulator().work();
            message = tally.message;
            noteWatchdog(lastActivity);
        }
    }

    /** A failure that looks at no value of the design is a watchdog's, and the wait that it cut off is the lead. */
    private void noteWatchdog(long lastActivity) {
        Tally.Miss miss = misses.get(0);
        boolean blind = miss.check() == null || miss.check().role() == Check.Role.MESSAGE
                ? !bench.vouches(bench.instrumented.keys.get(miss.statement()))
                : miss.check().role() == Check.Role.UNRELATED;
        boolean timesOut = message != null
                && Wording.speaksOfTimeout(message)
                && (miss.check() == null || miss.check().role() != Check.Role.COMPARISON);
        Optional<Wait> stuck =
                blind || timesOut ? player.standstill(lastActivity).stuck() : Optional.empty();
        if (stuck.isPresent() && miss.time() > tally.since(stuck.get()) && !lacksData()) {
            hang = hangAt(stuck.get(), lastActivity);
            place = stuck.get().place();
            summary = Conclusion.describe(stuck.get(), bench, tally) + ", and gave up at "
                    + bench.settings.timing().describe(miss.time()) + (message == null ? "" : ": " + message);
        }
    }

    private Hang hangAt(Wait wait, long lastActivity) {
        long since = tally.since(wait);
        long quiet = Math.max(since, lastActivity);
        int sample = timeline.sampleAt(quiet + (quiet - since) / 4) + STEPS_AFTER_ACTIVITY;
        return Hang.at(wait, Math.min(timeline.times.size() - 1, sample), since, tally.ends(wait));
    }

    private void describeFailure() {
        Tally.Miss miss = misses.get(0);
        Check check = miss.check();
        place = check != null ? check.place() : miss.statement().range();
        String when = bench.settings.timing().describe(miss.time());
        boolean hasValues = check != null
                && check.role() == Check.Role.COMPARISON
                && (miss.actual().width() > 1 || !check.subject().equals(Excerpts.of(check.place())));
        long failures = tally.failedChecks();
        summary = (hasValues
                        ? "'" + check.subject() + "' is " + miss.actual() + " at " + when + ", not " + miss.expected()
                        : (check != null && check.role() == Check.Role.COMPARISON
                                        ? "the check '" + check.subject() + "' fails at "
                                        : "the run reports a failure at ")
                                + when)
                + (check != null && bench.isStrict(check) ? "; the bench's comparison lets an unknown value pass" : "")
                + (!hasValues && message != null ? ": " + message : "")
                + (failures > 1 ? " (" + failures + " checks failed)" : "");
    }

    private boolean teaches(Checks.Lessons lessons, List<String> more) {
        if (misses.isEmpty()) {
            return status != Status.FAILED
                    && !bench.tested().instances().isEmpty()
                    && lessons.strict()
                            .addAll(bench.checks().stream()
                                    .filter(check ->
                                            tally.runs(check) > 0 && tally.unknowns(check) == tally.runs(check))
                                    .map(bench::keyOf)
                                    .toList());
        }
        if (summarisedSinceFailure && misses.stream().allMatch(this::mayBeOverruled)) {
            List<Check> overruled = bench.checks().stream()
                    .filter(check -> tally.failures(check) > 0)
                    .toList();
            if (overruled.stream().noneMatch(check -> check.role() == Check.Role.SUMMARY)) {
                overruled.forEach(check -> more.add(Excerpts.where(check.place())
                        + " looks like a check that failed, but the bench's own count of errors says otherwise"));
                return lessons.dismissed()
                        .addAll(overruled.stream().map(bench::keyOf).toList());
            }
        }
        Tally.Miss first = misses.get(0);
        Key key = bench.instrumented.keys.get(first.statement());
        return first.check() == null
                && !lacksData()
                && hang == null
                && bench.vouches(key)
                && lessons.messages().add(key);
    }

    private boolean mayBeOverruled(Tally.Miss miss) {
        return miss.check() != null && miss.check().sign() != Check.Sign.ALARM && !bench.isStrict(miss.check());
    }

    private void noteUnknowns() {
        bench.checks().stream()
                .filter(check -> status == Status.PASSED && tally.unknowns(check) > 0)
                .forEach(check -> notes.add("an unknown value passed the check at " + Excerpts.where(check.place())
                        + " in " + tally.unknowns(check) + " of its " + tally.runs(check) + " runs"));
    }

    public CheckedBench bench() {
        return bench;
    }

    public Status status() {
        return status;
    }

    /** One sentence. */
    public String summary() {
        return summary;
    }

    /** The check or wait that the summary speaks of, or null. */
    public SourceRange place() {
        return place;
    }

    /** What the bench printed at its first failure, or null. */
    public String message() {
        return message;
    }

    /** What the user should know of the verdict. */
    public List<String> notes() {
        return notes;
    }

    /** Null unless the run failed by waiting in vain. */
    public Hang hang() {
        return hang;
    }

    /** The first of them, in their order. */
    public List<Tally.Miss> misses() {
        return misses;
    }

    public Ending ending() {
        return ending;
    }

    /** The counts at the end of the run. */
    public Tally tally() {
        return tally;
    }

    public Simulator simulator() {
        return player.simulator();
    }

    /** Whether printing this after the place of the failure would mean that the test has started again. */
    public boolean isRepetition(String line) {
        return !repeatsLines && !line.isBlank() && earlierLines.contains(line);
    }

    /** When a check last passed before the first failure, or 0. */
    public long checkBeforeFailure() {
        return checkBeforeFailure;
    }

    /** In ticks, of the waits that ended. */
    public long longestWait() {
        return bench.waits().stream().mapToLong(tally::longest).max().orElse(0);
    }

    /** Whether the failure leads into the design, so that a slice can start from it. */
    public boolean canBeTraced() {
        return hang != null
                ? !hang.awaited().isEmpty()
                : !misses.isEmpty()
                        && !lacksData()
                        && misses.get(0).check() != null
                        && misses.get(0).check().role() != Check.Role.UNRELATED;
    }
}
