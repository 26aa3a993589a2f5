package org.sonde.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.graph.SampleGraphs;
import org.sonde.core.diagnostics.BadInputException;

class ModelFilesTest {
    private static final Path VERSION_1 =
            Path.of(System.getProperty("sonde.root"), "tests/org.sonde.tests/src/org/sonde/model/version-1.xmi");

    @TempDir
    Path folder;

    @Test
    void aFileOfVersion1StillLoads() {
        Report report = ModelFiles.load(VERSION_1);
        assertEquals("counter", report.getTop());
        Vertex count = SampleGraphs.vertex(report.getTransactionGraph(), "count");
        assertEquals(VertexKind.COUNTER, count.getKind());
        assertEquals("counter.v", count.getLocation().getFile());
        assertEquals(1, count.getObservability());
        Arc clock = report.getTransactionGraph().getArcs().stream()
                .filter(Arc::isClock)
                .findAny()
                .orElseThrow();
        assertSame(count, clock.getTarget());
        assertEquals(4, clock.getBlocks().get(0).getLocation().getLine());
        assertEquals(4, report.getControlGraph().getVertices().size());
        assertEquals(
                "adder",
                report.getDiagnosis()
                        .getEquivalents()
                        .get(0)
                        .getMembers()
                        .get(1)
                        .getName());
        assertEquals(
                List.of("en", "count"), report.getTestPlan().getTests().get(1).getVertices());
    }

    @Test
    void whatIsSavedLoadsEqual() throws IOException {
        Report report = ModelFiles.load(VERSION_1);
        report.setTop("<a & \"b\">\n\u00e9\uD83D\uDE00");
        report.setFormatVersion(ModelFiles.FORMAT_VERSION);
        Path file = Files.writeString(folder.resolve("my model.xmi"), "older");
        ModelFiles.save(report, file);
        assertTrue(EcoreUtil.equals(report, ModelFiles.load(file)));
        assertArrayEquals(new String[] {"my model.xmi"}, folder.toFile().list());
    }

    @Test
    void aCharacterThatXmlCannotHoldIsReplaced() {
        Report report = ModelFiles.newReport("form\ffeed");
        ModelFiles.save(report, folder.resolve("model.xmi"));
        assertEquals(
                "form\uFFFDfeed", ModelFiles.load(folder.resolve("model.xmi")).getTop());
        assertEquals("form\ffeed", report.getTop());
    }

    @Test
    void anotherEncodingGivesTheSameModel() throws IOException {
        Path file = Files.writeString(
                folder.resolve("model.xmi"),
                Files.readString(VERSION_1).replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        assertTrue(EcoreUtil.equals(ModelFiles.load(VERSION_1), ModelFiles.load(file)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "formatVersion=\"1\"|formatVersion=\"99\" novelty=\"1\"|upgrade Sonde",
                "formatVersion=\"1\"|''|no valid formatVersion",
                "urn:sonde:model|urn:other|not a model that Sonde saved",
                "<sonde:Report|<!DOCTYPE r [<!ENTITY e SYSTEM \"other.txt\">]><sonde:Report|DOCTYPE",
                "<transactionGraph|<transactionGraph xmlns:o=\"other.ecore\"|another file",
                "<transactionGraph|<transactionGraph href=\"other.xmi#/\"|another file",
                "source=\"//|source=\"sonde:Vertex other.xmi#//|another file",
                "</sonde:Report>|''|not a whole XMI file",
                "kind=\"counter\"|kind=\"gadget\"|gadget",
                "<controlGraph|<controlGraph colour=\"red\"|colour",
                "source=\"//@transactionGraph/@vertices.0|source=\"//@transactionGraph/@vertices.99|damaged",
                "source=\"//@transactionGraph|source=\"//@controlGraph|its own graph"
            })
    void aChangedFileIsRefusedWithItsCause(String text, String replacement, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("model.xmi"), Files.readString(VERSION_1).replace(text, replacement));
        String refusal = assertThrows(BadInputException.class, () -> ModelFiles.load(file))
                .getMessage();
        assertTrue(refusal.contains(message) && !refusal.contains("Exception"), refusal);
    }
}
