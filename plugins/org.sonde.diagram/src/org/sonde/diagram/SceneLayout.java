package org.sonde.diagram;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.options.SizeConstraint;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.core.util.IElkProgressMonitor;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;

/** Places a sketch with ELK's layered algorithm. It can take seconds, so call it off the UI thread, on a {@link DeepStack}. */
public final class SceneLayout {
    private static final double BOX_HEIGHT = 38;
    private static final double MARGIN = 14;
    private static final int THOROUGH_UP_TO = 150;

    static {
        // Without this, ELK cannot copy its own default values.
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private SceneLayout() {}

    public static Scene of(Sketch sketch, Progress progress) {
        ElkNode graph = ElkGraphUtil.createGraph();
        // Boxes are wide, so a long pipeline is compact downwards, and a cone's many neighbours are in columns.
        graph.setProperty(LayeredOptions.DIRECTION, sketch.focus() == null ? Direction.DOWN : Direction.RIGHT);
        configure(graph, sketch, MARGIN);
        Map<Part, ElkNode> nodes = new LinkedHashMap<>();
        for (Sketch.Box box : sketch.boxes()) {
            ElkNode node = ElkGraphUtil.createNode(nodes.getOrDefault(box.within(), graph));
            double width = ScenePainter.width(box);
            node.setDimensions(width, BOX_HEIGHT);
            if (box.open()) {
                configure(node, sketch, Scene.HEADER + MARGIN);
                node.setProperty(LayeredOptions.NODE_SIZE_CONSTRAINTS, EnumSet.of(SizeConstraint.MINIMUM_SIZE));
                // ELK turns a nested graph to run rightwards, but not its minimum size.
                node.setProperty(LayeredOptions.NODE_SIZE_MINIMUM, new KVector(BOX_HEIGHT, width));
            }
            nodes.put(box.part(), node);
        }
        Map<Sketch.Link, ElkEdge> edges = new LinkedHashMap<>();
        sketch.links().stream()
                .filter(Sketch.Link::drawn)
                .forEach(link ->
                        edges.put(link, ElkGraphUtil.createSimpleEdge(nodes.get(link.from()), nodes.get(link.to()))));
        new LayeredLayoutProvider().layout(graph, monitor(progress));
        Map<Part, Area> areas = new HashMap<>();
        nodes.forEach((part, node) -> {
            KVector corner = ElkUtil.absolutePosition(node);
            areas.put(part, new Area(corner.x, corner.y, node.getWidth(), node.getHeight()));
        });
        Map<Sketch.Link, double[]> routes = new LinkedHashMap<>();
        edges.forEach((link, edge) -> routes.put(link, route(edge)));
        return new Scene(
                sketch, new Area(0, 0, Math.max(1, graph.getWidth()), Math.max(1, graph.getHeight())), areas, routes);
    }

    private static void configure(ElkNode group, Sketch sketch, double top) {
        group.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
        group.setProperty(LayeredOptions.PADDING, new ElkPadding(top, MARGIN, MARGIN, MARGIN));
        group.setProperty(LayeredOptions.SPACING_NODE_NODE, 16.0);
        group.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 22.0);
        group.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 12.0);
        group.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 6.0);
        group.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 7.0);
        if (sketch.boxes().size() <= THOROUGH_UP_TO) {
            group.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
            group.setProperty(LayeredOptions.NODE_PLACEMENT_FAVOR_STRAIGHT_EDGES, false);
        } else {
            group.setProperty(LayeredOptions.THOROUGHNESS, 1);
        }
    }

    private static double[] route(ElkEdge edge) {
        KVector origin = ElkUtil.absolutePosition(edge.getContainingNode());
        return ElkUtil.createVectorChain(edge.getSections().get(0)).stream()
                .flatMapToDouble(point -> DoubleStream.of(origin.x + point.x, origin.y + point.y))
                .toArray();
    }

    /** ELK starts a task for each of its steps, which is where a layout can be stopped. */
    private static IElkProgressMonitor monitor(Progress progress) {
        return new NullElkProgressMonitor() {
            @Override
            public IElkProgressMonitor subTask(float work) {
                progress.working("Laying out the diagram");
                return this;
            }
        };
    }
}
