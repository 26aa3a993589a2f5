package org.sonde.diagnosis.whatif;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.simulation.oracle.Player;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.slice.Omission;

/**
 * Experiments on the suspects. First each is forced to the other value for one clock (the predicate switching of Zhang,
 * Gupta and Gupta, 2006), which shows whether it could be to blame. Then small edits are tried, likeliest first.
 */
public final class WhatIf {
    private static final int MOST_LEADS = 2000;
    private static final double FORCING_SHARE = 0.25;
    /** Once an edit mends the run, those that are this much less likely are left. */
    private static final double RIVALS = 0.25;
    /** The same while most of the budget is left. */
    private static final double EARLY_RIVALS = 0.02;

    /** The share of the budget that goes into looking for rivals, once an edit passes a whole bench. */
    private static final double SHARE_FOR_RIVALS = 0.12;

    /** Some edits need the bench elaborated anew, which can cost as much as a hundred others. Past this share they wait. */
    private static final double SHARE_OF_WHOLES = 0.2;

    private static final int SECOND_CHANCES = 6;
    private static final int CONFIRMED_LINES = 5;

    /**
     * @param forced what forcing did at each place where it was tried
     * @param gaps where an assignment may be missing, each with its weight, whether or not an edit there helps
     * @param trials best first
     * @param untried the edits for which the budget did not last
     * @param outOfTime the clock ended the search, so another run may get further
     */
    public record Result(
            Map<SourceRange, Outcome> forced,
            Map<SourceRange, Double> gaps,
            List<Trial> trials,
            int tried,
            int untried,
            boolean outOfTime) {
        /** By how much forcing makes a place more suspicious, or less. */
        public double factor(SourceRange place) {
            return WhatIf.factor(forced.get(place));
        }
    }

    private final List<Judge> judges;
    private final Judge failing;
    private final Crew crew;
    private final Progress progress;
    private final Map<SourceRange, Outcome> forced = new HashMap<>();
    private final List<Trial> trials = new ArrayList<>();
    private int tried;
    private double bestFix;

    private WhatIf(List<Judge> judges, Judge failing, Crew crew, Progress progress) {
        this.judges = judges;
        this.failing = failing;
        this.crew = crew;
        this.progress = progress;
    }

    /** @param runs at least one has failed; the search is on the first of those, and a fix must pass them all */
    public static Result search(
            Map<Verdict, EditableSources> runs, List<Lead> leads, Duration time, Progress progress) {
        List<Judge> judges = runs.keySet().stream().map(Judge::of).toList();
        Judge failing = judges.stream()
                .filter(judge -> judge.verdict.failed())
                .findFirst()
                .orElseThrow();
        try (Crew crew = new Crew(() -> new Laboratory(runs, failing), time, progress)) {
            return new WhatIf(judges, failing, crew, progress).search(leads);
        }
    }

    /** A value that is right for one clock and keeps the run right for long has set the whole state right. */
    private static double factor(Outcome forcing) {
        return forcing == null ? 1 : forcing.helps() ? 2 + 8 * forcing.outlived() : 0.6;
    }

    private Result search(List<Lead> leads) {
        crew.submit(laboratory -> laboratory);
        Starts starts = new Starts(failing.verdict);
        // A design that tests itself passes whenever its own comparison is upset, so a pass says less there.
        if (!failing.verdict.isSelfTest()) {
            force(leads, starts);
        }
        List<Lead> weighed = leads.stream()
                .map(lead -> lead.weighed(lead.omission() == null ? factor(forced.get(lead.place())) : 2))
                .sorted(Comparator.comparingDouble(Lead::weight).reversed())
                .limit(MOST_LEADS)
                .toList();
        Collection<Candidate> candidates = crew.call(laboratory -> candidates(weighed, laboratory, starts));
        Map<SourceRange, Double> gaps = new LinkedHashMap<>();
        candidates.stream()
                .filter(candidate -> candidate.edit().kind() == Edit.Kind.MISSING_ASSIGNMENT)
                .forEach(candidate -> gaps.merge(candidate.edit().range(), candidate.gapWeight(), Math::max));
        Agenda open = new Agenda(candidates);
        tryEdits(open);
        boolean outOfTime = crew.isOutOfTime();
        if (bestFix == 0 && !outOfTime) {
            retryInOtherOrders();
        }
        confirm();
        return new Result(forced, gaps, bestFirst(), tried, open.size(), outOfTime);
    }

