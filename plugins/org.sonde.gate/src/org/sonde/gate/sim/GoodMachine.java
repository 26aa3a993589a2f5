package org.sonde.gate.sim;

import java.util.Arrays;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternSet;

/**
 * The fault-free circuit, with 64 clock cycles in the lanes. As in PARIS, it guesses the flip-flops' words and corrects
 * them until they are their own inputs delayed by a cycle.
 */
final class GoodMachine {
    final Rails rails;
    private final FoldedNetlist graph;
    private final PatternSet patterns;
    private final int inputs;
    private final int firstStateSink;
    /** For each block that has been reached, the {@link Ternary} state in its first cycle. */
    private final byte[][] starts;
    /** The flip-flops' words in the first blocks, as many as take little of the heap: these need no second search. */
    private final long[][] solved;

    GoodMachine(FoldedNetlist graph, PatternSet patterns) {
        this(graph, patterns, new byte[patterns.blockCount() + 1][], new long[affordableBlocks(graph, patterns)][]);
        starts[0] = new byte[graph.netlist.flipFlopCount()];
        for (int k = 0; k < starts[0].length; k++) {
            starts[0][k] = graph.netlist.initial(k);
        }
    }

    /** For another thread, once the first machine has been through every block. */
    GoodMachine(GoodMachine first) {
        this(first.graph, first.patterns, first.starts, first.solved);
    }

    private GoodMachine(FoldedNetlist graph, PatternSet patterns, byte[][] starts, long[][] solved) {
        this.graph = graph;
        this.patterns = patterns;
        this.starts = starts;
        this.solved = solved;
        rails = new Rails(graph);
        inputs = graph.netlist.inputCount();
        firstStateSink = graph.firstSink + graph.netlist.outputCount();
        for (int node = graph.netlist.sourceCount(); node < graph.nodeCount; node++) {
            rails.schedule(node);
        }
    }

    private static int affordableBlocks(FoldedNetlist graph, PatternSet patterns) {
        long bytes = 16L * graph.netlist.flipFlopCount() + 16;
        return (int) Math.min(patterns.blockCount(), Runtime.getRuntime().maxMemory() / 16 / bytes);
    }

    /** Simulates the first block, or one that follows a block that has been simulated. */
    void simulate(int block) {
        long[] ones = patterns.ones(block);
        for (int input = 0; input < inputs; input++) {
            rails.set(input, ones[input], ~(ones[input] | patterns.unknown(block, input)));
        }
        byte[] start = starts[block];
        long[] known = block < solved.length ? solved[block] : null;
        for (int k = 0; k < start.length; k++) {
            if (known == null) {
                rails.set(inputs + k, start[k] == 1 ? -1L : 0, start[k] == 0 ? -1L : 0);
            } else {
                rails.set(inputs + k, known[2 * k], known[2 * k + 1]);
            }
        }
        do {
            rails.propagate();
            rails.keep();
        } while (known == null && correctGuesses());
        if (starts[block + 1] == null) {
            remember(block);
        }
    }

    private boolean correctGuesses() {
        for (int d = firstStateSink; d < graph.nodeCount; d++) {
            rails.delay(d, inputs + d - firstStateSink);
        }
        return rails.changes > 0;
    }

    private void remember(int block) {
        byte[] next = new byte[starts[0].length];
        for (int k = 0; k < next.length; k++) {
            int d = 2 * (firstStateSink + k);
            next[k] = rails.words[d] < 0 ? 1 : rails.words[d + 1] < 0 ? 0 : Ternary.X;
        }
        starts[block + 1] = next;
        if (block < solved.length) {
            solved[block] = Arrays.copyOfRange(rails.words, 2 * inputs, 2 * graph.netlist.sourceCount());
        }
    }
}
