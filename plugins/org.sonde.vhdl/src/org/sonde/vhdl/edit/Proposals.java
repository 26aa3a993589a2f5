package org.sonde.vhdl.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.vhdl.elaborate.Survey;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;

/** Collects the edits of one place. */
final class Proposals {
    final Survey survey;

    private final Library library;
    private final Map<List<Object>, Edit> edits = new LinkedHashMap<>();

    Proposals(Library library, Survey survey) {
        this.library = library;
        this.survey = survey;
    }

    List<Edit> edits() {
        return List.copyOf(edits.values());
    }

    SourceRange place(EObject node) {
        return library.place(node);
    }

    String text(EObject node) {
        return place(node).text();
    }

    /** The first token after a node that is a certain keyword or symbol. */
    SourceRange tokenAfter(EObject node, String keyword) {
        SourceRange place = place(node);
        Lexeme token =
                Tokenizer.tokens(
                                place.file().text(),
                                place.end(),
                                place(node.eContainer()).end(),
                                false)
                        .stream()
                        .filter(next -> next.is(keyword))
                        .findFirst()
                        .orElseThrow();
        return place.file().range(token.start(), token.end());
    }

    void replace(EObject node, String replacement, Edit.Kind kind, double likelihood) {
        replace(node, place(node), replacement, kind, likelihood);
    }

    /** @param node where in the tree the range lies */
    void replace(EObject node, SourceRange range, String replacement, Edit.Kind kind, double likelihood) {
        if (!replacement.equalsIgnoreCase(range.text())) {
            edits.merge(
                    List.of(range, replacement),
                    new Edit(
                            range,
                            replacement,
                            kind,
                            likelihood,
                            survey.statementAround(node).isPresent()
                                    || survey.subprogramAround(node).isPresent()),
                    (old, other) -> old.likelihood() >= other.likelihood() ? old : other);
        }
    }
}
