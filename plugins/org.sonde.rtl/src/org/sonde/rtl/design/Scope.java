package org.sonde.rtl.design;

import org.sonde.core.text.SourceRange;

/** A level of the design's hierarchy: a module instance, or a named or generated block inside one. */
public final class Scope {
    private final Scope parent;
    private final String name;
    private final String module;
    private final SourceRange range;

    /** @param module the name of the instantiated module, or null for a block */
    public Scope(Scope parent, String name, String module, SourceRange range) {
        this.parent = parent;
        this.name = name;
        this.module = module;
        this.range = range;
    }

    /** Null for the top. */
    public Scope parent() {
        return parent;
    }

    public String module() {
        return module;
    }

    public SourceRange range() {
        return range;
    }

    /** The nearest module instance, which may be this scope. */
    public Scope instance() {
        return module != null ? this : parent.instance();
    }

    /** The dotted path from the top, which is empty for the top itself. */
    public String path() {
        return parent == null ? "" : parent.pathOf(name);
    }

    public String pathOf(String member) {
        return parent == null ? member : path() + "." + member;
    }
}
