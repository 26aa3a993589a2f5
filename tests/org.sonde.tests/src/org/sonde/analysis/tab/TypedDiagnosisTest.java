package org.sonde.analysis.tab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.graph.SampleGraphs;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Diagnosis;
import org.sonde.model.Graph;
import org.sonde.model.Suspect;
import org.sonde.model.Vertex;

class TypedDiagnosisTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("sonde.root"), "examples", "matrix");

    @TempDir
    Path folder;

    private static Diagnosis exampleC(String passed, String failed, Method method) {
        Graph graph = SampleGraphs.of("1-4 2-5 3-6 4-7 2-7 1-8 5-8 6-8 5-9 6-9", "1 2 3", "7 8 9");
        return TypedDiagnosis.ofGraph(
                graph, List.of(passed.split(" ")), List.of(failed.split(" ")), method, Progress.NONE);
    }

    private static String suspects(Diagnosis diagnosis) {
        return diagnosis.getSuspects().stream().map(Suspect::getName).sorted().collect(Collectors.joining(" "));
    }

    private static List<String> paths(Diagnosis diagnosis) {
        return diagnosis.getSuspectPaths().stream()
                .map(path -> String.join("-", path.getVertices()))
                .toList();
    }

    @Test
    void reachabilityGivesThePublishedSuspects() {
        assertEquals("2", suspects(exampleC("4", "7 8", Method.ONE_FAULT)));
        assertEquals("2 3 5 6 7 8", suspects(exampleC("4", "7 8", Method.SEVERAL_FAULTS)));
        assertEquals("3 6", suspects(exampleC("5 7", "8 9", Method.ONE_FAULT)));
        assertEquals("3 6 8 9", suspects(exampleC("5 7", "8 9", Method.SEVERAL_FAULTS)));
    }

    @Test
    void thePathFormKeepsSuspectsInOrder() {
        assertEquals(List.of("3-6"), paths(exampleC("5 7", "8 9", Method.ONE_FAULT)));
        assertEquals(List.of("3-6-8", "3-6-9", "8", "9"), paths(exampleC("5 7", "8 9", Method.SEVERAL_FAULTS)));
    }

    @Test
    void probingHalvesTheSuspects() {
        assertEquals("6", exampleC("5 7", "8 9", Method.SEVERAL_FAULTS).getNextMonitor());
        assertEquals("3 6", suspects(exampleC("5 7", "6 8 9", Method.COMBINED)));
        assertEquals("3", exampleC("5 7", "6 8 9", Method.COMBINED).getNextMonitor());
        assertEquals("8 9", suspects(exampleC("5 6 7", "8 9", Method.COMBINED)));
        assertNull(exampleC("5 6 7", "8 9", Method.COMBINED).getNextMonitor());
    }

    @Test
    void wrongMonitorsAreRefused() {
        assertTrue(assertThrows(BadInputException.class, () -> exampleC("A4", "8", Method.DEFAULT))
                .getMessage()
                .contains("no vertex 'A4'"));
        assertTrue(assertThrows(BadInputException.class, () -> exampleC("8", "8", Method.DEFAULT))
                .getMessage()
                .contains("both"));
    }

    private static List<List<String>> pathsTo(Graph graph, String monitor) {
        List<List<String>> paths = new ArrayList<>();
        for (Vertex start : graph.getVertices()) {
            if (start.isInput() || graph.getArcs().stream().noneMatch(arc -> arc.getTarget() == start)) {
                SampleGraphs.paths(graph, start, end -> end.getName().equals(monitor))
                        .forEach(path -> paths.add(
                                Stream.concat(Stream.of(start), path.stream().map(Arc::getTarget))
                                        .map(Vertex::getName)
                                        .toList()));
            }
        }
        return paths;
    }

    private static Set<String> cone(Graph graph, String monitor) {
        return pathsTo(graph, monitor).stream().flatMap(List::stream).collect(Collectors.toSet());
    }

    @Test
    void pathsAndProbesEqualTheirDefinitions() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Graph graph = SampleGraphs.random(random, 9, 11, false);
            List<String> names =
                    graph.getVertices().stream().map(Vertex::getName).toList();
            List<String> passed = List.of("v" + random.nextInt(7));
            List<String> failed = List.of("v7", "v8");
            Set<String> cleared = cone(graph, passed.get(0));
            List<List<String>> tails = failed.stream()
                    .flatMap(monitor -> pathsTo(graph, monitor).stream())
                    .map(path -> path.stream().dropWhile(cleared::contains).toList())
                    .toList();
            for (Method method : List.of(Method.ONE_FAULT, Method.SEVERAL_FAULTS)) {
                Predicate<String> kept = vertex -> method == Method.SEVERAL_FAULTS
                        || failed.stream()
                                .allMatch(monitor -> cone(graph, monitor).contains(vertex));
                List<List<String>> left = tails.stream()
                        .map(tail -> tail.stream().filter(kept).toList())
                        .filter(path -> !path.isEmpty())
                        .distinct()
                        .toList();
                Diagnosis diagnosis = TypedDiagnosis.ofGraph(graph, passed, failed, method, Progress.NONE);
                assertEquals(
                        left.stream()
                                .map(path -> String.join("-", path))
                                .sorted()
                                .toList(),
                        paths(diagnosis).stream().sorted().toList());
                List<String> suspects =
                        left.stream().flatMap(List::stream).distinct().sorted().toList();
                assertEquals(String.join(" ", suspects), suspects(diagnosis));

                ToLongFunction<String> worstCase = monitor -> {
                    long seen = suspects.stream()
                            .filter(cone(graph, monitor)::contains)
                            .count();
                    return Math.max(seen, suspects.size() - seen);
                };
                assertEquals(
                        names.stream()
                                .filter(name -> !failed.contains(name))
                                .mapToLong(worstCase)
                                .min()
                                .orElseThrow(),
                        diagnosis.getNextMonitor() == null
                                ? suspects.size()
                                : worstCase.applyAsLong(diagnosis.getNextMonitor()));
            }
        }
    }

    @Test
    void tooManyPathsAreCutOffWithANote() {
        String arcs = IntStream.range(0, 100)
                .mapToObj(i -> "s%1$d-s%2$d s%1$d-m%1$d m%1$d-s%2$d m%1$d-s%1$d".formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        Diagnosis diagnosis = TypedDiagnosis.ofGraph(
                SampleGraphs.of(arcs, "s0", "s100"), List.of(), List.of("s100"), Method.DEFAULT, Progress.NONE);
        assertEquals(SuspectPaths.MAX_PATHS, diagnosis.getSuspectPaths().size());
        assertTrue(diagnosis.getNotes().get(0).contains("more suspect paths"));
        assertEquals("m49", diagnosis.getNextMonitor());
    }

    @Test
    void theExamplesGiveWhatTheManualSays() {
        Diagnosis alu = TypedDiagnosis.ofMatrix(EXAMPLES.resolve("alu.csv"), Method.COMBINED, Progress.NONE);
        assertEquals("adder fetch_b", suspects(alu));
        assertEquals(2, alu.getEquivalents().get(0).getMembers().size());
        assertEquals("add at operand_b", alu.getNextMonitor());
        assertEquals(1, alu.getMatrix().getDiagnosability());
        assertEquals(3.0 / (4 * 3), alu.getMatrix().getQuality());

        Diagnosis filter = TypedDiagnosis.ofGraph(
                GraphFiles.read(EXAMPLES.resolve("filter.csv")),
                List.of("level"),
                List.of("filtered", "overflow"),
                Method.COMBINED,
                Progress.NONE);
        assertEquals("gain previous product setting sum", suspects(filter));
        assertEquals("gain", filter.getNextMonitor());
    }

    private Diagnosis typed(String text, Method method) throws IOException {
        return TypedDiagnosis.ofMatrix(Files.writeString(folder.resolve("my matrix.csv"), text), method, Progress.NONE);
    }

    @Test
    void aDiagnosisTellsWhatIsWrongWithTheMatrix() throws IOException {
        Diagnosis diagnosis = typed("test,a,b,c,d,e,result\nt1,1,1,0,0,0,1\nt2,1,1,0,0,0,0\n", Method.COMBINED);
        assertEquals(List.of("t1"), diagnosis.getUnexplainedRows());
        assertTrue(diagnosis.getNotes().get(0).contains("ranking"));
        assertEquals(
                List.of(
                        "no row holds c, d and e, so a fault there goes unseen",
                        "a and b have equal columns, so they cannot be told apart",
                        "t1 and t2 are equal rows, so one of them is enough",
                        "5 blocks need at least 3 rows, and the matrix has 2"),
                diagnosis.getMatrix().getWeaknesses());
    }

    @Test
    void aSpreadsheetsSpellingsAreRead() throws IOException {
        assertEquals(
                "b",
                suspects(typed(
                        "My matrix\r\n;Result;Test;a;b\r\n;FAIL;t1;1,0;1\r\n\r\n;0,0;t2;1\r\n", Method.ONE_FAULT)));
    }

    @Test
    void aColumnOfRemarksIsNoBlock() throws IOException {
        assertEquals(
                1,
                typed("test,a,result,Remarks\nt1,1,1,ran twice\n", Method.DEFAULT)
                        .getColumns());
        assertEquals("note", suspects(typed("test,a,note,result\nt1,0,1,1\n", Method.DEFAULT)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "test,a,b/t1,1,0|1|no header row",
                "test,a,result|1|no rows",
                "test,a,result/t1,1,1/T1,0,0|3|nearly",
                "test,result/t1,1|1|names no block",
                "test,a,a,result/t1,1,0,1|1|two columns",
                "test,,a,result/t1,1,0,1|1|has no name",
                "test,a,b,result/t1,1,0|2|no result",
                "test,a,result/t1,2,1|2|the cell of",
                "test,a,result/t1,1,maybe|2|maybe",
                "test,a,result/,1,1|2|names no test",
                "test,a,result/t1,1,1/t1,0,0|3|line 2"
            })
    void aBadMatrixIsRefusedAtItsLine(String text, int line, String message) {
        BadInputException refusal =
                assertThrows(BadInputException.class, () -> typed(text.replace('/', '\n'), Method.DEFAULT));
        assertEquals(line, refusal.diagnostic().line());
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }
}
