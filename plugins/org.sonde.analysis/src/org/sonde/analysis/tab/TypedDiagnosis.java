package org.sonde.analysis.tab;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Diagnosis;
import org.sonde.model.Graph;
import org.sonde.model.ModelFactory;
import org.sonde.model.Route;
import org.sonde.model.Vertex;
import org.sonde.rtl.value.Response;

/** Diagnosis without a design or a waveform: from a matrix, or from a graph and what its monitors said. */
public final class TypedDiagnosis {
    private TypedDiagnosis() {}

    /** Diagnoses the matrix in a table file. The next monitor is one of its rows that are not checked. */
    public static Diagnosis ofMatrix(Path file, Method method, Progress progress) {
        TabMatrix matrix = MatrixFiles.read(file);
        Ranking ranking = method.apply(matrix, progress);
        Diagnosis diagnosis = MatrixReports.diagnosis(matrix, ranking);
        Probing.nextRow(matrix, Probing.contenders(ranking)).ifPresent(row -> diagnosis.setNextMonitor(row.label()));
        return diagnosis;
    }

    /**
     * Diagnoses a graph, such as {@link GraphFiles} reads. The suspects are vertices: a monitor's row holds those that reach it.
     *
     * @param passed the names of the vertices whose monitors passed
     */
    public static Diagnosis ofGraph(
            Graph graph, List<String> passed, List<String> failed, Method method, Progress progress) {
        List<String> names = graph.getVertices().stream().map(Vertex::getName).toList();
        BitSet passing = numbers(names, passed);
        BitSet failing = numbers(names, failed);
        if (passing.intersects(failing)) {
            String both =
                    names.get(failing.stream().filter(passing::get).findFirst().orElseThrow());
            throw Problem.USAGE
                    .nowhere("the monitor on '" + both + "' is given as both passed and failed")
                    .refusal();
        }
        Digraph digraph = Digraph.of(graph);
        TabMatrix.Builder builder = new TabMatrix.Builder(names);
        IntStream.concat(passing.stream(), failing.stream()).sorted().forEachOrdered(monitor -> {
            progress.working("Building the reachability matrix");
            BitSet vertex = new BitSet();
            vertex.set(monitor);
            builder.add(
                    "",
                    names.get(monitor),
                    digraph.reaching(vertex),
                    failing.get(monitor) ? Response.FAILED : Response.PASSED);
        });
        TabMatrix matrix = builder.build();
        Ranking ranking = method.apply(matrix, progress);
        Diagnosis diagnosis = MatrixReports.diagnosis(matrix, ranking);
        for (int i = 0; i < ranking.suspects().size(); i++) {
            Vertex vertex = graph.getVertices().get(ranking.suspects().get(i).column());
            diagnosis.getSuspects().get(i).setLocation(EcoreUtil.copy(vertex.getLocation()));
        }

        Spectrum spectrum = new Spectrum(matrix, progress);
        boolean several = method == Method.SEVERAL_FAULTS
                || method != Method.ONE_FAULT && spectrum.oneFault().isEmpty();
        addPaths(
                diagnosis,
                names,
                new SuspectPaths(
                        digraph,
                        Digraph.select(graph, Vertex::isInput),
                        failing,
                        several ? spectrum.severalFaults() : spectrum.oneFault(),
                        spectrum.severalFaults()));

        BitSet contenders = Probing.contenders(ranking);
        int[] seen = Probing.suspectsSeen(digraph, contenders, progress);
        Probing.mostEven(
                        IntStream.range(0, seen.length).filter(vertex -> !passing.get(vertex) && !failing.get(vertex)),
                        vertex -> seen[vertex],
                        contenders.cardinality())
                .ifPresent(vertex -> diagnosis.setNextMonitor(names.get(vertex)));
        return diagnosis;
    }

    private static BitSet numbers(List<String> vertices, List<String> monitors) {
        BitSet numbers = new BitSet();
        for (String monitor : monitors) {
            int vertex = vertices.indexOf(monitor.strip());
            if (vertex < 0) {
                throw Problem.USAGE
                        .nowhere("the graph has no vertex '" + monitor + "'; a monitor is named by its vertex, such as "
                                + vertices.stream().limit(5).collect(Collectors.joining(", ")))
                        .refusal();
            }
            numbers.set(vertex);
        }
        return numbers;
    }

    private static void addPaths(Diagnosis diagnosis, List<String> names, SuspectPaths paths) {
        for (List<Integer> path : paths.paths()) {
            Route route = ModelFactory.eINSTANCE.createRoute();
            path.forEach(vertex -> route.getVertices().add(names.get(vertex)));
            diagnosis.getSuspectPaths().add(route);
        }
        if (!paths.isComplete()) {
            diagnosis.getNotes().add("there are more suspect paths than these " + SuspectPaths.MAX_PATHS);
        }
    }
}
