package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Supplier;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.SyntaxPackage;

/** Finds what a name stands for. Its dots may lead through scopes first, and then through fields. */
final class References {
    /** @param segment the one that names the symbol */
    record Found(Symbol symbol, int segment) {}

    private References() {}

    static Found locate(Reference reference, Expressions expressions) {
        Elaboration shared = expressions.shared;
        List<Segment> segments = reference.getSegments();
        int last = segments.size() - 1;
        Namespace home = reference.getScope() == null
                ? expressions.names
                : expressions.names.packageNamed(reference.getScope(), shared.place(reference));
        for (int i = 0; i < last; i++) {
            Segment segment = segments.get(i);
            boolean lexical = i == 0 && reference.getScope() == null;
            String scopeName = Mentions.quietly(() -> expressions.scopeName(segment));
            Namespace scope =
                    scopeName == null ? null : lexical ? home.findScope(scopeName) : home.scopeNamed(scopeName);
            Namespace searched = home;
            Supplier<Symbol> lookUp =
                    () -> lexical ? searched.find(segment.getName()) : searched.exported(segment.getName());
            Symbol symbol = scope == null ? lookUp.get() : Mentions.quietly(lookUp);
            if (scope == null ? symbol != null : hasFields(symbol)) {
                return new Found(symbol, i);
            }
            if (scope == null) {
                throw home.undeclared(expressions.scopeName(segment), shared.place(segment));
            }
            home = scope;
        }
        String name = segments.get(last).getName();
        Symbol symbol = last > 0 || reference.getScope() != null
                ? home.exported(name)
                : reference.isCall() ? home.findCallee(name) : home.find(name);
        if (symbol == null && last == 0 && shared.bench != null) {
            symbol = home.findRoutineAbove(name);
        }
        if (symbol == null) {
            throw home.undeclared(name, shared.placeOfName(segments.get(last), name));
        }
        if (reference.isCall() && !(symbol instanceof Routine || symbol instanceof Symbol.Property)) {
            throw shared.invalid(segments.get(last), "'" + name + "' is not a function or a task");
        }
        return new Found(symbol, last);
    }

    private static boolean hasFields(Symbol symbol) {
        Type type = symbol instanceof Symbol.Variable variable
                ? variable.type()
                : symbol instanceof Symbol.Constant constant ? constant.type() : null;
        while (type instanceof Type.Array array) {
            type = array.element();
        }
        return type instanceof Type.Struct || type != null && type.isHandle();
    }

    /** Whether a name stands for all of what it names. */
    static boolean isWhole(Reference reference, Expressions expressions) {
        return !reference.isCall()
                && Expressions.lastSegment(reference).getSelects().isEmpty()
                && locate(reference, expressions).segment()
                        == reference.getSegments().size() - 1;
    }

    /** Whether a name is one word with no select. It asks without making the tree's empty lists, which a netlist would feel. */
    static boolean isPlain(Reference reference) {
        List<Segment> segments = reference.getSegments();
        return segments.size() == 1
                && !reference.isCall()
                && !segments.get(0).eIsSet(SyntaxPackage.Literals.SEGMENT__SELECTS);
    }
}
