package org.sonde.diagram;

import java.util.List;

/** A scene as a picture of its own, with its legend and a line that says what it shows. */
final class Page {
    private static final double NARROWEST = 480;
    private static final double CAPTION = 26;

    private final Scene scene;
    private final String summary;
    private final Legend legend;
    private final Area area;

    Page(Scene scene) {
        this.scene = scene;
        summary = Captions.printable(scene.sketch().summary());
        double width = Math.ceil(
                Math.max(Math.max(NARROWEST, scene.bounds().width()), Surface.Lettering.BOLD.width(summary) + 16));
        legend = new Legend(scene.sketch(), width);
        area = new Area(0, 0, width, Math.ceil(scene.bounds().height()) + CAPTION + legend.height());
    }

    Area area() {
        return area;
    }

    void paint(Surface surface) {
        ScenePainter painter = new ScenePainter(surface, ColourScheme.LIGHT);
        surface.box(area, 0, ColourScheme.LIGHT.background(), Surface.NONE, 0);
        painter.paint(scene, area, List.of());
        double top = area.height() - legend.height();
        surface.text(summary, 8, top - CAPTION / 2, Surface.Lettering.BOLD, ColourScheme.LIGHT.text());
        legend.paint(painter, top);
    }
}
