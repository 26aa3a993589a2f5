package org.sonde.gate.atpg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/**
 * Builds a short test set for faults that are known to be detectable.
 *
 * <p>Each pattern starts from the hardest fault left, and takes as many more as fit. Then the set is rewritten in rounds, after
 * the essential-fault reduction of Hamzaoglu and Patel (1998): a pattern keeps only the inputs that its essential faults need,
 * and spends the others on the essential faults of the patterns that have the fewest. A pattern that is left with none goes.
 */
final class Compaction {
    /** Another round follows one that saved this share of the patterns. */
    private static final double WORTHWHILE = 0.15;
    /** Patterns with more essential faults than this are equally far from going. */
    private static final int MANY_ESSENTIALS = 255;

    private final Circuit circuit;
    private final int width;
    private final Screening screening;
    private final int[] faults;
    private final WordSimulator simulator;
    private final Packer packer;
    private final Budget budget;
    private final List<byte[]> patterns = new ArrayList<>();

    Compaction(Circuit circuit, Screening screening, SplittableRandom random, Budget budget) {
        this.circuit = circuit;
        this.screening = screening;
        this.budget = budget;
        width = circuit.netlist.inputCount();
        faults = screening.hardestFirst();
        simulator = new WordSimulator(circuit.netlist);
        packer = new Packer(circuit, random);
    }

    /** The set detects all the faults, even when the budget ends. */
    PatternSet run() {
        build();
        int before = Integer.MAX_VALUE;
        while (patterns.size() < before * (1 - WORTHWHILE) && !budget.hasEnded()) {
            before = patterns.size();
            rewrite();
        }
        return Lanes.packed(width, patterns);
    }

    private void build() {
        int[] live = faults.clone();
        int count = live.length;
        while (count > 0 && !budget.isSpent("Packing tests into patterns: " + count + " faults left")) {
            int first = live[0];
            if (!packer.start(first)) {
                packer.start(screening.patterns.get(screening.witness[first]), first);
            }
            packer.add(live, count);
            byte[] pattern = packer.finish(null);
            patterns.add(pattern);
            simulator.load(Lanes.everywhere(pattern));
            count = simulator.drop(live, count, 1, (fault, lanes) -> {});
            if (count > 0 && live[0] == first) {
                throw circuit.disagreement(first);
            }
        }
        Arrays.stream(live, 0, count)
                .map(fault -> screening.witness[fault])
                .distinct()
                .forEach(pattern -> patterns.add(screening.patterns.get(pattern)));
    }

    private void rewrite() {
        Credits credits = new Credits(faults, Lanes.packed(width, patterns), simulator);
        dropNeedless(credits);
        int[] order = Ints.sortedBy(
                IntStream.range(0, patterns.size()).toArray(),
                patterns.size(),
                pattern -> Math.max(0, MANY_ESSENTIALS - credits.essentials(pattern)),
                MANY_ESSENTIALS);
        int[] essential = new int[faults.length];
        for (int i = 0; i < order.length && !budget.isSpent("Compacting: pattern " + i + " of " + order.length); i++) {
            if (patterns.get(order[i]) != null) {
                rewrite(order[i], credits, essential);
                dropNeedless(credits);
            }
        }
        patterns.removeIf(Objects::isNull);
    }

    private void rewrite(int number, Credits credits, int[] essential) {
        int[] own = credits.withdraw(number);
        int count = credits.essentialFaults(essential);
        int[] targets = Ints.sortedBy(
                essential,
                count,
                fault -> Math.min(MANY_ESSENTIALS, credits.essentials(credits.owner(fault))),
                MANY_ESSENTIALS);
        packer.start(patterns.get(number), own);
        packer.add(targets, count);
        byte[] pattern = packer.finish(patterns.get(number));
        patterns.set(number, pattern);
        simulator.load(Lanes.everywhere(pattern));
        credits.record(number, 1);
    }

    private void dropNeedless(Credits credits) {
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            if (credits.essentials(pattern) == 0 && patterns.get(pattern) != null) {
                credits.withdraw(pattern);
                patterns.set(pattern, null);
            }
        }
    }
}
