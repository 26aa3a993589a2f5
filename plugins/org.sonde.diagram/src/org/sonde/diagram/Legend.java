package org.sonde.diagram;

import java.util.ArrayList;
import java.util.List;
import org.sonde.diagram.Surface.Lettering;

/** Explains the colours, and the marks that a sketch has, in as many rows as a width needs. */
public final class Legend {
    private static final double ROW = 19;
    private static final double MARGIN = 8;
    private static final double SYMBOL = 19;

    /** Draws a symbol around a point. */
    private interface Symbol {
        void draw(ScenePainter painter, double x, double y);
    }

    private record Entry(Symbol symbol, String text, double x, double y) {}

    private final List<Entry> entries = new ArrayList<>();
    private final double width;
    private double x = MARGIN;
    private double y = ROW / 2 + 3;

    public Legend(Sketch sketch, double width) {
        this.width = width;
        add(null, "Testability");
        for (Heat heat : Heat.values()) {
            add(
                    (painter, px, py) -> painter.surface()
                            .box(
                                    Area.around(px, py, 6),
                                    2,
                                    painter.colours().fill(heat),
                                    painter.colours().line(),
                                    1),
                    heat.meaning(sketch.lowScore()));
        }
        add(sketch, Marks.Watch.OUTPUT, "monitor");
        add(sketch, Marks.Watch.PROPOSED, "suggested assertion");
        add(sketch, Marks.Watch.NEXT, "assert next");
        add(sketch, Marks.Watch.FAILED, "failed monitor");
        if (sketch.boxes().stream().anyMatch(box -> box.rank() > 0)) {
            add((painter, px, py) -> painter.rank(1, px, py), "suspect's rank");
        }
        if (sketch.boxes().stream().anyMatch(box -> sketch.marks().isSuspect(box.part()))) {
            add(
                    (painter, px, py) -> painter.surface()
                            .box(
                                    Area.around(px, py, 6),
                                    2,
                                    Surface.NONE,
                                    painter.colours().alarm(),
                                    1),
                    "suspect instance");
        }
    }

    private void add(Sketch sketch, Marks.Watch watch, String text) {
        if (sketch.boxes().stream().anyMatch(box -> box.watch() == watch)) {
            add((painter, px, py) -> painter.watch(watch, px, py), text);
        }
    }

    private void add(Symbol symbol, String text) {
        double needed = (symbol == null ? 0 : SYMBOL) + Lettering.SMALL.width(text);
        if (x > MARGIN && x + needed > width - MARGIN) {
            x = MARGIN;
            y += ROW;
        }
        entries.add(new Entry(symbol, text, x, y));
        x += needed + 10;
    }

    public double height() {
        return y + ROW / 2 + 3;
    }

    public void paint(ScenePainter painter, double top) {
        painter.surface()
                .box(new Area(0, top, width, height()), 0, painter.colours().frame(), Surface.NONE, 0);
        for (Entry entry : entries) {
            if (entry.symbol != null) {
                entry.symbol.draw(painter, entry.x + 7, top + entry.y);
            }
            painter.surface()
                    .text(
                            entry.text,
                            entry.x + (entry.symbol == null ? 0 : SYMBOL),
                            top + entry.y,
                            Lettering.SMALL,
                            painter.colours().faint());
        }
    }
}
