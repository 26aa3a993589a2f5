package org.sonde.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.IRegion;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Occurrence;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Symbol;
import org.sonde.model.Vertex;
import org.sonde.ui.build.Built;
import org.sonde.ui.shared.Documents;

/**
 * What is known of a document at one moment.
 *
 * @param stamp the document's modification stamp
 * @param project null for a file outside the workspace
 * @param built null before the project's first build
 * @param facts null without an analysis
 */
record Reading(IDocument document, long stamp, IProject project, Built built, SourceIndex index, SignalFacts facts) {
    private static final String ARCHITECTURE = "architecture of ";

    static long stampOf(IDocument document) {
        return ((IDocumentExtension4) document).getModificationStamp();
    }

    boolean isCurrent() {
        return stamp == stampOf(document);
    }

    Optional<Occurrence> at(int offset) {
        return index.at(Documents.offsetIn(index.file(), document, offset));
    }

    IRegion regionOf(SourceRange range) {
        return Documents.regionOf(document, range);
    }

    /** By line, from 1. */
    Map<Integer, Vertex> scores(Occurrence.Role... roles) {
        return facts == null ? Map.of() : facts.hardestByLine(forFacts(), Set.of(roles));
    }

    private SourceIndex forFacts() {
        Map<Symbol, Symbol> known = new HashMap<>();
        return new SourceIndex(
                index.file(),
                index.globals(),
                index.occurrencesHere()
                        .map(found -> new Occurrence(
                                found.range(), known.computeIfAbsent(found.symbol(), this::forFacts), found.role()))
                        .toList(),
                List.of(),
                List.of(),
                List.of());
    }

    /** The facts go by a module's name, so what a VHDL architecture declares gets a stand-in under its entity's name. */
    Symbol forFacts(Symbol symbol) {
        String unit =
                symbol.outwards().reduce((inner, outer) -> outer).orElseThrow().detail();
        if (!unit.startsWith(ARCHITECTURE) || symbol.parent() == null) {
            return symbol;
        }
        String written = unit.substring(ARCHITECTURE.length());
        String entity = index.globals().stream()
                .filter(global -> global.kind() == Symbol.Kind.MODULE)
                .map(Symbol::name)
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(written);
        return copyUnder(entity, symbol);
    }

    private static Symbol copyUnder(String entity, Symbol symbol) {
        boolean outermost = symbol.parent() == null;
        return new Symbol(
                outermost ? null : copyUnder(entity, symbol.parent()),
                symbol.kind(),
                outermost ? entity : symbol.name(),
                symbol.detail(),
                symbol.place(),
                symbol.extent());
    }
}
