package org.sonde.ui.views;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Widget;
import org.sonde.diagram.Surface.Lettering;

/** The workbench's text font, in the sizes at which it is as wide as a layout assumes. */
final class Fonts {
    record Face(Font font, int height) {}

    private record Size(boolean bold, long tenthsOfPixels) {}

    private static final String SAMPLE = "0".repeat(50);

    private final Map<Size, Face> faces = new HashMap<>();

    Fonts(Widget owner) {
        owner.addListener(SWT.Dispose, event -> faces.values().forEach(face -> face.font.dispose()));
    }

    Face of(GC gc, Lettering lettering, double zoom) {
        return faces.computeIfAbsent(
                new Size(lettering == Lettering.BOLD, Math.round(10 * lettering.pixels() * zoom)), size -> {
                    String name = JFaceResources.getTextFont().getFontData()[0].getName();
                    // Hinting rounds the width of a character, so allow for a little more.
                    double widest = lettering.width(SAMPLE) * zoom * 1.04;
                    for (int points = (int) Math.ceil(lettering.pixels() * zoom); ; points--) {
                        Font font = new Font(gc.getDevice(), name, points, size.bold ? SWT.BOLD : SWT.NORMAL);
                        gc.setFont(font);
                        Point extent = gc.stringExtent(SAMPLE);
                        if (extent.x <= widest || points == 1) {
                            return new Face(font, extent.y);
                        }
                        gc.setFont(null);
                        font.dispose();
                    }
                });
    }
}
