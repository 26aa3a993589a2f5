package org.sonde.vhdl.elaborate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Scope;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.ContextUnit;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.LibraryClause;
import org.sonde.vhdl.syntax.PackageUnit;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.syntax.TypeDeclaration;
import org.sonde.vhdl.syntax.UseClause;
import org.sonde.vhdl.types.Fault;

/** Elaborates each package of one design when it is first used, and carries out library and use clauses. */
final class Packages {
    /** The key of a package that is used but missing, which explains the names that are. No name is spelt so. */
    static final String MISSING = "+missing";

    private static final int MAX_NESTING = 256;

    private final Namespace root;
    private final Map<String, Namespace> elaborated = new HashMap<>();
    private int nesting;

    /** Whether some package has signals or variables, which belong to one design. */
    boolean holdsObjects;

    Packages(Scope top) {
        root = new Namespace(null, top);
        root.use(StandardPackages.find("std", "standard"));
        Stream.of("std", "work").forEach(name -> root.put(name, new Symbol.LibraryName(name)));
    }

    /** The region of a design unit, inside one that holds what its clauses name. */
    Namespace open(Elaboration shared, Scope scope, DesignUnit... units) {
        Namespace clauses = new Namespace(root, scope);
        Arrays.stream(units)
                .filter(Objects::nonNull)
                .forEach(unit -> unit.getContext().forEach(item -> apply(item, Context.of(shared, clauses))));
        return clauses.child();
    }

    void apply(Item clause, Context context) {
        if (clause instanceof LibraryClause libraries) {
            libraries
                    .getNames()
                    .forEach(name -> context.names().put(Library.key(name), new Symbol.LibraryName(Library.key(name))));
            return;
        }
        for (Expression name : ((UseClause) clause).getNames()) {
            try {
                use((Selected) name, context);
            } catch (Fault fault) {
                // Vendors' packages are often named and never needed.
                Namespace missing = new Namespace(null, null);
                missing.put(
                        MISSING, new Symbol.Broken(fault.at(context.place(name)).diagnostic()));
                context.names().use(missing);
            }
        }
    }

    private void use(Selected name, Context context) {
        String key = Tokenizer.key(name.getMember());
        Symbol prefix = context.resolve(name.getPrefix(), null);
        DesignUnit unit =
                prefix instanceof Symbol.LibraryName ? context.shared().library.unit(key) : null;
        if (key.equals("all")) {
            if (prefix instanceof Symbol.Region region) {
                context.names().use(region.names());
            }
        } else if (prefix instanceof Symbol.LibraryName && key.equals("ieee_std_context")) {
            Stream.of("std_logic_1164", "numeric_std")
                    .forEach(part -> context.names().use(StandardPackages.find("ieee", part)));
        } else if (unit != null && unit.getUnit() instanceof ContextUnit bundle) {
            nested(() -> bundle.getItems().forEach(item -> apply(item, context)));
        } else if (unit == null || unit.getUnit() instanceof PackageUnit) {
            Namespace one = new Namespace(null, null);
            Symbol symbol = context.resolve(name, null);
            one.put(key, symbol);
            if (symbol instanceof Symbol.TypeName type && prefix instanceof Symbol.Region region) {
                type.type().family().literals().stream()
                        .filter(literal -> region.names().member(literal) != null)
                        .forEach(literal -> one.put(literal, region.names().member(literal)));
            }
            context.names().use(one);
        }
    }

    private void nested(Runnable work) {
        try {
            if (++nesting > MAX_NESTING) {
                throw new Fault(Problem.LIMIT, "the nesting of packages and contexts", MAX_NESTING + " levels");
            }
            work.run();
        } finally {
            nesting--;
        }
    }

    Namespace find(String library, String key, Elaboration shared) {
        Namespace names =
                shared.bench == null ? StandardPackages.find(library, key) : StandardPackages.findInBench(library, key);
        names = names != null ? names : elaborated.get(key);
        if (names != null) {
            return names;
        }
        DesignUnit unit = shared.library.unit(key);
        if (unit == null || !(unit.getUnit() instanceof PackageUnit syntax)) {
            if (shared.library.lost().containsKey(key)) {
                throw Fault.of(shared.library.lost().get(key));
            }
            throw library.equals("ieee")
                    ? Fault.unsupported("the package '" + key + "'")
                    : Fault.invalid("package '" + key + "' is not among the sources; add its file");
        }
        Namespace opened = open(shared, root.scope, unit);
        opened.parent().put(key, new Symbol.Region(opened));
        elaborated.put(key, opened);
        int objects = shared.made.size() + shared.initialisers.size();
        fill(syntax, Context.of(shared, opened));
        holdsObjects |= objects != shared.made.size() + shared.initialisers.size();
        return opened;
    }

    /** Declares a package's members in the context's region, and then those of its body. */
    void fill(PackageUnit syntax, Context context) {
        Elaboration shared = context.shared();
        DesignUnit template = syntax.getTemplate() == null
                ? null
                : shared.library.unit(Tokenizer.key(Library.unitName(syntax.getTemplate())));
        if (syntax.getTemplate() != null
                && (template == null
                        || !(template.getUnit() instanceof PackageUnit generic)
                        || generic.getHeader() == null)) {
            throw Fault.unsupported("an instance of a package that is not among the sources");
        }
        PackageUnit header = template == null ? syntax : (PackageUnit) template.getUnit();
        nested(() -> {
            if (template != null) {
                template.getContext().forEach(item -> apply(item, context));
                Generics.declare(
                        header.getHeader(),
                        Generics.mapped(
                                header.getHeader(),
                                syntax.getMaps(),
                                context.in(context.names().parent())),
                        context);
            }
            DesignUnit body = header.eContainer() instanceof DesignUnit
                    ? shared.library.packageBody(Library.key(header.getId()))
                    : null;
            if (body == null) {
                new Declarations(context).addAll(header.getDeclarations());
                return;
            }
            Context inside = context.in(context.names().child());
            body.getContext().forEach(item -> apply(item, inside));
            List<Item> definitions = ((PackageUnit) body.getUnit()).getDeclarations();
            Set<String> announced = header.getDeclarations().stream()
                    .filter(item -> item instanceof Subprogram || item instanceof TypeDeclaration)
                    .map(item -> Library.key(Library.nameOf(item)))
                    .collect(Collectors.toSet());
            // The package's own objects may need what only its body defines.
            for (Item item : definitions) {
                if (item instanceof Subprogram routine && routine.isDefined()) {
                    String key = Library.key(routine.getId());
                    (announced.contains(key) ? context : inside)
                            .names()
                            .put(key, new Symbol.Routine(routine, inside.names()));
                } else if (item instanceof TypeDeclaration type && type.isBody()) {
                    context.names().put(Library.key(type.getId()), new Symbol.Protected(type, inside.names()));
                }
            }
            new Declarations(context).addAll(header.getDeclarations());
            new Declarations(inside).addAll(definitions);
        });
    }
}
