package org.sonde.analysis.tab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.value.Response;

class MethodTest {
    private static TabMatrix exampleB(String responses) {
        return Matrices.of(
                "L1 L2 L3 L4 C1 R1 R2 D1 D2 D3",
                "1000010101 0100001010 0010011101 0001001010 0000111101 1000001010 0100010100 "
                        + "0010010100 0010001010 0001011100 0001000001 0000101010 0000111100",
                responses);
    }

    private static long[] distances(TabMatrix matrix) {
        return IntStream.range(0, matrix.columns().size())
                .mapToLong(new Spectrum(matrix, Progress.NONE)::distance)
                .toArray();
    }

    @Test
    void everyMethodFindsTheOneFaultOfThePublishedExample() {
        TabMatrix matrix = exampleB("0101010010010");
        assertArrayEquals(new long[] {5, 5, 6, 6, 6, 12, 4, 12, 0, 9}, distances(matrix));
        for (Method method : EnumSet.complementOf(EnumSet.of(Method.RANKING))) {
            assertEquals("D2", Matrices.suspects(method, matrix), method.label());
        }
        assertEquals(
                new Ranking.Entry(8, 1, 5, 0),
                Method.DEFAULT.apply(matrix, Progress.NONE).suspects().get(0));
    }

    @Test
    void severalFaultsLeaveTwoRowsOfThePublishedExampleUnexplained() {
        TabMatrix matrix = exampleB("1110011100000");
        assertArrayEquals(new long[] {4, 4, 5, 9, 9, 5, 9, 5, 7, 6}, distances(matrix));
        assertEquals("", Matrices.suspects(Method.ONE_FAULT, matrix));
        for (Method method : List.of(Method.COLUMN_ANALYSIS, Method.SEVERAL_FAULTS, Method.COMBINED, Method.COVERS)) {
            assertEquals("L1 L2", Matrices.suspects(method, matrix));
            assertEquals(
                    List.of("T3", "T8"),
                    method.apply(matrix, Progress.NONE).unexplained().stream()
                            .map(TabMatrix.Row::label)
                            .toList());
        }
    }

    @Test
    void theDefaultKeepsAFaultThatDoesNotAlwaysShow() {
        TabMatrix matrix = Matrices.of("fault b c", "110 101 100 010 001 011", "110000");
        assertEquals("", Matrices.suspects(Method.COMBINED, matrix));
        Ranking.Entry first =
                Method.DEFAULT.apply(matrix, Progress.NONE).suspects().get(0);
        assertEquals(0, first.column());
        assertEquals(2 / Math.sqrt(2 * 3), first.score(), 1e-12);
    }

    @Test
    void nothingIsSuspectWhenNothingFailed() {
        for (Method method : Method.values()) {
            assertEquals("", Matrices.suspects(method, Matrices.of("a b c", "110 100", "0X")));
        }
    }

    @Test
    void aRowThatIsNotCheckedTellsNoColumnsApart() {
        TabMatrix matrix = Matrices.of("a b c", "110 100", "1X");
        assertEquals(
                List.of(List.of(0, 1)),
                Method.ONE_FAULT.apply(matrix, Progress.NONE).equivalents());
        assertEquals(List.of(), MatrixProperties.of(matrix).equalColumns());
        assertEquals(List.of(2), MatrixProperties.of(matrix).inactiveColumns());
        assertEquals(2.0 / 3, MatrixProperties.of(matrix).diagnosability());
    }

    @Test
    void namesAreStable() {
        assertEquals(
                List.of(Method.values()),
                Stream.of("ranking", "columns", "one-fault", "several-faults", "combined", "covers")
                        .map(Method::named)
                        .toList());
        assertTrue(assertThrows(BadInputException.class, () -> Method.named("best"))
                .getMessage()
                .contains("one-fault"));
    }

