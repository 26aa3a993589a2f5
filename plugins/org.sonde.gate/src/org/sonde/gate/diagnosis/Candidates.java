package org.sonde.gate.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/**
 * Finds the faults that deserve a column of the full dictionary, from the small one: which patterns detect a fault, and which
 * outputs it can reach. A failing pattern counts for a fault only if the fault reaches an output that failed in it.
 */
final class Candidates {
    /** So many are taken for fitting all the failures best, and as many for being contradicted least. */
    static final int MOST = 1000;

    private final int[] faults;
    private final int[] hits;
    private final int[] detections;
    private final StructuralMask mask;
    private final Netlist netlist;
    private final Cones cones;

    /** @param masking whether {@link #masked} will be asked */
    Candidates(Netlist netlist, int[] faults, PatternSet patterns, FailureLog log, boolean masking, Progress progress) {
        this.netlist = netlist;
        this.faults = faults;
        hits = new int[faults.length];
        detections = new int[faults.length];
        mask = new StructuralMask(2 * netlist.lineLimit());
        cones = new Cones(netlist);
        WordSimulator simulator = new WordSimulator(netlist);
        long[] words = new long[faults.length];
        for (int block = 0; block < patterns.blockCount(); block++) {
            simulator.load(patterns.ones(block));
            for (int i = 0; i < faults.length; i++) {
                words[i] = simulator.detecting(faults[i]) & patterns.mask(block);
                detections[i] += Long.bitCount(words[i]);
            }
            for (int pattern = block * Long.SIZE;
                    pattern < Math.min(patterns.size(), (block + 1) * Long.SIZE);
                    pattern++) {
                progress.working("Matching pattern " + (pattern + 1) + " of " + patterns.size());
                BitSet failed = log.failures().get(pattern);
                if (failed != null || masking) {
                    add(words, pattern, failed, masking);
                }
            }
        }
    }

    /** @param failed null for a pattern that passed */
    private void add(long[] words, int pattern, BitSet failed, boolean masking) {
        BitSet passed = new BitSet();
        passed.set(0, netlist.outputCount());
        BitSet reaching = failed == null ? new BitSet() : cones.reaching(failed.isEmpty() ? passed : failed);
        BitSet detected = new BitSet();
        for (int i = 0; i < faults.length; i++) {
            if ((words[i] >>> pattern & 1) != 0) {
                detected.set(faults[i]);
                hits[i] += reaching.get(faults[i]) ? 1 : 0;
            }
        }
        if (masking) {
            if (failed != null && !failed.isEmpty()) {
                passed.andNot(failed);
                reaching.andNot(cones.reaching(passed));
            }
            mask.add(detected, reaching);
        }
    }

    /** The faults that explain at least one failure. */
    int count() {
        return (int) Arrays.stream(hits).filter(count -> count > 0).count();
    }

    int[] best() {
        Comparator<Integer> fit = Comparator.comparingDouble(i -> -(double) hits[i] * hits[i] / detections[i]);
        Comparator<Integer> uncontradicted = Comparator.<Integer>comparingDouble(i -> -(double) hits[i] / detections[i])
                .thenComparing(fit);
        return Stream.of(fit, uncontradicted)
                .flatMap(order -> IntStream.range(0, faults.length)
                        .filter(i -> hits[i] > 0)
                        .boxed()
                        .sorted(order)
                        .limit(MOST))
                .mapToInt(i -> faults[i])
                .distinct()
                .sorted()
                .toArray();
    }

    /** The suspects of the {@link StructuralMask}. */
    int[] masked() {
        return mask.suspects().stream().toArray();
    }
}
