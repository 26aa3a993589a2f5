package org.sonde.gate.atpg;

import java.util.SplittableRandom;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/** Dynamic compaction (Goel and Rosales, 1979): builds a pattern from the tests of as many faults as fit into it. */
final class Packer {
    private static final int FIRST_CONFLICTS = 200;
    private static final int FURTHER_CONFLICTS = 10;
    /** A pattern may spend one unit of work for each gate on faults that do not fit, and at least this much. */
    private static final int LEAST_WASTE = 20_000;
    /** A fault that did not fit sits out one pattern for each so much work that it cost. */
    private static final int WORK_PER_PAUSE = 30;
    /** The opening search gets other costs after this many patterns. */
    private static final int PATTERNS_PER_GUIDE = 8;

    private final Circuit circuit;
    private final LineSearch search;
    /** Finds a pattern's first test, or the inputs that an old pattern needs. */
    private final LineSearch opening;

    private final SplittableRandom random;
    /** By fault: the number of the next pattern that may try it. */
    private final int[] resumes;

    private int patterns;

    Packer(Circuit circuit, SplittableRandom random) {
        this.circuit = circuit;
        this.random = random;
        resumes = new int[2 * circuit.netlist.lineLimit()];
        search = new LearningSearch(circuit, FURTHER_CONFLICTS);
        opening = new LearningSearch(circuit, FIRST_CONFLICTS);
    }

    /** Starts a pattern with a new test for a fault, unless that is hard to find. */
    boolean start(int fault) {
        reset();
        boolean found = opening.search(fault) == Search.Outcome.TEST;
        if (found) {
            search.fix(opening.cube());
        }
        return found;
    }

    /** Starts a pattern with those inputs of another that it needs to detect some faults. */
    void start(byte[] pattern, int... faults) {
        reset();
        opening.values.simulate(pattern);
        for (int fault : faults) {
            if (opening.search(fault, search.values) != Search.Outcome.TEST) {
                throw circuit.disagreement(fault);
            }
            search.fix(opening.cube());
        }
    }

    private void reset() {
        search.reset();
        opening.reset();
        search.guide.salt = random.nextInt();
        if (patterns % PATTERNS_PER_GUIDE == 0) {
            opening.guide.salt = search.guide.salt;
            opening.guide.update(opening.values);
        }
    }

    /** Tries the first faults of a list in turn, until too much work has gone into those that do not fit. */
    void add(int[] faults, int count) {
        Implications values = search.values;
        long updateDue = 0;
        long wasted = 0;
        boolean stale = true;
        for (int i = 0; i < count && wasted < Math.max(LEAST_WASTE, circuit.size); i++) {
            if (stale && values.work >= updateDue) {
                search.guide.update(values);
                updateDue = values.work + circuit.size;
                stale = false;
            }
            if (resumes[faults[i]] <= patterns && mayFit(faults[i])) {
                long before = values.work;
                if (search.search(faults[i]) == Search.Outcome.TEST) {
                    int[] cube = search.cube();
                    search.fix(cube);
                    stale |= cube.length > 0;
                } else {
                    wasted += values.work - before;
                    resumes[faults[i]] = patterns + (int) ((values.work - before) / WORK_PER_PAUSE);
                }
            }
        }
    }

    private boolean mayFit(int fault) {
        Netlist netlist = circuit.netlist;
        int line = StuckAt.line(fault);
        int pin = netlist.pinOfLine(line);
        int gate = pin < 0 ? line : netlist.reader(pin);
        return (gate < 0 || search.guide.observing[gate] != Guide.IMPOSSIBLE)
                && search.values.good(netlist.netOfLine(line)) != StuckAt.value(fault);
    }

    /** @param like the pattern that fills the free inputs, or null for random values */
    byte[] finish(byte[] like) {
        patterns++;
        byte[] pattern = new byte[circuit.netlist.inputCount()];
        for (int input = 0; input < pattern.length; input++) {
            int bit = search.values.good(input);
            pattern[input] = (byte) (bit != Implications.X ? bit : like != null ? like[input] : random.nextInt() & 1);
        }
        return pattern;
    }
}
