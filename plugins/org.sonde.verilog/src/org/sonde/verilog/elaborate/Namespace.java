package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Scope;
import org.sonde.verilog.preprocess.Settings;

/** The names of one module instance, block or call. A name is worked out on first use, so their order is free. */
final class Namespace {
    private static final class Entry {
        private SourceRange place;
        private Supplier<Symbol> definition;
        private boolean begun;
        private Symbol symbol;
        private BadInputException failure;
    }

    /**
     * How variables are made that have no name in the design's hierarchy.
     *
     * @param prefix stands before their names
     * @param inRoutine whether inner blocks make theirs in the same way
     */
    record Locals(Temporaries storage, String prefix, boolean inRoutine) {}

    final Elaboration shared;
    final Scope scope;
    final Settings settings;

    /** Null where variables are signals of the scope. */
    final Locals locals;

    private final Namespace lexicalParent;
    private final Namespace upward;
    private final Map<String, Entry> members = new LinkedHashMap<>();
    private final Map<String, Namespace> children = new HashMap<>();
    private final Map<EObject, Namespace> blocks = new HashMap<>();
    private final Map<String, Diagnostic> lost = new HashMap<>();

    private Namespace(
            Elaboration shared,
            Scope scope,
            Settings settings,
            Locals locals,
            Namespace lexicalParent,
            Namespace upward) {
        this.shared = shared;
        this.scope = scope;
        this.settings = settings;
        this.locals = locals;
        this.lexicalParent = lexicalParent;
        this.upward = upward;
    }

    /** For what stands outside every module. */
    static Namespace global(Elaboration shared, Scope top) {
        return new Namespace(shared, top, Settings.DEFAULT, null, null, null);
    }

    /** A module sees the global names, and reaches its parent only by a hierarchical name. */
    Namespace module(Scope instance, Settings moduleSettings, Namespace parent) {
        return new Namespace(shared, instance, moduleSettings, null, this, parent);
    }

    Namespace block(String name, SourceRange place) {
        Namespace block = new Namespace(shared, shared.newScope(scope, name, null, place), settings, null, this, this);
        adopt(name, block);
        return block;
    }

    Namespace local(Scope owner, Locals made) {
        return new Namespace(shared, owner, settings, made, this, this);
    }

    void adopt(String name, Namespace child) {
        Namespace earlier = children.putIfAbsent(name, child);
        if (earlier != null) {
            shared.report(Problem.REDECLARED.at(child.scope.range(), name, earlier.scope.range()));
        }
    }

    Namespace child(String name) {
        return children.get(name);
    }

    /** The scope with which a hierarchical name begins, or null. */
    Namespace findScope(String name) {
        if (children.containsKey(name)) {
            return children.get(name);
        }
        return name.equals(scope.module()) && lexicalParent != null && locals == null
                ? this
                : upward == null ? null : upward.findScope(name);
    }

    /** The names inside a procedural block or loop; these names, if it has none of its own. */
    Namespace inside(EObject statement) {
        return blocks.getOrDefault(statement, this);
    }

    void setInside(EObject statement, Namespace names) {
        blocks.put(statement, names);
    }

    void declare(String name, SourceRange place, Supplier<Symbol> definition) {
        Entry entry = new Entry();
        entry.place = place;
        entry.definition = definition;
        Entry earlier = members.putIfAbsent(name, entry);
        if (earlier != null) {
            shared.report(Problem.REDECLARED.at(place, name, earlier.place));
        }
    }

    /** Notes a name whose declaration may have been lost to an error, so that its uses cause no second message. */
    void noteLost(String name, Diagnostic cause) {
        lost.putIfAbsent(name, cause);
    }

    BadInputException undeclared(String name, SourceRange place) {
        if (lost.containsKey(name)) {
            return lost.get(name).refusal();
        }
        return lexicalParent == null
                ? Problem.UNDECLARED.at(place, name).refusal()
                : lexicalParent.undeclared(name, place);
    }

    boolean declaresHere(String name) {
        return members.containsKey(name);
    }

    boolean knows(String name) {
        return declaresHere(name) || lexicalParent != null && lexicalParent.knows(name);
    }

    /** Null if the name is not declared. */
    Symbol find(String name) {
        return declaresHere(name) || lexicalParent == null ? member(name) : lexicalParent.find(name);
    }

    /** Passes over the variable that a function's name stands for inside that function. */
    Symbol findCallee(String name) {
        return locals != null && locals.inRoutine() ? lexicalParent.findCallee(name) : find(name);
    }

    /** Null if the name is not declared in this very namespace. */
    Symbol member(String name) {
        Entry entry = members.get(name);
        if (entry == null) {
            return null;
        }
        if (entry.symbol == null && entry.failure == null) {
            if (entry.begun) {
                throw Problem.INVALID
                        .at(entry.place, "'" + name + "' depends on itself")
                        .refusal();
            }
            entry.begun = true;
            try {
                entry.symbol = entry.definition.get();
            } catch (BadInputException e) {
                entry.failure = e;
            }
        }
        if (entry.symbol == null) {
            throw entry.failure;
        }
        return entry.symbol;
    }

    /** Works out every name, and reports those that fail. */
    List<Symbol> resolveAll() {
        List<Symbol> symbols = new ArrayList<>();
        for (String name : members.keySet()) {
            try {
                symbols.add(member(name));
            } catch (BadInputException e) {
                shared.survive(e);
            }
        }
        return symbols;
    }
}
