package org.sonde.gate.dft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/**
 * A self-test with one pattern in each clock. An LFSR drives, through a phase shifter, the loads of all inputs and flip-flops. A
 * signature register (MISR) takes in all outputs and next states, and a counter stops it. A clock with {@code bist_mode} at 0 resets
 * all three. The new outputs are {@code bist_done}, {@code bist_pass} and {@code bist_signature}.
 */
public final class LogicBist {
    private static final int SHIFTER_TAPS = 3;

    private final Netlist original;
    private final Netlist view;
    private final Lfsr lfsr;
    private final long start;
    /** For each input and flip-flop, the stages whose parity it gets. */
    private final long[] phases;

    private final PatternSet patterns;
    private final long signature;

    public LogicBist(Netlist original, int width, int patternCount, long seed, Progress progress) {
        this.original = original;
        view = original.fullScan();
        lfsr = Lfsr.primitive(width);
        SplittableRandom random = new SplittableRandom(seed);
        start = random.nextLong(1, 1L << width);
        phases = phases(random);
        patterns = new PatternSet(phases.length);
        byte[] values = new byte[phases.length];
        for (long state = start; patterns.size() < patternCount; state = lfsr.next(state)) {
            progress.working("Running the pattern generator");
            for (int i = 0; i < values.length; i++) {
                values[i] = (byte) (Long.bitCount(state & phases[i]) & 1);
            }
            patterns.add(values);
        }
        signature = compress();
    }

    /**
     * With enough stages, each has its own. Otherwise no two have the same spacing of taps while that can be avoided, as one would
     * be the other a few clocks later.
     */
    private long[] phases(SplittableRandom random) {
        long[] chosen = new long[view.inputCount()];
        if (chosen.length <= lfsr.width()) {
            Arrays.setAll(chosen, i -> 1L << i * lfsr.width() / chosen.length);
            return chosen;
        }
        Set<Long> spacings = new HashSet<>();
        for (int i = 0; i < chosen.length; i++) {
            int tries = 0;
            do {
                chosen[i] = 0;
                while (Long.bitCount(chosen[i]) < Math.min(lfsr.width() - 1, SHIFTER_TAPS + tries / 16)) {
                    chosen[i] |= 1L << random.nextInt(lfsr.width());
                }
            } while (!spacings.add(chosen[i] / Long.lowestOneBit(chosen[i])) && ++tries < 64);
        }
        return chosen;
    }

    private long compress() {
        WordSimulator simulator = new WordSimulator(view);
        long state = 0;
        for (int block = 0; block < patterns.blockCount(); block++) {
            simulator.load(patterns.ones(block));
            long[] stages = new long[lfsr.width()];
            for (int sink = 0; sink < view.outputCount(); sink++) {
                stages[sink % stages.length] ^= simulator.value(view.output(sink));
            }
            for (int lane = 0; lane < Long.bitCount(patterns.mask(block)); lane++) {
                state = lfsr.next(state);
                for (int stage = 0; stage < stages.length; stage++) {
                    state ^= (stages[stage] >>> lane & 1) << stage;
                }
            }
        }
        return state;
    }

    public Lfsr lfsr() {
        return lfsr;
    }

    public long signature() {
        return signature;
    }

    public PatternSet patterns() {
        return patterns;
    }

    /** The faults of the original logic that reach the signature register, so that those which cancel on the way count as missed. */
    public Grade grade(Progress progress) {
        int[] faults = new FaultClasses(view).collapsed();
        int[] missed = Grade.missed(view, faults, patterns, progress);
        int redundant = Grade.redundant(view, missed, progress).length;
        if (view.outputCount() > lfsr.width()) {
            Rewrite folded = new Rewrite(view, false);
            List<List<Net>> stages = stages(folded::tap);
            stages.forEach(stage -> folded.output(folded.name("stage"), folded.parity(stage)));
            Netlist built = folded.build(Map.of());
            int[] moved = folded.faultsIn(built, faults);
            Arrays.sort(moved);
            missed = Grade.missed(built, moved, patterns, progress);
        }
        return new Grade(faults.length, faults.length - missed.length, redundant);
    }

