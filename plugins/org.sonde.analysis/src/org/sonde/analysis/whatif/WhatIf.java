package org.sonde.analysis.whatif;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.analysis.check.Player;
import org.sonde.analysis.check.Verdict;
import org.sonde.analysis.slice.Omission;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;

/**
 * Tries small edits of the suspects, likeliest first, on all cores. Edits are judged in fixed batches, and the budget
 * counts simulated work, so that the result is the same on every machine unless the clock ends the search first.
 */
public final class WhatIf {
    private static final int BATCH = 32;
    private static final int MOST_THREADS = 8;
    private static final int MOST_LEADS = 1500;
    /** About half of what one slow core simulates in a second. */
    private static final long WORK_OF_A_SECOND = 20_000_000;
    /** Once an edit mends the run, those that are this much less likely are left. */
    private static final double RIVALS = 0.25;
    /** The same while most of the budget is left. */
    private static final double EARLY_RIVALS = 0.02;

    private static final int SECOND_CHANCES = 6;

    private static final int CONFIRMED_LINES = 5;

    /**
     * @param trials best first
     * @param untried the edits for which the budget did not last
     * @param outOfTime the clock ended the search, so another run may get further
     */
    public record Result(List<Trial> trials, int tried, int untried, boolean outOfTime) {}

    private record Candidate(Edit edit, Lead lead, List<Player.Position> starts, double priority) {
        double promise() {
            return lead.weight() * edit.likelihood();
        }
    }

    private final List<Judge> judges;
    private final Judge failing;
    private final Supplier<Editor> editors;
    private final Progress progress;
    private final long budget;
    private final long deadline;
    private final List<Trial> trials = new ArrayList<>();
    private final Queue<Laboratory> idle = new ConcurrentLinkedQueue<>();
    private long spent;

    private WhatIf(List<Verdict> runs, Supplier<Editor> editors, Duration time, Progress progress) {
        this.editors = editors;
        this.progress = progress;
        judges = runs.stream().map(Judge::new).toList();
        failing = judges.stream()
                .filter(judge -> judge.verdict.failed())
                .findFirst()
                .orElseThrow();
        budget = WORK_OF_A_SECOND * time.toMillis() / 1000;
        deadline = System.nanoTime() + time.toNanos();
    }

