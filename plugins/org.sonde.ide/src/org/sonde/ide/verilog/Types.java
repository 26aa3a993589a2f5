package org.sonde.ide.verilog;

import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence.Role;
import org.sonde.ide.Symbol;
import org.sonde.ide.Symbol.Kind;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Fields;
import org.sonde.verilog.syntax.ImportedName;

/** Indexes what types and packages bring: enumeration literals, fields, named types and imports. */
final class Types {
    private final Places places;
    private final Names names;

    Types(Places places, Names names) {
        this.places = places;
        this.names = names;
    }

    /** Notes the names in a type. An enumeration declares its literals in the scope around it. */
    void use(DataType type, Symbol scope) {
        usePackage(type.getScope(), type);
        names.use(type.getName(), places.of(type), Role.READS, () -> named(type, scope));
        for (Declarator literal : type.getLiterals()) {
            String value = literal.getValue() == null ? "" : " = " + textOf(literal.getValue());
            names.declare(
                    scope, Kind.PARAMETER, literal.getName(), "enum" + value, places.of(literal), places.of(literal));
        }
    }

    /** @param name null where the node names no package */
    void usePackage(String name, EObject node) {
        names.use(name, places.of(node), Role.READS, () -> names.module(name));
    }

    void importInto(Symbol scope, ImportedName imported) {
        names.importInto(scope, imported.getScope(), imported.getName());
        usePackage(imported.getScope(), imported);
        names.use(
                imported.getName(),
                places.of(imported),
                Role.READS,
                () -> names.lookUp(scope, imported.getScope(), imported.getName()));
    }

    /** Gives a symbol the members of its type, which may be null. */
    void give(Symbol symbol, DataType written) {
        give(symbol, written, symbol.parent());
    }

    private void give(Symbol symbol, DataType written, Symbol scope) {
        DataType type = written != null && written.getInner() != null ? written.getInner() : written;
        if (type == null) {
            return;
        }
        if (type.getName() != null) {
            names.giveType(symbol, () -> named(type, scope));
        }
        for (Fields fields : type.getFields()) {
            for (Declarator field : fields.getDeclarators()) {
                give(
                        names.declare(
                                symbol,
                                Kind.FIELD,
                                field.getName(),
                                describe(null, fields.getType()),
                                places.of(field),
                                places.of(field)),
                        fields.getType(),
                        scope);
            }
        }
    }

    /** A type, or else an interface. */
    private Symbol named(DataType type, Symbol scope) {
        Symbol found = names.lookUp(scope, type.getScope(), type.getName());
        return found != null && (found.kind() == Kind.TYPE || found.kind() == Kind.PARAMETER)
                ? found
                : names.module(type.getName());
    }

    /** A word and a type as written, but without a body in braces. Either may be null. */
    String describe(String word, DataType type) {
        return (Objects.requireNonNullElse(word, "")
                        + (type == null ? "" : " " + textOf(type).replaceFirst(" ?\\{.*}", "")))
                .strip();
    }

    String textOf(EObject node) {
        SourceRange range = places.of(node);
        return range == null ? "" : range.text().replaceAll("\\s+", " ");
    }
}
