package org.sonde.analysis.tab;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.core.jobs.Progress;

/** Adaptive probing: the next monitor to switch on is the one that splits the suspects most evenly. */
final class Probing {
    private Probing() {}

    /** The suspects to tell apart. A ranking clears nothing, so of it only those that share the best score count. */
    static BitSet contenders(Ranking ranking) {
        BitSet contenders = new BitSet();
        ranking.suspects().stream()
                .filter(entry -> ranking.method() != Method.RANKING
                        || entry.score() == ranking.suspects().get(0).score())
                .forEach(entry -> contenders.set(entry.column()));
        return contenders;
    }

    /** Empty when every candidate sees all the suspects or none. */
    static OptionalInt mostEven(IntStream candidates, IntUnaryOperator suspectsSeen, int suspects) {
        IntUnaryOperator imbalance = candidate -> Math.abs(2 * suspectsSeen.applyAsInt(candidate) - suspects);
        return candidates
                .filter(candidate -> imbalance.applyAsInt(candidate) < suspects)
                .reduce((best, other) -> imbalance.applyAsInt(other) < imbalance.applyAsInt(best) ? other : best);
    }

    /** The best of the rows that are not checked. */
    static Optional<TabMatrix.Row> nextRow(TabMatrix matrix, BitSet suspects) {
        List<TabMatrix.Row> open =
                matrix.rows().stream().filter(row -> !row.isChecked()).toList();
        int[] seen = open.stream()
                .mapToInt(
                        row -> (int) suspects.stream().filter(row.cells()::get).count())
                .toArray();
        return mostEven(IntStream.range(0, seen.length), row -> seen[row], suspects.cardinality()).stream()
                .mapToObj(open::get)
                .findFirst();
    }

    /** For each vertex, how many suspects reach it. They go through the condensed graph 64 at a time. */
    static int[] suspectsSeen(Digraph graph, BitSet suspects, Progress progress) {
        int[] members = suspects.stream().toArray();
        int[] seen = new int[graph.size()];
        long[] masks = new long[graph.size()];
        for (int first = 0; first < members.length; first += Long.SIZE) {
            progress.working("Choosing the next monitor");
            Arrays.fill(masks, 0);
            for (int i = first; i < Math.min(members.length, first + Long.SIZE); i++) {
                masks[graph.component(members[i])] |= 1L << (i - first);
            }
            for (int arc : graph.forwardArcs()) {
                masks[graph.component(graph.target(arc))] |= masks[graph.component(graph.source(arc))];
            }
            for (int vertex = 0; vertex < seen.length; vertex++) {
                seen[vertex] += Long.bitCount(masks[graph.component(vertex)]);
            }
        }
        return seen;
    }
}
