package org.sonde.diagram;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes a picture that is not a scene as SVG. */
final class BoxesSvg implements Surface {
    private final StringBuilder text = new StringBuilder();
    private final java.util.Formatter svg = new java.util.Formatter(text, Locale.ROOT);

    static String write(Area page, Consumer<Surface> drawing) {
        BoxesSvg surface = new BoxesSvg();
        surface.svg.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$.0f' height='%2$.0f' viewBox='0 0 %1$.0f %2$.0f' font-family='DejaVu Sans Mono, Menlo, Consolas, monospace'>\n",
                page.width(), page.height());
        drawing.accept(surface);
        return surface.text + "</svg>\n";
    }

    @Override
    public void box(Area area, double radius, int fill, int outline, double thickness) {
        svg.format(
                "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' rx='%.0f' fill='%s' stroke='%s' stroke-width='%.1f'/>\n",
                area.x(),
                area.y(),
                area.width(),
                area.height(),
                radius,
                SvgWriter.colour(fill),
                SvgWriter.colour(outline),
                thickness);
    }

    @Override
    public void line(double[] points, int colour, double thickness) {
        path(points, NONE, colour, thickness);
    }

    @Override
    public void polygon(double[] points, int fill) {
        path(points, fill, NONE, 0);
    }

    private void path(double[] points, int fill, int outline, double thickness) {
        svg.format(
                "<polyline points='%s' fill='%s' stroke='%s' stroke-width='%.1f'/>\n",
                Arrays.toString(points).replaceAll("[\\[\\]]", ""),
                SvgWriter.colour(fill),
                SvgWriter.colour(outline),
                thickness);
    }

    @Override
    public void text(String words, double x, double y, Lettering lettering, int colour) {
        svg.format(
                "<text x='%.1f' y='%.1f' font-size='%d' font-weight='%s' fill='%s'>%s</text>\n",
                x,
                y + 0.35 * lettering.pixels(),
                lettering.pixels(),
                lettering == Lettering.BOLD ? "bold" : "normal",
                SvgWriter.colour(colour),
                escaped(words));
    }

    @Override
    public void explained(String tip, Runnable drawing) {
        svg.format("<g><title>%s</title>", escaped(tip));
        drawing.run();
        text.append("</g>\n");
    }

    private static String escaped(String words) {
        return words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
