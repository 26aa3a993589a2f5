package org.sonde.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.repair.CoverTable;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.Repair;
import org.sonde.memory.repair.Spares;

class AllocationTest {
    private static final FailMap H2 = FailMap.of(3, 8, 3, 2, 5, 4, 7, 2, 10, 4);
    private static final FailMap H3 = FailMap.of(3, 7, 3, 3, 4, 5, 5, 2, 7, 8, 7, 5, 8, 3, 10, 8, 10, 5, 10, 2);

    private static Repair repair(FailMap map, Spares spares) {
        return Repair.of(map, spares, Duration.ofMinutes(5), Progress.NONE);
    }

    private static String byIndex(List<BitSet> covers) {
        return covers.stream()
                .map(cover -> cover.stream().mapToObj(i -> "" + (i + 1)).collect(Collectors.joining(",")))
                .collect(Collectors.joining(" "));
    }

    @Test
    void coversOfAGeneralTable(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("h1.csv"),
                "fault,X1,X2,X3,X4,X5,X6\na,1,,,1\nb,,1\nc,,1,,,1\nd,,,,1,1\ne,,,1,,,1\nf,1,,,,,1\ng,0,1\nh,,1,1\n");
        assertEquals(
                "2,4,6 1,2,3,4 1,2,3,5 1,2,5,6",
                byIndex(CoverTable.read(file).orElseThrow().covers(Progress.NONE)));
    }

    @Test
    void publishedMapOfFiveCells() {
        CoverTable table = CoverTable.of(H2);
        assertEquals(
                "[[C2, C4, C8], [C2, C4, R3], [C4, R3, R7], [C2, C8, R5, R10], [C2, R3, R5, R10], [R3, R5, R7, R10]]",
                table.covers(Progress.NONE).stream().map(table::names).toList().toString());
        assertEquals(256, table.cost());
        assertEquals(List.of(3, 7), repair(H2, new Spares(2, 1)).rows());
        assertEquals(List.of(4), repair(H2, new Spares(2, 1)).columns());
        assertFalse(repair(H2, new Spares(1, 1)).repairable());
        assertEquals(List.of(3, 5, 7, 10), repair(H2, new Spares(4, 0)).rows());
    }

    @Test
    void publishedMapOfTenCells() {
        CoverTable table = CoverTable.of(H3);
        List<BitSet> covers = table.covers(Progress.NONE);
        assertEquals(
                "1,2,3,4,5 1,2,3,5,6 1,3,5,6,10 1,2,3,4,9,11 1,2,3,6,9,11 1,2,4,7,9,11 1,2,6,7,9,11 1,3,6,9,10,11 1,6,7,9,10,11 "
                        + "2,3,4,5,8,11 2,3,4,8,9,11 2,3,5,6,8,11 2,3,6,8,9,11 2,4,7,8,9,11 2,6,7,8,9,11 3,5,6,8,10,11 3,6,8,9,10,11 6,7,8,9,10,11",
                byIndex(covers));
        assertEquals(12_288, table.cost());
        assertEquals(
                List.of(6, 6, 6, 6, 6),
                covers.stream()
                        .filter(cover -> new Spares(4, 2)
                                .suffice(
                                        table.numbers(cover, 'R').size(),
                                        table.numbers(cover, 'C').size()))
                        .map(BitSet::cardinality)
                        .toList());
        assertEquals(4, repair(H3, new Spares(4, 2)).rows().size());
        assertFalse(repair(H3, new Spares(3, 2)).repairable());
    }

    @Test
    void diagonalHasExponentiallyManyCovers() {
        CoverTable five =
                CoverTable.of(FailMap.of(IntStream.range(0, 10).map(i -> i / 2).toArray()));
        assertEquals(32, five.covers(Progress.NONE).size());
        assertEquals(352, five.cost());
        CoverTable twenty =
                CoverTable.of(FailMap.of(IntStream.range(0, 40).map(i -> i / 2).toArray()));
        assertEquals(
                Problem.LIMIT,
                assertThrows(BadInputException.class, () -> twenty.covers(Progress.NONE))
                        .diagnostic()
                        .problem());
        assertEquals(List.of(new BitSet()), CoverTable.of(FailMap.of()).covers(Progress.NONE));
    }

    @Test
    void equalsBruteForceForEveryNumberOfSpares() {
        for (int seed = 0; seed < Integer.getInteger("sonde.maps", 250); seed++) {
            Random random = new Random(seed);
            int rows = 2 + random.nextInt(13);
            int columns = 2 + random.nextInt(15);
            int blocks = 1 + random.nextInt(3);
            FailMap.Builder cells = new FailMap.Builder();
            for (int i = random.nextInt(4 * rows); i > 0; i--) {
                int row = random.nextInt(rows);
                cells.add(
                        row,
                        random.nextInt(12) == 0
                                ? random.nextInt(columns)
                                : random.nextInt(columns) / blocks * blocks + row % blocks,
                        0);
            }
            FailMap map = cells.build(0, 0);
            int[] fewestColumns = bruteForce(map);
            for (int r = 0; r <= rows; r++) {
                for (int c = Math.max(0, fewestColumns[Math.min(r, map.rows())] - 1), tried = 0;
                        tried < 3;
                        c += ++tried) {
                    check(
                            map,
                            new Spares(r, c, random.nextInt(4) == 0 ? random.nextInt(r + c + 1) : Integer.MAX_VALUE),
                            fewestColumns,
                            "seed " + seed);
                }
            }
        }
    }

    /** For each number of rows, the fewest columns, by trying every set of rows. */
    private static int[] bruteForce(FailMap map) {
        int[] columnsOfRow = new int[map.rows()];
        IntStream.range(0, map.entries()).forEach(i -> columnsOfRow[map.cellRows()[i]] |= 1 << map.cellColumns()[i]);
        int[] needed = new int[1 << map.rows()];
        int[] fewest = new int[map.rows() + 1];
        Arrays.fill(fewest, 0, map.rows(), Integer.SIZE);
        for (int kept = 1; kept < needed.length; kept++) {
            needed[kept] = needed[kept & kept - 1] | columnsOfRow[Integer.numberOfTrailingZeros(kept)];
            int replaced = map.rows() - Integer.bitCount(kept);
            fewest[replaced] = Math.min(fewest[replaced], Integer.bitCount(needed[kept]));
        }
        return fewest;
    }

    private static void check(FailMap map, Spares spares, int[] fewestColumns, String seed) {
        Repair repair = repair(map, spares);
        int best = IntStream.range(0, fewestColumns.length)
                .filter(r -> spares.suffice(r, fewestColumns[r]))
                .map(r -> r + fewestColumns[r])
                .min()
                .orElse(-1);
        assertEquals(
                best,
                repair.repairable() ? repair.rows().size() + repair.columns().size() : -1,
                () -> seed + ", " + spares);
        assertEquals(repair.repairable(), repair.reason().isEmpty());
        if (repair.repairable()) {
            assertTrue(spares.suffice(repair.rows().size(), repair.columns().size()));
            assertTrue(IntStream.range(0, map.entries())
                    .allMatch(i -> repair.rows().contains(map.cellRows()[i])
                            || repair.columns().contains(map.cellColumns()[i])));
        }
    }

    @Test
    void saysWhyAMapCannotBeRepaired() {
        assertEquals(
                "Of the faulty cells, 3 share no row or column, so each needs a spare of its own, and there are 2",
                repair(FailMap.of(0, 0, 1, 1, 2, 2), new Spares(1, 1)).reason());
        assertEquals(
                "Rows 0, 1 must be replaced, as too few spares are left to cross their faults. That takes 2 spare rows and 0 spare columns",
                repair(FailMap.of(0, 0, 0, 1, 1, 2, 1, 3), new Spares(1, 1)).reason());
        assertTrue(repair(squares(3), new Spares(3, 3))
                .reason()
                .contains("missed by every choice of 3 spare rows and 3 spare columns"));
    }

    private static FailMap squares(int count) {
        return FailMap.of(IntStream.range(0, 4 * count)
                .flatMap(i -> IntStream.of(i / 2, i / 4 * 2 + i % 2))
                .toArray());
    }

    @Test
    void manySmallBlocksDoNotMultiply() {
        assertFalse(repair(squares(201), new Spares(201, 201)).repairable());
        assertEquals(200, repair(squares(201), new Spares(201, 202)).rows().size());
    }

    @Test
    void anUndecidedMapIsNeverCalledUnrepairable() {
        assertEquals(
                Problem.LIMIT,
                assertThrows(
                                BadInputException.class,
                                () -> Repair.of(squares(3), new Spares(3, 3), Duration.ZERO, Progress.NONE))
                        .diagnostic()
                        .problem());
        assertThrows(
                CancellationException.class,
                () -> Repair.of(squares(3), new Spares(3, 3), Duration.ofMinutes(1), activity -> {
                    throw new CancellationException();
                }));
    }
}
