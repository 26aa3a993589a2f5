package org.sonde.ide.vhdl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence;
import org.sonde.ide.Symbol;
import org.sonde.vhdl.parse.ParsedFile;
import org.sonde.vhdl.syntax.Aggregate;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Architecture;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.Maps;
import org.sonde.vhdl.syntax.ObjectDeclaration;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;

/** Ties each name in the sources to its declaration. */
final class Resolver {
    private final Declarer declarer;
    private final Lookup lookup;
    private final List<Occurrence> occurrences = new ArrayList<>();
    private ParsedFile file;

    Resolver(Declarer declarer) {
        this.declarer = declarer;
        lookup = new Lookup(declarer.globals);
    }

    List<Occurrence> occurrences(List<ParsedFile> files) {
        for (ParsedFile parsed : files) {
            file = parsed;
            parsed.units().forEach(unit -> visit(unit, null));
        }
        return occurrences;
    }

    private Symbol note(SourceRange range, Symbol symbol, Occurrence.Role role) {
        if (symbol != null) {
            occurrences.add(new Occurrence(range, symbol, role));
        }
        return symbol;
    }

    private void visit(EObject node, Symbol outer) {
        Symbol scope = declarer.scopes.getOrDefault(node, outer);
        if (node instanceof Identifier name) {
            identifier(name, scope);
        } else if (node instanceof Assignment assignment) {
            node.eContents().forEach(child -> {
                if (child == assignment.getTarget()) {
                    expression(assignment.getTarget(), scope, Occurrence.Role.WRITES);
                } else {
                    visit(child, scope);
                }
            });
        } else if (node instanceof Maps maps && scope != null && scope.kind() == Symbol.Kind.INSTANCE) {
            Symbol module = lookup.moduleOf(scope);
            maps.getGenerics().forEach(element -> associate(element, module, null, scope));
            List<Symbol> ports = module == null
                    ? List.of()
                    : module.children().stream()
                            .filter(child -> child.kind() == Symbol.Kind.PORT)
                            .toList();
            IntStream.range(0, maps.getPorts().size())
                    .forEach(i ->
                            associate(maps.getPorts().get(i), module, i < ports.size() ? ports.get(i) : null, scope));
        } else if (node instanceof Expression expression) {
            expression(expression, scope, Occurrence.Role.READS);
        } else {
            node.eContents().forEach(child -> visit(child, scope));
        }
    }

    private void identifier(Identifier name, Symbol scope) {
        Symbol own = declarer.declared.get(name);
        if (own == null) {
            note(
                    file.place(name),
                    name.eContainer() instanceof Architecture
                            ? lookup.unit(name.getName())
                            : lookup.find(scope, name.getName()),
                    Occurrence.Role.READS);
        } else {
            boolean defines = own.parent() != null && own.parent().detail().equals(Lookup.BODY);
            note(file.place(name), defines ? lookup.find(own.parent(), name.getName()) : own, Occurrence.Role.DECLARES);
        }
    }

    /** @param positional the formal at this place, or null */
    private void associate(Expression element, Symbol owner, Symbol positional, Symbol scope) {
        Symbol formal = positional;
        Expression value = element;
        if (element instanceof Association named) {
            value = named.getValue();
            for (Expression choice : named.getChoices()) {
                Expression root = choice;
                while (root instanceof Applied || root instanceof Selected) {
                    root = (Expression) root.eContents().get(0);
                }
                formal = root instanceof SimpleName name
                        ? note(file.place(name), lookup.member(owner, name.getName()), Occurrence.Role.READS)
                        : null;
                if (formal == null) {
                    visit(choice, scope);
                }
            }
        }
        expression(
                value,
                scope,
                formal != null && formal.detail().matches("(out|inout|buffer) .*")
                        ? Occurrence.Role.WRITES
                        : Occurrence.Role.READS);
    }

    /** Returns what a name stands for, or null. */
    private Symbol expression(Expression node, Symbol scope, Occurrence.Role role) {
        SourceRange place = file.place(node);
        if (node instanceof SimpleName name) {
            return note(place, lookup.find(scope, name.getName()), role);
        }
        if (node instanceof Selected selected) {
            Symbol prefix = expression(selected.getPrefix(), scope, role);
            Symbol member = prefix == null && selected.getPrefix() instanceof SimpleName
                    ? lookup.unit(selected.getMember())
                    : lookup.member(lookup.ownerOfMembers(prefix), selected.getMember());
            return note(place.file().range(place.end() - selected.getMember().length(), place.end()), member, role);
        }
        if (node instanceof Applied applied) {
            Symbol prefix = expression(applied.getPrefix(), scope, role);
            applied.getArguments().forEach(argument -> associate(argument, prefix, null, scope));
            return prefix;
        }
        if (node instanceof Aggregate aggregate && recordOf(aggregate, scope) != null) {
            aggregate.getElements().forEach(element -> associate(element, recordOf(aggregate, scope), null, scope));
        } else {
            node.eContents().forEach(child -> visit(child, scope));
        }
        return null;
    }

    /** The record whose fields an aggregate names, where an assignment or a declaration tells it. */
    private Symbol recordOf(Aggregate aggregate, Symbol scope) {
        EObject outer = aggregate.eContainer();
        if (outer instanceof ObjectDeclaration declaration) {
            return lookup.ownerOfMembers(
                    declarer.declared.get(declaration.getNames().get(0)));
        }
        return outer.eContainer() instanceof Assignment assignment && assignment.getTarget() instanceof SimpleName name
                ? lookup.ownerOfMembers(lookup.find(scope, name.getName()))
                : null;
    }
}
