package org.sonde.diagram;

import java.util.Map;
import java.util.Optional;

/**
 * A sketch, laid out. The canvas and the picture files all draw this, through {@link ScenePainter}.
 *
 * @param routes the corners of each drawn link, as x and y in turn
 */
public record Scene(Sketch sketch, Area bounds, Map<Part, Area> areas, Map<Sketch.Link, double[]> routes) {
    /** The height of an open group's title. */
    static final double HEADER = 24;

    /** The box at a point. An open group counts only by its title, so that the space in it can be dragged. */
    public Optional<Sketch.Box> at(double x, double y) {
        return sketch.boxes().stream()
                .filter(box -> {
                    Area area = areas.get(box.part());
                    return area.contains(x, y) && (!box.open() || y <= area.y() + HEADER);
                })
                .findFirst();
    }

    /** Whether a point of a group's box lies on its plus or minus sign. */
    public boolean isOnToggle(Sketch.Box box, double x, double y) {
        return box.part().isGroup() && toggle(areas.get(box.part())).grown(5).contains(x, y);
    }

    public static Area toggle(Area box) {
        return Area.around(box.x() + 13, box.y() + 13, 5);
    }

    /** The part itself, or the folded group that hides it. Null if it lies outside the cone. */
    public Part shownAs(Part part) {
        return part == null || areas.containsKey(part) ? part : shownAs(part.parent());
    }
}
