package org.sonde.analysis.graph;

import org.sonde.core.text.SourceRange;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/** Adds to a graph of the model. */
final class Graphs {
    private Graphs() {}

    static Vertex addVertex(Graph graph, String name, VertexKind kind, SourceRange range) {
        Vertex vertex = ModelFactory.eINSTANCE.createVertex();
        vertex.setName(name);
        vertex.setKind(kind);
        vertex.setLocation(Locations.of(range));
        graph.getVertices().add(vertex);
        return vertex;
    }

    /** The arc has weight 1, and is named by its number. */
    static Arc addArc(Graph graph, Vertex source, Vertex target) {
        Arc arc = ModelFactory.eINSTANCE.createArc();
        arc.setName("T" + (graph.getArcs().size() + 1));
        arc.setSource(source);
        arc.setTarget(target);
        arc.setWeight(1);
        graph.getArcs().add(arc);
        return arc;
    }
}
