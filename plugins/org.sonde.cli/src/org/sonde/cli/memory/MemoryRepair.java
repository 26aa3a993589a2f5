package org.sonde.cli.memory;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.FailMapPicture;
import org.sonde.diagram.FailMapPicture.Patch;
import org.sonde.diagram.FailMapPicture.Remedy;
import org.sonde.memory.repair.CoverTable;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.FailMapFiles;
import org.sonde.memory.repair.Repair;
import org.sonde.memory.repair.SelfRepair;
import org.sonde.memory.repair.Spares;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonde memory repair}. */
@Command(
        name = "repair",
        description = "Choose the spare rows and columns that repair a fail map.",
        footer = {
            "  sonde memory repair fails.csv --spare-rows 2 --spare-columns 3 -o map.svg",
            "  sonde memory repair fails.csv --spare-rows 2 --spare-columns 3 --method covers",
            "  sonde memory repair fails.csv --spare-rows 2 --spare-columns 4 --method on-the-fly \\",
            "      --size 16x32 --group-width 2 --segments 4"
        })
final class MemoryRepair extends Verb {
    private static final int MOST_SHOWN = 64;

    /** The ways to allocate. */
    enum Method {
        EXACT,
        COVERS,
        ON_THE_FLY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Parameters(paramLabel = "CELLS.csv", description = "The faulty cells, under the header 'row,column'.")
    Path cells;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "exact (the default) takes the fewest spares; covers lists every irredundant repair of a small map; on-the-fly allocates as self-repair hardware would.")
    Method method = Method.EXACT;

    @Mixin
    ArrayOptions array;

    @Option(
            names = "--bad-spare",
            paramLabel = "SPARE",
            description =
                    "On the fly: a spare that failed its own test, such as the row R0 or segment 3 of group 1, G1.3.")
    List<String> badSpares = new ArrayList<>();

