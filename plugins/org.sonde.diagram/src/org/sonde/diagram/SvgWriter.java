package org.sonde.diagram;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Draws a scene as SVG, in which each box has its tool tip. */
final class SvgWriter implements Surface {
    private final StringBuilder svg = new StringBuilder();

    private SvgWriter() {}

    static String write(Scene scene) {
        Page page = new Page(scene);
        return write(page.area(), page::paint);
    }

    static String write(Area page, Consumer<Surface> drawing) {
        SvgWriter writer = new SvgWriter();
        writer.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        writer.add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">",
                page.width(), page.height());
        drawing.accept(writer);
        writer.add("</svg>");
        return writer.svg.toString();
    }

    @Override
    public void box(Area area, double radius, int fill, int outline, double thickness) {
        add(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"%.0f\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%.1f\"/>",
                area.x(), area.y(), area.width(), area.height(), radius, colour(fill), colour(outline), thickness);
    }

    @Override
    public void line(double[] points, int colour, double thickness) {
        add(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\"/>",
                list(points), colour(colour), thickness);
    }

    @Override
    public void polygon(double[] points, int fill) {
        add("<polygon points=\"%s\" fill=\"%s\"/>", list(points), colour(fill));
    }

    @Override
    public void text(String text, double x, double y, Lettering lettering, int colour) {
        add(
                "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%d\"%s fill=\"%s\">%s</text>",
                x,
                y + 0.35 * lettering.pixels(),
                lettering.pixels(),
                lettering == Lettering.BOLD ? " font-weight=\"bold\"" : "",
                colour(colour),
                escaped(text));
    }

    @Override
    public void explained(String tip, Runnable drawing) {
        add("<g><title>%s</title>", escaped(tip));
        drawing.run();
        add("</g>");
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String list(double[] points) {
        return Arrays.stream(points)
                .mapToObj(value -> String.format(Locale.ROOT, "%.1f", value))
                .collect(Collectors.joining(" "));
    }

    static String colour(int colour) {
        return colour == NONE ? "none" : "#%06x".formatted(colour);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
