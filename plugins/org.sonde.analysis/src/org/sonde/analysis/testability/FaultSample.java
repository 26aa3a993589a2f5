package org.sonde.analysis.testability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;

/**
 * When seeded random faults first show at each signal, under random inputs. A fault holds or inverts one input of a gate.
 * They are simulated 63 at a time beside the good design (parallel fault simulation, Seshu, 1965).
 */
public final class FaultSample {
    public static final int CLOCKS = 256;
    public static final short NEVER = Short.MAX_VALUE;

    private static final int PER_PASS = Long.SIZE - 1;
    private static final int MOST_PASSES = 16;
    /** In nodes times clocks, about a second. A design for which that is less than one pass gets no sample. */
    private static final long BUDGET = 400_000_000;

    private static final int LARGEST_CONE = 64;

    private final Circuit circuit;
    private final Network net;
    private final Certainties certainties;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Signal> signals;
    private final short[][] firstClocks;
    private final int faults;

    /** @param shares for each signal, how much of the sample lies in the logic that assigns it */
    public FaultSample(LogicScores scores, List<Signal> signals, int[] shares, Progress progress) {
        circuit = scores.circuit();
        net = circuit.network();
        certainties = scores.certainties();
        this.signals = signals;
        int[] urn = IntStream.range(0, shares.length)
                .flatMap(i -> IntStream.range(0, shares[i]).map(copy -> i))
                .toArray();
        int passes = urn.length == 0 ? 0 : (int) Math.min(MOST_PASSES, BUDGET / CLOCKS / net.size());
        faults = passes * PER_PASS;
        firstClocks = new short[signals.size()][faults];
        Arrays.stream(firstClocks).forEach(clocks -> Arrays.fill(clocks, NEVER));
        for (int pass = 0; pass < passes; pass++) {
            // All lanes get the same inputs.
            Lanes run = new Lanes(
                    circuit, scores.resetNodes, certainties, 2 * Long.SIZE, () -> random.nextLong() >> PER_PASS);
            for (int lane = 1; lane <= PER_PASS; lane++) {
                plant(run, lane, edgeOf(signals.get(urn[random.nextInt(urn.length)])));
            }
            simulate(run, pass * PER_PASS, progress);
        }
    }

    public int faults() {
        return faults;
    }

    /** The clock after reset at which a fault first makes the signal with this index wrong, or {@link #NEVER}. */
    public int firstClock(int signal, int fault) {
        return firstClocks[signal][fault];
    }

    /** An input of a gate behind one of the signal's bits, each statement or condition there being as likely as another. */
    private int edgeOf(Signal signal) {
        int[] bits =
                Arrays.stream(circuit.nodes(signal)).filter(this::isComputed).toArray();
        if (bits.length == 0) {
            return Network.NONE;
        }
        List<Integer> cone = new ArrayList<>(List.of(bits[random.nextInt(bits.length)]));
        Map<SourceRange, List<Integer>> byStatement = new LinkedHashMap<>();
        for (int i = 0; i < cone.size(); i++) {
            int node = cone.get(i);
            // The two sides of an exclusive or have the same faults.
            int slots = net.gate(node) == Gate.REGISTER || net.gate(node) == Gate.XOR ? 1 : net.arity(node);
            for (int slot = 0; slot < slots; slot++) {
                byStatement
                        .computeIfAbsent(net.origin(node), origin -> new ArrayList<>())
                        .add(node * Network.SLOTS + slot);
            }
            for (int slot = 0; slot < (net.gate(node) == Gate.REGISTER ? 1 : net.arity(node)); slot++) {
                int source = net.input(node, slot) >> 1;
                if (cone.size() < LARGEST_CONE
                        && circuit.owner(source) == null
                        && isComputed(source)
                        && !cone.contains(source)) {
                    cone.add(source);
                }
            }
        }
        List<Integer> edges = List.copyOf(byStatement.values()).get(random.nextInt(byStatement.size()));
        return edges.get(random.nextInt(edges.size()));
    }

    private boolean isComputed(int node) {
        return net.arity(node) > 0 && !certainties.isConstant(node);
    }

    /** Puts a multiplexer before the edge, which gives the wrong value in one lane. */
    private void plant(Lanes run, int lane, int edge) {
        if (edge == Network.NONE) {
            return;
        }
        int node = edge / Network.SLOTS;
        int mask = net.size() + 2 * lane;
        int faulty = mask + 1;
        run.values[mask] = 1L << lane;
        int[] old = run.program;
        int step = 0;
        while (step < old.length && old[step] != node) {
            step += Lanes.STEP;
        }
        boolean register = step == old.length;
        int[] readers = register ? run.sources : old;
        int entry = register
                ? IntStream.range(0, readers.length)
                        .filter(i -> run.registers[i] == node)
                        .findFirst()
                        .orElseThrow()
                : step + 1 + edge % Network.SLOTS;
        int right = readers[entry];
        readers[entry] = 2 * faulty;
        int wrong = right <= Network.TRUE || random.nextBoolean() ? right ^ 1 : random.nextInt(2);
        run.program = Arrays.copyOf(old, old.length + Lanes.STEP);
        System.arraycopy(new int[] {faulty, 2 * mask, wrong, right}, 0, run.program, step, Lanes.STEP);
        System.arraycopy(old, step, run.program, step + Lanes.STEP, old.length - step);
    }

    private void simulate(Lanes run, int firstFault, Progress progress) {
        long[] shown = new long[signals.size()];
        for (int clock = run.start(); clock < CLOCKS; clock++) {
            progress.working("Simulating faults");
            run.settle(clock);
            for (int signal = 0; clock >= 0 && signal < shown.length; signal++) {
                long wrong = 0;
                for (int node : circuit.nodes(signals.get(signal))) {
                    wrong |= run.values[node] ^ -(run.values[node] & 1);
                }
                for (long fresh = wrong & ~shown[signal]; fresh != 0; fresh &= fresh - 1) {
                    firstClocks[signal][firstFault + Long.numberOfTrailingZeros(fresh) - 1] = (short) clock;
                }
                shown[signal] |= wrong;
            }
            run.tick();
        }
    }
}
