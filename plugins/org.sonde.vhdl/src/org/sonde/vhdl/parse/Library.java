package org.sonde.vhdl.parse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.ParseFailure;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Architecture;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Bound;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Configuration;
import org.sonde.vhdl.syntax.DesignUnit;
import org.sonde.vhdl.syntax.Entity;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.LibraryClause;
import org.sonde.vhdl.syntax.PackageUnit;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Skipped;

/** The design units of some files, by name. All VHDL libraries are taken as one, so the files may come in any order. */
public final class Library {
    private final List<ParsedFile> files;
    private final Map<String, DesignUnit> primary = new LinkedHashMap<>();
    private final Map<String, DesignUnit> bodies = new HashMap<>();
    private final Map<String, List<DesignUnit>> architectures = new HashMap<>();
    private final Map<String, List<DesignUnit>> configurations = new HashMap<>();
    private final Map<EObject, Map<EObject, SourceRange>> places = new IdentityHashMap<>();
    private final Map<EObject, Diagnostic> causes = new IdentityHashMap<>();
    private final Map<String, Diagnostic> lost = new LinkedHashMap<>();

    public Library(List<ParsedFile> files, Diagnostics diagnostics) {
        this.files = List.copyOf(files);
        for (ParsedFile file : files) {
            places.putAll(file.places);
            causes.putAll(file.causes);
            lost.putAll(file.lost);
            file.units.forEach(unit -> add(unit, diagnostics));
        }
    }

    private void add(DesignUnit unit, Diagnostics diagnostics) {
        if (unit.getUnit() instanceof Architecture architecture) {
            architectures
                    .computeIfAbsent(key(architecture.getEntity()), name -> new ArrayList<>())
                    .add(unit);
            return;
        }
        if (unit.getUnit() instanceof Configuration configuration) {
            configurations
                    .computeIfAbsent(Tokenizer.key(unitName(configuration.getEntity())), name -> new ArrayList<>())
                    .add(unit);
        }
        Identifier name = nameOf(unit.getUnit());
        DesignUnit first = (unit.getUnit() instanceof PackageUnit part && part.isBody() ? bodies : primary)
                .putIfAbsent(key(name), unit);
        if (first != null) {
            diagnostics.report(
                    Problem.DUPLICATE_MODULE.at(place(name), name.getName(), place(nameOf(first.getUnit()))));
        }
    }

    /** The one name that a unit, declaration or label brings in; null if the node has none. */
    public static Identifier nameOf(EObject node) {
        var feature = node.eClass().getEStructuralFeature("id");
        return feature == null ? null : (Identifier) node.eGet(feature);
    }

    public static String key(Identifier name) {
        return Tokenizer.key(name.getName());
    }

    static EObject rootOf(EObject node) {
        EObject root = node;
        while (root.eContainer() != null) {
            root = root.eContainer();
        }
        return root;
    }

    public List<ParsedFile> files() {
        return files;
    }

    public SourceRange place(EObject node) {
        return places.get(rootOf(node)).get(node);
    }

    public Diagnostic causeOf(Skipped node) {
        return causes.get(node);
    }

    /** The syntax errors that cost a whole unit, by its name; an architecture's is that of its entity. */
    public Map<String, Diagnostic> lost() {
        return Collections.unmodifiableMap(lost);
    }

    /** An entity, package, configuration or context; null if there is none. */
    public DesignUnit unit(String key) {
        return primary.get(key);
    }

    public DesignUnit packageBody(String key) {
        return bodies.get(key);
    }

    /** In the order of the sources. */
    public List<DesignUnit> architectures(String entity) {
        return architectures.getOrDefault(entity, List.of());
    }

    /** Where the assertions of PSL in a unit begin. */
    public List<SourceRange> propertiesIn(DesignUnit unit) {
        SourceRange whole = place(unit);
        return files.stream()
                .filter(file -> file.file() == whole.file())
                .flatMap(file -> file.properties.stream())
                .filter(place -> whole.start() <= place.start() && place.end() <= whole.end())
                .toList();
    }

    public List<DesignUnit> configurations(String entity) {
        return configurations.getOrDefault(entity, List.of());
    }

    /** The entities by name as declared, each with the names that it may instantiate. */
    public Map<String, Set<String>> entities() {
        Map<String, Set<String>> entities = new LinkedHashMap<>();
        primary.forEach((key, unit) -> {
            if (unit.getUnit() instanceof Entity entity) {
                Set<String> mentioned = new LinkedHashSet<>();
                architectures(key).forEach(architecture -> collect(architecture.getUnit(), mentioned));
                configurations(key).forEach(configuration -> collect(configuration.getUnit(), mentioned));
                for (String name : List.copyOf(mentioned)) {
                    DesignUnit other = primary.get(Tokenizer.key(name));
                    if (other != null && other.getUnit() instanceof Configuration configuration) {
                        mentioned.add(unitName(configuration.getEntity()));
                    }
                }
                entities.put(entity.getId().getName(), mentioned);
            }
        });
        return entities;
    }

