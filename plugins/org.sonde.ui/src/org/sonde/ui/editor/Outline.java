package org.sonde.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.Symbol;
import org.sonde.model.Locations;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Icons;

/** A file's modules, with their declarations in groups, and their processes and instances. */
final class Outline extends ContentOutlinePage {
    private static final Map<Symbol.Kind, String> GROUPS = Map.of(
            Symbol.Kind.PARAMETER,
            "Parameters",
            Symbol.Kind.PORT,
            "Ports",
            Symbol.Kind.SIGNAL,
            "Signals",
            Symbol.Kind.MACRO,
            "Macros");
    private static final int ROWS_AT_ONCE = 200;

    /** A row that is equal in every reading that has it, so that the tree keeps its state. */
    private record Row(Row parent, Symbol.Kind kind, String label, int twin) {}

    private static final Row ROOT = new Row(null, null, "", 0);

    private final ITextEditor editor;
    private Map<Row, List<Row>> children = Map.of();
    private final Map<Row, Symbol> symbols = new HashMap<>();
    private final Follower follower = new Follower() {
        @Override
        void show(Reading reading) {
            Map<Row, List<Row>> before = children;
            children = new HashMap<>();
            symbols.clear();
            add(ROOT, reading.index().outline());
            if (!children.equals(before)) {
                getTreeViewer().refresh(false);
                if (before.isEmpty()) {
                    children.getOrDefault(ROOT, List.of()).stream()
                            .filter(row -> row.kind == Symbol.Kind.MODULE)
                            .limit(1)
                            .forEach(row -> getTreeViewer().expandToLevel(row, 1));
                }
            }
        }
    };

    Outline(ITextEditor editor) {
        this.editor = editor;
    }

    private void add(Row parent, List<Symbol> members) {
        for (Symbol symbol : members) {
            Row holder = parent;
            if (GROUPS.containsKey(symbol.kind())) {
                holder = new Row(parent, symbol.kind(), GROUPS.get(symbol.kind()), 0);
                if (!children.containsKey(holder)) {
                    children.computeIfAbsent(parent, key -> new ArrayList<>()).add(holder);
                }
            }
            String label =
                    symbol.kind() == Symbol.Kind.PROCESS || symbol.detail().isEmpty()
                            ? (symbol.name() + " " + symbol.detail()).strip()
                            : SignalFacts.heading(symbol);
            Row row = new Row(holder, symbol.kind(), label, 0);
            while (symbols.putIfAbsent(row, symbol) != null) {
                row = new Row(holder, symbol.kind(), label, row.twin + 1);
            }
            children.computeIfAbsent(holder, key -> new ArrayList<>()).add(row);
            add(row, symbol.children());
        }
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setDisplayIncrementally(ROWS_AT_ONCE);
        tree.setContentProvider(new ITreeContentProvider() {
            @Override
            public Object[] getElements(Object input) {
                return getChildren(input);
            }

            @Override
            public Object[] getChildren(Object row) {
                return children.getOrDefault(row, List.of()).toArray();
            }

            @Override
            public Object getParent(Object element) {
                return element instanceof Row row ? row.parent : null;
            }

            @Override
            public boolean hasChildren(Object row) {
                return children.containsKey(row);
            }
        });
        tree.setLabelProvider(
                LabelProvider.createTextImageProvider(row -> ((Row) row).label, row -> Icons.of(((Row) row).kind)));
        tree.setInput(ROOT);
        tree.getTree().addListener(SWT.Selection, event -> {
            Symbol symbol = event.item == null ? null : symbols.get(event.item.getData());
            if (symbol != null) {
                Editors.open(Locations.of(symbol.place()), false);
            }
        });
        follower.install(editor.getAdapter(ITextViewer.class));
    }

    @Override
    public void dispose() {
        follower.uninstall();
        super.dispose();
    }
}
