package org.sonde.diagram;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonde.core.files.AtomicFiles;
import org.sonde.diagram.Surface.Lettering;

/** The faulty cells of a memory array, over the spares that replace them. A long side shows only its faulty lines. */
public final class FailMapPicture {
    private static final int MOST_WHOLE_LINES = 64;
    private static final double WIDEST_PITCH = 20;
    private static final double LONGEST_SIDE = 900;
    private static final double MARGIN = 12;
    private static final double LINE = 20;
    private static final double DIGIT = 10;
    private static final double SMALLEST_MARK = 2.5;
    private static final int GREEN = 0x2A9D6A;

    /** What stands in for a part of the array. */
    public enum Remedy {
        SPARE_ROW("spare row"),
        SPARE_COLUMN("spare column"),
        MASK("masked row");

        private final String label;

        Remedy(String label) {
            this.label = label;
        }

        private int colour(ColourScheme colours) {
            return this == SPARE_ROW ? colours.accent() : this == SPARE_COLUMN ? GREEN : colours.alarm();
        }
    }

    /** A rectangle of cells, with its last row and column. */
    public record Patch(Remedy remedy, int firstRow, int lastRow, int firstColumn, int lastColumn, String tip) {
        public static Patch row(Remedy remedy, int row, String tip) {
            return new Patch(remedy, row, row, 0, Integer.MAX_VALUE, tip);
        }

        /** Whole rows and columns, each on the next spare of its kind. */
        public static List<Patch> lines(List<Integer> rows, List<Integer> columns) {
            List<Patch> patches = new ArrayList<>();
            for (int i = 0; i < columns.size(); i++) {
                patches.add(new Patch(
                        Remedy.SPARE_COLUMN,
                        0,
                        Integer.MAX_VALUE,
                        columns.get(i),
                        columns.get(i),
                        "column " + columns.get(i) + " is on spare column " + i));
            }
            for (int i = 0; i < rows.size(); i++) {
                patches.add(row(Remedy.SPARE_ROW, rows.get(i), "row " + rows.get(i) + " is on spare row " + i));
            }
            return patches;
        }

        private boolean repairs(int row, int column) {
            return remedy != Remedy.MASK
                    && row >= firstRow
                    && row <= lastRow
                    && column >= firstColumn
                    && column <= lastColumn;
        }
    }

    /** The lines that one side shows. */
    private record Axis(int size, int[] lines, double pitch) {
        static Axis of(int size, int[] faulty) {
            int[] lines = (size <= MOST_WHOLE_LINES
                            ? IntStream.range(0, size)
                            : IntStream.of(faulty).sorted().distinct())
                    .toArray();
            return new Axis(size, lines, Math.min(WIDEST_PITCH, LONGEST_SIDE / Math.max(1, lines.length)));
        }

        double length() {
            return lines.length * pitch;
        }

        double start(int line) {
            int found = Arrays.binarySearch(lines, line);
            return pitch * (found >= 0 ? found : -found - 1);
        }

        double end(int line) {
            int found = Arrays.binarySearch(lines, line);
            return pitch * (found >= 0 ? found + 1 : -found - 1);
        }

        int digits() {
            return lines.length == 0
                    ? 1
                    : Integer.toString(lines[lines.length - 1]).length();
        }

        /** As many as fit, the preferred ones first. */
        Collection<Integer> labelled(Set<Integer> preferred) {
            TreeMap<Double, Integer> placed = new TreeMap<>();
            IntStream.concat(preferred.stream().mapToInt(Integer::intValue), IntStream.of(lines))
                    .forEach(line -> {
                        double gap = pitch >= DIGIT || preferred.contains(line) ? DIGIT - 1 : 4 * DIGIT;
                        if (Arrays.binarySearch(lines, line) >= 0
                                && placed.subMap(start(line) - gap, start(line) + gap)
                                        .isEmpty()) {
                            placed.put(start(line), line);
                        }
                    });
            return placed.values();
        }

        String describe(String noun) {
            return lines.length == size ? size + " " + noun : "the " + lines.length + " faulty " + noun + " of " + size;
        }
    }

    private final String title;
    private final String caption;
    private final int[] cellRows;
    private final int[] cellColumns;
    private final List<Patch> patches;
    private final Axis down;
    private final Axis across;
    private final Area grid;

    public FailMapPicture(String title, int rows, int columns, int[] cellRows, int[] cellColumns, List<Patch> patches) {
        this.title = Captions.printable(title);
        this.cellRows = cellRows;
        this.cellColumns = cellColumns;
        this.patches = patches;
        down = Axis.of(rows, cellRows);
        across = Axis.of(columns, cellColumns);
        caption = "Down: " + down.describe("rows") + ". Across: " + across.describe("columns") + ".";
        grid = new Area(
                MARGIN + down.digits() * Lettering.SMALL.width("0") + 6,
                MARGIN + 2 * LINE + across.digits() * DIGIT + 8,
                across.length(),
                down.length());
    }

    /** All that {@link #paint} draws on. */
    public Area area() {
        double texts = MARGIN + Math.max(520, Math.max(Lettering.BOLD.width(title), Lettering.SMALL.width(caption)));
        return new Area(
                0, 0, Math.ceil(Math.max(grid.right(), texts) + MARGIN), Math.ceil(grid.bottom() + LINE + 2 * MARGIN));
    }

