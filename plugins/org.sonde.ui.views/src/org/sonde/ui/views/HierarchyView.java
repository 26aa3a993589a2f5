package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.layout.TreeColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnPixelData;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.diagram.Heat;
import org.sonde.model.Location;
import org.sonde.model.Locations;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.workspace.Analysis;

/** The design's instances and their signals, each with its lowest score. */
public final class HierarchyView extends ResultView<Analysis> {
    private static final int ROWS_AT_A_TIME = 400;

    /** A scope or a signal. Two are equal by their paths, so that the tree stays open across builds. */
    private static final class Node {
        final List<Node> children = new ArrayList<>();
        final Node parent;
        final String path;
        final Location location;
        String label;
        String icon = "signal";
        Vertex hardest;

        Node(Node parent, String path, Location location) {
            this.parent = parent;
            this.path = path;
            this.location = location;
            label = parent == null || parent.path.isEmpty() ? path : path.substring(parent.path.length() + 1);
            if (parent != null) {
                parent.children.add(this);
            }
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Node node && node.path.equals(path);
        }

        @Override
        public int hashCode() {
            return path.hashCode();
        }
    }

    private static final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return ((List<?>) input).toArray();
        }

        @Override
        public Object[] getChildren(Object element) {
            return element instanceof Node node ? node.children.toArray() : new Object[0];
        }

        @Override
        public Object getParent(Object element) {
            return element instanceof Node node ? node.parent : null;
        }

        @Override
        public boolean hasChildren(Object element) {
            return element instanceof Node node && !node.children.isEmpty();
        }
    }

    private final List<Node> roots = new ArrayList<>();
    private Map<String, Node> nodes = Map.of();
    private TreeViewer tree;
    private Background sorting;
    private double lowScore;
    private boolean quiet;

    public HierarchyView() {
        super(Analysis.class);
    }

    @Override
    Control createContent(Composite parent) {
        sorting = background();
        Composite frame = new Composite(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(frame);
        TreeColumnLayout layout = new TreeColumnLayout();
        frame.setLayout(layout);
        tree = new TreeViewer(frame, SWT.SINGLE | SWT.FULL_SELECTION);
        tree.setUseHashlookup(true);
        tree.setDisplayIncrementally(ROWS_AT_A_TIME);
        tree.setContentProvider(new Content());
        ResourceManager images = new LocalResourceManager(JFaceResources.getResources(), frame);
        TreeViewerColumn name = new TreeViewerColumn(tree, SWT.LEFT);
        name.setLabelProvider(ColumnLabelProvider.createTextImageProvider(
                element -> ((Node) element).label, element -> images.get(Actions.icon(((Node) element).icon))));
        layout.setColumnData(name.getColumn(), new ColumnWeightData(1, 80));
        TreeViewerColumn score = new TreeViewerColumn(tree, SWT.RIGHT);
        score.setLabelProvider(new Scores());
        layout.setColumnData(
                score.getColumn(), new ColumnPixelData(new PixelConverter(frame).convertWidthInCharsToPixels(6) + 14));
        ColumnViewerToolTipSupport.enableFor(tree);
        tree.setInput(roots);
        tree.addSelectionChangedListener(event ->
                selected().filter(node -> !quiet).ifPresent(node -> Focus.select(this, node.path, node.location)));
        tree.addDoubleClickListener(event -> selected().ifPresent(node -> Editors.open(node.location, true)));
        return tree.getTree();
    }

    private final class Scores extends ColumnLabelProvider {
        private Optional<Vertex> hardest(Object element) {
            return Optional.ofNullable(element instanceof Node node ? node.hardest : null);
        }

        @Override
        public String getText(Object element) {
            return hardest(element)
                    .map(vertex -> Heat.format(Heat.score(vertex)))
                    .orElse("");
        }

        @Override
        public Color getBackground(Object element) {
            return hardest(element)
                    .map(vertex -> Drawing.shade(Heat.of(vertex, lowScore)))
                    .orElse(null);
        }

        @Override
        public Color getForeground(Object element) {
            return GcSurface.color(Drawing.colours().text());
        }

        @Override
        public String getToolTipText(Object element) {
            return hardest(element)
                    .map(vertex -> Words.toolTip("The testability of " + vertex.getName()))
                    .orElse(null);
        }
    }

    private Optional<Node> selected() {
        return Optional.ofNullable(tree.getStructuredSelection().getFirstElement() instanceof Node node ? node : null);
    }

    @Override
    void show(Analysis analysis) {
        sorting.run(progress -> sort(analysis), sorted -> {
            Node top = sorted.get("");
            boolean fresh = roots.isEmpty() || !roots.get(0).label.equals(top.label);
            nodes = sorted;
            lowScore = analysis.lowScore();
            roots.clear();
            roots.add(top);
            quiet = true;
            tree.refresh();
            if (fresh) {
                tree.expandToLevel(2);
                tree.setSelection(new StructuredSelection(top));
            }
            quiet = false;
            showContent();
        });
    }

    private static Map<String, Node> sort(Analysis analysis) {
        Design design = analysis.design();
        Map<String, Node> nodes = new HashMap<>();
        nodeOf(design.top(), nodes);
        design.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .forEach(signal -> nodeOf(signal.scope(), nodes));
        design.processes().forEach(process -> nodeOf(process.scope().instance(), nodes));
        Map<String, Vertex> vertices = new HashMap<>();
        analysis.report().getTransactionGraph().getVertices().forEach(vertex -> vertices.put(vertex.getName(), vertex));
        for (Signal signal : design.signals()) {
            Vertex vertex = signal.isTemporary() ? null : vertices.get(signal.path());
            if (vertex != null) {
                Node leaf = new Node(nodeOf(signal.scope(), nodes), vertex.getName(), vertex.getLocation());
                leaf.icon = vertex.getKind() == VertexKind.NET || vertex.getKind() == VertexKind.PORT
                        ? "signal"
                        : "register";
                nodes.putIfAbsent(leaf.path, leaf);
                for (Node node = leaf; node != null; node = node.parent) {
                    node.hardest = node.hardest == null ? vertex : Heat.hardest(List.of(node.hardest, vertex));
                }
            }
        }
        return nodes;
    }

    private static Node nodeOf(Scope scope, Map<String, Node> nodes) {
        Node node = nodes.get(scope.path());
        if (node == null) {
            node = new Node(
                    scope.parent() == null ? null : nodeOf(scope.parent(), nodes),
                    scope.path(),
                    Locations.of(scope.range()));
            node.icon = scope.module() == null ? "block" : "instance";
            if (scope.module() != null) {
                node.label = scope.parent() == null ? scope.module() : node.label + " : " + scope.module();
            }
            nodes.put(node.path, node);
        }
        return node;
    }

    @Override
    void follow(Focus.Selection selection) {
        quiet = true;
        Signals.of(selection).map(nodes::get).ifPresent(node -> tree.setSelection(new StructuredSelection(node), true));
        quiet = false;
    }
}
