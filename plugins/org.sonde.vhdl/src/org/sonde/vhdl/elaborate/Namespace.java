package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.rtl.design.Scope;
import org.sonde.vhdl.syntax.BindingSpecification;
import org.sonde.vhdl.types.Operand;

/** A declarative region. */
final class Namespace {
    final Scope scope;
    /** The names that a package declares and its body defines. */
    final Set<String> announced = new HashSet<>();

    final List<BindingSpecification> bindings = new ArrayList<>();

    /** What the pure functions of this region gave for constant arguments. */
    final Map<List<Object>, Operand> results = new HashMap<>();

    /** What a configuration says about the instances of this very region; may be null. */
    Binding.Region configuration;

    private final Namespace parent;
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private final Set<Namespace> used = new LinkedHashSet<>();

    /** @param parent may be null */
    Namespace(Namespace parent, Scope scope) {
        this.parent = parent;
        this.scope = scope;
    }

    Namespace parent() {
        return parent;
    }

    Namespace child() {
        return new Namespace(this, scope);
    }

    void use(Namespace other) {
        used.add(other);
    }

    /** Makes visible what another region, and those around it, declare and use. */
    void useAll(Namespace other) {
        for (Namespace names = other; names != null; names = names.parent) {
            used.add(names);
            used.addAll(names.used);
        }
    }

    /** Null unless it is declared in this very region. */
    Symbol member(String key) {
        return symbols.get(key);
    }

    /** What this region and those around it declare, and what the user's packages do. */
    Stream<Symbol> all() {
        return Stream.iterate(this, Objects::nonNull, Namespace::parent)
                .flatMap(names ->
                        Stream.concat(Stream.of(names), names.used.stream().filter(other -> other.scope != null)))
                .flatMap(names -> names.symbols.values().stream());
    }

    void put(String key, Symbol symbol) {
        symbols.merge(
                key,
                symbol,
                (old, added) -> old instanceof Symbol.Overloads && added instanceof Symbol.Overloads
                        ? joined(old, added)
                        : added);
    }

    void put(String key, Symbol.Meaning meaning) {
        put(key, new Symbol.Overloads(List.of(meaning)));
    }

    /** Null if nothing of that name is visible. What is declared hides what is only used. */
    Symbol find(String key) {
        Symbol found = null;
        for (Namespace names = this; names != null && isOpen(found); names = names.parent) {
            found = joined(found, names.symbols.get(key));
        }
        for (Namespace names = this; names != null && isOpen(found); names = names.parent) {
            for (Namespace other : names.used) {
                found = joined(found, other.symbols.get(key));
            }
        }
        return found;
    }

    private static boolean isOpen(Symbol found) {
        return found == null || found instanceof Symbol.Overloads;
    }

    private static Symbol joined(Symbol inner, Symbol outer) {
        return inner instanceof Symbol.Overloads near && outer instanceof Symbol.Overloads far
                ? new Symbol.Overloads(Stream.concat(near.meanings().stream(), far.meanings().stream())
                        .distinct()
                        .toList())
                : inner == null ? outer : inner;
    }
}