    public void paint(Surface surface, ColourScheme colours) {
        surface.box(area(), 0, colours.background(), Surface.NONE, 0);
        surface.text(title, MARGIN, MARGIN + LINE / 2, Lettering.BOLD, colours.text());
        surface.text(caption, MARGIN, MARGIN + 1.4 * LINE, Lettering.SMALL, colours.faint());
        surface.box(grid, 0, colours.frame(), colours.line(), 1);
        for (Patch patch : patches) {
            Area area = areaOf(patch.firstRow, patch.lastRow, patch.firstColumn, patch.lastColumn, 0);
            int colour = patch.remedy.colour(colours);
            surface.explained(patch.tip, () -> surface.box(area, 0, colours.tint(colour, 0.35), Surface.NONE, 0));
        }
        paintRules(surface, colours);
        paintLabels(surface, colours);
        paintLegend(surface, colours, paintCells(surface, colours));
    }

    public void saveAsSvg(Path file) {
        AtomicFiles.write(file, SvgWriter.write(area(), surface -> paint(surface, ColourScheme.LIGHT)));
    }

    private Area areaOf(int firstRow, int lastRow, int firstColumn, int lastColumn, double inset) {
        double x = across.start(firstColumn);
        double y = down.start(firstRow);
        double width = across.end(lastColumn) - x;
        double height = down.end(lastRow) - y;
        double shownWidth = Math.max(SMALLEST_MARK, width * (1 - inset));
        double shownHeight = Math.max(SMALLEST_MARK, height * (1 - inset));
        return new Area(
                grid.x() + x + (width - shownWidth) / 2,
                grid.y() + y + (height - shownHeight) / 2,
                shownWidth,
                shownHeight);
    }

    private void paintRules(Surface surface, ColourScheme colours) {
        for (int i = 1; down.pitch >= DIGIT && i < down.lines.length; i++) {
            surface.box(
                    new Area(grid.x(), grid.y() + i * down.pitch - 0.5, grid.width(), 1),
                    0,
                    colours.background(),
                    Surface.NONE,
                    0);
        }
        for (int i = 1; across.pitch >= DIGIT && i < across.lines.length; i++) {
            surface.box(
                    new Area(grid.x() + i * across.pitch - 0.5, grid.y(), 1, grid.height()),
                    0,
                    colours.background(),
                    Surface.NONE,
                    0);
        }
    }

    /** Returns whether a cell is left unrepaired. */
    private boolean paintCells(Surface surface, ColourScheme colours) {
        Set<List<Integer>> drawn = new HashSet<>();
        boolean anyLeft = false;
        for (int i = 0; i < cellRows.length; i++) {
            int row = cellRows[i];
            int column = cellColumns[i];
            Area area = areaOf(row, row, column, column, 0.4);
            if (drawn.add(List.of((int) (area.x() / SMALLEST_MARK), (int) (area.y() / SMALLEST_MARK)))) {
                boolean repaired = patches.stream().anyMatch(patch -> patch.repairs(row, column));
                anyLeft |= !repaired;
                surface.explained(
                        "row " + row + ", column " + column,
                        () -> surface.box(area, 1, repaired ? colours.text() : colours.alarm(), Surface.NONE, 0));
            }
        }
        return anyLeft;
    }

    private void paintLabels(Surface surface, ColourScheme colours) {
        Map<Integer, Integer> rows = new LinkedHashMap<>();
        Map<Integer, Integer> columns = new LinkedHashMap<>();
        for (Patch patch : patches) {
            boolean upright = patch.remedy == Remedy.SPARE_COLUMN;
            (upright ? columns : rows).put(upright ? patch.firstColumn : patch.firstRow, patch.remedy.colour(colours));
        }
        for (int row : down.labelled(rows.keySet())) {
            String label = Integer.toString(row);
            surface.text(
                    label,
                    grid.x() - 5 - Lettering.SMALL.width(label),
                    grid.y() + down.start(row) + down.pitch / 2,
                    Lettering.SMALL,
                    rows.getOrDefault(row, colours.faint()));
        }
        for (int column : across.labelled(columns.keySet())) {
            String label = Integer.toString(column);
            for (int i = 0; i < label.length(); i++) {
                surface.text(
                        label.substring(i, i + 1),
                        grid.x() + across.start(column) + (across.pitch - Lettering.SMALL.width("0")) / 2,
                        grid.y() + 2 - DIGIT * (label.length() - i),
                        Lettering.SMALL,
                        columns.getOrDefault(column, colours.faint()));
            }
        }
    }

    private void paintLegend(Surface surface, ColourScheme colours, boolean anyLeft) {
        Map<String, Integer> keys = new LinkedHashMap<>();
        if (!patches.isEmpty()) {
            keys.put("repaired cell", colours.text());
        }
        if (anyLeft) {
            keys.put("faulty cell", colours.alarm());
        }
        patches.stream()
                .map(Patch::remedy)
                .sorted()
                .forEach(remedy -> keys.put(remedy.label, colours.tint(remedy.colour(colours), 0.35)));
        double x = MARGIN;
        double y = grid.bottom() + MARGIN + LINE / 2;
        for (Map.Entry<String, Integer> key : keys.entrySet()) {
            surface.box(Area.around(x + 5, y, 5), 1, key.getValue(), Surface.NONE, 0);
            surface.text(key.getKey(), x + 15, y, Lettering.SMALL, colours.faint());
            x += Lettering.SMALL.width(key.getKey()) + 30;
        }
    }
}
