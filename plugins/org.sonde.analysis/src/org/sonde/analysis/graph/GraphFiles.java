package org.sonde.analysis.graph;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.Table;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.ModelFactory;
import org.sonde.model.ModelFiles;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/** Reads a graph from a table of arcs, or takes the transaction graph of a saved model. */
public final class GraphFiles {
    private static final List<String> HEADINGS = List.of("from", "to", "name", "weight");
    private static final String INPUT = "(input)";
    private static final String OUTPUT = "(output)";

    private final Graph graph = ModelFactory.eINSTANCE.createGraph();
    private final Map<String, Vertex> vertices = new HashMap<>();
    private final Map<String, Table.Row> arcRows = new HashMap<>();
    private final Spellings spellings = new Spellings();
    private final Headings headings;

    private GraphFiles(Table table) {
        headings = new Headings(table.header());
        for (String heading : table.header().cells()) {
            if (!heading.isEmpty()
                    && !Headings.isRemark(heading)
                    && HEADINGS.stream().noneMatch(heading::equalsIgnoreCase)) {
                throw table.header()
                        .refusal("unknown column '" + heading + "'; a graph has " + String.join(", ", HEADINGS));
            }
        }
    }

    public static Graph read(Path path) {
        SourceFile file = TextFiles.read(path);
        if (file.text().stripLeading().startsWith("<")) {
            Graph saved = ModelFiles.load(file).getTransactionGraph();
            if (saved == null) {
                throw Problem.BAD_MODEL.in(path, 0, "the model holds no graph").refusal();
            }
            return saved;
        }
        Table table = Table.read(
                path,
                cells -> Headings.has(cells, "from") && Headings.has(cells, "to"),
                "the columns 'from' and 'to', and optionally 'name' and 'weight'");
        GraphFiles reader = new GraphFiles(table);
        table.rows().forEach(reader::add);
        if (reader.graph.getArcs().isEmpty()) {
            throw table.header().refusal("there are no arcs below this header");
        }
        reader.inferEnds(
                table, Vertex::isInput, Vertex::setInput, Arc::getTarget, "input; mark one with a row from " + INPUT);
        reader.inferEnds(
                table, Vertex::isOutput, Vertex::setOutput, Arc::getSource, "output; mark one with a row to " + OUTPUT);
        return reader.graph;
    }

    private void add(Table.Row row) {
        String from = headings.cell(row, "from");
        String to = headings.cell(row, "to");
        if (from.equalsIgnoreCase(INPUT)) {
            vertex(to, row).setInput(true);
        } else if (to.equalsIgnoreCase(OUTPUT)) {
            vertex(from, row).setOutput(true);
        } else {
            Arc arc = Graphs.addArc(graph, vertex(from, row), vertex(to, row));
            if (!headings.cell(row, "name").isEmpty()) {
                arc.setName(headings.cell(row, "name"));
            }
            Table.Row earlier = arcRows.putIfAbsent(arc.getName(), row);
            if (earlier != null) {
                throw row.refusal("the arc on line " + earlier.range().line() + " is also named '" + arc.getName()
                        + "'; give each its own name");
            }
            arc.setWeight(weight(row));
        }
    }

    private int weight(Table.Row row) {
        String cell = headings.cell(row, "weight");
        String digits = cell.isEmpty() ? "1" : Headings.withoutZeroDecimals(cell);
        if (!digits.matches("0*[1-9][0-9]{0,8}")) {
            throw row.refusal("the weight '" + cell + "' is not a whole number from 1 to 999999999");
        }
        return Integer.parseInt(digits);
    }

    private Vertex vertex(String name, Table.Row row) {
        if (name.isEmpty()) {
            throw row.refusal("an arc needs both 'from' and 'to'");
        }
        if (name.equalsIgnoreCase(INPUT) || name.equalsIgnoreCase(OUTPUT)) {
            throw row.refusal(INPUT + " stands under 'from' and " + OUTPUT + " under 'to', each beside a vertex");
        }
        return vertices.computeIfAbsent(
                spellings.checked(name, row), known -> Graphs.addVertex(graph, known, VertexKind.NET, row.range()));
    }

    /** Unless the file marks some, the inputs are the vertices that no other feeds, and the outputs those that feed no other. */
    private void inferEnds(
            Table table,
            Predicate<Vertex> isEnd,
            BiConsumer<Vertex, Boolean> mark,
            Function<Arc, Vertex> inner,
            String missing) {
        if (graph.getVertices().stream().noneMatch(isEnd)) {
            graph.getVertices().forEach(vertex -> mark.accept(vertex, true));
            graph.getArcs().stream()
                    .filter(arc -> arc.getSource() != arc.getTarget())
                    .forEach(arc -> mark.accept(inner.apply(arc), false));
        }
        if (graph.getVertices().stream().noneMatch(isEnd)) {
            throw table.header().refusal("feedback leaves the graph without an " + missing);
        }
    }
}
