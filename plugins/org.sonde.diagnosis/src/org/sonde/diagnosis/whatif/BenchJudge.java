package org.sonde.diagnosis.whatif;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.bench.BenchPlayer;
import org.sonde.simulation.bench.BenchRun;
import org.sonde.simulation.bench.BenchVerdict;
import org.sonde.simulation.bench.Check;
import org.sonde.simulation.bench.Ending;
import org.sonde.simulation.bench.Hang;
import org.sonde.simulation.bench.Stall;
import org.sonde.simulation.bench.Tally;
import org.sonde.simulation.oracle.Player;

/**
 * Judges an edit with the bench in the loop. An edit may move things in time, so a failure is known by its check and by
 * how often that has run, and a hang by how often its wait has ended.
 */
final class BenchJudge extends Judge {
    /** How much is simulated past the old failure before an edit counts as a fix, until it is confirmed. */
    private static final long WORK_OF_A_TRIAL = 60_000_000;

    private static final long WORK_OF_A_FORCING = 3_000_000;
    private static final long WORK_OF_A_CONFIRMATION = 400_000_000;

    /** A program gets this part of its time so far to print its next letter, and counts as lost after that. */
    private static final int SLACK_OF_A_SELF_TEST = 16;

    /** An edit that outlives so many failures is halfway to a fix. */
    private static final int HALFWAY = 16;

    private final BenchVerdict checked;
    private final BenchRun run;
    private final List<Check> checks;
    private final Hang hang;

    /** The first failure; null after a hang or a pass. */
    private final Tally.Miss target;

    /** By when an edited design should have come to the place of the first failure. */
    private final long deadline;

    /** How long a program may print nothing. A slow printer keeps its pace, however early it fails. */
    private final long longestSilence;

    private final long trialAfterTarget;
    private final Stall.Patience patience;

    /** The old run went on to its own end, so it shows how much a good run checks. */
    private final boolean ranThrough;

    BenchJudge(BenchVerdict verdict) {
        super(verdict);
        checked = verdict;
        run = verdict.run();
        checks = run.bench().checks();
        hang = run.hang();
        target = hang != null || run.misses().isEmpty() ? null : run.misses().get(0);
        long failure = verdict.timeOf(verdict.failed() ? verdict.firstFailure() : verdict.samples() - 1);
        deadline = verdict.isSelfTest()
                ? failure + failure / SLACK_OF_A_SELF_TEST
                : failure + Math.max(failure - run.checkBeforeFailure(), failure / 4);
        longestSilence = Math.max(deadline / SLACK_OF_A_SELF_TEST, run.tally().longestPause());
        long waited = hang == null || hang.place().polled() ? 0 : failure - hang.since();
        // Many edits pass a design's test of itself, so each is followed only briefly until it is confirmed.
        trialAfterTarget = verdict.isSelfTest()
                ? verdict.workThrough(verdict.firstFailure()) / SLACK_OF_A_SELF_TEST
                : WORK_OF_A_TRIAL;
        patience = new Stall.Patience(3, 10_000, 200, Math.max(waited, run.longestWait() * 3 / 2));
        ranThrough = hang == null
                && run.ending() != Ending.STALL
                && run.ending() != Ending.LIMIT
                && (target == null || !isMessage() && run.simulator().time() > target.time());
    }

    @Override
    Outcome play(Player played, IntConsumer beforeSample) {
        return play(
                (BenchPlayer) played, beforeSample, beforeSample == NO_CHANGE ? WORK_OF_A_TRIAL : WORK_OF_A_FORCING);
    }

