package org.sonde.benchmarks.memory;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.FailMapFiles;
import org.sonde.memory.repair.Repair;
import org.sonde.memory.repair.Spares;

/** Times spare allocation on seeded maps in a 4096 x 4096 array. Argument: optionally a folder for the maps, to give them to a peer. */
public final class AllocationSpeed {
    private static final int SIDE = 4096;
    private static final int MAPS = 20;
    private static final int PEER_SECONDS = 1;

    private record Family(String name, int rows, int columns, Function<Random, int[]> cells) {}

    private AllocationSpeed() {}

    public static void main(String[] arguments) {
        List<Family> families = List.of(
                new Family("1000 cells on 32 lines", 16, 16, random -> onLines(random, 16, 16, 1000, 0)),
                new Family("1000 cells on 22 lines, 10 strays", 16, 16, random -> onLines(random, 11, 11, 990, 10)),
                new Family("1000 scattered cells", 16, 16, random -> block(random, SIDE, SIDE, 1000)),
                new Family(
                        "1000 cells, 70 of them a tangle",
                        16,
                        16,
                        random -> IntStream.concat(
                                        IntStream.of(onLines(random, 2, 2, 930, 0)),
                                        IntStream.of(block(random, 25, 25, 70)))
                                .toArray()),
                new Family("3 cells in each of 28 x 28 lines", 16, 16, random -> regular(random, 28, 3)),
                new Family("3 cells in each of 56 x 56 lines", 32, 32, random -> regular(random, 56, 3)),
                new Family("5 cells in each of 48 x 48 lines", 32, 32, random -> regular(random, 48, 5)),
                new Family("3 cells in each of 58 x 58 lines", 32, 32, random -> regular(random, 58, 3)),
                new Family("170 cells in 60 x 60", 32, 32, random -> block(random, 60, 60, 170)),
                new Family("400 cells in 45 x 45", 32, 32, random -> block(random, 45, 45, 400)),
                new Family("300 cells in 135 x 135", 64, 64, random -> block(random, 135, 135, 300)),
                new Family("400 cells in 120 x 120", 64, 64, random -> block(random, 120, 120, 400)),
                new Family("1000 cells in 700 x 700", 400, 130, random -> block(random, 700, 700, 1000)));
        for (Family family : families) {
            measure(family, arguments.length > 0 ? Path.of(arguments[0]) : null);
        }
    }

    private static void measure(Family family, Path folder) {
        double[] seconds = new double[MAPS];
        int repairable = 0;
        boolean firstRepairable = false;
        for (int seed = 0; seed < MAPS; seed++) {
            FailMap map = FailMap.of(family.cells.apply(new Random(seed)));
            long start = System.nanoTime();
            Repair repair = Repair.of(map, new Spares(family.rows, family.columns), Duration.ofHours(1), Progress.NONE);
            seconds[seed] = (System.nanoTime() - start) / 1e9;
            repairable += repair.repairable() ? 1 : 0;
            firstRepairable |= seed == 0 && repair.repairable();
            if (folder != null) {
                AtomicFiles.write(
                        folder.resolve("%s_%d_%d_%d.csv"
                                .formatted(family.name.replaceAll("\\W+", "-"), seed, family.rows, family.columns)),
                        FailMapFiles.text(map));
            }
        }
        double first = seconds[0];
        Arrays.sort(seconds);
        long start = System.nanoTime();
        Optional<Boolean> peer = peer(FailMap.of(family.cells.apply(new Random(0))), family);
        double ratio = (System.nanoTime() - start) / 1e9 / first;
        if (peer.isPresent() && peer.get() != firstRepairable) {
            throw new IllegalStateException("Sat4j disagrees on " + family.name);
        }
        System.out.printf(
                Locale.ROOT,
                "%-36s %3d + %-3d spares: %2d of %d repairable, median %.3f s, slowest %.3f s; on the first, Sat4j takes %s%.1f times as long%n",
                family.name,
                family.rows,
                family.columns,
                repairable,
                MAPS,
                seconds[MAPS / 2],
                seconds[MAPS - 1],
                peer.isEmpty() ? "over " : "",
                ratio);
    }

    /** Sat4j only decides whether a repair exists, and does not minimise it. Empty when it runs out of time. */
    private static Optional<Boolean> peer(FailMap map, Family family) {
        ISolver solver = SolverFactory.newDefault();
        solver.newVar(2 * SIDE);
        solver.setTimeout(PEER_SECONDS);
        try {
            for (int i = 0; i < map.entries(); i++) {
                solver.addClause(new VecInt(new int[] {1 + map.cellRows()[i], 1 + SIDE + map.cellColumns()[i]}));
            }
            solver.addAtMost(
                    new VecInt(
                            IntStream.of(map.faultyRows()).map(row -> 1 + row).toArray()),
                    family.rows);
            solver.addAtMost(
                    new VecInt(IntStream.of(map.faultyColumns())
                            .map(column -> 1 + SIDE + column)
                            .toArray()),
                    family.columns);
            return Optional.of(solver.isSatisfiable());
        } catch (ContradictionException unrepairable) {
            return Optional.of(false);
        } catch (TimeoutException undecided) {
            return Optional.empty();
        }
    }

    private static int[] onLines(Random random, int rows, int columns, int cells, int strays) {
        int[] lines = random.ints(rows + columns, 0, SIDE).toArray();
        int[] map = block(random, SIDE, SIDE, cells + strays);
        for (int i = 0; i < cells; i++) {
            int line = random.nextInt(lines.length);
            map[2 * i + (line < rows ? 0 : 1)] = lines[line];
        }
        return map;
    }

    private static int[] block(Random random, int rows, int columns, int cells) {
        return random.ints(0, rows * columns)
                .distinct()
                .limit(cells)
                .flatMap(cell -> IntStream.of(cell / columns, cell % columns))
                .toArray();
    }

    /** No line stands out, so nothing is forced and the bounds are at their weakest. */
    private static int[] regular(Random random, int lines, int degree) {
        List<Integer> columns = new ArrayList<>(
                IntStream.range(0, lines * degree).map(i -> i % lines).boxed().toList());
        Collections.shuffle(columns, random);
        return IntStream.range(0, columns.size())
                .flatMap(i -> IntStream.of(i % lines, columns.get(i)))
                .toArray();
    }
}
