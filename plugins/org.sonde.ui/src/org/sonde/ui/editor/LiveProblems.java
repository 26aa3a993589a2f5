package org.sonde.ui.editor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.texteditor.MarkerUtilities;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.ui.build.Markers;

/** Underlines the problems of the text as it is typed, and fades the markers of those that are gone. */
public final class LiveProblems extends Follower {
    private static final int MAX_SHOWN = 100;
    private static final Set<String> ALWAYS_CHECKED = Stream.of(
                    Problem.SYNTAX,
                    Problem.UNDECLARED,
                    Problem.BAD_STATE_TABLE,
                    Problem.BAD_NETLIST,
                    Problem.NETLIST_LOOP)
            .map(Problem::code)
            .collect(Collectors.toSet());
    private IAnnotationModelExtension model;
    private Annotation[] shown = {};

    @Override
    void show(Reading reading) {
        IAnnotationModel annotations = ((ISourceViewer) viewer).getAnnotationModel();
        if (!(annotations instanceof IAnnotationModelExtension extension)) {
            return;
        }
        Map<String, Diagnostic> found = new LinkedHashMap<>();
        reading.index().problems().stream()
                .limit(MAX_SHOWN)
                .forEach(problem ->
                        found.put(reading.regionOf(problem.range()).getOffset() + problem.message(), problem));
        boolean dirty = FileBuffers.getTextFileBufferManager()
                .getTextFileBuffer(reading.document())
                .isDirty();
        annotations.getAnnotationIterator().forEachRemaining(annotation -> {
            if (annotation instanceof SimpleMarkerAnnotation marked
                    && MarkerUtilities.isMarkerType(marked.getMarker(), Markers.ANY)) {
                Position position = annotations.getPosition(marked);
                boolean gone = position != null
                        && found.remove(position.getOffset() + marked.getText()) == null
                        && dirty
                        && ALWAYS_CHECKED.contains(marked.getMarker().getAttribute(Markers.CODE, ""));
                if (gone != marked.isMarkedDeleted() && position != null) {
                    marked.markDeleted(gone);
                    extension.modifyAnnotationPosition(marked, position);
                }
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        for (Diagnostic problem : found.values()) {
            IRegion region = reading.regionOf(problem.range());
            added.put(
                    new Annotation(
                            "org.eclipse.ui.workbench.texteditor."
                                    + problem.severity().name().toLowerCase(Locale.ROOT),
                            false,
                            problem.message()),
                    new Position(region.getOffset(), region.getLength()));
        }
        if (shown.length > 0 || !added.isEmpty()) {
            model = extension;
            model.replaceAnnotations(shown, added);
            shown = added.keySet().toArray(Annotation[]::new);
        }
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        super.inputDocumentAboutToBeChanged(before, after);
        if (shown.length > 0) {
            model.replaceAnnotations(shown, Map.of());
            shown = new Annotation[0];
        }
    }
}
