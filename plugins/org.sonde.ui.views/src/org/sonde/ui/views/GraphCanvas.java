package org.sonde.ui.views;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Legend;
import org.sonde.diagram.Part;
import org.sonde.diagram.Scene;
import org.sonde.diagram.ScenePainter;
import org.sonde.diagram.Sketch;
import org.sonde.diagram.Surface;

/** Shows a scene, and lets the user move it and zoom it. */
final class GraphCanvas extends Drawing {
    private static final double ZOOM_STEP = 1.2;
    private static final double LEGIBLE = 0.8;
    private static final double SMALLEST = 0.03;
    private static final double LARGEST = 4;
    private static final int HEADLINE = 20;
    private static final int PAN_STEP = 40;
    private static final int SLACK = 4;

    private Scene scene;
    private List<Part> chain = List.of();
    private String status;
    private double zoom = 1;
    private double left;
    private double top;
    private Point grip;
    private boolean dragged;
    /** Until the user moves the scene, it adapts to the size of the view. */
    private boolean moved;

    GraphCanvas(Composite parent, String name) {
        super(parent, SWT.NONE, name);
        addListener(SWT.Resize, event -> {
            if (!moved && scene != null) {
                frame();
            }
        });
        addListener(SWT.MouseDown, event -> {
            setFocus();
            grip = event.button == 3 ? null : new Point(event.x, event.y);
            dragged = false;
        });
        addListener(SWT.MouseUp, event -> grip = null);
        addListener(SWT.MouseMove, this::drag);
        addListener(SWT.MouseVerticalWheel, this::wheel);
        addListener(SWT.MouseHorizontalWheel, event -> pan(Integer.signum(event.count) * PAN_STEP, 0));
        addListener(SWT.KeyDown, this::key);
    }

    private void drag(Event event) {
        if (grip != null
                && (event.stateMask & SWT.BUTTON_MASK) != 0
                && (dragged || Math.hypot(event.x - grip.x, event.y - grip.y) > SLACK)) {
            dragged = true;
            pan(event.x - grip.x, event.y - grip.y);
            grip = new Point(event.x, event.y);
        }
    }

    private void wheel(Event event) {
        int direction = Integer.signum(event.count);
        if ((event.stateMask & SWT.MOD1) != 0) {
            zoomAt(Math.pow(ZOOM_STEP, direction), event.x, event.y);
        } else if ((event.stateMask & SWT.SHIFT) != 0) {
            pan(direction * PAN_STEP, 0);
        } else {
            pan(0, direction * PAN_STEP);
        }
    }

    private void key(Event event) {
        switch (event.character == 0 ? event.keyCode : event.character) {
            case SWT.ARROW_LEFT -> pan(PAN_STEP, 0);
            case SWT.ARROW_RIGHT -> pan(-PAN_STEP, 0);
            case SWT.ARROW_UP -> pan(0, PAN_STEP);
            case SWT.ARROW_DOWN -> pan(0, -PAN_STEP);
            case '+', '=' -> zoomBy(ZOOM_STEP);
            case '-' -> zoomBy(1 / ZOOM_STEP);
            case '0' -> fit();
            default -> {}
        }
    }

    /** Whether the last press of a button moved the scene, and so was no click. */
    boolean wasDragged() {
        return dragged;
    }

    /** @param anchor the id of the part that stays where it is, "" to keep the place as it is, or null to start afresh */
    void show(Scene next, String anchor) {
        Optional<Area> before = areaOf(anchor);
        scene = next;
        status = null;
        chain = List.of();
        Optional<Area> after = areaOf(anchor);
        if (before.isPresent() && after.isPresent()) {
            pan(
                    (before.get().x() - after.get().x()) * zoom,
                    (before.get().y() - after.get().y()) * zoom);
            reveal(after.get());
        } else if (anchor == null || !moved) {
            frame();
        } else {
            pan(0, 0);
        }
    }

    void clear() {
        scene = null;
        redraw();
    }

    /** The tool bar's buttons that zoom. */
    List<Action> zoomActions() {
        return List.of(
                Actions.of("Zoom In", "zoom-in", () -> zoomBy(ZOOM_STEP)),
                Actions.of("Zoom Out", "zoom-out", () -> zoomBy(1 / ZOOM_STEP)),
                Actions.of("Fit the Whole Diagram", "fit", this::fit));
    }

    private Optional<Area> areaOf(String id) {
        return scene == null
                ? Optional.empty()
                : scene.areas().entrySet().stream()
                        .filter(entry -> entry.getKey().id().equals(id))
                        .map(Map.Entry::getValue)
                        .findFirst();
    }

    /** Stands in for the scene's summary; null brings that back. */
    void say(String text) {
        status = text;
        redraw();
    }

    /** Highlights parts, or the folded groups that hide them, and brings the first into sight. */
    void highlight(List<Part> parts, boolean reveal) {
        chain = parts.stream()
                .map(scene::shownAs)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (reveal && !chain.isEmpty()) {
            reveal(scene.areas().get(chain.get(0)));
        }
        redraw();
    }

