package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.Subroutine;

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

    /**
     * How the variables of a package, or of an interface at a port of the top, become signals of the top.
     *
     * @param directions gives a variable's direction from its name
     */
    record Embedding(String prefix, Function<String, Signal.Direction> directions) {}

    private static final Set<String> TEST_BENCH_NAMES =
            Set.of("new", "null", "this", "super", "std", "process", "mailbox", "semaphore", "randomize", "$root");

    final Elaboration shared;
    final Scope scope;
    final Settings settings;

    /** Null where variables are signals of the scope. */
    final Locals locals;

    /** Null for all other namespaces. */
    Embedding embedding;

    /** The procedural block or the routine whose names these are, or null. */
    EObject origin;

    /** Its part of a hierarchical name; null if it has none. */
    String label;

    private final Namespace lexicalParent;
    private final Namespace upward;
    private final Map<String, Entry> members = new LinkedHashMap<>();
    private final Map<String, Namespace> children = new HashMap<>();
    private final Map<EObject, Namespace> blocks = new HashMap<>();
    private final Map<String, Diagnostic> lost = new HashMap<>();
    private final Map<String, List<Namespace>> interfaces = new HashMap<>();
    private final Imports imports = new Imports(this);
    private int unnamedBlocks;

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

    /** A name for a procedural block that has none. Blocks inside loops are counted with the others of their scope. */
    String nextUnnamedBlock() {
        if (lexicalParent != null && lexicalParent.scope == scope) {
            return lexicalParent.nextUnnamedBlock();
        }
        String name = "unnamedblk" + ++unnamedBlocks;
        return children.containsKey(name) ? nextUnnamedBlock() : name;
    }

    Namespace local(Scope owner, Locals made) {
        return new Namespace(shared, owner, settings, made, this, this);
    }

    void adopt(String name, Namespace child) {
        child.label = child.upward == this ? name : child.label;
        Namespace earlier = children.putIfAbsent(name, child);
        if (earlier != null) {
            shared.report(Problem.REDECLARED.at(child.scope.range(), name, earlier.scope.range()));
        }
    }

    /** Notes an instance of an interface, or a port that stands for one. An array's elements come from the left. */
    void addInterface(String name, List<Namespace> elements) {
        interfaces.put(name, elements);
    }

    /** Null if no interface of this name can be seen. */
    List<Namespace> interfaceNamed(String name) {
        return interfaces.containsKey(name) || lexicalParent == null
                ? interfaces.get(name)
                : lexicalParent.interfaceNamed(name);
    }

    Imports imports() {
        return imports;
    }

    Namespace packageNamed(String name, SourceRange place) {
        Namespace found = shared.packages.find(name);
        if (found != null) {
            return found;
        }
        BadInputException failure = undeclared(name, place);
        throw failure.diagnostic().problem() != Problem.UNDECLARED
                ? failure
                : Problem.INVALID
                        .at(place, "package '" + name + "' is not among the sources; add its file")
                        .refusal();
    }

    Namespace child(String name) {
        return children.get(name);
    }

    /** A child or, in a bench, a task or function of this very namespace; null if there is none. */
    Namespace scopeNamed(String name) {
        return shared.bench != null
                        && !children.containsKey(name)
                        && Mentions.quietly(() -> member(name)) instanceof Routine routine
                ? routine.staticFrame().names()
                : children.get(name);
    }

    /** The scope with which a hierarchical name begins, or null. */
    Namespace findScope(String name) {
        Namespace own = shared.bench != null && name.equals("$root") ? shared.packages.global : scopeNamed(name);
        if (own != null) {
            return own;
        }
        return name.equals(scope.module()) && lexicalParent != null && locals == null
                ? this
                : upward == null ? null : upward.findScope(name);
    }

    /** A task or function of an instance further up, or null. */
    Symbol findRoutineAbove(String name) {
        return Mentions.quietly(() -> member(name)) instanceof Routine routine
                ? routine
                : upward == null ? null : upward.findRoutineAbove(name);
    }

    /** The name from a root module down, as {@code %m} prints it. */
    String fullName() {
        if (upward == null) {
            return label != null
                    ? label
                    : lexicalParent == null ? "$unit" : scope.pathOf("").replaceFirst(".$", "");
        }
        if (label == null) {
            return upward.fullName();
        }
        return upward.lexicalParent == null && origin == null ? label : upward.fullName() + "." + label;
    }

    /** What tells a block or a routine from all others, and is the same for all its calls. */
    Object identity() {
        Namespace holder = this;
        while (holder.origin != null || holder.locals != null) {
            holder = holder.lexicalParent;
        }
        return List.of(holder, origin);
    }

    /** The names of the module that these lie in. */
    Namespace module() {
        return lexicalParent == null || lexicalParent.lexicalParent == null ? this : lexicalParent.module();
    }

    /** The names of the call that these lie in, or null. */
    Namespace frame() {
        return origin instanceof Subroutine ? this : locals == null ? null : lexicalParent.frame();
    }

    Set<String> memberNames() {
        return members.keySet();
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
        // Outside modules, a header may be included by many files.
        if (earlier != null && (lexicalParent != null || !earlier.place.equals(place))) {
            shared.report(Problem.REDECLARED.at(place, name, earlier.place));
        }
    }

    /** Lets a name that is declared here stand for something else. */
    void rebind(String name, Symbol symbol) {
        members.get(name).symbol = symbol;
    }

    /** Notes a name whose declaration may have been lost to an error, so that its uses cause no second message. */
    void noteLost(String name, Diagnostic cause) {
        lost.putIfAbsent(name, cause);
    }

    BadInputException undeclared(String name, SourceRange place) {
        if (lost.containsKey(name)) {
            return lost.get(name).refusal();
        }
        Diagnostic imported = imports.lost(name);
        if (imported != null) {
            return imported.refusal();
        }
        if (lexicalParent != null) {
            return lexicalParent.undeclared(name, place);
        }
        return (TEST_BENCH_NAMES.contains(name)
                        ? Problem.UNSUPPORTED.at(place, "'" + name + "'")
                        : Problem.UNDECLARED.at(place, name))
                .refusal();
    }

    /** Null unless an error in this very namespace may have swallowed the name. */
    Diagnostic lostHere(String name) {
        return lost.get(name);
    }

    boolean declaresHere(String name) {
        return members.containsKey(name);
    }

    /** The namespace that declares a name as it is seen from here, or null. */
    private Namespace ownerOf(String name) {
        Namespace owner = declaresHere(name) ? this : imports.ownerOf(name);
        return owner != null || lexicalParent == null ? owner : lexicalParent.ownerOf(name);
    }

    boolean knows(String name) {
        return ownerOf(name) != null;
    }

    /** Null if the name is not declared. */
    Symbol find(String name) {
        Namespace owner = ownerOf(name);
        return owner == null ? null : owner.member(name);
    }

    /** Passes over the variable that a function's name stands for inside that function. */
    Symbol findCallee(String name) {
        Namespace owner = ownerOf(name);
        return owner == null
                ? null
                : owner.locals != null && owner.locals.inRoutine()
                        ? owner.lexicalParent.findCallee(name)
                        : owner.member(name);
    }

    /** What a name after a dot or after {@code ::} stands for here, or null. */
    Symbol exported(String name) {
        Namespace owner = declaresHere(name) ? this : imports.exporterOf(name);
        return owner == null ? null : owner.member(name);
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
                entry.definition = null;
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