    @Test
    void talliedRowsGiveWhatSeparateRowsGive() {
        Random random = new Random(1);
        List<String> columns = List.of("a", "b", "c", "d");
        for (int round = 0; round < 100; round++) {
            TabMatrix.Builder separate = new TabMatrix.Builder(columns);
            TabMatrix.Builder tallied = new TabMatrix.Builder(columns);
            BitSet cells = new BitSet();
            for (int row = 0; row < 200; row++) {
                cells.clear();
                cells.or(BitSet.valueOf(new long[] {random.nextInt(16)}));
                Response response =
                        cells.get(round % 4) ? Response.values()[random.nextInt(1 + round % 3)] : Response.PASSED;
                String test = "T" + row / 2;
                separate.add(test, "m" + row % 2, cells, response);
                tallied.tally(() -> test, "m" + row % 2, cells, response, 1);
            }
            assertTrue(tallied.build().rows().size() <= 64);
            assertEquals(
                    MatrixProperties.of(separate.build()).quality(),
                    MatrixProperties.of(tallied.build()).quality());
            for (Method method : Method.values()) {
                assertEquals(
                        method.apply(separate.build(), Progress.NONE).suspects(),
                        method.apply(tallied.build(), Progress.NONE).suspects());
            }
        }
    }

    private static TabMatrix random(Random random, int columns, int rows, double density, double passing) {
        TabMatrix.Builder builder = new TabMatrix.Builder(
                IntStream.range(0, columns).mapToObj(i -> "B" + i).toList());
        for (int row = 0; row < rows; row++) {
            BitSet cells = new BitSet();
            IntStream.range(0, columns)
                    .filter(column -> random.nextDouble() < density)
                    .forEach(cells::set);
            Response other = Response.values()[1 + random.nextInt(2)];
            builder.add("T" + row, "", cells, row > 0 && random.nextDouble() < passing ? other : Response.FAILED);
        }
        return builder.build();
    }

    private static int mask(Collection<Integer> columns) {
        return columns.stream().mapToInt(column -> 1 << column).sum();
    }

    private static int[] masks(TabMatrix matrix, Response response) {
        return matrix.rows().stream()
                .filter(row -> row.response() == response)
                .mapToInt(row -> mask(row.cells().stream().boxed().toList()))
                .toArray();
    }

    @Test
    void rowMethodsAndCoversEqualTheirDefinitions() {
        Random random = new Random(2);
        for (int round = 0; round < 1500; round++) {
            TabMatrix matrix = random(random, 9, 1 + random.nextInt(10), 0.3, 0.25);
            int[] failed = masks(matrix, Response.FAILED);
            int cleared = Arrays.stream(masks(matrix, Response.PASSED)).reduce(0, (a, b) -> a | b);
            int one = Arrays.stream(failed).reduce(-1, (a, b) -> a & b) & ~cleared;
            int several = Arrays.stream(failed).reduce(0, (a, b) -> a | b) & ~cleared;
            assertEquals(one, mask(Method.ONE_FAULT.apply(matrix, Progress.NONE).columns()));
            assertEquals(
                    several,
                    mask(Method.SEVERAL_FAULTS.apply(matrix, Progress.NONE).columns()));
            assertEquals(
                    one == 0 ? several : one,
                    mask(Method.COMBINED.apply(matrix, Progress.NONE).columns()));

            List<Integer> all = IntStream.range(1, 1 << 9)
                    .filter(set -> (set & ~several) == 0)
                    .filter(set -> Arrays.stream(failed).allMatch(row -> (row & several) == 0 || (row & set) != 0))
                    .boxed()
                    .toList();
            int least = all.stream().mapToInt(Integer::bitCount).min().orElse(0);
            Ranking ranking = Method.COVERS.apply(matrix, Progress.NONE);
            assertFalse(ranking.partial());
            assertEquals(
                    all.stream().filter(set -> Integer.bitCount(set) == least).toList(),
                    ranking.covers().stream()
                            .flatMap(cover -> spelledOut(cover, ranking))
                            .sorted()
                            .toList());
        }
    }

    private static Stream<Integer> spelledOut(List<Integer> cover, Ranking ranking) {
        Stream<Integer> sets = Stream.of(0);
        for (int column : cover) {
            List<Integer> equal = ranking.equivalents().stream()
                    .filter(group -> group.contains(column))
                    .findAny()
                    .orElse(List.of(column));
            sets = sets.flatMap(set -> equal.stream().map(member -> set | 1 << member));
        }
        return sets;
    }

    @Test
    void aSpentBudgetStillGivesACoverAndSaysSo() {
        Ranking ranking = Method.COVERS.apply(random(new Random(3), 2000, 500, 0.02, 0), 10_000, Progress.NONE);
        assertTrue(ranking.partial());
        assertEquals(1, ranking.covers().size());
        assertEquals(List.of(), ranking.unexplained());
    }
}