    /** @param runs at least one has failed; the search is on the first of those, and a fix must pass them all */
    public static Result search(
            List<Verdict> runs, List<Lead> leads, Supplier<Editor> editors, Duration time, Progress progress) {
        ExecutorService threads = Executors.newFixedThreadPool(
                Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()), DeepStack::newThread);
        try {
            return new WhatIf(runs, editors, time, progress).search(leads, threads);
        } finally {
            threads.shutdownNow();
        }
    }

    private Result search(List<Lead> leads, ExecutorService threads) {
        Future<Starts> preparing = threads.submit(() -> new Starts(failing.verdict));
        List<Candidate> candidates =
                inLaboratory(laboratory -> candidates(leads, laboratory, DeepStack.await(preparing)));
        Function<Candidate, Future<Outcome>> submit = candidate ->
                threads.submit(() -> inLaboratory(laboratory -> laboratory.attempt(candidate.edit, candidate.starts)));
        int tried = 0;
        double best = 0;
        Deque<Candidate> open = new ArrayDeque<>(candidates);
        while (!open.isEmpty() && spent < budget && System.nanoTime() < deadline) {
            List<Candidate> batch = Stream.generate(open::poll)
                    .limit(Math.min(BATCH, open.size()))
                    .toList();
            List<Future<Outcome>> outcomes = batch.stream().map(submit).toList();
            for (int i = 0; i < batch.size() && System.nanoTime() < deadline; i++) {
                progress.working("Trying edit " + ++tried + " of " + candidates.size());
                Outcome outcome = DeepStack.await(outcomes.get(i));
                spent += outcome.cost();
                if (outcome.helps()) {
                    trials.add(new Trial(batch.get(i).edit, batch.get(i).lead.weight(), outcome, false));
                    best = Math.max(best, outcome.isComplete() ? batch.get(i).promise() : 0);
                }
            }
            outcomes.forEach(outcome -> outcome.cancel(false));
            double rival = best * (spent < budget / 8 ? EARLY_RIVALS : RIVALS);
            open.removeIf(candidate -> candidate.promise() < rival);
        }
        boolean outOfTime = System.nanoTime() >= deadline;
        if (best == 0) {
            retryInOtherOrders(threads);
        }
        confirm(threads);
        trials.sort(Comparator.comparingDouble(Trial::support).reversed());
        return new Result(List.copyOf(trials), tried, open.size(), outOfTime);
    }

    private <T> T inLaboratory(Function<Laboratory, T> work) {
        Laboratory laboratory =
                Objects.requireNonNullElseGet(idle.poll(), () -> new Laboratory(editors.get(), failing));
        T result = work.apply(laboratory);
        idle.add(laboratory);
        return result;
    }

    private List<Candidate> candidates(List<Lead> leads, Laboratory laboratory, Starts starts) {
        List<Map.Entry<BigInteger, BigInteger>> mismatches = failing.verdict.firstFailures().stream()
                .filter(failure -> failure.actual().isKnown()
                        && failure.expected().isKnown()
                        && failure.actual().width() > 1)
                .limit(2)
                .map(failure -> Map.entry(
                        failure.actual().toInteger(false), failure.expected().toInteger(false)))
                .toList();
        Map<Long, List<Player.Position>> startsByTime = new HashMap<>();
        Map<List<Object>, Candidate> candidates = new LinkedHashMap<>();
        for (Lead lead : leads.stream()
                .sorted(Comparator.comparingDouble(Lead::weight).reversed())
                .limit(MOST_LEADS)
                .toList()) {
            progress.working("Choosing edits");
            Omission gap = lead.omission();
            List<Player.Position> from = startsByTime.computeIfAbsent(lead.time(), starts::forTime);
            for (Edit edit : gap == null
                    ? laboratory.editor.editsAt(lead.place(), mismatches)
                    : laboratory.editor.insertions(gap.place(), gap.branch(), gap.signal())) {
                candidates.merge(
                        List.of(edit.range(), edit.replacement()),
                        new Candidate(
                                edit,
                                lead,
                                from,
                                lead.weight()
                                        * edit.likelihood()
                                        / Math.sqrt(laboratory.estimate(
                                                edit, from.get(0).sample()))),
                        (a, b) -> a.priority >= b.priority ? a : b);
            }
        }
        return candidates.values().stream()
                .sorted(Comparator.comparingDouble(Candidate::priority).reversed())
                .toList();
    }

    private void retryInOtherOrders(ExecutorService threads) {
        long most = Math.min(SECOND_CHANCES, budget / 20 / Math.max(1, failing.costFrom(0)));
        for (Trial trial : trials.stream()
                .sorted(Comparator.comparingDouble(Trial::support).reversed())
                .limit(most)
                .toList()) {
            progress.working("Checking a fix");
            DeepStack.await(threads.submit(() -> inLaboratory(laboratory ->
                            laboratory.editor.elaborate(trial.edit()).map(failing::judgeInAnyOrder))))
                    .filter(Outcome::isComplete)
                    .ifPresent(outcome ->
                            trials.set(trials.indexOf(trial), new Trial(trial.edit(), trial.weight(), outcome, false)));
        }
    }

    /** A fix is shown only when its text, read afresh, passes every run from the start. One that does not counts as partial. */
    private void confirm(ExecutorService threads) {
        Set<String> lines = new HashSet<>();
        long cost = judges.stream()
                .mapToLong(judge -> judge.verdict.workThrough(judge.verdict.samples() - 1))
                .sum();
        long most = Math.max(2, Math.min(2 * CONFIRMED_LINES, budget / 2 / Math.max(1, cost)));
        for (Trial trial : trials.stream()
                .filter(found -> found.outcome().isComplete())
                .sorted(Comparator.comparingDouble(Trial::support).reversed())
                .toList()) {
            if (most > 0
                    && lines.size() < CONFIRMED_LINES
                    && !lines.contains(trial.edit().range().toString())) {
                most--;
                progress.working("Checking a fix");
                boolean passes = DeepStack.await(threads.submit(() -> inLaboratory(laboratory -> laboratory
                        .editor
                        .reread(trial.edit())
                        .filter(this::passesAll)
                        .isPresent())));
                trials.set(
                        trials.indexOf(trial),
                        new Trial(
                                trial.edit(),
                                trial.weight(),
                                passes ? trial.outcome() : new Outcome(0.5, 0, 0),
                                passes));
                if (passes) {
                    lines.add(trial.edit().range().toString());
                }
            }
        }
    }

    private boolean passesAll(Design edited) {
        return judges.stream().allMatch(judge -> judge.judgeInAnyOrder(edited).isComplete());
    }
}