    @Option(names = "--spare-total", paramLabel = "N", description = "The most spares that may be used together.")
    int total = Integer.MAX_VALUE;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "The longest search (default " + Repair.DEFAULT_SECONDS + ").")
    int budget = Repair.DEFAULT_SECONDS;

    @Writes(OutputKind.RESULT)
    @Option(names = "-o", paramLabel = "FILE.svg", description = "Draw the fail map with its spares.")
    Path picture;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireEnding(picture, ".svg");
        Usage.requireRange("--budget", budget, 1, Integer.MAX_VALUE);
        Usage.require(
                method == Method.ON_THE_FLY || array.groupWidth == 1 && array.segments == 1 && badSpares.isEmpty(),
                "--group-width, --segments and --bad-spare need --method on-the-fly");
        Usage.require(
                method != Method.ON_THE_FLY || total == Integer.MAX_VALUE,
                "--method on-the-fly takes no --spare-total");
        Spares spares = new Spares(array.spareRows, array.spareColumns, total);
        Optional<CoverTable> general = method == Method.COVERS ? CoverTable.read(cells) : Optional.empty();
        if (general.isPresent()) {
            return generalCovers(general.get(), progress);
        }
        FailMap map = FailMapFiles.read(cells, array.rows(), array.columns());
        Answer answer = new Answer()
                .line(cells + ": " + Text.count(map.faultyCells(), "faulty cell") + " in "
                        + Text.count(map.faultyRows().length, "row") + " and "
                        + Text.count(map.faultyColumns().length, "column"))
                .field("faultyCells", map.faultyCells());
        if (method == Method.ON_THE_FLY) {
            return onTheFly(map, answer);
        }
        Repair repair = Repair.of(map, spares, Duration.ofSeconds(budget), progress);
        if (method == Method.COVERS) {
            repair = covers(repair, answer, progress);
        }
        if (!repair.smallest()) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere(
                    "the budget ended, so a repair with fewer spares may exist; allow more with --budget"));
        }
        describe(repair, array.size != null, answer);
        return draw(map, repair.summary(), Patch.lines(repair.rows(), repair.columns()), answer);
    }

    /** @param sized whether the array's size is known, so that its spares have addresses */
    static void describe(Repair repair, boolean sized, Answer answer) {
        answer.paragraph(repair.summary() + ".")
                .field("repairable", repair.repairable())
                .field("rows", repair.rows())
                .field("columns", repair.columns())
                .failedIf(!repair.repairable());
        if (!repair.repairable()) {
            answer.line(repair.reason() + ".").field("reason", repair.reason());
            return;
        }
        answer.field("smallest", repair.smallest());
        Answer.Rows remap = answer.rows(
                "remap",
                MOST_SHOWN,
                "kind=replace",
                "line=>number",
                "cells=>faulty cells",
                sized ? "spare=>by the spare at" : "spare=>by spare");
        FailMap map = repair.map();
        for (boolean rows : List.of(true, false)) {
            Map<Integer, Set<Integer>> faults = new HashMap<>();
            (rows ? repair.rows() : repair.columns()).forEach(line -> faults.put(line, new HashSet<>()));
            int[] own = rows ? map.cellRows() : map.cellColumns();
            int[] crossing = rows ? map.cellColumns() : map.cellRows();
            IntStream.range(0, own.length)
                    .filter(i -> faults.containsKey(own[i]))
                    .forEach(i -> faults.get(own[i]).add(crossing[i]));
            int spare = !sized ? 0 : rows ? map.rows() : map.columns();
            for (int line : rows ? repair.rows() : repair.columns()) {
                remap.add(rows ? "row" : "column", line, faults.get(line).size(), spare++);
            }
        }
        remap.end();
    }

    /** Returns the first cover that fits, which is as small as the exact repair. */
    private static Repair covers(Repair exact, Answer answer, Progress progress) {
        CoverTable table = CoverTable.of(exact.map());
        List<BitSet> covers = table.covers(progress);
        answer.line(Text.count(covers.size(), "irredundant cover")
                + String.format(
                        Locale.ROOT,
                        table.cost() < 1e9 ? ", at a published cost of %.0f" : ", at a published cost of %.1e",
                        table.cost()));
        Answer.Rows rows = answer.rows("covers", MOST_SHOWN, ">rows", ">columns", "fits", "lines");
        Repair first = null;
        for (BitSet cover : covers) {
            List<Integer> coverRows = table.numbers(cover, 'R');
            List<Integer> coverColumns = table.numbers(cover, 'C');
            boolean fits = exact.spares().suffice(coverRows.size(), coverColumns.size());
            rows.add(coverRows.size(), coverColumns.size(), fits, table.names(cover));
            if (fits && first == null) {
                first = new Repair(exact.map(), exact.spares(), true, coverRows, coverColumns, true, "");
            }
        }
        rows.end();
        return first == null ? exact : first;
    }

    private Result generalCovers(CoverTable table, Progress progress) {
        Usage.require(
                picture == null && array.spareRows == 0 && array.spareColumns == 0,
                "a general table has no rows and columns, so it takes only --spare-total");
        List<BitSet> covers = table.covers(progress);
        boolean repairable = !covers.isEmpty() && covers.get(0).cardinality() <= total;
        Answer answer = new Answer()
                .line(cells + ": " + Text.count(table.faults().size(), "fault") + ", "
                        + Text.count(table.lines().size(), "line") + ", "
                        + Text.count(covers.size(), "irredundant cover"));
        Answer.Rows rows = answer.rows("covers", MOST_SHOWN, ">size", "fits", "lines");
        covers.forEach(cover -> rows.add(cover.cardinality(), cover.cardinality() <= total, table.names(cover)));
        rows.end();
        return answer.paragraph(
                        repairable
                                ? "Repairable with " + Text.count(covers.get(0).cardinality(), "spare") + "."
                                : covers.isEmpty()
                                        ? "Not repairable: a fault has no line that repairs it."
                                        : "Not repairable with " + Text.count(total, "spare") + ".")
                .field("repairable", repairable)
                .failedIf(!repairable);
    }

    private Result onTheFly(FailMap map, Answer answer) {
        SelfRepair.Layout layout = array.layout(map.rows());
        SelfRepair repair = new SelfRepair(
                map, layout, badSpares.stream().map(name -> spare(name, layout)).collect(Collectors.toSet()));
        List<Patch> patches = new ArrayList<>();
        Answer.Rows steps =
                answer.rows("steps", MOST_SHOWN, ">row", "columns=failed columns", "action", "spare", "replaces");
        for (SelfRepair.Step step : repair.steps()) {
            Patch patch = patch(step, layout);
            steps.add(
                    step.row(),
                    step.columns(),
                    step.action().name().toLowerCase(Locale.ROOT),
                    step.spare(),
                    patch == null || step.spare() == null ? null : patch.tip());
            Optional.ofNullable(patch).ifPresent(patches::add);
        }
        steps.end();
        List<Integer> masked = repair.maskedRows();
        String verdict = masked.isEmpty()
                ? "Repaired on the fly"
                : "Degraded: the spares ran out, so " + Text.count(masked.size(), "row is", "rows are") + " masked";
        answer.paragraph(verdict + ".")
                .field("repairable", masked.isEmpty())
                .field("maskedRows", masked)
                .failedIf(!masked.isEmpty())
                .field(
                        "rows",
                        patches.stream()
                                .filter(patch -> patch.remedy() == Remedy.SPARE_ROW)
                                .map(Patch::firstRow)
                                .toList())
                .field(
                        "columns",
                        patches.stream()
                                .filter(patch -> patch.remedy() == Remedy.SPARE_COLUMN)
                                .flatMap(patch -> IntStream.rangeClosed(patch.firstColumn(), patch.lastColumn())
                                        .boxed())
                                .distinct()
                                .sorted()
                                .toList());
        if (!masked.isEmpty()) {
            answer.line("The memory is usable only if software avoids "
                    + (masked.size() == 1 ? "that row." : "those rows."));
        }
        patches.sort(Comparator.comparing(patch -> patch.remedy() != Remedy.SPARE_COLUMN));
        return draw(map, verdict, patches, answer);
    }

    private static SelfRepair.Spare spare(String name, SelfRepair.Layout layout) {
        Usage.require(
                name.matches("(?i)R\\d{1,9}|G\\d{1,9}\\.\\d{1,9}"),
                "--bad-spare takes a row such as R0, or a group's segment such as G1.3");
        String[] numbers = name.substring(1).split("\\.");
        SelfRepair.Spare spare = new SelfRepair.Spare(
                Integer.parseInt(numbers[0]), numbers.length == 1 ? -1 : Integer.parseInt(numbers[1]));
        Usage.require(
                spare.number() < (spare.segment() < 0 ? layout.spareRows() : layout.groups())
                        && spare.segment() < layout.segments(),
                "there is no spare " + name + "; spares count from 0");
        return spare;
    }

    private static Patch patch(SelfRepair.Step step, SelfRepair.Layout layout) {
        return switch (step.action()) {
            case COVERED -> null;
            case ROW -> Patch.row(Remedy.SPARE_ROW, step.row(), "row " + step.row());
            case MASKED -> Patch.row(Remedy.MASK, step.row(), "row " + step.row() + " is masked");
            case SEGMENT -> {
                int firstRow = layout.firstRowOf(step.spare().segment());
                int lastRow = layout.firstRowOf(step.spare().segment() + 1) - 1;
                int first = step.columns().get(0) / layout.groupWidth() * layout.groupWidth();
                int last = first + layout.groupWidth() - 1;
                yield new Patch(
                        Remedy.SPARE_COLUMN,
                        firstRow,
                        lastRow,
                        first,
                        last,
                        (first == last ? "column " + first : "columns " + first + "-" + last)
                                + (layout.segments() == 1 ? "" : " of rows " + firstRow + "-" + lastRow));
            }
        };
    }

    private Result draw(FailMap map, String title, List<Patch> patches, Answer answer) {
        if (picture == null) {
            return answer;
        }
        new FailMapPicture(title, map.rows(), map.columns(), map.cellRows(), map.cellColumns(), patches)
                .saveAsSvg(picture);
        return answer.wrote(picture);
    }
}
