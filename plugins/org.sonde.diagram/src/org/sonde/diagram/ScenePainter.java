package org.sonde.diagram;

import java.util.Collections;
import java.util.List;
import org.sonde.diagram.Surface.Lettering;
import org.sonde.model.VertexKind;

/** The one place that says what a scene looks like. */
public record ScenePainter(Surface surface, ColourScheme colours) {
    private static final double INSET = 9;
    private static final double TOGGLE = 15;
    private static final double ARROW = 7;

    static double width(Sketch.Box box) {
        double label =
                Lettering.NORMAL.width(box.caption().label()) + (box.part().isGroup() ? TOGGLE : 0);
        return Math.ceil(Math.max(label, Lettering.SMALL.width(box.caption().detail())) + 2 * INSET);
    }

    /**
     * @param visible the part of the scene that needs drawing
     * @param chain shown parts, or none: one is selected and shows all its links, and several are a way through the design
     */
    public void paint(Scene scene, Area visible, List<Part> chain) {
        List<Sketch.Box> boxes = scene.sketch().boxes().stream()
                .filter(box -> scene.areas().get(box.part()).grown(10).overlaps(visible))
                .toList();
        boxes.stream()
                .filter(Sketch.Box::open)
                .forEach(box -> frame(box, scene.areas().get(box.part()), outline(scene.sketch(), box)));
        scene.routes().forEach((link, route) -> {
            if (!link.suspect()) {
                arrow(route, colours.line(), 1);
            }
        });
        scene.routes().forEach((link, route) -> {
            if (link.suspect()) {
                arrow(route, colours.alarm(), 1.6);
            }
        });
        for (Sketch.Link link : scene.sketch().links()) {
            if (isOn(chain, link)) {
                arrow(
                        link.drawn() ? scene.routes().get(link) : shortcut(scene, link),
                        colours.accent(),
                        link.drawn() ? 2 : 1);
            }
        }
        for (Sketch.Box box : boxes) {
            Area area = scene.areas().get(box.part());
            if (chain.contains(box.part())) {
                surface.box(area.grown(3), radius(box) + 3, Surface.NONE, colours.accent(), 2);
            }
            if (box.open()) {
                title(box, area);
            } else {
                surface.explained(box.caption().tip(), () -> closed(box, area, scene.sketch()));
            }
        }
    }

    private static boolean isOn(List<Part> chain, Sketch.Link link) {
        return chain.size() == 1
                ? chain.contains(link.from()) || chain.contains(link.to())
                : Collections.indexOfSubList(chain, List.of(link.from(), link.to())) >= 0;
    }

    /** A link that has no route goes straight from rim to rim. */
    private static double[] shortcut(Scene scene, Sketch.Link link) {
        Area from = scene.areas().get(link.from());
        Area to = scene.areas().get(link.to());
        double dx = to.middleX() - from.middleX();
        double dy = to.middleY() - from.middleY();
        double start = Math.min(from.width() / Math.abs(dx), from.height() / Math.abs(dy)) / 2;
        double end = Math.min(to.width() / Math.abs(dx), to.height() / Math.abs(dy)) / 2;
        return new double[] {
            from.middleX() + start * dx, from.middleY() + start * dy, to.middleX() - end * dx, to.middleY() - end * dy
        };
    }

    private void arrow(double[] route, int colour, double thickness) {
        surface.line(route, colour, thickness);
        int last = route.length - 2;
        double x = route[last];
        double y = route[last + 1];
        double angle = Math.atan2(y - route[last - 1], x - route[last - 2]);
        surface.polygon(
                new double[] {
                    x,
                    y,
                    x - ARROW * Math.cos(angle - 0.45),
                    y - ARROW * Math.sin(angle - 0.45),
                    x - ARROW * Math.cos(angle + 0.45),
                    y - ARROW * Math.sin(angle + 0.45)
                },
                colour);
    }

    private int outline(Sketch sketch, Sketch.Box box) {
        if (box.rank() > 0 || sketch.marks().isSuspect(box.part())) {
            return colours.alarm();
        }
        return box.part() == sketch.focus() ? colours.text() : colours.line();
    }