    private void reveal(Area area) {
        Area sight = sight();
        left -= zoom * shift(area.x(), area.right(), sight.x(), sight.right());
        top -= zoom * shift(area.y(), area.bottom(), sight.y(), sight.bottom());
        confine();
    }

    private static double shift(double from, double to, double first, double last) {
        if (from >= first && to <= last) {
            return 0;
        }
        return to - from > last - first ? from - first - 8 : (from + to - first - last) / 2;
    }

    private double room() {
        return Math.max(1, height() - HEADLINE - new Legend(scene.sketch(), width()).height());
    }

    private Area sight() {
        return new Area(-left / zoom, (HEADLINE - top) / zoom, width() / zoom, room() / zoom);
    }

    private double fitting() {
        return Math.max(
                SMALLEST,
                Math.min(
                        1,
                        Math.min(
                                width() / scene.bounds().width(),
                                room() / scene.bounds().height())));
    }

    /** As much as can be read, around what matters most. */
    private void frame() {
        moved = false;
        zoom = Math.max(LEGIBLE, fitting());
        Sketch sketch = scene.sketch();
        Area middle = sketch.focus() != null
                ? scene.areas().get(sketch.focus())
                : sketch.boxes().stream()
                        .filter(box -> box.rank() == 1)
                        .findFirst()
                        .map(this::surroundings)
                        .orElse(new Area(0, 0, scene.bounds().width(), 0));
        left = width() / 2.0 - middle.middleX() * zoom;
        top = HEADLINE + room() / 2 - middle.middleY() * zoom;
        confine();
    }

    /** The group that holds a box, if that can be seen whole, and otherwise the box. */
    private Area surroundings(Sketch.Box box) {
        Area group = scene.areas().get(box.within());
        Area area = scene.areas().get(box.part());
        return group != null && group.width() * zoom <= width()
                ? new Area(group.x(), area.y(), group.width(), area.height())
                : area;
    }

    private void fit() {
        if (scene != null) {
            zoom = fitting();
            pan(0, 0);
        }
    }

    private void zoomBy(double factor) {
        zoomAt(factor, width() / 2.0, height() / 2.0);
    }

    private void zoomAt(double factor, double x, double y) {
        double before = zoom;
        zoom = Math.max(SMALLEST, Math.min(LARGEST, zoom * factor));
        pan((x - left) * (1 - zoom / before), (y - top) * (1 - zoom / before));
    }

    private void pan(double dx, double dy) {
        if (scene != null) {
            moved = true;
            left += dx;
            top += dy;
            confine();
        }
    }

    /** A small scene stays in the middle, and a large one cannot be pushed out of sight. */
    private void confine() {
        left = confined(left, width() - scene.bounds().width() * zoom);
        top = HEADLINE + confined(top - HEADLINE, room() - scene.bounds().height() * zoom);
        redraw();
    }

    private static double confined(double offset, double spare) {
        return spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, offset));
    }

    Optional<Sketch.Box> boxAt(int x, int y) {
        return scene == null || y < HEADLINE || y > HEADLINE + room()
                ? Optional.empty()
                : scene.at((x - left) / zoom, (y - top) / zoom);
    }

    boolean isOnToggle(Sketch.Box box, int x, int y) {
        return scene.isOnToggle(box, (x - left) / zoom, (y - top) / zoom);
    }

    @Override
    String tipAt(int x, int y) {
        return scene != null && y < HEADLINE
                ? headline()
                : boxAt(x, y).map(box -> box.caption().tip()).orElse(null);
    }

    private String headline() {
        return status != null ? status : scene.sketch().summary();
    }

    @Override
    void paint(GcSurface surface, ColourScheme colours) {
        if (scene == null) {
            return;
        }
        ScenePainter painter = new ScenePainter(surface, colours);
        surface.place(left, top, zoom);
        painter.paint(scene, sight(), chain);
        surface.place(0, 0, 1);
        thumbs(surface, colours.tint(colours.faint(), 0.5));
        surface.box(new Area(0, 0, width(), HEADLINE), 0, colours.frame(), Surface.NONE, 0);
        surface.text(headline(), 8, HEADLINE / 2.0, Surface.Lettering.SMALL, colours.text());
        new Legend(scene.sketch(), width()).paint(painter, HEADLINE + room());
    }

    /** Thin bars that show how much lies out of sight. */
    private void thumbs(Surface surface, int colour) {
        Area sight = sight();
        double across = width() / scene.bounds().width();
        double down = room() / scene.bounds().height();
        if (across < zoom) {
            surface.box(
                    new Area(sight.x() * across, HEADLINE + room() - 5, sight.width() * across, 4),
                    2,
                    colour,
                    Surface.NONE,
                    0);
        }
        if (down < zoom) {
            surface.box(
                    new Area(width() - 5, HEADLINE + sight.y() * down, 4, sight.height() * down),
                    2,
                    colour,
                    Surface.NONE,
                    0);
        }
    }
}
