package org.sonde.ui.views;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Transform;
import org.sonde.diagram.Area;
import org.sonde.diagram.Surface;

/** Draws on an SWT control, in the coordinates of a scene. */
final class GcSurface implements Surface {
    /** Smaller text is only noise, and slow. */
    private static final double SMALLEST_TEXT = 3.5;

    private final GC gc;
    private final Fonts fonts;
    private double zoom = 1;
    private double left;
    private double top;

    GcSurface(GC gc, Fonts fonts) {
        this.gc = gc;
        this.fonts = fonts;
        gc.setAntialias(SWT.ON);
    }

    /** Puts the scene's origin at a pixel. Text is set in a font of the zoomed size, which stays sharp. */
    void place(double x, double y, double scale) {
        left = x;
        top = y;
        zoom = scale;
    }

    static Color color(int rgb) {
        return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
    }

    private int x(double x) {
        return (int) Math.round(left + x * zoom);
    }

    private int y(double y) {
        return (int) Math.round(top + y * zoom);
    }

    private int[] pixels(double[] points) {
        int[] pixels = new int[points.length];
        Arrays.setAll(pixels, i -> i % 2 == 0 ? x(points[i]) : y(points[i]));
        return pixels;
    }

    private void pen(int colour, double thickness) {
        gc.setForeground(color(colour));
        gc.setLineWidth((int) Math.max(1, Math.round(thickness * zoom)));
    }

    @Override
    public void box(Area area, double radius, int fill, int outline, double thickness) {
        int x = x(area.x());
        int y = y(area.y());
        int width = x(area.right()) - x;
        int height = y(area.bottom()) - y;
        int arc = (int) Math.round(2 * radius * zoom);
        if (fill != NONE) {
            gc.setBackground(color(fill));
            gc.fillRoundRectangle(x, y, width, height, arc, arc);
        }
        if (outline != NONE) {
            pen(outline, thickness);
            gc.drawRoundRectangle(x, y, width, height, arc, arc);
        }
    }

    @Override
    public void line(double[] points, int colour, double thickness) {
        pen(colour, thickness);
        gc.drawPolyline(pixels(points));
    }

    @Override
    public void polygon(double[] points, int fill) {
        gc.setBackground(color(fill));
        gc.fillPolygon(pixels(points));
    }

    @Override
    public void text(String text, double x, double y, Lettering lettering, int colour) {
        if (lettering.pixels() * zoom >= SMALLEST_TEXT) {
            Fonts.Face face = fonts.of(gc, lettering, zoom);
            gc.setFont(face.font());
            gc.setForeground(color(colour));
            gc.drawString(text, x(x), y(y) - face.height() / 2, true);
        }
    }

    /** Text that reads upwards from a point. */
    void upright(String text, double x, double y, Lettering lettering, int colour) {
        Transform turned = new Transform(gc.getDevice());
        turned.translate(x(x), y(y));
        turned.rotate(-90);
        turned.translate(-x(x), -y(y));
        gc.setTransform(turned);
        text(text, x, y, lettering, colour);
        gc.setTransform(null);
        turned.dispose();
    }
}
