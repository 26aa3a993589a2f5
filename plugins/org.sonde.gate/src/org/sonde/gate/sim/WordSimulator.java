package org.sonde.gate.sim;

import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Two-valued fault simulation of a combinational netlist, 64 patterns at a time, for callers that come back often:
 * {@link #load} patterns, then ask about any faults. One thread may use it at a time.
 *
 * <p>It finds when each net is observable, and only on demand. Inside a fanout-free region that follows from the gates'
 * side inputs. A stem is flipped and simulated until its effect has narrowed to one gate, its dominator under these
 * patterns, whose own observability does the rest.
 */
public final class WordSimulator implements FaultModel.Words {
    private final Netlist netlist;
    private final long[] good;
    private final long[] values;
    private final long[] observable;
    private final int[] knownAt;
    private final GateQueue queue;
    private final int[] changed;
    private final int[] chain;
    private final long[] passes;
    private int loads;

    /** @param netlist without flip-flops, or a full-scan view */
    public WordSimulator(Netlist netlist) {
        if (netlist.isSequential()) {
            throw new IllegalArgumentException("the netlist has flip-flops");
        }
        this.netlist = netlist;
        int gates = netlist.gateCount();
        good = new long[gates];
        values = new long[gates];
        observable = new long[gates];
        knownAt = new int[gates];
        queue = new GateQueue(gates);
        changed = new int[gates];
        chain = new int[netlist.depth() + 1];
        passes = new long[chain.length];
    }

    /** Simulates the good circuit on one word for each input, such as {@link PatternSet#ones}. */
    public void load(long[] inputs) {
        System.arraycopy(inputs, 0, values, 0, netlist.inputCount());
        for (int gate = netlist.inputCount(); gate < values.length; gate++) {
            values[gate] = evaluate(gate);
        }
        System.arraycopy(values, 0, good, 0, good.length);
        loads++;
    }

    /** A gate's value in the good circuit. */
    @Override
    public long value(int gate) {
        return good[gate];
    }

    /** The loaded patterns that detect a {@link StuckAt} fault. */
    public long detecting(int fault) {
        int line = StuckAt.line(fault);
        return observed(line, good[netlist.netOfLine(line)] ^ -(long) StuckAt.value(fault));
    }

    /**
     * Drops the faults that the loaded patterns detect.
     *
     * @param live its first {@code count} faults are tried; the undetected ones move to the front, in order
     * @param mask the patterns that count
     * @param listener hears of each dropped fault
     * @return how many faults are left
     */
    public int drop(int[] live, int count, long mask, Listener listener) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            long patterns = detecting(live[i]) & mask;
            if (patterns == 0) {
                live[left++] = live[i];
            } else {
                listener.detected(live[i], patterns);
            }
        }
        return left;
    }

    /** Hears which of the loaded patterns detect a fault. */
    @FunctionalInterface
    public interface Listener {
        void detected(int fault, long patterns);
    }

    /** Those of the given patterns in which flipping a line changes an output. */
    @Override
    public long observed(int line, long patterns) {
        int pin = netlist.pinOfLine(line);
        int gate = line;
        long reaching = patterns;
        if (pin >= 0) {
            gate = netlist.reader(pin);
            if (gate < 0) {
                return patterns;
            }
            reaching &= sensitive(pin);
        }
        return reaching == 0 ? 0 : reaching & observability(gate);
    }

    /** The patterns in which flipping a logic gate's pin flips the gate. */
    @Override
    public long sensitive(int pin) {
        int gate = netlist.reader(pin);
        int controlling = netlist.type(gate).controlling();
        long open = -1L;
        if (controlling >= 0) {
            for (int side = netlist.firstPin(gate); side < netlist.firstPin(gate + 1); side++) {
                open &= side == pin ? -1L : good[netlist.driver(side)] ^ -(long) controlling;
            }
        }
        return open;
    }

    private long observability(int start) {
        int length = 0;
        int gate = start;
        while (gate >= 0 && knownAt[gate] != loads) {
            chain[length] = gate;
            gate = step(gate, length++);
        }
        long onward = gate < 0 ? 0 : observable[gate];
        while (length-- > 0) {
            gate = chain[length];
            onward = observable[gate] |= passes[length] & onward;
            knownAt[gate] = loads;
        }
        return onward;
    }

    /** Notes when a flip of a gate is seen directly, and when it passes to the gate that is returned, if any. */
    private int step(int gate, int link) {
        passes[link] = 0;
        observable[gate] = netlist.feedsSink(gate) ? -1L : 0;
        if (observable[gate] != 0 || netlist.fanoutCount(gate) == 0) {
            return -1;
        }
        if (netlist.fanoutCount(gate) > 1) {
            return flipStem(gate, link);
        }
        int pin = netlist.fanoutPin(gate, 0);
        passes[link] = sensitive(pin);
        return passes[link] == 0 ? -1 : netlist.reader(pin);
    }

    private int flipStem(int stem, int link) {
        int changes = 0;
        int dominator = -1;
        long seen = 0;
        values[stem] = ~good[stem];
        changed[changes++] = stem;
        schedule(stem);
        while (!queue.isEmpty()) {
            int gate = queue.poll();
            long difference = (evaluate(gate) ^ good[gate]) & ~seen;
            if (difference == 0) {
                continue;
            }
            if (netlist.feedsSink(gate)) {
                seen |= difference;
            } else if (queue.isEmpty()) {
                passes[link] = difference;
                dominator = gate;
            } else {
                values[gate] ^= difference;
                changed[changes++] = gate;
                schedule(gate);
            }
        }
        while (changes-- > 0) {
            values[changed[changes]] = good[changed[changes]];
        }
        observable[stem] = seen;
        return dominator;
    }

    private void schedule(int gate) {
        for (int i = netlist.fanoutCount(gate) - 1; i >= 0; i--) {
            queue.add(netlist.reader(netlist.fanoutPin(gate, i)));
        }
    }

    private long evaluate(int gate) {
        GateType type = netlist.type(gate);
        int end = netlist.firstPin(gate + 1);
        long result = 0;
        if (type.controlling() < 0) {
            for (int pin = netlist.firstPin(gate); pin < end; pin++) {
                result ^= values[netlist.driver(pin)];
            }
        } else {
            long idle = type.controlling() - 1L;
            for (int pin = netlist.firstPin(gate); pin < end; pin++) {
                result |= values[netlist.driver(pin)] ^ idle;
            }
            result ^= idle;
        }
        return result ^ -(long) type.inversion();
    }
}
