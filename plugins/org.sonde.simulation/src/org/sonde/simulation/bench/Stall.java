package org.sonde.simulation.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Simulator;

/**
 * Tells a run that is getting nowhere from one that is slow. Something is new when the bench comes to a statement for
 * the first time or, since then, a signal that steers the run changes a bit for the first time or is higher or lower than
 * ever, as a counter is. A run has stalled when nothing was new for several times as long as it took to get there.
 */
public final class Stall {
    /**
     * How long nothing must be new. All four must be reached.
     *
     * @param ratio to the time from the last new statement to the last new bit
     */
    public record Patience(int ratio, long work, long steps, long ticks) {}

    private static final int LEAST_WORK_BETWEEN_LOOKS = 1000;

    private final Simulator simulator;
    private final Tally tally;
    private final Store store;
    private final int[] slots;
    private final long[] bits;
    private final long[] unknown;
    private final long[] changed;
    private final long[] highest;
    private final long[] lowest;
    private final long[] alarms;
    private int sleeper;
    private int statementsSeen;
    private long nextLook;
    private long steps;
    private long lookWork;
    private long lookTime;
    private long lookSteps;
    private long statementTime;
    private long bitTime;
    private long bitWork;
    private long bitSteps;
    private long slotTime;

    Stall(Simulator simulator, Tally tally, CheckedBench bench) {
        this.simulator = simulator;
        this.tally = tally;
        store = simulator.store();
        slots = simulator.design().signals().stream()
                .filter(bench.dependence::steers)
                .flatMapToInt(signal -> IntStream.range(store.slot(signal, 0), store.slot(signal, signal.words())))
                .toArray();
        bits = new long[slots.length];
        unknown = new long[slots.length];
        changed = new long[slots.length];
        highest = new long[slots.length];
        lowest = new long[slots.length];
        alarms = new long[simulator.design().processes().size()];
        restart();
    }

    void restart() {
        statementsSeen = -1;
        nextLook = 0;
    }

    /** Call this after each time step. */
    void look() {
        steps++;
        if (simulator.work() < nextLook) {
            return;
        }
        nextLook = simulator.work() + Math.max(LEAST_WORK_BETWEEN_LOOKS, 4L * slots.length);
        lookWork = simulator.work();
        lookTime = simulator.time();
        lookSteps = steps;
        boolean fresh = tally.seen.size() != statementsSeen;
        boolean newBit = fresh;
        boolean newSlot = fresh;
        for (int i = 0; i < slots.length; i++) {
            long differing = bits[i] ^ store.bits[slots[i]] | unknown[i] ^ store.unknown[slots[i]];
            if (differing != 0) {
                newBit |= (differing & ~changed[i]) != 0;
                newSlot |= changed[i] == 0;
                changed[i] |= differing;
                bits[i] = store.bits[slots[i]];
                unknown[i] = store.unknown[slots[i]];
                if (unknown[i] == 0) {
                    newBit |= bits[i] > highest[i] || bits[i] < lowest[i];
                    highest[i] = Math.max(highest[i], bits[i]);
                    lowest[i] = Math.min(lowest[i], bits[i]);
                }
            }
        }
        if (fresh) {
            Arrays.fill(changed, 0);
            Arrays.fill(highest, Long.MIN_VALUE);
            Arrays.fill(lowest, Long.MAX_VALUE);
            statementsSeen = tally.seen.size();
            statementTime = simulator.time();
        }
        if (newBit) {
            bitTime = simulator.time();
            bitWork = simulator.work();
            bitSteps = steps;
            Arrays.setAll(alarms, simulator::alarmOf);
        }
        slotTime = newSlot ? simulator.time() : slotTime;
    }

    /** As of the last look, since nothing is known of the time after that. */
    public boolean exceeds(Patience patience) {
        long idle = lookTime - bitTime;
        return lookWork - bitWork > patience.work
                && statementsSeen == tally.seen.size()
                && lookSteps - bitSteps > patience.steps
                && idle > patience.ticks
                && idle / patience.ratio > bitTime - statementTime;
    }

    /** Whether some process has been in one delay since anything was new, and so will yet do something. */
    public boolean someoneSleeps() {
        for (int looked = 0; looked < alarms.length; looked++) {
            if (alarms[sleeper] > simulator.time() && alarms[sleeper] == simulator.alarmOf(sleeper)) {
                return true;
            }
            sleeper = (sleeper + 1) % alarms.length;
        }
        return false;
    }

    /** When a signal last changed that had not before. After that, at most some counters run on. */
    public long lastActivity() {
        return slotTime;
    }
}
