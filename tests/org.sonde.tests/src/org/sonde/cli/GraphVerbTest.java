package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.cli.analyze.GraphVerb;
import org.sonde.diagram.ColourScheme;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.w3c.dom.NodeList;

class GraphVerbTest {
    private static final Path DCT = Invocation.ROOT.resolve("examples/dct");

    @TempDir
    Path folder;

    private static Invocation graph(Object... arguments) {
        return Invocation.with(
                List.of(GraphVerb.class),
                Stream.concat(Stream.of("graph"), Stream.of(arguments)).toArray());
    }

    private Path written(String name, Object... arguments) {
        Path file = folder.resolve(name);
        Invocation run =
                graph(Stream.concat(Stream.of("-o", file), Stream.of(arguments)).toArray());
        assertEquals(0, run.status(), run.err());
        return file;
    }

    private static List<String> texts(Path svg) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @Test
    void opensFoldedAndUnfoldsOnRequest() throws Exception {
        Path svg = written("folded.svg", DCT);
        List<String> folded = texts(svg);
        assertTrue(
                folded.containsAll(List.of("columns", "out_column", "monitor")) && !folded.contains("sum*"),
                folded.toString());
        assertTrue(texts(written("open.svg", DCT, "--unfold", "columns")).contains("sum*"));
        assertTrue(
                texts(written("cone.svg", DCT, "--focus", "columns.inner_diff")).contains("columns.sum2"));
        assertEquals(Files.readString(svg), Files.readString(written("again.svg", DCT)));
    }

    @Test
    void marksASavedDiagnosisAndSavesItWithTheGraph() throws Exception {
        Path saved = folder.resolve("diagnosis.xmi");
        Invocation.of("diagnose", DCT, "-o", saved);
        assertTrue(texts(written("dct.svg", DCT, "--diagnosis", saved))
                .containsAll(List.of("1", "sum*", "failed monitor")));
        Report both = ModelFiles.load(written("both.xmi", DCT, "--diagnosis", saved));
        assertEquals("out_column", both.getDiagnosis().getFirstMismatch().getMonitor());
        assertFalse(both.getTransactionGraph().getArcs().isEmpty());
        Invocation other = graph(DCT, "--top", "dct_control", "--diagnosis", saved, "-o", folder.resolve("other.svg"));
        assertTrue(other.err().contains("no diagnosis of 'dct_control'"), other.err());
    }

    @Test
    void namesStayText() throws Exception {
        Path source = Files.writeString(
                folder.resolve("odd.v"),
                "module odd(input \\<a>&\"b\\ , output y); assign y = \\<a>&\"b\\ ; endmodule\n");
        assertTrue(texts(written("odd.svg", source)).contains("<a>&\"b\\"));
        assertTrue(Files.readString(written("odd.dot", source)).contains("\"<a>&amp;\\\"b\\\\\" -> \"y\""));
    }

    @Test
    void aPngHoldsTheColoursOfTheLegend() throws IOException {
        BufferedImage image = ImageIO.read(written("dct.png", DCT).toFile());
        Set<Integer> colours = Arrays.stream(
                        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .map(pixel -> pixel & 0xFFFFFF)
                .boxed()
                .collect(Collectors.toSet());
        assertTrue(colours.containsAll(ColourScheme.LIGHT.heats()));
    }

    @Test
    void refusesSlipsAndWritesNothing() throws IOException {
        Path source = Files.writeString(folder.resolve("keep.v"), "precious");
        Path svg = folder.resolve("none.svg");
        for (Invocation run : List.of(
                graph(DCT, "-o", source),
                graph(DCT),
                graph(DCT, "-o", svg, "--focus", "nobody"),
                graph(DCT, "-o", svg, "--unfold", "nobody"))) {
            assertEquals(2, run.status(), run.err());
            assertFalse(run.err().contains("internal"), run.err());
        }
        assertEquals("precious", Files.readString(source));
        assertFalse(Files.exists(svg));
    }
}