    private List<List<Net>> stages(IntFunction<Net> sinks) {
        List<List<Net>> stages =
                Stream.<List<Net>>generate(ArrayList::new).limit(lfsr.width()).toList();
        for (int sink = 0; sink < view.outputCount(); sink++) {
            stages.get(sink % lfsr.width()).add(sinks.apply(sink));
        }
        return stages;
    }

    /** The original with its self-test. */
    public Netlist netlist() {
        Rewrite rewrite = new Rewrite(original);
        Rewrite.Select testing = rewrite.select(rewrite.input("bist_mode"));
        Map<Net, Net> added = new LinkedHashMap<>();
        Net[] generator = register(rewrite, "bist_lfsr", lfsr.width());
        for (int bit = 0; bit < generator.length; bit++) {
            Net next = rewrite.parity(feedback(generator, bit));
            added.put(
                    generator[bit],
                    (start >>> bit & 1) == 0
                            ? rewrite.gate(GateType.AND, testing.high(), next)
                            : rewrite.gate(GateType.OR, testing.low(), next));
        }
        for (int source = 0; source < phases.length; source++) {
            List<Net> taps = BitSet.valueOf(new long[] {phases[source]}).stream()
                    .mapToObj(bit -> generator[bit])
                    .toList();
            rewrite.read[source] = rewrite.choose(testing, rewrite.parity(taps), rewrite.driven[source]);
        }
        Net done = count(rewrite, testing.high(), added);
        Rewrite.Select stopped = rewrite.select(done);
        Net[] misr = register(rewrite, "bist_signature", lfsr.width());
        List<List<Net>> stages = stages(sink -> rewrite.read[view.output(sink)]);
        for (int bit = 0; bit < misr.length; bit++) {
            stages.get(bit).addAll(feedback(misr, bit));
            Net next = rewrite.choose(stopped, misr[bit], rewrite.parity(stages.get(bit)));
            added.put(misr[bit], rewrite.gate(GateType.AND, testing.high(), next));
        }
        rewrite.output(rewrite.name("bist_done"), done);
        rewrite.output(rewrite.name("bist_pass"), rewrite.gate(GateType.AND, done, equal(rewrite, misr, signature)));
        Arrays.stream(misr).forEach(bit -> rewrite.builder.output(bit.name(), bit));
        return rewrite.build(added);
    }

    private static Net[] register(Rewrite rewrite, String wanted, int width) {
        String name = rewrite.name(wanted);
        return IntStream.range(0, width)
                .mapToObj(bit -> rewrite.builder.net(name + "[" + bit + "]"))
                .toArray(Net[]::new);
    }

    private List<Net> feedback(Net[] stages, int bit) {
        Net top = stages[stages.length - 1];
        return bit == 0
                ? List.of(top)
                : (lfsr.taps() >>> bit & 1) == 0 ? List.of(stages[bit - 1]) : List.of(stages[bit - 1], top);
    }

    /** Returns the net that is 1 once all patterns are applied. */
    private Net count(Rewrite rewrite, Net testing, Map<Net, Net> added) {
        Net[] counter = register(rewrite, "bist_count", Integer.SIZE - Integer.numberOfLeadingZeros(patterns.size()));
        Net done = equal(rewrite, counter, patterns.size());
        Net carry = rewrite.gate(GateType.NOT, done);
        for (int bit = 0; bit < counter.length; bit++) {
            carry = bit == 0 ? carry : rewrite.gate(GateType.AND, carry, counter[bit - 1]);
            added.put(
                    counter[bit], rewrite.gate(GateType.AND, testing, rewrite.gate(GateType.XOR, counter[bit], carry)));
        }
        return done;
    }

    private static Net equal(Rewrite rewrite, Net[] bits, long value) {
        return rewrite.gate(
                GateType.AND,
                IntStream.range(0, bits.length)
                        .mapToObj(bit -> (value >>> bit & 1) != 0 ? bits[bit] : rewrite.gate(GateType.NOT, bits[bit]))
                        .toArray(Net[]::new));
    }
}
