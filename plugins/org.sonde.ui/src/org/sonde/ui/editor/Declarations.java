package org.sonde.ui.editor;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Locations;
import org.sonde.ui.shared.Editors;

/** Links each name to its declaration, and each include to its file. */
public final class Declarations extends AbstractHyperlinkDetector {
    private record Link(IRegion getHyperlinkRegion, SourceRange target) implements IHyperlink {
        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            Editors.open(Locations.of(target), true);
        }
    }

    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
        return OpenFile.of(viewer.getDocument())
                .flatMap(OpenFile::ready)
                .flatMap(reading -> reading.at(region.getOffset()).map(found -> new IHyperlink[] {
                    new Link(reading.regionOf(found.range()), found.symbol().place())
                }))
                .orElse(null);
    }
}
