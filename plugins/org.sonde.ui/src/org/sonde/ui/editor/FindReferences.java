package org.sonde.ui.editor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.IStructuredContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sonde.ide.Occurrence;
import org.sonde.ide.Symbol;
import org.sonde.model.Locations;
import org.sonde.ui.shared.Editors;

/** Lists the references to the name at the cursor in the Search view. */
public final class FindReferences extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        ITextEditor editor = Adapters.adapt(HandlerUtil.getActiveEditor(event), ITextEditor.class);
        if (editor != null && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
            OpenFile.of(Editors.documentOf(editor))
                    .ifPresent(file -> NewSearchUI.runQueryInBackground(new Search(file, selection.getOffset())));
        }
        return null;
    }

    /** Both the question and its answer. */
    public static final class Search extends AbstractTextSearchResult implements ISearchQuery {
        private final OpenFile file;
        private final int offset;
        private volatile String label = "References";

        Search(OpenFile file, int offset) {
            this.file = file;
            this.offset = offset;
        }

        @Override
        public IStatus run(IProgressMonitor monitor) {
            Reading reading = file.read(monitor);
            Symbol symbol = reading.at(offset).map(Occurrence::symbol).orElse(null);
            List<Occurrence> found =
                    symbol == null ? List.of() : reading.index().referencesTo(symbol);
            label = symbol == null
                    ? "There is no declared name at the cursor"
                    : "'" + symbol.name() + "' in " + found.size() + (found.size() == 1 ? " place" : " places");
            addMatches(found.stream()
                    .map(occurrence -> new Match(occurrence, 0, 0))
                    .toArray(Match[]::new));
            return Status.OK_STATUS;
        }

        @Override
        public String getLabel() {
            return label;
        }

        @Override
        public String getTooltip() {
            return label;
        }

        @Override
        public ImageDescriptor getImageDescriptor() {
            return null;
        }

        @Override
        public ISearchQuery getQuery() {
            return this;
        }

        @Override
        public ISearchResult getSearchResult() {
            return this;
        }

        @Override
        public boolean canRerun() {
            return false;
        }

        @Override
        public boolean canRunInBackground() {
            return true;
        }

        @Override
        public IEditorMatchAdapter getEditorMatchAdapter() {
            return null;
        }

        @Override
        public IFileMatchAdapter getFileMatchAdapter() {
            return null;
        }
    }

    /** One row for each place. */
    public static final class Page extends AbstractTextSearchViewPage {
        public Page() {
            super(FLAG_LAYOUT_FLAT);
        }

        @Override
        protected void configureTableViewer(TableViewer table) {
            table.setContentProvider((IStructuredContentProvider) input -> Arrays.stream(((Search) input).getElements())
                    .map(Occurrence.class::cast)
                    .sorted(Comparator.comparing(
                                    (Occurrence found) -> found.range().file().path())
                            .thenComparingInt(found -> found.range().start()))
                    .toArray());
            table.setLabelProvider(LabelProvider.createTextProvider(element -> {
                Occurrence found = (Occurrence) element;
                return found.range().file().path().getFileName() + ":"
                        + found.range().line() + "   " + found.role().name().toLowerCase(Locale.ROOT) + "   "
                        + found.range().lineText().strip();
            }));
        }

        @Override
        protected void configureTreeViewer(TreeViewer tree) {
            throw new UnsupportedOperationException("the page is flat");
        }

        @Override
        protected void elementsChanged(Object[] elements) {
            getViewer().refresh();
        }

        @Override
        protected void clear() {
            getViewer().refresh();
        }

        @Override
        protected void showMatch(Match match, int offset, int length, boolean activate) {
            Editors.open(Locations.of(((Occurrence) match.getElement()).range()), activate);
        }
    }
}
