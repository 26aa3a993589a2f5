package org.sonde.ide.vhdl;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Symbol;
import org.sonde.ide.Symbol.Kind;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.ParsedFile;
import org.sonde.vhdl.syntax.Alias;
import org.sonde.vhdl.syntax.Architecture;
import org.sonde.vhdl.syntax.Arm;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Attribute;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Component;
import org.sonde.vhdl.syntax.Entity;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.ForGenerate;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.Loop;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.PackageUnit;
import org.sonde.vhdl.syntax.ProcessStatement;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.syntax.SubtypeDeclaration;
import org.sonde.vhdl.syntax.TypeDeclaration;

/**
 * Makes a symbol of each declaration. Entities and components are modules; architectures, packages and types are blocks;
 * constants and literals are parameters; variables and fields are signals.
 */
final class Declarer {
    final List<Symbol> globals = new ArrayList<>();
    final List<SourceRange> folds = new ArrayList<>();
    /** By the name that declares it. */
    final Map<Identifier, Symbol> declared = new IdentityHashMap<>();
    /** By the construct whose members it holds. */
    final Map<EObject, Symbol> scopes = new IdentityHashMap<>();

    private ParsedFile file;

    Declarer(List<ParsedFile> files) {
        for (ParsedFile parsed : files) {
            file = parsed;
            parsed.units().forEach(unit -> visit(unit.getUnit(), null));
        }
    }

    private String text(EObject node) {
        return node == null ? "" : file.place(node).text().replaceAll("\\s+", " ");
    }

    private Symbol declare(Symbol parent, Kind kind, Identifier name, String detail, EObject extent) {
        Symbol symbol = new Symbol(parent, kind, name.getName(), detail, file.place(name), file.place(extent));
        declared.put(name, symbol);
        if (parent == null) {
            globals.add(symbol);
        }
        return symbol;
    }

    private void visit(EObject node, Symbol parent) {
        if (node instanceof Expression) {
            return;
        }
        if (node instanceof ObjectDeclaration objects) {
            addObjects(objects, parent);
            return;
        }
        if (node instanceof Item && !(node instanceof Assignment) || node instanceof Arm) {
            folds.add(file.place(node));
        }
        Symbol scope = scopeOf(node, parent);
        if (scope != parent) {
            scopes.put(node, scope);
        }
        if (node instanceof TypeDeclaration type) {
            type.getLiterals()
                    .forEach(literal ->
                            declare(scope, Kind.PARAMETER, literal, type.getId().getName(), literal));
        }
        if (node instanceof ForGenerate loop) {
            declare(scope, Kind.PARAMETER, loop.getId(), text(loop.getRange()), loop.getId());
        }
        node.eContents().forEach(child -> visit(child, scope));
    }

    private void addObjects(ObjectDeclaration objects, Symbol parent) {
        String role = objects.eContainingFeature().getName();
        Kind kind = role.equals("ports") || role.equals("parameters")
                ? Kind.PORT
                : role.equals("generics") || "constant".equals(objects.getKind()) ? Kind.PARAMETER : Kind.SIGNAL;
        String detail =
                (role.equals("ports") ? Objects.toString(objects.getMode(), "in") + " " : "") + text(objects.getType());
        objects.getNames()
                .forEach(name ->
                        declare(parent, kind, name, detail, objects.getNames().size() == 1 ? objects : name));
    }

    /** The symbol for a construct, or the parent if it needs none. */
    private Symbol scopeOf(EObject node, Symbol parent) {
        Identifier name = Library.nameOf(node);
        if (node instanceof Labelled labelled) {
            return labelled.getStatement() instanceof Call call
                            && (call.getKind() != null
                                    || !call.getMaps().eContents().isEmpty())
                    ? declare(parent, Kind.INSTANCE, name, Library.unitName(call.getCallee()), node)
                    : declare(
                            parent,
                            labelled.getStatement() instanceof ProcessStatement ? Kind.PROCESS : Kind.BLOCK,
                            name,
                            "",
                            node);
        }
        if (node instanceof ProcessStatement process && !(node.eContainer() instanceof Labelled)) {
            SourceRange whole = file.place(node);
            String list = process.isAll()
                    ? "all"
                    : process.getSensitivity().stream().map(this::text).collect(Collectors.joining(", "));
            return new Symbol(
                    parent,
                    Kind.PROCESS,
                    "process",
                    list.isEmpty() ? "" : "(" + list + ")",
                    whole.file().range(whole.start(), whole.start() + "process".length()),
                    whole);
        }
        if (node instanceof Loop loop && name != null) {
            Symbol block = new Symbol(parent, Kind.BLOCK, "for", name.getName(), file.place(name), file.place(node));
            declare(block, Kind.PARAMETER, name, text(loop.getRange()), name);
            return block;
        }
        if (name == null
                || node instanceof ForGenerate
                || node instanceof Attribute attribute && attribute.getType() == null) {
            return parent;
        }
        if (node instanceof Subprogram routine) {
            return declare(parent, Kind.SUBROUTINE, name, text(routine.getResult()), node);
        }
        if (node instanceof Alias alias) {
            return declare(parent, Kind.SIGNAL, name, text(alias.getType()), node);
        }
        return declare(
                parent,
                node instanceof Entity || node instanceof Component ? Kind.MODULE : Kind.BLOCK,
                name,
                detailOf(node),
                node);
    }

    private String detailOf(EObject node) {
        if (node instanceof Architecture architecture) {
            return Lookup.ARCHITECTURE + architecture.getEntity().getName();
        }
        if (node instanceof PackageUnit part) {
            return part.isBody() ? Lookup.BODY : Lookup.PACKAGE;
        }
        if (node instanceof TypeDeclaration type) {
            return Lookup.TYPE + (type.getElement() == null ? "" : Lookup.ARRAY + text(type.getElement()));
        }
        return node instanceof SubtypeDeclaration subtype
                ? Lookup.SUBTYPE + text(subtype.getType())
                : node instanceof Component ? "component" : "";
    }
}
