package org.sonde.diagnosis.whatif;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The edits that are still to be tried, the most promising for their cost first. A large design has far more than the budget
 * allows, so what the edits of a line have done so far moves its others forward or back.
 */
final class Agenda {
    private static final class Line {
        final int number;
        final Deque<Candidate> open = new ArrayDeque<>();
        double fruitless;
        double best;

        Line(int number) {
            this.number = number;
        }

        double urgency() {
            return worth(open.peek()) * (1 + best) / (1 + fruitless / PATIENCE / (1 + best));
        }
    }

    /** After so many edits that change nothing, a line's others count half. */
    private static final double PATIENCE = 6;

    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final List<Candidate> aside = new ArrayList<>();

    Agenda(Collection<Candidate> candidates) {
        candidates.stream()
                .sorted(Comparator.comparingDouble(Agenda::worth).reversed())
                .forEach(candidate -> lineOf(candidate).open.add(candidate));
    }

    private static double worth(Candidate candidate) {
        return candidate.promise() / Math.pow(candidate.cost(), 0.7);
    }

    private Line lineOf(Candidate candidate) {
        return lines.computeIfAbsent(candidate.edit().range().toString(), place -> new Line(lines.size()));
    }

    int size() {
        return aside.size()
                + lines.values().stream().mapToInt(line -> line.open.size()).sum();
    }

    List<Candidate> take(int count) {
        Queue<Line> waiting = new PriorityQueue<>(
                Comparator.comparingDouble(Line::urgency).reversed().thenComparingInt(line -> line.number));
        lines.values().stream().filter(line -> !line.open.isEmpty()).forEach(waiting::add);
        List<Candidate> taken = new ArrayList<>();
        while (taken.size() < count && !waiting.isEmpty()) {
            Line line = waiting.poll();
            taken.add(line.open.poll());
            if (!line.open.isEmpty()) {
                waiting.add(line);
            }
        }
        return taken;
    }

    /** Those that cost so much come only when no other is left. */
    void setAside(long cost) {
        for (Line line : lines.values()) {
            line.open.stream().filter(candidate -> candidate.cost() >= cost).forEach(aside::add);
            line.open.removeIf(candidate -> candidate.cost() >= cost);
        }
        if (lines.values().stream().allMatch(line -> line.open.isEmpty())) {
            aside.forEach(this::putBack);
            aside.clear();
        }
    }

    void putBack(Candidate candidate) {
        Line line = lineOf(candidate);
        List<Candidate> all = new ArrayList<>(line.open);
        all.add(candidate);
        all.sort(Comparator.comparingDouble(Agenda::worth).reversed());
        line.open.clear();
        line.open.addAll(all);
    }

    void learn(Candidate candidate, Outcome outcome) {
        Line line = lineOf(candidate);
        line.fruitless += outcome.effect() == Outcome.Effect.NONE ? 1 : 0.4;
        line.best = Math.max(
                line.best,
                outcome.helps() ? 1 + 4 * outcome.outlived() : outcome.effect() == Outcome.Effect.MOVES ? 0.5 : 0);
    }

    /** @param line as a range of it prints itself */
    void drop(String line) {
        lines.get(line).open.clear();
    }

    void dropBelow(double promise) {
        aside.removeIf(candidate -> candidate.promise() < promise);
        lines.values().forEach(line -> line.open.removeIf(candidate -> candidate.promise() < promise));
    }
}
