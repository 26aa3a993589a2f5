package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.FailMapPicture;
import org.sonde.diagram.Surface;

/** Shows a fail map that was drawn off the UI thread, as one may have millions of cells. */
final class FailMapCanvas extends Drawing {
    /** A picture as the steps that draw it, and its tool tips with the uppermost last. */
    static final class Recording implements Surface {
        private record Tip(Area area, String text) {}

        private final List<Consumer<Surface>> steps = new ArrayList<>();
        private final List<Tip> tips = new ArrayList<>();
        private String explanation;

        Recording(FailMapPicture picture, ColourScheme colours) {
            picture.paint(this, colours);
        }

        @Override
        public void box(Area area, double radius, int fill, int outline, double thickness) {
            steps.add(surface -> surface.box(area, radius, fill, outline, thickness));
            if (explanation != null) {
                tips.add(new Tip(area, explanation));
            }
        }

        @Override
        public void line(double[] points, int colour, double thickness) {
            steps.add(surface -> surface.line(points, colour, thickness));
        }

        @Override
        public void polygon(double[] points, int fill) {
            steps.add(surface -> surface.polygon(points, fill));
        }

        @Override
        public void text(String text, double x, double y, Lettering lettering, int colour) {
            steps.add(surface -> surface.text(text, x, y, lettering, colour));
        }

        @Override
        public void explained(String tip, Runnable drawing) {
            explanation = tip;
            drawing.run();
            explanation = null;
        }
    }

    private Recording recording;

    FailMapCanvas(Composite parent) {
        super(parent, SWT.NONE, "Fail map");
    }

    /** @param next null to show nothing */
    void show(Recording next) {
        recording = next;
        redraw();
    }

    @Override
    void paint(GcSurface surface, ColourScheme colours) {
        if (recording != null) {
            recording.steps.forEach(step -> step.accept(surface));
        }
    }

    @Override
    String tipAt(int x, int y) {
        return recording == null
                ? null
                : recording.tips.stream()
                        .filter(tip -> tip.area.contains(x, y))
                        .map(Recording.Tip::text)
                        .reduce((lower, upper) -> upper + "\n" + lower)
                        .orElse(null);
    }
}
