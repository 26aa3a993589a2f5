package org.sonde.memory.march;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.MarchTest.Element;
import org.sonde.memory.march.MarchTest.Operation;
import org.sonde.memory.march.MarchTest.Order;

/**
 * A March test as the program of a machine with four address heads, from Korniienko, "Methods of diagnosing memory devices
 * based on timed recursive automata" (2022). The source programs March C- by hand; here each element of any test gets two
 * commands that reset and offset the heads, and a loop in which the heads act in turn and then move.
 */
public record FourHeads(MarchTest test, int depth, List<Phase> phases) {
    private static final int HEADS = 4;

    /**
     * One element.
     *
     * @param state the loop's first state; the two before it set the heads up
     * @param starts the address of each head in use
     * @param operations an iteration's, dealt to the heads in turn; more than four take further states
     */
    public record Phase(int state, List<Integer> starts, int step, List<Operation> operations) {
        int states() {
            return Math.max(1, (operations.size() + HEADS - 1) / HEADS);
        }
    }

    /** The first read that differed; accesses count from 1. */
    public record Stop(int state, int head, int address, long access, long expected, long actual) {}

    /** @param stop null when the memory passed */
    public record Outcome(long accesses, long iterations, int setUpCommands, Stop stop) {}

    public static FourHeads of(MarchTest test, int depth) {
        List<Phase> phases = new ArrayList<>();
        int state = 0;
        for (Element element : test.elements()) {
            int each = element.operations().size();
            int words = element.isPause() ? 1 : Math.max(1, HEADS / each);
            while (depth % words != 0) {
                words--;
            }
            boolean down = element.order() == Order.DOWN;
            List<Integer> starts = IntStream.range(0, Math.min(HEADS, words * each))
                    .mapToObj(head -> down ? depth - 1 - head / each : head / each)
                    .toList();
            Phase phase = new Phase(
                    element.isPause() ? state : state + 2,
                    starts,
                    down ? -words : words,
                    Collections.nCopies(words, element.operations()).stream()
                            .flatMap(List::stream)
                            .toList());
            phases.add(phase);
            state = phase.state + phase.states();
        }
        return new FourHeads(test, depth, phases);
    }

    /** The clocks of the published circuit, which enters a shared compare state after each access of every element but the first. */
    public long clocks() {
        return 2 * test.accesses(depth)
                - (long) depth * test.elements().get(0).operations().size();
    }

    public Outcome run(Memory memory, Progress progress) {
        long accesses = 0;
        long iterations = 0;
        int setUps = 0;
        for (Phase phase : phases) {
            if (phase.operations.isEmpty()) {
                memory.pause();
                continue;
            }
            setUps += 2;
            int[] heads = phase.starts.stream().mapToInt(Integer::intValue).toArray();
            while (heads[0] >= 0 && heads[0] < depth) {
                if (++iterations % 16_384 == 0) {
                    progress.working("testing the memory");
                }
                for (int i = 0; i < phase.operations.size(); i++) {
                    Operation operation = phase.operations.get(i);
                    long word = -operation.data() & memory.ones();
                    accesses++;
                    if (operation.writes()) {
                        memory.write(heads[i % HEADS], word);
                        continue;
                    }
                    long actual = memory.read(heads[i % HEADS]);
                    if (actual != word) {
                        return new Outcome(
                                accesses,
                                iterations,
                                setUps,
                                new Stop(phase.state + i / HEADS, i % HEADS, heads[i % HEADS], accesses, word, actual));
                    }
                }
                for (int head = 0; head < heads.length; head++) {
                    heads[head] += phase.step;
                }
            }
        }
        return new Outcome(accesses, iterations, setUps, null);
    }
}
