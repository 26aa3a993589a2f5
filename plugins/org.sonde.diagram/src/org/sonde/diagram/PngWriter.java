package org.sonde.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a scene as PNG, with no display. */
final class PngWriter implements Surface {
    private static final double SHARP = 2;
    private static final double LEGIBLE = 0.75;
    private static final double MOST_PIXELS = 32e6;

    private final Graphics2D graphics;

    private PngWriter(Graphics2D graphics) {
        this.graphics = graphics;
    }

    static byte[] write(Scene scene) throws IOException {
        Page page = new Page(scene);
        double scale = Math.min(
                SHARP,
                Math.sqrt(MOST_PIXELS / (page.area().width() * page.area().height())));
        if (scale < LEGIBLE) {
            throw new IOException("the diagram is too large to be legible as PNG; write SVG, or unfold less");
        }
        BufferedImage image = new BufferedImage(
                (int) (page.area().width() * scale), (int) (page.area().height() * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.scale(scale, scale);
        page.paint(new PngWriter(graphics));
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }

    @Override
    public void box(Area area, double radius, int fill, int outline, double thickness) {
        RoundRectangle2D shape =
                new RoundRectangle2D.Double(area.x(), area.y(), area.width(), area.height(), 2 * radius, 2 * radius);
        if (fill != NONE) {
            pen(fill, 1).fill(shape);
        }
        if (outline != NONE) {
            pen(outline, thickness).draw(shape);
        }
    }

    @Override
    public void line(double[] points, int colour, double thickness) {
        pen(colour, thickness).draw(path(points));
    }

    @Override
    public void polygon(double[] points, int fill) {
        pen(fill, 1).fill(path(points));
    }

    @Override
    public void text(String text, double x, double y, Lettering lettering, int colour) {
        graphics.setFont(
                new Font(Font.MONOSPACED, lettering == Lettering.BOLD ? Font.BOLD : Font.PLAIN, lettering.pixels()));
        pen(colour, 1).drawString(text, (float) x, (float) (y + 0.35 * lettering.pixels()));
    }

    private Graphics2D pen(int colour, double thickness) {
        graphics.setColor(new Color(colour));
        graphics.setStroke(new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
        return graphics;
    }

    private static Path2D path(double[] points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
        return path;
    }
}
