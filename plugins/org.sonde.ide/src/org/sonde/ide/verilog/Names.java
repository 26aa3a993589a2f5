package org.sonde.ide.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence;
import org.sonde.ide.Symbol;

/** Declarations, and the uses that wait until every file has been read. Names are looked up as written, without parameters. */
final class Names {
    final List<Symbol> globals = new ArrayList<>();
    final List<Occurrence> occurrences = new ArrayList<>();
    private final Map<String, Symbol> modules = new HashMap<>();
    private final Map<String, Symbol> outsideModules = new HashMap<>();
    private final List<Runnable> imports = new ArrayList<>();
    private final List<Runnable> types = new ArrayList<>();
    private final List<Runnable> pending = new ArrayList<>();

    /** A name that is declared again, as a port is with its type, stays one symbol. */
    Symbol declare(Symbol scope, Symbol.Kind kind, String name, String detail, SourceRange within, SourceRange extent) {
        SourceRange place = find(name, within);
        boolean isSignal = kind == Symbol.Kind.SIGNAL || kind == Symbol.Kind.PORT;
        Symbol symbol = scope != null && isSignal ? scope.member(name) : null;
        if (symbol == null) {
            symbol = new Symbol(scope, kind, name, detail, place == null ? within : place, extent);
            if (scope == null) {
                globals.add(symbol);
                if (kind != Symbol.Kind.MACRO) {
                    (kind == Symbol.Kind.MODULE ? modules : outsideModules).putIfAbsent(name, symbol);
                }
            }
        }
        note(place, symbol, Occurrence.Role.DECLARES);
        return symbol;
    }

    void note(SourceRange place, Symbol symbol, Occurrence.Role role) {
        if (place != null && symbol != null) {
            occurrences.add(new Occurrence(place, symbol, role));
        }
    }

    void use(String name, SourceRange within, Occurrence.Role role, Supplier<Symbol> symbol) {
        if (name != null && within != null) {
            later(() -> note(find(name, within), symbol.get(), role));
        }
    }

    void later(Runnable use) {
        pending.add(use);
    }

    /** @param name null for every name of the package */
    void importInto(Symbol scope, String from, String name) {
        imports.add(() -> Stream.ofNullable(module(from))
                .flatMap(source -> name == null ? source.children().stream() : Stream.ofNullable(source.member(name)))
                .forEach(member ->
                        (scope == null ? outsideModules : scope.imports()).putIfAbsent(member.name(), member)));
    }

    void giveType(Symbol symbol, Supplier<Symbol> type) {
        types.add(() -> symbol.setType(type.get()));
    }

    void resolve() {
        imports.forEach(Runnable::run);
        types.forEach(Runnable::run);
        pending.forEach(Runnable::run);
    }

    Symbol module(String name) {
        return modules.get(name);
    }

    /** Null if nothing of that name is visible. */
    Symbol lookUp(Symbol scope, String name) {
        for (Symbol level = scope; level != null; level = level.parent()) {
            Symbol found = level.member(name) != null
                    ? level.member(name)
                    : level.imports().get(name);
            if (found != null) {
                return found;
            }
        }
        return outsideModules.get(name);
    }

    /** @param from the package before {@code ::}, or null */
    Symbol lookUp(Symbol scope, String from, String name) {
        return from == null ? lookUp(scope, name) : memberOf(module(from), name);
    }

    /** What follows a dot; null for a null owner. */
    Symbol memberOf(Symbol owner, String name) {
        return owner == null ? null : owner.withMembers().member(name);
    }

    /** The first place in a stretch where a name stands as a whole word, or null where only a macro gives it. */
    static SourceRange find(String name, SourceRange within) {
        String text = within.file().text();
        for (int at = within.start(); at + name.length() <= within.end(); at++) {
            if (text.startsWith(name, at) && !isWordPart(text, at - 1) && !isWordPart(text, at + name.length())) {
                return within.file().range(at, at + name.length());
            }
        }
        return null;
    }

    static boolean isWordPart(String text, int at) {
        return at >= 0 && at < text.length() && Character.isJavaIdentifierPart(text.charAt(at));
    }
}
