package org.sonde.analysis.graph;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.InternalEList;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.ModelFactory;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/**
 * The transaction graph of Hahanov et al. (2009): a vertex for each signal, and an arc wherever a statement moves information
 * from one into another.
 */
public final class TransactionGraph {
    /** An arc while its statements are being counted. */
    private static final class Transactions {
        private final Set<Block> blocks = new LinkedHashSet<>();
        private Dependences.Write last;
        private int count;
        private boolean carriesData;

        void add(Dependences.Write write, Dependences.Use use) {
            count += write == last ? 0 : 1;
            last = write;
            carriesData |= !use.clock();
            blocks.add(use.block());
            blocks.add(write.block());
        }
    }

    private TransactionGraph() {}

    /** The vertices stand in the order of the design's signals, without the temporaries. */
    public static Graph of(Design design, Progress progress) {
        Graph graph = ModelFactory.eINSTANCE.createGraph();
        Vertex[] vertices = new Vertex[design.signals().size()];
        VertexKinds kinds = new VertexKinds(design);
        for (Signal signal : design.signals()) {
            if (!signal.isTemporary()) {
                Vertex vertex = Graphs.addVertex(graph, signal.path(), kinds.of(signal), signal.range());
                vertex.setWidth(signal.width());
                vertex.setInput(signal.isPrimaryInput());
                vertex.setOutput(signal.isPrimaryOutput());
                vertices[signal.id()] = vertex;
            }
        }
        Dependences dependences = new Dependences(design, new Blocks(graph), progress);
        dependences.writes().stream()
                .collect(Collectors.groupingBy(Dependences.Write::signal, LinkedHashMap::new, Collectors.toList()))
                .forEach((target, writes) -> {
                    Map<Signal, Transactions> sources = new LinkedHashMap<>();
                    for (Dependences.Write write : writes) {
                        progress.working("Building the transaction graph");
                        dependences.forEachUse(
                                write,
                                use -> sources.computeIfAbsent(use.signal(), signal -> new Transactions())
                                        .add(write, use));
                    }
                    sources.forEach((source, transactions) ->
                            describe(Graphs.addArc(graph, vertices[source.id()], vertices[target.id()]), transactions));
                });
        return graph;
    }

    private static void describe(Arc arc, Transactions transactions) {
        arc.setWeight(transactions.count);
        arc.setClock(!transactions.carriesData);
        transactions.blocks.remove(null);
        ((InternalEList<Block>) arc.getBlocks()).addAllUnique(transactions.blocks);
    }
}