    private Outcome play(BenchPlayer player, IntConsumer beforeSample, long allowance) {
        Tally tally = player.tally();
        Stall stall = player.stall();
        long most = player.simulator().work() + 2 * verdict.workThrough(verdict.samples() - 1) + allowance / 8;
        long workAtTarget = -1;
        long progressAtTarget = 0;
        long lines = tally.lines();
        Ending ending = null;
        while (ending == null) {
            beforeSample.accept(player.nextSample());
            player.advance();
            long work = player.simulator().work();
            Outcome.Effect printed = isMessage() ? judgeText(tally, tally.lines() != lines) : null;
            if (player.metOpaqueBlock() || printed != null) {
                return Outcome.failing(printed != null ? printed : Outcome.Effect.BREAKS);
            }
            if (workAtTarget < 0 && isPastTarget(player)) {
                workAtTarget = work;
                progressAtTarget = progress(tally);
            }
            if (workAtTarget == work || workAtTarget >= 0 && isMessage() && tally.lines() != lines) {
                most = work + verdict.workThrough(verdict.samples() - 1);
            }
            lines = tally.lines();
            if (!tally.misses().isEmpty() || tally.hasMoreUnknownsThan(run.tally())) {
                return workAtTarget < 0 ? unmended(tally) : partly(tally, progressAtTarget);
            }
            if (workAtTarget >= 0
                    && work - workAtTarget > (allowance == WORK_OF_A_TRIAL ? trialAfterTarget : allowance)) {
                return allowance == WORK_OF_A_TRIAL ? Outcome.helping(1, 1) : partly(tally, progressAtTarget);
            }
            boolean overdue = workAtTarget < 0
                    ? work > most || isLate(player)
                    : isMessage() && work > most
                            || ranThrough
                                    && player.simulator().time() / 2
                                            > run.simulator().time();
            boolean stuck = overdue || stall.exceeds(patience) && !awaitsSleeper(player, workAtTarget >= 0);
            ending = player.ending() != null ? player.ending() : stuck ? Ending.STALL : null;
        }
        if (ending != Ending.STALL && player.hasPassed(ending) && checksAsMuch(tally)) {
            return isMessage() && tally.lines() < target.before().lines()
                    ? Outcome.failing(Outcome.Effect.BREAKS)
                    : Outcome.helping(1, 1);
        }
        if (workAtTarget >= 0 && verdict.failed()) {
            return partly(tally, progressAtTarget);
        }
        boolean moved = hang != null && stall.lastActivity() > verdict.timeOf(hang.sample());
        return Outcome.failing(
                hang == null ? Outcome.Effect.BREAKS : moved ? Outcome.Effect.MOVES : Outcome.Effect.NONE);
    }

    private boolean isLate(BenchPlayer player) {
        // A line that is spelled out ends some time after its bad word, so it is given the time to end.
        boolean spelled = verdict.isSelfTest() || isMessage() && run.tally().longestPause() > 0;
        return target != null
                && player.tally().lastCheck() <= target.time()
                && player.simulator().time() > deadline
                && (!spelled || player.simulator().time() - player.tally().lastPrint() > longestSilence);
    }

    /** @return null while the text leaves hope */
    private Outcome.Effect judgeText(Tally tally, boolean lineEnded) {
        Tally.Printed before = target.before();
        if (tally.lines() == before.lines() && tally.isPrinting(before.start())) {
            return Outcome.Effect.NONE;
        }
        // Garbled text, or a test that starts again, is no mended run, though it lacks the bad word.
        boolean broken = lineEnded
                && tally.misses().isEmpty()
                && (tally.lines() == before.lines()
                        ? tally.printed().hash() != before.hash()
                        : tally.lines() > before.lines() && run.isRepetition(tally.lastLine()));
        return broken ? Outcome.Effect.BREAKS : null;
    }

    /** A long delay in the bench is no stall, unless it is the watchdog's and the bench waits for the design. */
    private boolean awaitsSleeper(BenchPlayer player, boolean pastTarget) {
        return (hang == null || pastTarget)
                && (player.stall().someoneSleeps() || run.bench().settings().until() != Long.MAX_VALUE)
                && !player.isHeldUp();
    }

    private boolean isPastTarget(BenchPlayer player) {
        Tally tally = player.tally();
        if (hang != null) {
            return tally.ends(hang.place()) > hang.ends();
        }
        if (target == null) {
            return true;
        }
        if (isMessage()) {
            return tally.lines() > target.before().lines() && tally.misses().isEmpty();
        }
        return target.check().role() == Check.Role.COMPARISON
                ? tally.runs(target.check()) > target.ordinal()
                        && tally.misses().stream().noneMatch(this::isTarget)
                        && !tally.hasMoreUnknownsThan(run.tally())
                : player.simulator().time() > deadline;
    }

