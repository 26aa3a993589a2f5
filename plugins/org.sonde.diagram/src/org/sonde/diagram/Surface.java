package org.sonde.diagram;

/** Something to draw on. Colours are 0xRRGGBB. */
public interface Surface {
    /** No fill, or no outline. */
    int NONE = -1;

    /** The sizes of text. All of it is monospaced, so a layout needs no fonts and is the same on every machine. */
    enum Lettering {
        NORMAL(12),
        BOLD(12),
        SMALL(10);

        private static final double ADVANCE = 0.602;
        private final int pixels;

        Lettering(int pixels) {
            this.pixels = pixels;
        }

        public int pixels() {
            return pixels;
        }

        /** Ideographs and emoji take two cells. */
        public double width(String text) {
            return text.codePoints().map(c -> c >= 0x2E80 ? 2 : 1).sum() * ADVANCE * pixels;
        }
    }

    void box(Area area, double radius, int fill, int outline, double thickness);

    /** The points are x and y in turn. */
    void line(double[] points, int colour, double thickness);

    void polygon(double[] points, int fill);

    /** The text starts at x, and is centred on y. */
    void text(String text, double x, double y, Lettering lettering, int colour);

    /** Draws something that has a tool tip, where the surface can keep one. */
    default void explained(String tip, Runnable drawing) {
        drawing.run();
    }
}
