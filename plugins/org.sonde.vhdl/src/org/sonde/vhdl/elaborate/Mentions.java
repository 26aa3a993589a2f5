package org.sonde.vhdl.elaborate;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Skipped;

/** The signals that some source names, for the opaque block that stands in its place. */
final class Mentions {
    private static final Set<String> STATEMENT_STARTS =
            Set.of(";", ":", "then", "else", "begin", "loop", "generate", "=>", "select");

    final Set<Signal> read = new LinkedHashSet<>();
    final Set<Signal> written = new LinkedHashSet<>();

    /** What a call gives to parameters of mode out. */
    final Set<Signal> outputs = new HashSet<>();

    private final Context context;
    private final EObject root;

    Mentions(Context context, EObject root) {
        this.context = context;
        this.root = root;
        visit(root, read);
    }

    Stmt.Opaque opaque() {
        return new Stmt.Opaque(
                List.copyOf(read),
                written.stream()
                        .filter(signal -> signal.direction() != Signal.Direction.INPUT)
                        .toList(),
                context.place(root));
    }

    /** The whole object or field that a name is part of; null if it is none. */
    private Place placeOf(Expression name) {
        if (name instanceof Selected selected) {
            Place whole = placeOf(selected.getPrefix());
            int field = whole == null ? -1 : whole.type().fieldIndex(selected.getMember());
            return field < 0 ? whole : whole.field(field);
        }
        return name instanceof Applied applied
                ? placeOf(applied.getPrefix())
                : name instanceof SimpleName simple ? placeOf(simple.getName()) : null;
    }

    private Place placeOf(String name) {
        return context.names().find(Tokenizer.key(name)) instanceof Symbol.Named named ? named.place() : null;
    }

    private static void add(Place place, Set<Signal> signals) {
        if (place != null) {
            place.signals().forEach(signals::add);
        }
    }

    private void visit(EObject node, Set<Signal> into) {
        if (node instanceof Skipped) {
            visitText(context.place(node).text());
        } else if (node instanceof Assignment assignment) {
            node.eContents().forEach(child -> visit(child, child == assignment.getTarget() ? written : read));
        } else if (node instanceof Association association) {
            visit(association.getValue(), into);
        } else if (node instanceof Call call && call.getCallee() instanceof Applied applied) {
            applied.getArguments().forEach(argument -> visit(argument, read));
            visitOutputs(applied);
            visit(call.getMaps(), read);
        } else if (node instanceof SimpleName || node instanceof Selected || node instanceof Applied) {
            add(placeOf((Expression) node), into);
            for (EObject part = node;
                    part instanceof Selected || part instanceof Applied;
                    part = part.eContents().get(0)) {
                part.eContents().stream().skip(1).forEach(argument -> visit(argument, read));
            }
        } else {
            node.eContents().forEach(child -> visit(child, into));
        }
    }

    /** A procedure that Sonde cannot see into may write any variable that it is given. */
    private void visitOutputs(Applied call) {
        Symbol callee = context.names().find(Tokenizer.key(Library.unitName(call)));
        List<Symbol.Meaning> meanings = callee instanceof Symbol.Overloads overloads ? overloads.meanings() : List.of();
        for (Symbol.Meaning meaning : meanings) {
            if (meaning instanceof Symbol.Routine routine) {
                List<Formal> formals = Formal.of(routine.syntax().getParameters());
                Map<String, List<Formal.Actual>> actuals =
                        Formal.match(formals.stream().map(Formal::key).toList(), call.getArguments(), misfit -> {});
                formals.stream()
                        .filter(formal -> formal.direction() != Signal.Direction.INPUT)
                        .flatMap(formal -> actuals.getOrDefault(formal.key(), List.of()).stream())
                        .forEach(actual -> visit(actual.value(), written));
                formals.stream()
                        .filter(formal -> formal.direction() == Signal.Direction.OUTPUT)
                        .flatMap(formal -> actuals.getOrDefault(formal.key(), List.of()).stream())
                        .forEach(actual -> add(placeOf(actual.value()), outputs));
            }
        }
        if (meanings.stream().noneMatch(Symbol.Routine.class::isInstance)) {
            call.getArguments().stream()
                    .map(this::placeOf)
                    .filter(Objects::nonNull)
                    .flatMap(Place::signals)
                    .filter(signal -> !context.shared().signals.contains(signal))
                    .forEach(written::add);
        }
    }

    private void visitText(String text) {
        Lexeme first = null;
        for (Lexeme token : Tokenizer.tokens(text, false)) {
            if (first != null && first.isName() && (token.is("<=") || token.is(":="))) {
                add(placeOf(first.getText()), written);
            }
            if (token.isName() && first != null) {
                add(placeOf(token.getText()), read);
            }
            first = !token.isName() && STATEMENT_STARTS.contains(token.getText())
                    ? null
                    : first == null ? token : first;
        }
    }
}