    private void tryEdits(Agenda open) {
        long costOfWhole = crew.call(Laboratory::costOfWhole);
        boolean underBench = failing.verdict.checksAreEvents();
        boolean selfTest = failing.verdict.isSelfTest();
        long[] spentOnWholes = {0};
        double end = 1;
        while (open.size() > 0 && crew.spent() < end && !crew.isOutOfTime()) {
            crew.runBatch(
                    open.take(Crew.BATCH),
                    "Trying edits: " + tried + " done, " + open.size() + " left",
                    Laboratory::attempt,
                    (candidate, outcome) -> {
                        if (outcome.effect() == Outcome.Effect.POSTPONED) {
                            open.putBack(new Candidate(
                                    candidate.edit(), candidate.weight(), candidate.starts(), costOfWhole));
                        } else {
                            spentOnWholes[0] += candidate.cost() >= costOfWhole ? costOfWhole : 0;
                            open.learn(candidate, outcome);
                            note(candidate, outcome);
                            fromEarlier(candidate, outcome).ifPresent(open::putBack);
                        }
                    });
            if (selfTest) {
                dropCheckers(open);
            } else if (underBench && bestFix > 0) {
                end = Math.min(end, crew.spent() + SHARE_FOR_RIVALS);
            }
            if (underBench && spentOnWholes[0] > SHARE_OF_WHOLES * crew.budget) {
                open.setAside(costOfWhole);
            }
            open.dropBelow(bestFix * (selfTest || crew.spent() < 0.2 ? EARLY_RIVALS : RIVALS));
        }
    }