    /** Only a printed line tells of the failure, so progress is measured in lines. */
    private boolean isMessage() {
        return target != null && target.check().role() == Check.Role.MESSAGE;
    }

    private boolean isTarget(Tally.Miss miss) {
        return miss.check() == target.check()
                && (miss.ordinal() <= target.ordinal() || target.check().role() != Check.Role.COMPARISON);
    }

    private Outcome unmended(Tally tally) {
        Tally.Miss miss = tally.misses().isEmpty() ? null : tally.misses().get(0);
        if (miss != null && hang != null) {
            boolean watchdog = !run.misses().isEmpty()
                    && miss.time() == run.misses().get(0).time();
            return Outcome.failing(watchdog ? Outcome.Effect.NONE : Outcome.Effect.BREAKS);
        }
        if (miss == null || target == null || !isTarget(miss) || miss.ordinal() < target.ordinal() && !isMessage()) {
            return Outcome.failing(Outcome.Effect.BREAKS);
        }
        return Outcome.failing(
                miss.actual().equals(target.actual()) && miss.time() == target.time()
                        ? Outcome.Effect.NONE
                        : Outcome.Effect.MOVES);
    }

    /** Checks passed, and statements of the bench that ran for the first time. */
    private long progress(Tally tally) {
        return (isMessage() ? tally.lines() : tally.statementsSeen() / 4)
                + checks.stream()
                        .filter(check -> check.role() == Check.Role.COMPARISON)
                        .mapToLong(tally::runs)
                        .sum();
    }

    /** The first failure is mended, and something goes wrong later. */
    private Outcome partly(Tally tally, long progressAtTarget) {
        if (!verdict.failed()) {
            return Outcome.failing(Outcome.Effect.BREAKS);
        }
        if (!ranThrough) {
            double outlived = 1 + progress(tally) - progressAtTarget;
            return Outcome.helping(outlived / (outlived + HALFWAY), outlived / (outlived + HALFWAY));
        }
        List<Tally.Miss> old = run.misses().stream()
                .filter(miss -> miss.check() != null
                        && miss.check().role() == target.check().role())
                .toList();
        double outlived = Math.max(
                1,
                old.stream()
                        .filter(miss -> tally.runs(miss.check()) - tally.failures(miss.check()) > miss.ordinal())
                        .count());
        return Outcome.helping(outlived / (old.size() + 1), outlived / Math.min(old.size() + 2.0, outlived + HALFWAY));
    }

    /** An edit that keeps the checks from running passes the bench, and is no fix. */
    private boolean checksAsMuch(Tally tally) {
        return checks.stream()
                        .filter(check -> check.role() == Check.Role.COMPARISON && !check.inDesign())
                        .allMatch(check -> hang != null
                                || 2 * tally.runs(check) >= run.tally().runs(check)
                                || check != targetCheck() && run.tally().failures(check) > 0
                                || verdict.failed() && run.ending() != Ending.BY_BENCH && tally.runs(check) > 0)
                && (target == null
                        || target.check().role() != Check.Role.COMPARISON
                        || target.check().inDesign()
                        || tally.runs(target.check()) > target.ordinal());
    }

    private Check targetCheck() {
        return target == null ? null : target.check();
    }

    @Override
    long costAfterFailure() {
        return verdict.isSelfTest() ? costFrom(0) / SLACK_OF_A_SELF_TEST : 0;
    }

    @Override
    Optional<Player> playerOf(Design edited) {
        return Optional.of(checked.playerOf(edited));
    }

    @Override
    Outcome judgeWhole(Design edited) {
        return judge(checked.playerOf(edited));
    }

    @Override
    boolean confirms(Design edited) {
        BenchPlayer player = checked.playerOf(edited);
        return guarded(player, () -> play(player, NO_CHANGE, WORK_OF_A_CONFIRMATION))
                .isComplete();
    }
}
