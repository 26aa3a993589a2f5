package org.sonde.ide.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence;
import org.sonde.ide.Symbol;

/** Declarations, and the uses that wait until every file has been read. Names are looked up as written, without parameters. */
final class Names {
    final List<Symbol> globals = new ArrayList<>();
    final List<Occurrence> occurrences = new ArrayList<>();
    private final Map<String, Symbol> modules = new HashMap<>();
    private final Map<String, Symbol> outsideModules = new HashMap<>();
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

    void later(Runnable use) {
        pending.add(use);
    }

    void resolve() {
        pending.forEach(Runnable::run);
    }

    Symbol module(String name) {
        return modules.get(name);
    }

    /** Null if nothing of that name is visible. */
    Symbol lookUp(Symbol scope, String name) {
        for (Symbol level = scope; level != null; level = level.parent()) {
            if (level.member(name) != null) {
                return level.member(name);
            }
        }
        return outsideModules.get(name);
    }

    /** What follows a dot; null for a null owner. */
    Symbol memberOf(Symbol owner, String name) {
        Symbol scope = owner != null && owner.kind() == Symbol.Kind.INSTANCE ? modules.get(owner.detail()) : owner;
        return scope == null ? null : scope.member(name);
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
