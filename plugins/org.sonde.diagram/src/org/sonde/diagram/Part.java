package org.sonde.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sonde.model.Vertex;

/** A signal, or a group of signals that folds into one box. */
public final class Part {
    /** What holds a part together. */
    public enum Kind {
        SIGNAL,
        /** An instance, or a named or generated block. */
        SCOPE,
        /** Neighbours in a crowded scope whose names start alike. */
        FAMILY
    }

    final List<Part> children = new ArrayList<>();
    Part parent;
    private final Kind kind;
    private final String id;
    private final String label;
    private final Vertex vertex;

    Part(Kind kind, String id, String label, Vertex vertex) {
        this.kind = kind;
        this.id = id;
        this.label = label;
        this.vertex = vertex;
    }

    public Kind kind() {
        return kind;
    }

    /** The dotted path, which outlives an edit of the design. A family's ends in a star, or is a range. */
    public String id() {
        return id;
    }

    public String label() {
        return label;
    }

    /** Null for a group. */
    public Vertex vertex() {
        return vertex;
    }

    /** Null for the whole design. */
    public Part parent() {
        return parent;
    }

    public boolean isGroup() {
        return kind != Kind.SIGNAL;
    }

    /** Whether the other part is this one, or lies in it. */
    public boolean holds(Part other) {
        return other != null && (other == this || holds(other.parent));
    }

    /** This part and all within it, outermost first. */
    public List<Part> all() {
        List<Part> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children);
        }
        return all;
    }

    List<Vertex> vertices() {
        return all().stream().map(Part::vertex).filter(Objects::nonNull).toList();
    }

    Part adopt(Part child) {
        children.add(child);
        child.parent = this;
        return child;
    }
}
