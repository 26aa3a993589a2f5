package org.sonde.ui.editor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.sonde.core.text.SourceRange;
import org.sonde.ui.shared.Editors;

/** Folds modules, processes, blocks, instances and comments. What is folded stays folded through edits elsewhere. */
public final class Folding extends Follower {
    @Override
    void show(Reading reading) {
        if (!(viewer instanceof ProjectionViewer projection) || projection.getProjectionAnnotationModel() == null) {
            return;
        }
        ProjectionAnnotationModel model = projection.getProjectionAnnotationModel();
        Set<Position> wanted = new HashSet<>();
        for (SourceRange fold : reading.index().folds()) {
            int start = Editors.offset(reading.document(), fold.line(), 1);
            wanted.add(new Position(start, Editors.offset(reading.document(), fold.endLine() + 1, 1) - start));
        }
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            if (!wanted.remove(model.getPosition(annotation))) {
                gone.add(annotation);
            }
        });
        if (!gone.isEmpty() || !wanted.isEmpty()) {
            model.modifyAnnotations(
                    gone.toArray(Annotation[]::new),
                    wanted.stream()
                            .collect(Collectors.toMap(position -> new ProjectionAnnotation(), position -> position)),
                    null);
        }
    }
}