    private void frame(Sketch.Box box, Area area, int outline) {
        surface.box(
                area,
                radius(box),
                box.part().kind() == Part.Kind.SCOPE ? colours.frame() : colours.background(),
                outline,
                1);
    }

    /** On top of the links, which enter a frame through its title. */
    private void title(Sketch.Box box, Area area) {
        String label = box.caption().label();
        surface.box(
                new Area(area.x() + 4, area.y() + 5, Lettering.BOLD.width(label) + TOGGLE + INSET, 16),
                3,
                box.part().kind() == Part.Kind.SCOPE ? colours.frame() : colours.background(),
                Surface.NONE,
                0);
        toggle(area, true);
        surface.text(label, area.x() + INSET + TOGGLE, area.y() + 13, Lettering.BOLD, colours.text());
    }

    private void closed(Sketch.Box box, Area area, Sketch sketch) {
        boolean group = box.part().isGroup();
        boolean focus = box.part() == sketch.focus();
        if (group) {
            surface.box(
                    new Area(area.x() + 3, area.y() + 3, area.width(), area.height()),
                    radius(box),
                    colours.fill(box.heat()),
                    colours.line(),
                    1);
        }
        surface.box(area, radius(box), colours.fill(box.heat()), outline(sketch, box), box.rank() > 0 || focus ? 2 : 1);
        if (group) {
            toggle(area, false);
        }
        surface.text(
                box.caption().label(),
                area.x() + INSET + (group ? TOGGLE : 0),
                area.y() + 13,
                focus || box.part().kind() == Part.Kind.SCOPE ? Lettering.BOLD : Lettering.NORMAL,
                colours.text());
        surface.text(box.caption().detail(), area.x() + INSET, area.y() + 28, Lettering.SMALL, colours.faint());
        if (box.rank() > 0) {
            rank(box.rank(), area.right() - 2, area.y() + 1);
        }
        watch(box.watch(), area.right() - 2, area.bottom() - 2);
    }

    /** What stores a value has corners, and a wire has none. */
    private static double radius(Sketch.Box box) {
        if (box.part().isGroup()) {
            return 4;
        }
        VertexKind kind = box.part().vertex().getKind();
        return kind == VertexKind.NET || kind == VertexKind.PORT ? 12 : 0;
    }

    private void toggle(Area box, boolean open) {
        Area sign = Scene.toggle(box);
        surface.box(sign, 1, colours.background(), colours.faint(), 1);
        surface.line(new double[] {sign.x() + 2, sign.middleY(), sign.right() - 2, sign.middleY()}, colours.text(), 1);
        if (!open) {
            surface.line(
                    new double[] {sign.middleX(), sign.y() + 2, sign.middleX(), sign.bottom() - 2}, colours.text(), 1);
        }
    }

    void rank(int rank, double x, double y) {
        String digit = String.valueOf(rank);
        surface.box(Area.around(x, y, 8), 8, colours.alarm(), Surface.NONE, 0);
        surface.text(digit, x - Lettering.BOLD.width(digit) / 2, y, Lettering.BOLD, colours.background());
    }

    void watch(Marks.Watch watch, double x, double y) {
        if (watch == Marks.Watch.FAILED) {
            surface.box(Area.around(x, y, 7), 7, colours.alarm(), Surface.NONE, 0);
            surface.line(new double[] {x - 3, y - 3, x + 3, y + 3}, colours.background(), 1.8);
            surface.line(new double[] {x - 3, y + 3, x + 3, y - 3}, colours.background(), 1.8);
        } else if (watch == Marks.Watch.NEXT) {
            surface.polygon(new double[] {x, y - 8, x + 7, y, x, y + 8, x - 7, y}, colours.accent());
        } else if (watch != Marks.Watch.NONE) {
            surface.box(
                    Area.around(x, y, 5),
                    5,
                    watch == Marks.Watch.OUTPUT ? colours.accent() : colours.background(),
                    colours.accent(),
                    2);
        }
    }
}
