package org.sonde.analysis.tab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;

/**
 * Finds every smallest set of columns that covers the failed rows, by iterative deepening. Equal columns are searched as one
 * class. When the budget ends before any cover is found, a greedy one stands in.
 */
final class Covers {
    static final long BUDGET = 20_000_000;
    private static final int MAX_COVERS = 1000;

    private final List<List<Integer>> classes;
    /** The rows of each class. They are renumbered so that those with the fewest classes, the best to branch on, come first. */
    private final BitSet[] rowsOf;

    private final List<BitSet> classesOf = new ArrayList<>();
    private final List<BitSet> found = new ArrayList<>();
    private final double[] shares;
    private final Progress progress;
    private long budget;
    private boolean partial;

    Covers(TabMatrix matrix, BitSet candidates, long budget, Progress progress) {
        this.budget = budget;
        this.progress = progress;
        classes = matrix.classes(candidates.stream().boxed().toList(), TabMatrix.Row::failed);
        matrix.rows().stream()
                .filter(TabMatrix.Row::failed)
                .map(this::classesIn)
                .filter(row -> !row.isEmpty())
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .forEachOrdered(classesOf::add);
        rowsOf = new BitSet[classes.size()];
        Arrays.setAll(rowsOf, member -> new BitSet());
        BitSet open = new BitSet();
        for (int row = 0; row < classesOf.size(); row++) {
            open.set(row);
            for (int member : classesOf.get(row).stream().toArray()) {
                rowsOf[member].set(row);
            }
        }
        if (!open.isEmpty()) {
            solve(open);
        }
        shares = new double[matrix.columns().size()];
        found.forEach(cover ->
                cover.stream().forEach(member -> classes.get(member).forEach(column -> shares[column]++)));
    }

    private BitSet classesIn(TabMatrix.Row row) {
        BitSet held = new BitSet();
        for (int member = 0; member < classes.size(); member++) {
            if (row.cells().get(classes.get(member).get(0))) {
                held.set(member);
            }
        }
        return held;
    }

    private void solve(BitSet rows) {
        // A class that is alone in a row is in every cover.
        BitSet forced = new BitSet();
        classesOf.stream().filter(row -> row.cardinality() == 1).forEach(forced::or);
        BitSet open = (BitSet) rows.clone();
        forced.stream().forEach(member -> open.andNot(rowsOf[member]));
        for (int size = 0; found.isEmpty() && !partial; size++) {
            search(open, forced, new BitSet(), size);
        }
        if (found.isEmpty()) {
            found.add(greedy(open, forced));
        }
    }

    /** A class that an earlier branch has tried is barred, so that each cover is found once. */
    private void search(BitSet open, BitSet chosen, BitSet barred, int left) {
        if (open.isEmpty()) {
            partial |= found.size() == MAX_COVERS;
            if (!partial) {
                found.add((BitSet) chosen.clone());
            }
            return;
        }
        if (left == 0 || disjointRows(open, left) > left) {
            return;
        }
        progress.working("Searching for covers");
        BitSet choices = (BitSet) classesOf.get(open.nextSetBit(0)).clone();
        choices.andNot(barred);
        BitSet rest = new BitSet();
        for (int member = choices.nextSetBit(0); member >= 0 && !partial; member = choices.nextSetBit(member + 1)) {
            spend(1 + open.length() / 256);
            rest.clear();
            rest.or(open);
            rest.andNot(rowsOf[member]);
            chosen.set(member);
            search(rest, chosen, barred, left - 1);
            chosen.clear(member);
            barred.set(member);
        }
        barred.andNot(choices);
    }

    /** Rows that share no class need one class each, which bounds the size of a cover from below. */
    private int disjointRows(BitSet open, int enough) {
        BitSet used = new BitSet();
        int count = 0;
        for (int row = open.nextSetBit(0); row >= 0 && count <= enough; row = open.nextSetBit(row + 1)) {
            spend(1);
            if (!used.intersects(classesOf.get(row))) {
                used.or(classesOf.get(row));
                count++;
            }
        }
        return count;
    }

    private void spend(int steps) {
        budget -= steps;
        partial |= budget < 0;
    }

    private BitSet greedy(BitSet open, BitSet cover) {
        int[] gain = new int[classes.size()];
        open.stream().forEach(row -> classesOf.get(row).stream().forEach(member -> gain[member]++));
        while (!open.isEmpty()) {
            progress.working("Searching for covers");
            int best = IntStream.range(0, gain.length)
                    .reduce((a, b) -> gain[b] > gain[a] ? b : a)
                    .orElseThrow();
            cover.set(best);
            rowsOf[best].stream()
                    .filter(open::get)
                    .forEach(row -> classesOf.get(row).stream().forEach(member -> gain[member]--));
            open.andNot(rowsOf[best]);
        }
        return cover;
    }

    List<List<Integer>> sets() {
        return found.stream()
                .map(cover -> cover.stream()
                        .mapToObj(member -> classes.get(member).get(0))
                        .toList())
                .toList();
    }

    BitSet members() {
        BitSet members = new BitSet();
        IntStream.range(0, shares.length).filter(column -> shares[column] > 0).forEach(members::set);
        return members;
    }

    /** The share of the covers that hold a column or its equal. */
    double share(int column) {
        return shares[column] / found.size();
    }

    boolean isPartial() {
        return partial;
    }
}