    private void collect(EObject node, Set<String> mentioned) {
        if (node instanceof Call call) {
            mentioned.add(unitName(call.getCallee()));
        } else if (node instanceof Bound bound && bound.getUnit() != null) {
            mentioned.add(unitName(bound.getUnit()));
        } else if (node instanceof Skipped) {
            Tokenizer.tokens(place(node).text(), false).stream()
                    .filter(Lexeme::isName)
                    .forEach(name -> mentioned.add(name.getText()));
        } else if (!(node instanceof ProcessStatement || node instanceof Assignment || node instanceof Expression)) {
            node.eContents().forEach(child -> collect(child, mentioned));
        }
    }

    /** The {@code e} of {@code e}, {@code work.e} and {@code work.e(a)}. */
    public static String unitName(Expression name) {
        return name instanceof Applied applied
                ? unitName(applied.getPrefix())
                : name instanceof Selected selected
                        ? selected.getMember()
                        : name instanceof SimpleName simple ? simple.getName() : "?";
    }

    /** The expression that is the whole text, if there is one. */
    public Optional<Expression> expression(SourceFile text) {
        List<Lexeme> tokens = Tokenizer.tokens(text.text(), false);
        try {
            TreeBuilder builder = new TreeBuilder(text, tokens, 0);
            Expression expression = builder.expression();
            places.put(expression, builder.places);
            return Optional.of(expression);
        } catch (ParseFailure e) {
            return Optional.empty();
        }
    }

    /** Does some work with the concurrent statement that a stretch of text is. Empty if it is none. */
    public <T> Optional<T> withStatement(SourceRange text, Function<Item, Optional<T>> work) {
        return withItem(text, TreeBuilder::statement, work);
    }

    /** Likewise for a subprogram. */
    public <T> Optional<T> withSubprogram(SourceRange text, Function<Item, Optional<T>> work) {
        return withItem(text, TreeBuilder::subprogram, work);
    }

    private <T> Optional<T> withItem(
            SourceRange text, Function<TreeBuilder, Item> rule, Function<Item, Optional<T>> work) {
        TreeBuilder builder =
                new TreeBuilder(text.file(), Tokenizer.tokens(text.file().text(), text.start(), text.end(), false), 0);
        Item statement;
        try {
            statement = rule.apply(builder);
        } catch (ParseFailure e) {
            return Optional.empty();
        }
        places.put(statement, builder.places);
        try {
            return work.apply(statement);
        } finally {
            places.remove(statement);
        }
    }

    /** The libraries other than work through which the sources name their own units, by the files that hold those units. */
    public Map<Path, String> namedLibraries() {
        Map<String, String> byUnit = new HashMap<>();
        for (DesignUnit unit :
                files.stream().flatMap(file -> file.units.stream()).toList()) {
            Set<String> libraries = new HashSet<>();
            DesignUnit owner = primary.get(ownerOf(unit));
            Stream.concat(Stream.of(unit), Stream.ofNullable(owner))
                    .flatMap(part -> part.getContext().stream())
                    .filter(LibraryClause.class::isInstance)
                    .forEach(clause -> ((LibraryClause) clause).getNames().forEach(name -> libraries.add(key(name))));
            libraries.removeAll(Set.of("work", "ieee", "std"));
            unit.eAllContents().forEachRemaining(node -> {
                if (node instanceof Selected name
                        && name.getPrefix() instanceof SimpleName library
                        && libraries.contains(Tokenizer.key(library.getName()))) {
                    byUnit.put(Tokenizer.key(name.getMember()), Tokenizer.key(library.getName()));
                }
            });
        }
        Map<Path, String> byFile = new HashMap<>();
        files.forEach(file -> file.units.stream()
                .map(unit -> byUnit.get(ownerOf(unit)))
                .filter(Objects::nonNull)
                .forEach(library -> byFile.put(file.file().path(), library)));
        return byFile;
    }

    /** The key of a unit, or of the entity or package that it completes. */
    private static String ownerOf(DesignUnit unit) {
        return key(
                unit.getUnit() instanceof Architecture architecture
                        ? architecture.getEntity()
                        : nameOf(unit.getUnit()));
    }
}
