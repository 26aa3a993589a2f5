package org.sonde.ui.editor;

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
        return facts == null ? Map.of() : facts.hardestByLine(index, Set.of(roles));
    }
}
