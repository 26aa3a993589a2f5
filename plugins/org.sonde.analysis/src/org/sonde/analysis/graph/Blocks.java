package org.sonde.analysis.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Stmt;

/**
 * Partitions statements into the blocks of a graph. A loop is one block, with its header and all that it runs; any other
 * statement or condition is a block of its own. What was written once is one block in each scope, however often it is inlined.
 */
final class Blocks {
    private record Place(Scope scope, SourceRange range) {}

    private final Graph graph;
    private final Map<Place, Block> blocks = new HashMap<>();
    private final Map<SourceFile, TreeMap<Integer, SourceRange>> loops = new HashMap<>();
    private Scope scope;

    Blocks(Graph graph) {
        this.graph = graph;
    }

    /** The statements that follow are this process's. */
    void enter(Process process) {
        scope = process.scope();
        loops.clear();
        process.body().forEach(statement -> {
            SourceRange range = statement.range();
            if (statement instanceof Stmt.Loop && range != null && widened(range) == range) {
                loops.computeIfAbsent(range.file(), file -> new TreeMap<>()).put(range.start(), range);
            }
        });
    }

    /** A front end runs the first clause of a for loop before the loop, so only its place tells where it belongs. */
    private SourceRange widened(SourceRange range) {
        Map.Entry<Integer, SourceRange> loop =
                loops.containsKey(range.file()) ? loops.get(range.file()).floorEntry(range.start()) : null;
        return loop != null && loop.getValue().end() >= range.end() ? loop.getValue() : range;
    }

    /**
     * @param loop the block of the loop that runs the statement, or null
     * @return null for a statement that Sonde made, outside any loop
     */
    Block of(Stmt statement, Block loop) {
        Block block = loop != null || statement.range() == null
                ? loop
                : blocks.computeIfAbsent(new Place(scope, widened(statement.range())), this::create);
        if (block != null && statement instanceof Stmt.Opaque) {
            block.setOpaque(true);
        }
        return block;
    }

    private Block create(Place place) {
        Block block = ModelFactory.eINSTANCE.createBlock();
        block.setName("B" + (graph.getBlocks().size() + 1));
        block.setInstance(place.scope.path());
        block.setLocation(Locations.of(place.range));
        graph.getBlocks().add(block);
        return block;
    }
}