    private void force(List<Lead> leads, Starts starts) {
        Deque<Lead> open = leads.stream()
                .filter(lead -> lead.moment() != null)
                .sorted(Comparator.comparingDouble(lead -> -lead.weight()
                        / failing.costFrom(starts.forTime(lead.time()).get(0).sample())))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty() && crew.spent() < FORCING_SHARE && !crew.isOutOfTime()) {
            crew.runBatch(
                    Stream.generate(open::poll)
                            .limit(Math.min(Crew.BATCH, open.size()))
                            .toList(),
                    "Forcing values",
                    (laboratory, lead) ->
                            laboratory.force(lead, starts.forTime(lead.time()).get(0)),
                    (lead, outcome) -> {
                        if (outcome.cost() > 0) {
                            forced.merge(lead.place(), outcome, (a, b) -> factor(a) >= factor(b) ? a : b);
                        }
                    });
        }
    }

    /** Between a bench's checks an error can lie in the state for long, so an edit that did no harm gets an earlier start. */
    private Optional<Candidate> fromEarlier(Candidate candidate, Outcome outcome) {
        if (!failing.verdict.checksAreEvents()
                || failing.verdict.isSelfTest()
                || candidate.starts().size() < 2
                || outcome.effect() != Outcome.Effect.NONE && outcome.effect() != Outcome.Effect.MOVES) {
            return Optional.empty();
        }
        List<Player.Position> earlier =
                candidate.starts().subList(1, candidate.starts().size());
        long cost = candidate.cost() + failing.costFrom(earlier.get(0).sample());
        return Optional.of(new Candidate(candidate.edit(), candidate.weight(), earlier, 2 * cost));
    }

    /** A line that several different edits "mend" is part of the test's comparison: any damage to it lets the run pass. */
    private void dropCheckers(Agenda open) {
        Map<String, Long> fixes = trials.stream()
                .filter(trial -> trial.outcome().isComplete())
                .collect(Collectors.groupingBy(trial -> trial.edit().range().toString(), Collectors.counting()));
        fixes.values().removeIf(count -> count < 2);
        fixes.keySet().forEach(open::drop);
        trials.removeIf(trial -> fixes.containsKey(trial.edit().range().toString()));
    }

    private void note(Candidate candidate, Outcome outcome) {
        tried++;
        if (outcome.helps()) {
            trials.add(new Trial(candidate.edit(), candidate.weight(), outcome, false));
            bestFix = Math.max(bestFix, outcome.isComplete() ? candidate.promise() : 0);
        }
    }

    private Collection<Candidate> candidates(List<Lead> leads, Laboratory laboratory, Starts starts) {
        List<Map.Entry<BigInteger, BigInteger>> mismatches = failing.verdict.firstFailures().stream()
                .filter(failure -> failure.actual().isKnown()
                        && failure.expected().isKnown()
                        && failure.actual().width() > 1)
                .limit(2)
                .map(failure -> Map.entry(
                        failure.actual().toInteger(false), failure.expected().toInteger(false)))
                .toList();
        Map<List<Object>, Candidate> candidates = new LinkedHashMap<>();
        Twins twins = new Twins();
        BiConsumer<Lead, Edit> add = (lead, proposed) -> {
            Edit edit = twins.weighed(proposed);
            // The state at a late checkpoint already lacks the bits that a wider declaration would have kept.
            List<Player.Position> from = edit.kind() == Edit.Kind.WIDTH ? starts.early() : starts.forTime(lead.time());
            candidates.merge(
                    List.of(edit.range(), edit.replacement()),
                    new Candidate(
                            edit,
                            lead.weight(),
                            from,
                            laboratory.estimate(edit, from.get(0).sample())),
                    (a, b) -> a.promise() >= b.promise() ? a : b);
        };
        for (Lead lead : leads) {
            Omission gap = lead.omission();
            for (Edit edit : gap == null
                    ? laboratory.editor.editsAt(lead.place(), mismatches)
                    : laboratory.editor.insertions(gap.place(), gap.branch(), gap.signal())) {
                add.accept(lead, edit);
            }
        }
        Swaps.propose(leads, laboratory.editor.design(), add);
        return candidates.values();
    }

    private List<Trial> bestFirst() {
        return trials.stream()
                .sorted(Comparator.comparingDouble(Trial::support).reversed())
                .toList();
    }

    private void retryInOtherOrders() {
        for (Trial trial : bestFirst().stream()
                .limit(Math.min(SECOND_CHANCES, crew.budget / 20 / failing.costFrom(0)))
                .toList()) {
            progress.working("Checking a fix");
            crew.call(laboratory -> laboratory.editor.elaborate(trial.edit()).map(failing::judgeWhole))
                    .filter(Outcome::isComplete)
                    .ifPresent(outcome ->
                            trials.set(trials.indexOf(trial), new Trial(trial.edit(), trial.weight(), outcome, false)));
        }
    }

    /** A fix is shown only when its text, read afresh, passes every run from the start. One that does not counts as partial. */
    private void confirm() {
        Set<String> lines = new HashSet<>();
        long cost = judges.stream()
                .mapToLong(judge -> judge.verdict.workThrough(judge.verdict.samples() - 1))
                .sum();
        long most = Math.max(2, Math.min(2 * CONFIRMED_LINES, crew.budget / 3 / Math.max(1, cost)));
        Set<Trial> checked = new HashSet<>();
        while (checked.size() < most && lines.size() < CONFIRMED_LINES) {
            Set<String> taken = new HashSet<>(lines);
            Map<Trial, Future<Boolean>> checks = new LinkedHashMap<>();
            for (Trial trial : bestFirst()) {
                if (trial.outcome().isComplete()
                        && checked.size() < most
                        && taken.size() < CONFIRMED_LINES
                        && taken.add(trial.edit().range().toString())) {
                    checked.add(trial);
                    checks.put(trial, crew.submit(laboratory -> passesAfresh(laboratory, trial.edit())));
                }
            }
            if (checks.isEmpty()) {
                return;
            }
            checks.forEach((trial, check) -> {
                progress.working("Checking a fix");
                boolean passes = DeepStack.await(check);
                trials.set(
                        trials.indexOf(trial),
                        new Trial(
                                trial.edit(),
                                trial.weight(),
                                passes ? trial.outcome() : Outcome.helping(0.5, 0),
                                passes));
                if (passes) {
                    lines.add(trial.edit().range().toString());
                }
            });
        }
    }

    private boolean passesAfresh(Laboratory laboratory, Edit edit) {
        Map<Editor, Optional<Design>> edited = new HashMap<>();
        return judges.stream()
                .allMatch(judge -> edited.computeIfAbsent(
                                laboratory.editorOf(judge.verdict), editor -> editor.reread(edit))
                        .filter(judge::confirms)
                        .isPresent());
    }
}
