package org.sonde.ide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;

/** Something that the sources declare, once however often it is instantiated. */
public final class Symbol {
    /** What a symbol is. */
    public enum Kind {
        MODULE,
        PARAMETER,
        PORT,
        SIGNAL,
        TYPE,
        FIELD,
        INSTANCE,
        PROCESS,
        SUBROUTINE,
        BLOCK,
        MACRO,
        FILE
    }

    private final Symbol parent;
    private final Kind kind;
    private final String name;
    private final String detail;
    private final SourceRange place;
    private final SourceRange extent;
    private final List<Symbol> children = new ArrayList<>();
    private final Map<String, Symbol> members = new HashMap<>();
    private final Map<String, Symbol> imports = new LinkedHashMap<>();
    private Symbol type;

    /**
     * Joins its parent's children.
     *
     * @param detail its type as written; for an instance, the module's name
     * @param place the name in the declaration
     * @param extent the whole declaration
     */
    public Symbol(Symbol parent, Kind kind, String name, String detail, SourceRange place, SourceRange extent) {
        this.parent = parent;
        this.kind = kind;
        this.name = name;
        this.detail = detail;
        this.place = place;
        this.extent = extent;
        if (parent != null) {
            parent.children.add(this);
            if (kind != Kind.PROCESS) {
                parent.members.putIfAbsent(name, this);
            }
        }
    }

    /** Null outside every module. */
    public Symbol parent() {
        return parent;
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    public String detail() {
        return detail;
    }

    public SourceRange place() {
        return place;
    }

    public SourceRange extent() {
        return extent;
    }

    public List<Symbol> children() {
        return Collections.unmodifiableList(children);
    }

    /** The child of that name, or null. */
    public Symbol member(String memberName) {
        return members.get(memberName);
    }

    /** What this scope takes from packages, by name. */
    public Map<String, Symbol> imports() {
        return imports;
    }

    /** Names the type, interface or module whose members follow a dot after this symbol. */
    public void setType(Symbol named) {
        // Types that name each other are an error, and must not make a loop here.
        if (named != null && named.withMembers() != this) {
            type = named;
        }
    }

    /** The symbol whose children follow a dot after this one. */
    public Symbol withMembers() {
        Symbol owner = this;
        while (owner.type != null) {
            owner = owner.type;
        }
        return owner;
    }

    /** This symbol, its parent, and so on. */
    public Stream<Symbol> outwards() {
        return Stream.iterate(this, Objects::nonNull, Symbol::parent);
    }

    @Override
    public String toString() {
        return name;
    }
}
