package org.sonde.analysis.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Graph;
import org.sonde.model.ModelFiles;

class GraphFilesTest {
    @TempDir
    Path folder;

    private Graph read(String lines) throws IOException {
        return GraphFiles.read(Files.writeString(folder.resolve("my graph.csv"), lines.replace('/', '\n')));
    }

    private static String describe(Graph graph) {
        return Stream.concat(
                        graph.getVertices().stream()
                                .map(vertex -> (vertex.isInput() ? ">" : "")
                                        + vertex.getName()
                                        + (vertex.isOutput() ? ">" : "")),
                        graph.getArcs().stream()
                                .map(arc ->
                                        arc.getName() + ":" + arc.getSource().getName()
                                                + arc.getTarget().getName() + arc.getWeight()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void namesWeightsAndEndsNeedNotBeGiven() throws IOException {
        assertEquals(">a b c> T1:ab1 T2:bc1 T3:cc1", describe(read("from,to/a,b/b,c/c,c")));
        assertEquals(">a b> x:ab3 T2:ab1", describe(read("Title/Weight;To;From;Name/3,0;b;a;x//;b;a")));
    }

    @Test
    void remarksAndTheEncodingOfAnAccentChangeNothing() throws IOException {
        assertEquals(
                describe(read("from,to/a,\u00e9/\u00e9,b")), describe(read("from,to,Note/a,\u00e9,slow/e\u0301,b")));
    }

    @Test
    void markedEndsReplaceInferredOnes() throws IOException {
        assertEquals(">a b> c T1:ab1 T2:ba1 T3:bc1", describe(read("from,to/(input),a/a,b/b,a/b,c/b,(output)")));
    }

    @Test
    void aSavedModelIsAGraphFile() throws IOException {
        Graph graph = read("from,to,weight/a,b,2/b,c,1");
        ModelFiles.save(Testability.report("typed", graph, PathModel.UNIT, Progress.NONE), folder.resolve("saved"));
        assertEquals(describe(graph), describe(GraphFiles.read(folder.resolve("saved"))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b/b,c|1|no header row",
                "from,to|1|no arcs",
                "from,to/a,sum/Sum,b|3|nearly",
                "from,to/a,sum/sum.,b|3|nearly",
                "from,to,wieght/a,b,2|1|wieght",
                "from,to,to/a,b,c|1|two columns",
                "from,to/a,b/b|3|needs both",
                "from,to,weight/a,b,0|2|weight",
                "from,to,weight/a,b,1.000|2|weight",
                "from,to,name/a,b,x/b,c,x|3|line 2",
                "from,to/a,b/b,a|1|without an input",
                "from,to/a,(input)|2|stands under"
            })
    void aBadGraphIsRefusedAtItsLine(String text, int line, String message) {
        BadInputException refusal = assertThrows(BadInputException.class, () -> read(text));
        assertEquals(line, refusal.diagnostic().line());
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }
}
