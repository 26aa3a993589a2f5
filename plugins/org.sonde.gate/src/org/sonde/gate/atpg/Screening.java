package org.sonde.gate.atpg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/**
 * Decides every fault: random patterns first, then a search for each fault that is left, whose tests are simulated in turn.
 * The patterns that it keeps detect all that it found detectable, but are not few.
 */
final class Screening {
    private static final int RANDOM_BLOCKS = 16;
    /** A fault that this many random patterns detect is simply easy. */
    private static final int MANY_HITS = 64;
    /** Each test is simulated with this many random fills. */
    private static final int FILLS = 4;

    private static final int SLOTS = Long.SIZE / FILLS;
    private static final int LEAST_BATCH = 32;

    final PatternSet patterns;
    /** By fault: one of the patterns that detects it, or -1. */
    final int[] witness;

    final BitSet redundant = new BitSet();

    private final int[] faults;
    private final int[] hits;
    private final WordSimulator simulator;
    private final SplittableRandom random;
    private final Budget budget;
    private final BitSet searched = new BitSet();
    private final int[] live;
    private int liveCount;
    /** For each input: the lanes that the waiting tests specify, and those of them in which it is 1. */
    private final long[] specified;

    private final long[] ones;

    Screening(Netlist netlist, int[] faults, SplittableRandom random, Budget budget) {
        this.random = random;
        this.budget = budget;
        // Neighbours in the netlist tend to share their tests, or to compete for the same inputs.
        this.faults = shuffled(faults);
        patterns = new PatternSet(netlist.inputCount());
        witness = new int[2 * netlist.lineLimit()];
        Arrays.fill(witness, -1);
        hits = new int[witness.length];
        simulator = new WordSimulator(netlist);
        live = this.faults.clone();
        liveCount = live.length;
        specified = new long[netlist.inputCount()];
        ones = new long[specified.length];
    }

    private int[] shuffled(int[] items) {
        int[] result = new int[items.length];
        for (int i = 0; i < items.length; i++) {
            int other = random.nextInt(i + 1);
            result[i] = result[other];
            result[other] = items[i];
        }
        return result;
    }

    void run(SearchPool pool) {
        for (int block = 0; block < RANDOM_BLOCKS && !budget.isSpent("Simulating random patterns"); block++) {
            simulate();
            for (int fault : faults) {
                if (witness[fault] >= 0 && hits[fault] < MANY_HITS) {
                    hits[fault] = Math.min(MANY_HITS, hits[fault] + Long.bitCount(simulator.detecting(fault)));
                }
            }
        }
        for (int[] batch = nextBatch(); batch.length > 0 && !budget.hasEnded(); batch = nextBatch()) {
            SearchPool.Verdict[] verdicts = pool.search(batch, "Searching for tests: " + liveCount + " faults left");
            for (int i = 0; i < batch.length; i++) {
                redundant.set(batch[i], verdicts[i].outcome() == Search.Outcome.NO_TEST);
                if (verdicts[i].cube() != null && witness[batch[i]] < 0 && !place(verdicts[i].cube())) {
                    simulate();
                    place(verdicts[i].cube());
                }
            }
            simulate();
        }
    }

    private int[] nextBatch() {
        Ints batch = new Ints();
        int size = Math.max(LEAST_BATCH, liveCount / 256);
        for (int i = 0; i < liveCount && batch.size < size; i++) {
            if (!searched.get(live[i])) {
                searched.set(live[i]);
                batch.add(live[i]);
            }
        }
        return batch.toArray();
    }

    /** Merges a test into the first waiting one that it agrees with. */
    private boolean place(int[] cube) {
        long clashes = 0;
        for (int literal : cube) {
            clashes |= specified[literal >> 1] & (ones[literal >> 1] ^ -(literal & 1));
        }
        int slot = Long.numberOfTrailingZeros(~clashes) / FILLS;
        if (slot == SLOTS) {
            return false;
        }
        long lanes = (1L << FILLS) - 1 << slot * FILLS;
        for (int literal : cube) {
            specified[literal >> 1] |= lanes;
            ones[literal >> 1] |= lanes & -(literal & 1);
        }
        return true;
    }

    /** Fills the waiting tests at random, drops the faults that they detect, and keeps the patterns that this takes. */
    private void simulate() {
        long[] words = new long[ones.length];
        for (int input = 0; input < words.length; input++) {
            words[input] = ones[input] | random.nextLong() & ~specified[input];
        }
        Arrays.fill(specified, 0);
        Arrays.fill(ones, 0);
        simulator.load(words);
        int[] numbers = new int[Long.SIZE];
        long kept = 0;
        int left = 0;
        for (int i = 0; i < liveCount; i++) {
            int fault = live[i];
            long lanes = redundant.get(fault) ? 0 : simulator.detecting(fault);
            if (lanes != 0) {
                int lane = Long.numberOfTrailingZeros((lanes & kept) != 0 ? lanes & kept : lanes);
                if ((kept >>> lane & 1) == 0) {
                    kept |= 1L << lane;
                    numbers[lane] = patterns.size();
                    patterns.add(Lanes.pattern(words, lane));
                }
                witness[fault] = numbers[lane];
            } else if (!redundant.get(fault)) {
                live[left++] = fault;
            }
        }
        liveCount = left;
    }

    /** The detectable faults, starting with those that random patterns detect least often. */
    int[] hardestFirst() {
        int[] detectable =
                Arrays.stream(faults).filter(fault -> witness[fault] >= 0).toArray();
        return Ints.sortedBy(detectable, detectable.length, fault -> hits[fault], MANY_HITS);
    }
}
