package org.sonde.gate.sim;

import java.util.Arrays;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Seshu's parallel fault simulation: the lowest bit of each word is the good circuit, and the others are 63 faulty ones.
 * Masks put the faults in. A net has two words, of the circuits in which it is 0, and 1; in the rest it is unknown.
 */
final class ParallelFaultSimulator {
    private static final int FAULTS_PER_WORD = Long.SIZE - 1;

    private final Netlist netlist;
    /** By twice the line, plus the value, which is also how a fault is numbered. */
    private final long[] lines;

    private final long[] stuck;
    private final long[] state;

    ParallelFaultSimulator(Netlist netlist, int[] faults) {
        this.netlist = netlist;
        lines = new long[2 * netlist.lineLimit()];
        stuck = new long[lines.length];
        for (int i = 0; i < faults.length; i++) {
            stuck[faults[i]] |= 2L << i;
        }
        state = new long[2 * netlist.flipFlopCount()];
        Arrays.setAll(state, i -> netlist.initial(i / 2) == i % 2 ? -1L : 0);
    }

    static void run(Job job) {
        for (int first = 0; first < job.faults().length; first += FAULTS_PER_WORD) {
            int end = Math.min(job.faults().length, first + FAULTS_PER_WORD);
            ParallelFaultSimulator simulator =
                    new ParallelFaultSimulator(job.netlist(), Arrays.copyOfRange(job.faults(), first, end));
            boolean open = true;
            for (int pattern = 0; pattern < job.patterns().size() && open; pattern++) {
                job.reachedFault(first);
                long detected = simulator.apply(job.patterns().get(pattern));
                open = false;
                for (int index = first; index < end; index++) {
                    if ((detected & 2L << index - first) != 0) {
                        job.detections().record(index, pattern);
                    }
                    open |= job.detections().isOpen(index, pattern + 1);
                }
            }
        }
    }

    /** Returns the circuits in which an output opposes the good one's. */
    long apply(byte[] pattern) {
        for (int input = 0; input < pattern.length; input++) {
            drive(input, pattern[input] == 0 ? -1L : 0, pattern[input] == 1 ? -1L : 0);
        }
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            drive(pattern.length + k, state[2 * k], state[2 * k + 1]);
        }
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            evaluate(gate);
        }
        long detected = 0;
        for (int sink = 0; sink < netlist.sinkCount(); sink++) {
            int line = read(netlist.sinkPin(sink));
            if (sink < netlist.outputCount()) {
                detected |= word(line, 0) & -(word(line, 1) & 1) | word(line, 1) & -(word(line, 0) & 1);
            } else {
                System.arraycopy(lines, 2 * line, state, 2 * (sink - netlist.outputCount()), 2);
            }
        }
        return detected;
    }

    /** The circuits in which a line has a value. */
    long word(int line, int value) {
        return lines[2 * line + value];
    }

    private void evaluate(int gate) {
        GateType type = netlist.type(gate);
        long one = type.controlling() == 0 ? -1L : 0;
        long zero = ~one;
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
            int line = read(pin);
            if (type.controlling() == 0) {
                one &= word(line, 1);
                zero |= word(line, 0);
            } else if (type.controlling() == 1) {
                one |= word(line, 1);
                zero &= word(line, 0);
            } else {
                long odd = one & word(line, 0) | zero & word(line, 1);
                zero = one & word(line, 1) | zero & word(line, 0);
                one = odd;
            }
        }
        drive(gate, type.inversion() == 0 ? zero : one, type.inversion() == 0 ? one : zero);
    }

    private int read(int pin) {
        int line = netlist.gateCount() + pin;
        drive(line, word(netlist.driver(pin), 0), word(netlist.driver(pin), 1));
        return line;
    }

    private void drive(int line, long zero, long one) {
        lines[2 * line] = zero & ~stuck[2 * line + 1] | stuck[2 * line];
        lines[2 * line + 1] = one & ~stuck[2 * line] | stuck[2 * line + 1];
    }
}
