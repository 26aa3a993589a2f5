package org.sonde.ui.views;

import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Heat;
import org.sonde.diagram.Surface;
import org.sonde.ui.shared.Palette;

/** A canvas that is painted in the theme's colours, and explains what lies under the pointer. */
abstract class Drawing extends Canvas {
    private final Fonts fonts = new Fonts(this);

    /** @param name what a screen reader calls it */
    Drawing(Composite parent, int style, String name) {
        super(parent, style | SWT.DOUBLE_BUFFERED);
        addPaintListener(event -> {
            GcSurface surface = new GcSurface(event.gc, fonts);
            surface.box(new Area(0, 0, width(), height()), 0, colours().background(), Surface.NONE, 0);
            paint(surface, colours());
        });
        addListener(SWT.MouseMove, event -> {
            String tip = Objects.requireNonNullElse(Words.toolTip(tipAt(event.x, event.y)), "");
            if (!tip.equals(getToolTipText())) {
                setToolTipText(tip);
            }
        });
        // GTK would lay the tool tip over a context menu.
        addListener(SWT.MenuDetect, event -> setToolTipText(""));
        addListener(
                SWT.Traverse,
                event -> event.doit =
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
        getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
    }

    static ColourScheme colours() {
        return Palette.isDark() ? ColourScheme.DARK : ColourScheme.LIGHT;
    }

    /** A table cell's background, in the colour that the diagram gives the score. */
    static Color shade(Heat heat) {
        return GcSurface.color(colours().fill(heat));
    }

    final int width() {
        return getClientArea().width;
    }

    final int height() {
        return getClientArea().height;
    }

    abstract void paint(GcSurface surface, ColourScheme colours);

    /** Null where there is nothing. */
    abstract String tipAt(int x, int y);
}
