package org.sonde.diagram;

import java.util.HashSet;
import java.util.Set;

/**
 * How much of a graph to show.
 *
 * @param unfolded the ids of the open groups
 * @param focus the signal whose cone is shown instead of the groups, or null
 * @param depth how many arcs deep the cone is; 0 takes as many as stay readable
 */
public record Framing(Set<String> unfolded, String focus, int depth) {
    public Framing {
        unfolded = Set.copyOf(unfolded);
    }

    /** Folds an open group, and opens a folded one. */
    public Framing toggled(Part group) {
        Set<String> ids = new HashSet<>(unfolded);
        if (!ids.remove(group.id())) {
            ids.add(group.id());
        }
        return new Framing(ids, null, 0);
    }

    /** Opens a part and every group around it. */
    public Framing revealing(Part part) {
        Set<String> ids = new HashSet<>(unfolded);
        for (Part around = part; around != null; around = around.parent()) {
            if (around.isGroup()) {
                ids.add(around.id());
            }
        }
        return new Framing(ids, null, 0);
    }

    /** A null signal returns to the groups. */
    public Framing focused(String signal, int arcs) {
        return new Framing(unfolded, signal, arcs);
    }
}
