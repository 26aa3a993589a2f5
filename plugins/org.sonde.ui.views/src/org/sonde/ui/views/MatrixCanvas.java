package org.sonde.ui.views;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ScrollBar;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Surface;
import org.sonde.diagram.Surface.Lettering;
import org.sonde.model.Location;
import org.sonde.ui.shared.Editors;

/** Draws the cells that are in sight, under headers that stay in place. */
final class MatrixCanvas extends Drawing {
    private static final int CELL = 14;
    private static final int BAR = 10;
    private static final int LONGEST_ROW = 48;
    private static final int LONGEST_COLUMN = 22;

    private SortedMatrix matrix = new SortedMatrix(List.of(), List.of());
    private int left;
    private int top;
    private Location selected;

    MatrixCanvas(Composite parent, Consumer<Location> chosen) {
        super(parent, SWT.H_SCROLL | SWT.V_SCROLL, "TAB matrix");
        addListener(SWT.Resize, event -> measure());
        getHorizontalBar().addListener(SWT.Selection, event -> redraw());
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
        addListener(
                SWT.MouseDown,
                event -> columnAt(event.x).ifPresent(column -> {
                    selected = column.place();
                    chosen.accept(selected);
                    redraw();
                }));
        addListener(
                SWT.MouseDoubleClick,
                event -> columnAt(event.x).ifPresent(column -> Editors.open(column.place(), true)));
    }

    void show(SortedMatrix shown) {
        matrix = shown;
        left = 16 + widest(shown.rows().stream().map(MatrixCanvas::label));
        top = BAR + 8 + widest(shown.columns().stream().map(MatrixCanvas::label));
        measure();
        redraw();
    }

    private static int widest(Stream<String> labels) {
        return (int) labels.mapToDouble(Lettering.SMALL::width).max().orElse(0);
    }

    private static String label(TabMatrix.Row row) {
        return ending(row.label() + (row.count() > 1 ? " \u00d7" + row.count() : ""), LONGEST_ROW);
    }

    private static String label(SortedMatrix.Column column) {
        return column.folded().isEmpty()
                ? ending(Words.place(column.place()), LONGEST_COLUMN)
                : "and " + (column.folded().size() + 1) + " more";
    }

    private static String ending(String text, int most) {
        return text.length() <= most ? text : "\u2026" + text.substring(text.length() - most + 1);
    }

    private void measure() {
        range(getHorizontalBar(), matrix.columns().size(), (width() - left) / CELL);
        range(getVerticalBar(), matrix.rows().size(), (height() - top) / CELL);
    }

    private static void range(ScrollBar bar, int all, int inSight) {
        int page = Math.max(1, inSight);
        bar.setValues(bar.getSelection(), 0, Math.max(1, all), page, 1, page);
    }

    /** Marks the columns of a line, and scrolls to the first of them. */
    void select(Location place) {
        selected = place;
        ScrollBar bar = getHorizontalBar();
        IntStream.range(0, matrix.columns().size())
                .filter(i -> matrix.columns().get(i).holds(place))
                .findFirst()
                .ifPresent(i -> {
                    if (i < bar.getSelection() || i >= bar.getSelection() + bar.getThumb()) {
                        bar.setSelection(Math.max(0, i - bar.getThumb() / 2));
                    }
                });
        redraw();
    }

    private Optional<SortedMatrix.Column> columnAt(int x) {
        return at(matrix.columns(), getHorizontalBar(), x - left);
    }

    private static <T> Optional<T> at(List<T> all, ScrollBar bar, int offset) {
        int index = bar.getSelection() + offset / CELL;
        return offset < 0 || index >= all.size() ? Optional.empty() : Optional.of(all.get(index));
    }

    private static <T> List<T> inSight(List<T> all, ScrollBar bar) {
        return all.subList(
                Math.min(all.size(), bar.getSelection()),
                Math.min(all.size(), bar.getSelection() + bar.getThumb() + 1));
    }

    @Override
    String tipAt(int x, int y) {
        Optional<String> block = columnAt(x)
                .map(column -> column.description() + "\n"
                        + (column.rank() == SortedMatrix.UNRANKED
                                ? "In no failed row, or not ranked"
                                : "Suspect " + column.rank())
                        + (column.equal() > 1 ? ", one of " + column.equal() + " equal columns" : ""));
        Optional<String> test = at(matrix.rows(), getVerticalBar(), y - top)
                .map(row -> row.label()
                        + (row.failed() ? " failed" : " passed")
                        + (row.count() > 1 ? "; it stands for " + row.count() + " equal rows" : ""));
        return Stream.concat(block.stream(), test.stream()).collect(Collectors.joining("\n"));
    }

    @Override
    void paint(GcSurface surface, ColourScheme colours) {
        List<TabMatrix.Row> rows = inSight(matrix.rows(), getVerticalBar());
        List<SortedMatrix.Column> columns = inSight(matrix.columns(), getHorizontalBar());
        int bottom = top + rows.size() * CELL;
        for (int i = 0; i < columns.size(); i++) {
            header(surface, colours, columns, i, bottom);
        }
        for (int j = 0; j < rows.size(); j++) {
            TabMatrix.Row row = rows.get(j);
            int y = top + j * CELL;
            if (row.failed()) {
                surface.box(new Area(0, y, left - 2, CELL), 0, colours.tint(colours.alarm(), 0.13), Surface.NONE, 0);
            }
            surface.text(
                    label(row), 8, y + CELL / 2.0, Lettering.SMALL, row.failed() ? colours.alarm() : colours.faint());
            for (int i = 0; i < columns.size(); i++) {
                if (row.cells().get(columns.get(i).index())) {
                    surface.box(
                            new Area(left + i * CELL + 2, y + 2, CELL - 3, CELL - 3),
                            0,
                            row.failed() ? colours.alarm() : colours.line(),
                            Surface.NONE,
                            0);
                }
            }
        }
    }

    private void header(GcSurface surface, ColourScheme colours, List<SortedMatrix.Column> columns, int i, int bottom) {
        SortedMatrix.Column column = columns.get(i);
        int x = left + i * CELL;
        boolean chosen = column.holds(selected);
        if (chosen || column.group() % 2 == 0) {
            surface.box(
                    new Area(x, 0, CELL, bottom),
                    0,
                    chosen ? colours.tint(colours.accent(), 0.25) : colours.frame(),
                    Surface.NONE,
                    0);
        }
        surface.upright(
                label(column),
                x + CELL / 2.0,
                top - BAR - 2,
                Lettering.SMALL,
                column.rank() == 1 ? colours.alarm() : column.folded().isEmpty() ? colours.text() : colours.accent());
        if (column.equal() > 1) {
            int gap = i == 0 || columns.get(i - 1).group() != column.group() ? 4 : 0;
            surface.box(new Area(x + gap, top - BAR + 2, CELL - gap, 4), 0, colours.accent(), Surface.NONE, 0);
        }
    }
}
