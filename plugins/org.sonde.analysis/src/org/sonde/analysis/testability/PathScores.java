package org.sonde.analysis.testability;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.sonde.analysis.graph.Digraph;

/**
 * Scores each vertex by its paths from a set of terminals: the mean of {@code (L - l + 1) / L}, where {@code l} is a path's
 * length and {@code L} the longest. That needs only their count, total length and longest length, which one pass over the
 * condensed graph gives.
 */
final class PathScores {
    private static final int RESCALE_AT = 256;

    /** Counts double with every layer of a design, so each count and total is kept divided by two to its exponent. */
    private final double[] counts;

    private final double[] totals;
    private final int[] exponents;
    private final long[] longest;
    private final BitSet holdsTerminal = new BitSet();
    private final Digraph graph;
    private final BitSet terminals;

    PathScores(Digraph graph, BitSet terminals, IntUnaryOperator lengthOfArc) {
        this.graph = graph;
        this.terminals = terminals;
        counts = new double[graph.size()];
        totals = new double[graph.size()];
        exponents = new int[graph.size()];
        longest = new long[graph.size()];
        terminals.stream().map(graph::component).forEach(holdsTerminal::set);
        holdsTerminal.stream().forEach(component -> counts[component] = 1);
        for (int arc : graph.forwardArcs()) {
            int from = graph.component(graph.source(arc));
            if (counts[from] > 0) {
                extend(from, graph.component(graph.target(arc)), lengthOfArc.applyAsInt(arc));
            }
        }
    }

    private void extend(int from, int to, int length) {
        int exponent = Math.max(exponents[from], exponents[to]);
        if (Math.getExponent(counts[from]) + exponents[from] - exponent > RESCALE_AT) {
            exponent += RESCALE_AT;
        }
        int old = exponents[to] - exponent;
        int added = exponents[from] - exponent;
        totals[to] = Math.scalb(totals[to], old) + Math.scalb(totals[from] + counts[from] * length, added);
        counts[to] = Math.scalb(counts[to], old) + Math.scalb(counts[from], added);
        exponents[to] = exponent;
        longest[to] = Math.max(longest[to], longest[from] + length);
    }

    double of(int vertex) {
        int component = graph.component(vertex);
        double count = counts[component];
        if (terminals.get(vertex) || count == 0) {
            return count == 0 ? 0 : 1;
        }
        // A terminal on the vertex's own cycle is one step away.
        double total = totals[component] + (holdsTerminal.get(component) ? Math.scalb(1.0, -exponents[component]) : 0);
        double most = Math.max(1, longest[component]);
        return Math.min(1, ((most + 1) * count - total) / (most * count));
    }
}
