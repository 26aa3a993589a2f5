package org.sonde.gate.sim;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The default engine for two-valued patterns on combinational logic. Threads take turns at the patterns, thousands at
 * a time, in rows of words that the compiler turns into vector instructions.
 *
 * <p>A forward sweep works out under which patterns live faults reach each node, and flips the node under just those,
 * until the effect has narrowed to one node, its dominator. In a fanout-free region that is the next gate. The dominator
 * inherits the patterns that got there, so no logic is simulated twice for a chain of stems. A backward sweep then
 * gives each node's observability.
 */
final class WideSimulator {
    private static final int FIRST_WIDTH = 4;
    private static final int MAX_WIDTH = 64;
    private static final int ROW_BYTES = 32 << 20;

    private final Job job;
    private final FoldedNetlist graph;
    private final int[] live;
    private int liveCount;
    private final long[][] good;
    /** The good row, or a faulty one during a flip. */
    private final long[][] current;
    /** First the patterns under which faults reach a node, later those of them under which it is observed. */
    private final long[][] wanted;

    private final long[][] passed;
    private final int[] dominators;
    private final int[] changed;
    private final GateQueue queue;
    private final ArrayDeque<long[]> spare = new ArrayDeque<>();
    private int width;

    private WideSimulator(Job job, FoldedNetlist graph) {
        this.job = job;
        this.graph = graph;
        live = new int[job.faults().length];
        for (int i = 0; i < live.length; i++) {
            if (graph.entryCount(job.faults()[i]) > 0) {
                live[liveCount++] = i;
            }
        }
        good = new long[graph.firstSink][];
        current = new long[graph.firstSink][];
        wanted = new long[graph.firstSink][];
        passed = new long[graph.firstSink][];
        dominators = new int[graph.firstSink];
        changed = new int[graph.firstSink];
        queue = new GateQueue(graph.firstSink);
    }

    static void run(Job job) {
        FoldedNetlist graph = new FoldedNetlist(job.netlist(), true);
        int blocks = job.patterns().blockCount();
        int widest = Math.max(FIRST_WIDTH, Math.min(MAX_WIDTH, ROW_BYTES / Long.BYTES / Math.max(1, graph.firstSink)));
        int useful = (blocks + FIRST_WIDTH - 1) / FIRST_WIDTH;
        int threads = Team.affordable(Math.min(job.threads(), useful), graph.firstSink * (24L * widest + 100));
        AtomicInteger next = new AtomicInteger();
        Team.run(threads, job.progress(), (index, team) -> {
            WideSimulator simulator = new WideSimulator(job, graph);
            // Most faults fall to the first few patterns, and wide rows would be wasted on them.
            for (int width = FIRST_WIDTH;
                    simulator.liveCount > 0 && !team.isStopped();
                    width = Math.min(4 * width, widest)) {
                int block = next.getAndAdd(width);
                if (block >= blocks) {
                    break;
                }
                if (index == 0) {
                    job.reached(block * Long.SIZE);
                }
                simulator.pass(block, Math.min(width, blocks - block));
            }
        });
    }

    private void pass(int firstBlock, int blocks) {
        if (blocks > width) {
            width = blocks;
            spare.clear();
            for (int node = 0; node < good.length; node++) {
                good[node] = new long[width];
                current[node] = good[node];
            }
        }
        simulateGood(firstBlock, blocks);
        excite(firstBlock);
        for (int node = 0; node < good.length; node++) {
            if (wanted[node] != null) {
                flip(node);
            }
        }
        for (int node = good.length - 1; node >= 0; node--) {
            if (passed[node] != null) {
                Rows.orBoth(wanted[node], passed[node], wanted[dominators[node]]);
                passed[node] = release(passed[node]);
            }
        }
        for (int i = 0; i < liveCount; i++) {
            judge(live[i], firstBlock, blocks);
        }
        for (int node = 0; node < good.length; node++) {
            wanted[node] = wanted[node] == null ? null : release(wanted[node]);
        }
    }

    private void simulateGood(int firstBlock, int blocks) {
        for (int word = 0; word < blocks; word++) {
            load(job.patterns().ones(firstBlock + word), word);
        }
        for (int node = job.netlist().inputCount(); node < good.length; node++) {
            evaluate(node, good[node]);
        }
    }

    private void load(long[] inputs, int word) {
        for (int input = 0; input < inputs.length; input++) {
            good[input][word] = inputs[input];
        }
    }

    private void excite(int firstBlock) {
        int kept = 0;
        for (int i = 0; i < liveCount; i++) {
            if (job.detections().isOpen(live[i], firstBlock * Long.SIZE)) {
                live[kept++] = live[i];
                int fault = job.faults()[live[i]];
                if (firstAffected(fault) < graph.firstSink) {
                    want(firstAffected(fault), effect(fault));
                }
            }
        }
        liveCount = kept;
    }

