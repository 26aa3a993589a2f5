package org.sonde.memory.repair;

import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.sonde.core.jobs.Progress;

/**
 * The share of random defective arrays that {@link SelfRepair} repairs, beside the share that an exact allocation of the
 * same cells as plain rows and columns repairs.
 *
 * @param byMaskedRows how many samples needed 0 to 5 masked rows, and more
 */
public record RepairRate(SelfRepair.Layout layout, int samples, int[] byMaskedRows, int exact) {
    private static final int MOST_MASKS = 5;
    private static final int LONGEST_DEFECT = 8;

    /**
     * Each sample has 1 to {@code mostDefects} defects. Three in five are single cells; the others are runs of 2 to 8 cells,
     * half of them along a row and half along a column. A seed gives the same samples for every layout of one array.
     */
    public static RepairRate of(
            SelfRepair.Layout layout, int columns, int mostDefects, int samples, long seed, Progress progress) {
        Random random = new Random(seed);
        Spares plain =
                new Spares(layout.spareRows(), (int) Math.min(columns, (long) layout.groups() * layout.groupWidth()));
        int[] byMaskedRows = new int[MOST_MASKS + 2];
        int exact = 0;
        for (int i = 0; i < samples; i++) {
            progress.working("repairing random arrays");
            FailMap map = sample(random, layout.rows(), columns, 1 + random.nextInt(mostDefects));
            byMaskedRows[
                    Math.min(
                            MOST_MASKS + 1,
                            new SelfRepair(map, layout, Set.of()).maskedRows().size())]++;
            SpareSearch.Outcome outcome = SpareSearch.fewest(FaultGraph.of(map), plain, () -> {
                progress.working("repairing random arrays");
                return true;
            });
            exact += outcome.repair() == null ? 0 : 1;
        }
        return new RepairRate(layout, samples, byMaskedRows, exact);
    }

    public int onTheFly() {
        return byMaskedRows[0];
    }

    /** The cells come in the order of an ascending test. */
    private static FailMap sample(Random random, int rows, int columns, int defects) {
        SortedSet<Long> cells = new TreeSet<>();
        for (int i = 0; i < defects; i++) {
            long row = random.nextInt(rows);
            long column = random.nextInt(columns);
            int kind = random.nextInt(5);
            int length = kind < 3 ? 1 : 2 + random.nextInt(LONGEST_DEFECT - 1);
            for (int k = 0; k < length; k++) {
                cells.add(kind == 3 ? row << 32 | (column + k) % columns : (row + k) % rows << 32 | column);
            }
        }
        FailMap.Builder map = new FailMap.Builder();
        cells.forEach(cell -> map.add((int) (cell >> 32), cell.intValue(), 0));
        return map.build(rows, columns);
    }
}
