package org.sonde.ui.build;

import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolution2;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.sonde.ide.SourceEdit;
import org.sonde.ui.shared.Documents;
import org.sonde.ui.shared.Icons;

/** Offers the edits that belong to a marker. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
    private record Resolution(SourceEdit edit) implements IMarkerResolution2 {
        @Override
        public String getLabel() {
            return edit.label();
        }

        /** The workbench reads this as HTML. */
        @Override
        public String getDescription() {
            return "<pre>"
                    + edit.replacement()
                            .stripIndent()
                            .strip()
                            .replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace(">", "&gt;")
                    + "</pre>";
        }

        @Override
        public Image getImage() {
            return Icons.named("suggestion");
        }

        @Override
        public void run(IMarker marker) {
            Documents.apply(edit);
        }
    }

    @Override
    public boolean hasResolutions(IMarker marker) {
        return !Markers.fixesOf(marker).isEmpty();
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return Markers.fixesOf(marker).stream().map(Resolution::new).toArray(IMarkerResolution[]::new);
    }
}
