package org.sonde.memory.repair;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.Table;
import org.sonde.core.jobs.Progress;

/**
 * Which lines would repair which fault, and all irredundant covers of that table, found by multiplying out a product of
 * sums. From Hahanov et al., "Diagnosis of SoC Memory Faulty Cells for Embedded Repair" (2008).
 *
 * @param lines for a fail map, its faulty columns and then its faulty rows, as "C2" and "R3"
 * @param faults for each fault, the lines that repair it
 */
public record CoverTable(List<String> lines, List<BitSet> faults) {
    /** There may be exponentially many covers. */
    public static final int MOST_COVERS = 10_000;

    private static final int MOST_FAULTS = 10_000;

    public static CoverTable of(FailMap map) {
        int[] rows = map.faultyRows();
        int[] columns = map.faultyColumns();
        long[] cells = map.distinctCells();
        checkSize(cells.length);
        List<BitSet> faults = new ArrayList<>();
        for (long cell : cells) {
            BitSet clause = new BitSet();
            clause.set(Arrays.binarySearch(columns, (int) cell));
            clause.set(columns.length + Arrays.binarySearch(rows, (int) (cell >> 32)));
            faults.add(clause);
        }
        return new CoverTable(
                Stream.concat(
                                IntStream.of(columns).mapToObj(c -> "C" + c),
                                IntStream.of(rows).mapToObj(r -> "R" + r))
                        .toList(),
                faults);
    }

    /** Reads a general table, with the header {@code fault,NAME,...} and a 1 where a line repairs a fault; empty for a fail map. */
    public static Optional<CoverTable> read(Path path) {
        Table table = Table.read(
                path,
                cells -> FailMapFiles.isHeader(cells) || cells.get(0).equalsIgnoreCase("fault"),
                "'row,column', or 'fault' and the names of the lines");
        List<String> header = table.header().cells();
        if (FailMapFiles.isHeader(header)) {
            return Optional.empty();
        }
        checkSize(table.rows().size());
        List<BitSet> faults = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            BitSet clause = new BitSet();
            for (int i = 1; i < header.size(); i++) {
                if (!row.cell(i).matches("[01.]?")) {
                    throw row.refusal("'" + row.cell(i) + "' under '" + header.get(i) + "' must be 1, 0 or empty");
                }
                clause.set(i - 1, row.cell(i).equals("1"));
            }
            faults.add(clause);
        }
        return Optional.of(new CoverTable(header.subList(1, header.size()), faults));
    }

    private static void checkSize(int faults) {
        if (faults > MOST_FAULTS) {
            throw tooLarge("the number of faults", MOST_FAULTS);
        }
    }

    private static BadInputException tooLarge(String what, int limit) {
        return Problem.LIMIT
                .nowhere(
                        what, limit + " for listing all covers; --method exact finds a smallest repair of any fail map")
                .refusal();
    }

    /** The shortest first, and equally long ones in the order of the lines. */
    public List<BitSet> covers(Progress progress) {
        List<BitSet> terms = List.of(new BitSet());
        for (BitSet clause : faults) {
            List<BitSet> hitting = terms.stream().filter(clause::intersects).toList();
            List<BitSet> next = new ArrayList<>(hitting);
            for (int line = clause.nextSetBit(0); line >= 0; line = clause.nextSetBit(line + 1)) {
                int added = line;
                // The terms were irredundant, so only one that already holds this line can absorb an extended term.
                List<BitSet> rivals =
                        hitting.stream().filter(term -> term.get(added)).toList();
                for (BitSet term : terms) {
                    progress.working("multiplying out the covers");
                    if (!term.intersects(clause)) {
                        BitSet longer = (BitSet) term.clone();
                        longer.set(line);
                        if (rivals.stream().noneMatch(rival -> holds(longer, rival))) {
                            next.add(longer);
                        }
                    }
                }
                if (next.size() > MOST_COVERS) {
                    throw tooLarge("the number of covers", MOST_COVERS);
                }
            }
            terms = next;
        }
        return terms.stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality)
                        .thenComparing(term -> term.stream().toArray(), Arrays::compare))
                .toList();
    }

    private static boolean holds(BitSet whole, BitSet part) {
        for (int i = part.nextSetBit(0); i >= 0; i = part.nextSetBit(i + 1)) {
            if (!whole.get(i)) {
                return false;
            }
        }
        return true;
    }

    public List<String> names(BitSet cover) {
        return cover.stream().mapToObj(lines::get).toList();
    }

    /** The numbers of a cover's lines of one kind, 'R' or 'C', in the table of a fail map. */
    public List<Integer> numbers(BitSet cover, char kind) {
        return names(cover).stream()
                .filter(name -> name.charAt(0) == kind)
                .map(name -> Integer.valueOf(name.substring(1)))
                .toList();
    }

    /** The published estimate of the work, 2^faults * (1 + lines). */
    public double cost() {
        return Math.pow(2, faults.size()) * (1 + lines.size());
    }
}
