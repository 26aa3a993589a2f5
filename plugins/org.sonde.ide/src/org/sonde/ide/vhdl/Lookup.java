package org.sonde.ide.vhdl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.text.SourceFile;
import org.sonde.ide.Symbol;
import org.sonde.ide.Symbol.Kind;
import org.sonde.vhdl.parse.Tokenizer;

/** VHDL's visibility among an index's symbols. It works from their details, which are all that an index keeps. */
final class Lookup {
    static final String ARCHITECTURE = "architecture of ";
    static final String PACKAGE = "package";
    static final String BODY = "package body";
    static final String TYPE = "type";
    static final String ARRAY = ", array of ";
    static final String SUBTYPE = "subtype of ";

    private static final int LONGEST_CHAIN = 32;
    private static final Pattern MARK =
            Pattern.compile("^(?:(?:in|out|inout|buffer|subtype of|type, array of) )?(?:\\w+\\.)*(\\w+)");
    private static final Pattern USE = Pattern.compile("(?i)\\buse\\s+\\w+\\s*\\.\\s*(\\w+)|,\\s*\\w+\\.(\\w+)\\.");

    private final List<Symbol> globals;
    private final Map<String, Symbol> units = new HashMap<>();
    private final Map<Symbol, Map<String, Symbol>> members = new IdentityHashMap<>();
    private final Map<SourceFile, List<Symbol>> used = new IdentityHashMap<>();

    Lookup(List<Symbol> globals) {
        this.globals = globals;
        globals.stream()
                .filter(unit -> !unit.detail().equals(BODY) && !unit.detail().startsWith(ARCHITECTURE))
                .forEach(unit -> units.putIfAbsent(Tokenizer.key(unit.name()), unit));
    }

    /** An entity or a package, or null. */
    Symbol unit(String name) {
        return units.get(Tokenizer.key(name));
    }

    Stream<Symbol> units() {
        return globals.stream().filter(unit -> unit(unit.name()) == unit);
    }

    /** What a region declares; that includes the literals of its types. */
    static Stream<Symbol> declaredIn(Symbol scope) {
        return scope.children().stream()
                .filter(child -> !child.name().equals("for") && !child.name().equals("process"))
                .flatMap(child -> Stream.concat(
                        Stream.of(child),
                        child.detail().equals(TYPE)
                                ? child.children().stream().filter(literal -> literal.kind() == Kind.PARAMETER)
                                : Stream.empty()));
    }

    /** Null if there is none, or no scope. */
    Symbol member(Symbol scope, String name) {
        return scope == null
                ? null
                : members.computeIfAbsent(
                                scope,
                                key -> declaredIn(key)
                                        .collect(Collectors.toMap(
                                                child -> Tokenizer.key(child.name()),
                                                child -> child,
                                                (first, later) -> first)))
                        .get(Tokenizer.key(name));
    }

    /** The regions that are visible from one, nearest first. */
    List<Symbol> regionsAround(Symbol scope) {
        List<Symbol> regions = new ArrayList<>(scope.outwards().toList());
        Symbol unit = regions.get(regions.size() - 1);
        Symbol primary = unit.detail().equals(BODY)
                ? unit(unit.name())
                : unit.detail().startsWith(ARCHITECTURE) ? unit(unit.detail().substring(ARCHITECTURE.length())) : null;
        if (primary != null) {
            // What a package announces and its body defines is one thing.
            regions.add(regions.size() - (unit.detail().equals(BODY) ? 1 : 0), primary);
            regions.addAll(packagesOf(primary.place().file()));
        }
        regions.addAll(packagesOf(unit.place().file()));
        return regions;
    }

    private List<Symbol> packagesOf(SourceFile file) {
        return used.computeIfAbsent(
                file,
                key -> USE.matcher(key.text())
                        .results()
                        .map(use -> unit(use.group(use.group(1) == null ? 2 : 1)))
                        .filter(unit -> unit != null && unit.detail().equals(PACKAGE))
                        .toList());
    }

    /** Null if nothing in the sources has that name there. */
    Symbol find(Symbol scope, String name) {
        return scope == null
                ? null
                : regionsAround(scope).stream()
                        .map(region -> member(region, name))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** What has the members that may follow a symbol and a dot: a package, or the record behind any arrays and subtypes. */
    Symbol ownerOfMembers(Symbol symbol) {
        Symbol owner = symbol;
        for (int step = 0;
                owner != null
                        && step < LONGEST_CHAIN
                        && !owner.detail().equals(TYPE)
                        && !owner.detail().equals(PACKAGE);
                step++) {
            Matcher mark = MARK.matcher(owner.detail());
            owner = mark.find() ? find(owner.parent(), mark.group(1)) : null;
        }
        return owner;
    }

    /** The component or entity of an instance. */
    Symbol moduleOf(Symbol instance) {
        Symbol component = find(instance.parent(), instance.detail());
        boolean direct = Pattern.compile("(?i)[^:]*:\\s*entity\\b")
                .matcher(instance.extent().text())
                .lookingAt();
        return !direct && component != null && component.kind() == Kind.MODULE ? component : unit(instance.detail());
    }
}