    private boolean isStem(int fault) {
        return graph.entryCount(fault) > 1;
    }

    private int firstAffected(int fault) {
        return isStem(fault) ? graph.forcedLiteral(fault) >> 1 : graph.fanoutNodes[graph.firstEntry(fault)];
    }

    /** A new row of the patterns under which a fault flips the first node that it affects. */
    private long[] effect(int fault) {
        long[] row = take();
        int literal = graph.forcedLiteral(fault);
        Rows.copy(row, good[literal >> 1], sign(literal ^ 1));
        if (!isStem(fault)) {
            keepSensitive(row, graph.firstEntry(fault));
        }
        return row;
    }

    private void keepSensitive(long[] row, int entry) {
        int node = graph.fanoutNodes[entry];
        for (int pin = graph.firstPin[node]; pin < graph.firstPin[node + 1] && !graph.isXor[node]; pin++) {
            if (pin != graph.fanoutPins[entry]) {
                Rows.and(row, good[graph.literals[pin] >> 1], sign(graph.literals[pin]));
            }
        }
    }

    /** Takes over the row. Returns whether it has any pattern. */
    private boolean want(int node, long[] row) {
        boolean any = Rows.any(row);
        if (any && wanted[node] == null) {
            wanted[node] = row;
            return true;
        }
        if (any) {
            Rows.or(wanted[node], row);
        }
        release(row);
        return any;
    }

    private void judge(int index, int firstBlock, int blocks) {
        int fault = job.faults()[index];
        int node = firstAffected(fault);
        if (node < graph.firstSink && (wanted[node] == null || !Rows.any(wanted[node]))) {
            return;
        }
        long[] row = effect(fault);
        if (node < graph.firstSink) {
            Rows.and(row, wanted[node], 0);
        }
        for (int word = 0; word < blocks; word++) {
            int block = firstBlock + word;
            if (row[word] != 0 && job.detections().isOpen(index, block * Long.SIZE)) {
                job.detections().record(index, block, row[word] & job.patterns().mask(block));
            }
        }
        release(row);
    }

    /** Leaves in a node's wanted row what is seen before its dominator. */
    private void flip(int stem) {
        if (feedsSink(stem)) {
            return;
        }
        long[] seen = wanted[stem];
        current[stem] = take();
        Rows.difference(current[stem], good[stem], seen);
        Arrays.fill(seen, 0);
        int changes = 0;
        changed[changes++] = stem;
        schedule(stem);
        while (!queue.isEmpty()) {
            int node = queue.poll();
            long[] row = take();
            evaluate(node, row);
            if (Arrays.equals(row, good[node])) {
                release(row);
            } else if (queue.isEmpty() || feedsSink(node)) {
                Rows.xor(row, good[node], 0);
                arrive(stem, node, row);
            } else {
                current[node] = row;
                changed[changes++] = node;
                schedule(node);
            }
        }
        while (changes-- > 0) {
            int node = changed[changes];
            release(current[node]);
            current[node] = good[node];
        }
    }

    /** What reaches a sink is detected whatever else it does, so it need go no further. */
    private void arrive(int stem, int node, long[] difference) {
        if (feedsSink(node)) {
            Rows.or(wanted[stem], difference);
            release(difference);
            return;
        }
        dominators[stem] = node;
        passed[stem] = difference;
        long[] copy = take();
        System.arraycopy(difference, 0, copy, 0, width);
        want(node, copy);
    }

    private boolean feedsSink(int node) {
        return graph.feedsSink[node];
    }

    private void schedule(int node) {
        for (int entry = graph.firstFanout[node]; entry < graph.firstFanout[node + 1]; entry++) {
            queue.add(graph.fanoutNodes[entry]);
        }
    }

    private void evaluate(int node, long[] row) {
        int pin = graph.firstPin[node];
        int end = graph.firstPin[node + 1];
        if (pin == end) {
            Arrays.fill(row, -1L);
            return;
        }
        int first = graph.literals[pin++];
        if (graph.isXor[node] || pin == end) {
            Rows.copy(row, current[first >> 1], sign(first));
        } else {
            int second = graph.literals[pin++];
            Rows.both(row, current[first >> 1], sign(first), current[second >> 1], sign(second));
        }
        for (; pin < end; pin++) {
            int literal = graph.literals[pin];
            if (graph.isXor[node]) {
                Rows.xor(row, current[literal >> 1], sign(literal));
            } else {
                Rows.and(row, current[literal >> 1], sign(literal));
            }
        }
    }

    private static long sign(int literal) {
        return -(literal & 1);
    }

    private long[] take() {
        long[] row = spare.pollLast();
        return row == null ? new long[width] : row;
    }

    /** Returns null, for the caller to forget the row with. */
    private long[] release(long[] row) {
        spare.addLast(row);
        return null;
    }
}
