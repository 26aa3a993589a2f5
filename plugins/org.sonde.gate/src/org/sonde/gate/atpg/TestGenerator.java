package org.sonde.gate.atpg;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/** Generates tests for the stuck-at faults of a combinational netlist, or of a {@link Netlist#fullScan} view. */
public final class TestGenerator {
    private TestGenerator() {}

    /**
     * The same options give the same patterns on any machine and with any number of threads, unless the time ends.
     *
     * @param backtracks for one fault, before it is aborted
     * @param compact whether to spend most of the time on making the set short; only {@link Algorithm#AUTO} does
     */
    public record Options(Algorithm algorithm, int backtracks, boolean compact, long seed, int threads, Duration time) {
        public static final Options DEFAULT = new Options(
                Algorithm.AUTO,
                Algorithm.AUTO.backtracks(),
                true,
                1,
                Runtime.getRuntime().availableProcessors(),
                Duration.ofHours(1));

        /** Decides the same faults several times as fast, with more patterns. */
        public Options quick() {
            return new Options(algorithm, backtracks, false, seed, threads, time);
        }
    }

    /** For the equivalence-collapsed faults. */
    public static TestSet generate(Netlist netlist, Options options, Progress progress) {
        return generate(netlist, new FaultClasses(netlist).collapsed(), options, progress);
    }

    public static TestSet generate(Netlist netlist, int[] faults, Options options, Progress progress) {
        if (netlist.isSequential()) {
            throw new IllegalArgumentException("the netlist has flip-flops; take its full-scan view");
        }
        Circuit circuit = new Circuit(netlist);
        Budget budget = new Budget(options.time(), progress);
        SplittableRandom random = new SplittableRandom(options.seed());
        Screening screening = new Screening(netlist, faults, random, budget);
        try (SearchPool pool = new SearchPool(
                () -> options.algorithm().newSearch(circuit, options.backtracks(), budget),
                options.threads(),
                budget)) {
            screening.run(pool);
        }
        PatternSet patterns = options.compact() && options.algorithm() == Algorithm.AUTO && !budget.hasEnded()
                ? new Compaction(circuit, screening, random, budget).run()
                : screening.patterns;

        BitSet detected = new BitSet();
        patterns = neededInReverse(netlist, patterns, faults, detected, progress);
        for (int fault : faults) {
            if (detected.get(fault) ? screening.redundant.get(fault) : screening.witness[fault] >= 0) {
                throw circuit.disagreement(fault);
            }
        }
        return new TestSet(
                patterns,
                Arrays.stream(faults).filter(detected::get).toArray(),
                Arrays.stream(faults).filter(screening.redundant::get).toArray(),
                Arrays.stream(faults)
                        .filter(fault -> !detected.get(fault) && !screening.redundant.get(fault))
                        .toArray(),
                budget.hasEnded());
    }

    /** Static compaction: simulates from the last pattern to the first, and keeps those that detect something new. */
    static PatternSet neededInReverse(
            Netlist netlist, PatternSet patterns, int[] faults, BitSet detected, Progress progress) {
        WordSimulator simulator = new WordSimulator(netlist);
        BitSet needed = new BitSet();
        int[] live = faults.clone();
        int count = live.length;
        for (int block = patterns.blockCount() - 1; block >= 0; block--) {
            progress.working("Grading the patterns");
            int last = block * Long.SIZE + Long.SIZE - 1;
            simulator.load(patterns.ones(block));
            count = simulator.drop(live, count, patterns.mask(block), (fault, lanes) -> {
                detected.set(fault);
                needed.set(last - Long.numberOfLeadingZeros(lanes));
            });
        }
        return patterns.select(needed.stream().toArray());
    }
}
