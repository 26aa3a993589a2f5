package org.sonde.diagram;

import java.util.List;

/**
 * The boxes and links of a diagram, before they have places.
 *
 * @param boxes each after the open group that holds it
 * @param focus the middle of a cone, or null
 * @param depth how many arcs deep the cone is
 */
public record Sketch(
        String title, double lowScore, List<Box> boxes, List<Link> links, Part focus, int depth, Marks marks) {
    /**
     * A signal, a folded group, or the frame of an open one.
     *
     * @param within the open group that holds it, or null
     * @param rank the best rank of a suspect in it, or 0
     */
    public record Box(Part part, Part within, boolean open, Caption caption, Heat heat, Marks.Watch watch, int rank) {}

    /** A box's two lines, and what its tool tip says. */
    public record Caption(String label, String detail, String tip) {}

    /**
     * All the arcs from one box to another.
     *
     * @param weight the number of statements
     * @param drawn false for a link that a dense diagram shows only while one of its ends is selected
     */
    public record Link(Part from, Part to, long weight, boolean suspect, boolean drawn) {}

    public long drawnLinks() {
        return links.stream().filter(Link::drawn).count();
    }

    /** Says what is shown, and what is left out. */
    public String summary() {
        String shown = focus == null
                ? title
                : "Cone of " + focus.id() + ", " + depth + (depth == 1 ? " arc deep" : " arcs deep");
        return shown
                + (drawnLinks() < links.size() ? "; the " + drawnLinks() + " main links of " + links.size() : "")
                + marks.quality().map(quality -> "; " + quality).orElse("");
    }
}
