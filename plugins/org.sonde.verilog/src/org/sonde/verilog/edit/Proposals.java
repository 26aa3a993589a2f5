package org.sonde.verilog.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.ContinuousAssign;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instance;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Timed;

/** Collects edits, and knows where syntax nodes were written. */
final class Proposals {
    final List<Edit> edits = new ArrayList<>();
    /** Multiplies the likelihood of what is proposed from now on. */
    double weight = 1;

    private final Places places;

    Proposals(Places places) {
        this.places = places;
    }

    SourceRange place(EObject node) {
        return places.of(node);
    }

    String text(EObject node) {
        return place(node).text();
    }

    void replace(EObject node, String replacement, Edit.Kind kind, double likelihood) {
        replace(node, place(node), replacement, kind, likelihood);
    }

    /** @param node holds the range */
    void replace(EObject node, SourceRange range, String replacement, Edit.Kind kind, double likelihood) {
        if (!range.text().equals(replacement)) {
            edits.add(new Edit(range, replacement, kind, weight * likelihood, isLocal(node)));
        }
    }

    /** Alternatives that share a likelihood. */
    void replace(EObject node, SourceRange range, Collection<String> replacements, Edit.Kind kind, double likelihood) {
        replacements.forEach(replacement -> replace(node, range, replacement, kind, likelihood / replacements.size()));
    }

    /** The place of a word between two offsets; empty where a macro or a comment hides it. */
    Optional<SourceRange> find(String word, SourceFile file, int from, int to) {
        String between = from <= to ? file.text().substring(from, to) : "";
        int at = between.indexOf(word);
        return at < 0 || between.substring(0, at).matches("(?s).*(//|/\\*|`).*")
                ? Optional.empty()
                : Optional.of(file.range(from + at, from + at + word.length()));
    }

    Optional<SourceRange> between(EObject left, String word, EObject right) {
        return place(left).file() == place(right).file()
                ? find(word, place(left).file(), place(left).end(), place(right).start())
                : Optional.empty();
    }

    private static boolean isLocal(EObject node) {
        for (EObject at = node; at != null; at = at.eContainer()) {
            if (at instanceof Procedure
                    || at instanceof ContinuousAssign
                    || at.eContainer() instanceof Instance && at instanceof Connection
                    || at.eContainer() instanceof Declarator declarator
                            && declarator.getValue() == at
                            && declarator.eContainer() instanceof Declaration) {
                return true;
            }
        }
        return false;
    }

    static <T> T enclosing(EObject node, Class<T> type) {
        return node == null || type.isInstance(node) ? type.cast(node) : enclosing(node.eContainer(), type);
    }

    /** The nodes of a type in a tree, in source order. */
    static <T> List<T> within(EObject tree, Class<T> type) {
        List<T> found = new ArrayList<>(type.isInstance(tree) ? List.of(type.cast(tree)) : List.of());
        tree.eAllContents().forEachRemaining(node -> {
            if (type.isInstance(node)) {
                found.add(type.cast(node));
            }
        });
        return found;
    }

    /** The name in a reference with one segment; otherwise empty. */
    static String nameOf(Expression expression) {
        return expression instanceof Reference reference
                        && reference.getSegments().size() == 1
                        && !reference.isCall()
                ? reference.getSegments().get(0).getName()
                : "";
    }

    static boolean isWritten(EObject node) {
        EObject parent = node.eContainer();
        return parent instanceof Concatenation
                ? isWritten(parent)
                : node.eContainingFeature().getName().equals("target");
    }

    static boolean isClocked(Procedure procedure) {
        return procedure != null
                && procedure.getBody() instanceof Timed timed
                && timed.getControl() instanceof EventControl control
                && control.getEvents().stream().anyMatch(event -> event.getEdge() != null);
    }
}
