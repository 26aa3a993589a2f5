package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnPixelData;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ILazyContentProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/** A table that makes only the rows in sight, and shares its width among its columns. */
final class Rows<T> {
    private static final int WIDEST_FIT = 320;

    private final Class<T> type;
    private final TableViewer viewer;
    private final TableColumnLayout layout = new TableColumnLayout();
    private final Map<TableColumn, Comparator<T>> orders = new HashMap<>();
    private final List<Column> fitted = new ArrayList<>();
    private List<T> given = List.of();
    private List<T> shown = List.of();
    private Function<T, String> tip = row -> null;
    private boolean quiet;

    /** A column, for its further settings. */
    final class Column extends ColumnLabelProvider {
        private final Function<T, String> text;
        private final TableColumn widget;
        private final int madeWidth;
        private Function<T, Color> shade = row -> null;
        private Function<T, Image> picture = row -> null;
        private boolean code;

        private Column(TableColumn widget, Function<T, String> text) {
            this.widget = widget;
            this.madeWidth = widget.getWidth();
            this.text = text;
        }

        Column sortedBy(Comparator<T> order) {
            orders.put(widget, order);
            widget.addListener(SWT.Selection, event -> sortBy(widget));
            return this;
        }

        Column shaded(Function<T, Color> colour) {
            shade = colour;
            return this;
        }

        Column pictured(Function<T, Image> image) {
            picture = image;
            return this;
        }

        /** A hidden column has no width. */
        void setVisible(boolean visible) {
            widget.setResizable(visible);
            layout.setColumnData(widget, new ColumnPixelData(visible ? madeWidth : 0, visible, false));
            table().getParent().layout();
        }

        Column asCode() {
            code = true;
            return this;
        }

        /** Is as wide as its longest text, within reason, since a place that is cut short names a wrong line. */
        Column fitting() {
            fitted.add(this);
            return this;
        }

        private void fit(List<T> rows) {
            String longest = rows.stream()
                    .map(this::getText)
                    .max(Comparator.comparingInt(String::length))
                    .orElse("");
            GC measure = new GC(table());
            int width = Math.min(
                    WIDEST_FIT,
                    measure.stringExtent(longest.length() > widget.getText().length() ? longest : widget.getText()).x
                            + 24);
            measure.dispose();
            if (width != widget.getWidth()) {
                layout.setColumnData(widget, new ColumnPixelData(width));
                table().getParent().layout();
            }
        }

        /** Takes a share of the spare width, and is never narrower than it was made. */
        Column growing(int weight) {
            layout.setColumnData(widget, new ColumnWeightData(weight, widget.getWidth()));
            return this;
        }

        @Override
        public String getText(Object row) {
            return Objects.requireNonNullElse(text.apply(type.cast(row)), "");
        }

        @Override
        public Image getImage(Object row) {
            return picture.apply(type.cast(row));
        }

        @Override
        public Color getBackground(Object row) {
            return shade.apply(type.cast(row));
        }

        @Override
        public Color getForeground(Object row) {
            return getBackground(row) == null
                    ? null
                    : GcSurface.color(Drawing.colours().text());
        }

        @Override
        public Font getFont(Object row) {
            return code ? JFaceResources.getTextFont() : null;
        }

        @Override
        public String getToolTipText(Object row) {
            return tip.apply(type.cast(row));
        }
    }

    Rows(Composite parent, Class<T> type) {
        this.type = type;
        Composite frame = new Composite(parent, SWT.NONE);
        frame.setLayout(layout);
        viewer = new TableViewer(frame, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION);
        viewer.setUseHashlookup(true);
        viewer.setContentProvider((ILazyContentProvider) index -> {
            if (index < shown.size()) {
                viewer.replace(shown.get(index), index);
            }
        });
        viewer.setInput(this);
        table().setHeaderVisible(true);
        ColumnViewerToolTipSupport.enableFor(viewer);
    }

    Table table() {
        return viewer.getTable();
    }

    Column text(String title, int characters, Function<T, String> text) {
        return column(title, characters, SWT.LEFT, text);
    }

    Column number(String title, int characters, Function<T, String> text) {
        return column(title, characters, SWT.RIGHT, text);
    }

    private Column column(String title, int characters, int alignment, Function<T, String> text) {
        TableViewerColumn made = new TableViewerColumn(viewer, alignment);
        int width = new PixelConverter(table()).convertWidthInCharsToPixels(characters) + 16;
        made.getColumn().setText(title);
        made.getColumn().setWidth(width);
        layout.setColumnData(made.getColumn(), new ColumnPixelData(width));
        Column column = new Column(made.getColumn(), text);
        made.setLabelProvider(column);
        return column;
    }

    void explain(Function<T, String> toolTip) {
        tip = row -> Words.toolTip(toolTip.apply(row));
    }

    /** Hears only what the user selects. */
    void onSelect(Consumer<T> listener) {
        viewer.addSelectionChangedListener(event -> {
            if (!quiet) {
                selected().ifPresent(listener);
            }
        });
    }

    /** A double click, or Enter. */
    void onOpen(Consumer<T> listener) {
        viewer.addDoubleClickListener(event -> selected().ifPresent(listener));
    }

    Optional<T> selected() {
        int index = table().getSelectionIndex();
        return index >= 0 && index < shown.size() ? Optional.of(shown.get(index)) : Optional.empty();
    }

    /** Selects and reveals the first row that fits, unless the selected one does. */
    Optional<T> select(Predicate<T> fits) {
        if (selected().filter(fits).isEmpty()) {
            IntStream.range(0, shown.size())
                    .filter(index -> fits.test(shown.get(index)))
                    .findFirst()
                    .ifPresent(table()::setSelection);
        }
        return selected().filter(fits);
    }

    void set(List<T> rows) {
        given = rows;
        Comparator<T> order = orders.get(table().getSortColumn());
        quiet = true;
        table().deselectAll();
        shown = order == null
                ? rows
                : rows.stream()
                        .sorted(table().getSortDirection() == SWT.UP ? order : order.reversed())
                        .toList();
        viewer.setItemCount(shown.size());
        viewer.refresh();
        fitted.forEach(column -> column.fit(rows));
        quiet = false;
    }

    private void sortBy(TableColumn column) {
        Optional<T> selected = selected();
        boolean reverse = table().getSortColumn() == column && table().getSortDirection() == SWT.UP;
        table().setSortColumn(column);
        table().setSortDirection(reverse ? SWT.DOWN : SWT.UP);
        set(given);
        selected.ifPresent(row -> select(row::equals));
    }
}
