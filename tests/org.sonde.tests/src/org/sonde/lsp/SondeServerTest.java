package org.sonde.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks to the server in plain JSON, so that the test shares no protocol code with it. */
@Timeout(300)
class SondeServerTest {
    private static final String UNINITIALIZED = "uninitialized";
    private static final String USER = "module user(input a, output y);\n inv u(a, y);\nendmodule\n";
    private static final String INVERTER = "module inv(input a, output y); assign y = ~a; endmodule\n";
    private static final String DESIGN = """
        module top (input clk, input en, input [3:0] a, output reg [3:0] q, output reg [3:0] sum);
            always @* if (en) q = a;
            always @(posedge clk) sum <= a - 4'd1;
        endmodule
        """;

    @TempDir
    Path folder;

    private final BlockingQueue<JsonObject> received = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private OutputStream toServer;
    private Future<Boolean> served;
    private String uri;
    private JsonArray diagnostics = new JsonArray();
    private int requests;

    @BeforeEach
    void start(TestInfo test) throws Exception {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        toServer = Channels.newOutputStream(in.sink());
        served = threads.submit(
                () -> SondeServer.serve(Channels.newInputStream(in.source()), Channels.newOutputStream(out.sink())));
        threads.submit(() -> listen(Channels.newInputStream(out.source())));
        uri = Files.writeString(folder.resolve("my top.v"), DESIGN).toUri().toString();
        if (!test.getTags().contains(UNINITIALIZED)) {
            request("initialize", "{capabilities: {}}");
        }
    }

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    private Void listen(InputStream in) throws IOException {
        StringBuilder header = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (header.append((char) next).toString().endsWith("\r\n\r\n")) {
                received.add(JsonParser.parseString(new String(
                                in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))),
                                StandardCharsets.UTF_8))
                        .getAsJsonObject());
                header.setLength(0);
            }
        }
        return null;
    }

    private void send(String id, String method, String parameters) throws IOException {
        String text = JsonParser.parseString(
                        "{jsonrpc: '2.0', " + id + " method: '" + method + "', params: " + parameters + "}")
                .toString();
        toServer.write(("Content-Length: " + text.getBytes(StandardCharsets.UTF_8).length + "\r\n\r\n" + text)
                .getBytes(StandardCharsets.UTF_8));
    }

    private JsonObject next() throws InterruptedException {
        JsonObject message = received.take();
        if (message.has("params")
                && message.getAsJsonObject("params").has("uri")
                && message.getAsJsonObject("params").get("uri").getAsString().equals(uri)) {
            diagnostics = message.getAsJsonObject("params").getAsJsonArray("diagnostics");
        }
        return message;
    }

    private JsonObject answer() throws InterruptedException {
        JsonObject answer = next();
        while (answer.has("method")) {
            answer = next();
        }
        return answer;
    }

    private int errorOf(String method, String parameters) throws Exception {
        send("id: " + ++requests + ",", method, parameters);
        return answer().getAsJsonObject("error").get("code").getAsInt();
    }

    private void changedOnDisk(Path file, int type) throws IOException {
        send("", "workspace/didChangeWatchedFiles", "{changes: [{uri: '" + file.toUri() + "', type: " + type + "}]}");
    }

    private void close() throws IOException {
        send("", "textDocument/didClose", "{textDocument: {uri: '" + uri + "'}}");
    }

    private JsonElement request(String method, String parameters) throws Exception {
        send("id: " + ++requests + ",", method, parameters);
        JsonObject answer = answer();
        assertFalse(answer.has("error"), answer.toString());
        return answer.get("result");
    }

    private JsonElement ask(String method, int line, int column) throws Exception {
        String at = "{line: " + line + ", character: " + column + "}";
        return request(
                "textDocument/" + method,
                "{textDocument: {uri: '" + uri + "'}, position: " + at + ", range: {start: " + at + ", end: " + at
                        + "}, context: {includeDeclaration: true, diagnostics: [], triggerKind: 1}}");
    }

    private void open(String text) throws IOException {
        send(
                "",
                "textDocument/didOpen",
                "{textDocument: {uri: '" + uri + "', languageId: verilog, version: 1, text: " + new JsonPrimitive(text)
                        + "}}");
    }

    private void change(String text) throws IOException {
        send(
                "",
                "textDocument/didChange",
                "{textDocument: {uri: '" + uri + "', version: 2}, contentChanges: [{text: " + new JsonPrimitive(text)
                        + "}]}");
    }

    /** Waits until a code is on a line, counted from 0; -1 is on none. */
    private void await(String code, int line) throws InterruptedException {
        while (diagnostics.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(found -> found.get("code").getAsString().equals(code))
                        .mapToInt(found -> found.getAsJsonObject("range")
                                .getAsJsonObject("start")
                                .get("line")
                                .getAsInt())
                        .findFirst()
                        .orElse(-1)
                != line) {
            next();
        }
    }

    private String applied(String text, int line, String title) throws Exception {
        JsonObject action = ask("codeAction", line, 0).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(found -> found.get("title").getAsString().startsWith(title))
                .findFirst()
                .orElseThrow();
        JsonObject edit = action.getAsJsonObject("edit")
                .getAsJsonObject("changes")
                .getAsJsonArray(uri)
                .get(0)
                .getAsJsonObject();
        ToIntFunction<String> offset = end -> {
            JsonObject at = edit.getAsJsonObject("range").getAsJsonObject(end);
            return Stream.of(text.split("(?<=\n)"))
                            .limit(at.get("line").getAsInt())
                            .mapToInt(String::length)
                            .sum()
                    + at.get("character").getAsInt();
        };
        return text.substring(0, offset.applyAsInt("start"))
                + edit.get("newText").getAsString()
                + text.substring(offset.applyAsInt("end"));
    }

    @Test
    void followsTypingAndWaivesAFinding() throws Exception {
        String text = DESIGN.replace("\n", "\r\n");
        open(text);
        await("latch", 1);
        change(text.replace("sum <=", "sun <="));
        await("undeclared", 2);
        change(text);
        await("latch", 1);
        change(applied(text, 1, "Waive 'latch'"));
        await("latch", -1);
        request("shutdown", "null");
        send("", "exit", "null");
        assertTrue(served.get());
    }

    @Test
    @Tag(UNINITIALIZED)
    void answersWithTheProtocolsErrorCodes() throws Exception {
        String at = "{textDocument: {uri: 'file:///t.v'}, position: {line: 0, character: 0}, newName: b}";
        assertEquals(-32002, errorOf("textDocument/hover", at));
        request("initialize", "{capabilities: {}}");
        assertEquals(-32600, errorOf("initialize", "{capabilities: {}}"));
        assertEquals(-32601, errorOf("textDocument/rename", at));
        assertEquals(-32601, errorOf("$/unheardOf", "{}"));
        assertEquals(-32602, errorOf("textDocument/hover", "{}"));
        assertEquals(-32602, errorOf("textDocument/hover", "null"));
        assertEquals(-32602, errorOf("workspace/executeCommand", "{command: other}"));
        request("shutdown", "null");
        assertEquals(-32600, errorOf("textDocument/hover", at));
    }

    @ParameterizedTest
    @Tag(UNINITIALIZED)
    @ValueSource(strings = {"rootUri: '%s'", "workspaceFolders: [], rootUri: '%s'", "rootPath: '%2$s'"})
    void findsTheClientsFolderAndWatchesItsFiles(String root) throws Exception {
        Files.writeString(folder.resolve("my top.v"), USER);
        request(
                "initialize",
                "{capabilities: {workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}, "
                        + root.formatted(folder.toUri(), folder) + "}");
        send("", "initialized", "{}");
        assertTrue(next().toString().contains("workspace/didChangeWatchedFiles"));
        open(USER);
        await("unknown-module", 1);
        Path inverter = Files.writeString(folder.resolve("inv.v"), INVERTER);
        changedOnDisk(inverter, 1);
        await("unknown-module", -1);
        Files.delete(inverter);
        changedOnDisk(inverter, 3);
        await("unknown-module", 1);
    }

    @Test
    @Tag(UNINITIALIZED)
    void readsADocumentThatIsNotOnDisk() throws Exception {
        Files.writeString(folder.resolve("my top.v"), USER);
        request("initialize", "{capabilities: {}, workspaceFolders: [{name: w, uri: '" + folder.toUri() + "'}]}");
        String user = uri;
        open(USER);
        await("unknown-module", 1);
        String fresh = folder.resolve("new.v").toUri().toString();
        uri = fresh;
        open(INVERTER);
        uri = user;
        await("unknown-module", -1);
        uri = fresh;
        change(INVERTER.replace("~a", ""));
        await("syntax", 0);
        assertEquals(1, diagnostics.size(), diagnostics.toString());
        close();
        await("syntax", -1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"untitled:Untitled-1", "%snew.v"})
    void analysesALoneUnsavedDocumentUntilItIsClosed(String name) throws Exception {
        uri = name.formatted(folder.toUri());
        open(DESIGN);
        await("latch", 1);
        close();
        await("latch", -1);
    }

    @Test
    void takesUpANewProjectFileAndForgetsADeletedSource() throws Exception {
        Files.writeString(folder.resolve("my top.v"), USER);
        Path inverter = Files.writeString(
                folder.resolve("inv.v"), "module inv(input a, output reg y); always @* if (a) y = 1; endmodule");
        open(USER);
        await("unknown-module", 1);
        changedOnDisk(Files.writeString(folder.resolve("sonde.json"), "{}"), 1);
        uri = inverter.toUri().toString();
        await("latch", 0);
        Files.delete(inverter);
        changedOnDisk(inverter, 3);
        while (!diagnostics.isEmpty()) {
            next();
        }
    }

    @Test
    void cancelsATestThatNeverEnds() throws Exception {
        Files.writeString(folder.resolve("sonde.json"), "{}");
        Files.writeString(folder.resolve("tb.v"), """
            module tb;
                reg clk = 0; wire [3:0] sum;
                top dut(clk, 1'b1, 4'd1, , sum);
                always #1 clk = !clk;
            endmodule
            """);
        send("id: 90,", "workspace/executeCommand", "{command: 'sonde.runTests', arguments: ['" + uri + "']}");
        send("", "$/cancelRequest", "{id: 90}");
        assertEquals(-32800, answer().getAsJsonObject("error").get("code").getAsInt());
    }

    @Test
    void answersAboutNames() throws Exception {
        open(DESIGN);
        await("latch", 1);
        assertTrue(ask("hover", 2, 27).toString().contains("Controllability"));
        assertTrue(ask("definition", 2, 27)
                .toString()
                .contains("\"start\":{\"line\":0,\"character\":" + DESIGN.indexOf("sum") + "}"));
        assertEquals(3, ask("references", 1, 26).getAsJsonArray().size());
        assertTrue(ask("completion", 2, 28).toString().contains("\"label\":\"sum\""));
        assertEquals(
                "top",
                ask("documentSymbol", 0, 0)
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .get("name")
                        .getAsString());
        assertEquals(1, ask("inlayHint", 0, 0).getAsJsonArray().size());
        assertTrue(ask("hover", 99, 99).isJsonNull());
        toServer.close();
        assertFalse(served.get());
    }

    @Test
    void marksTheSuspectsOfTheProjectsRunAndOffersTheFix() throws Exception {
        Files.writeString(folder.resolve("run.vcd"), """
        $timescale 1ns $end $scope module top $end $var wire 1 c clk $end $var wire 1 e en $end $var wire 4 a a $end
        $var wire 4 q q $end $var wire 4 s sum $end $upscope $end $enddefinitions $end
        #0 0c 1e b101 a b101 q bx s #5 1c b100 s #10 0c b1000 a b1000 q #15 1c b111 s #20 0c #25
        """);
        Files.writeString(folder.resolve("good.csv"), "time,sum\n9,6\n19,9\n");
        Files.writeString(
                folder.resolve("sonde.json"),
                "{\"version\": 1, \"sources\": [\"my top.v\"], \"runs\": [{\"wave\": \"run.vcd\", \"expect\": \"good.csv\"}]}");
        open(DESIGN);
        await("suspect", 2);
        change("\n" + DESIGN);
        await("suspect", 3);
        assertEquals("\n" + DESIGN.replace("a - 4", "a + 4"), applied("\n" + DESIGN, 3, "Apply"));
    }

    private JsonObject firstTestOf(JsonElement command) throws Exception {
        return request("workspace/executeCommand", command.toString())
                .getAsJsonObject()
                .getAsJsonArray("tests")
                .get(0)
                .getAsJsonObject();
    }

    @Test
    void runsAndDiagnosesABenchFromItsLenses() throws Exception {
        String design = uri;
        String text = """
            // The clock is in the loop.
            module tb;
                reg clk = 0; reg [3:0] a = 1; wire [3:0] sum;
                top dut(clk, 1'b1, a, , sum);
                initial repeat (9) begin
                    #1 clk = 1; #1 clk = 0;
                    if (sum !== a + 4'd1) $display("ERROR: sum is %d", sum);
                    a = a + 3;
                end
            endmodule
            """;
        Files.writeString(folder.resolve("sonde.json"), "{}");
        String bench = Files.writeString(folder.resolve("tb.v"), text).toUri().toString();
        open(DESIGN);
        uri = bench;
        open(text.replace("a + 3", "a +"));
        await("syntax", 7);
        change(text);
        await("syntax", -1);
        JsonElement list = JsonParser.parseString("{command: 'sonde.listTests'}");
        assertEquals(1, firstTestOf(list).get("line").getAsInt());
        assertFalse(firstTestOf(list).has("status"));

        JsonArray lenses = ask("codeLens", 0, 0).getAsJsonArray();
        JsonElement run = lenses.get(0).getAsJsonObject().get("command");
        assertEquals("failed", firstTestOf(run).get("status").getAsString());
        await("test-failed", 6);
        assertTrue(ask("codeLens", 0, 0).toString().contains("Run tb (failed)"));

        uri = design;
        firstTestOf(lenses.get(1).getAsJsonObject().get("command"));
        await("suspect", 2);
        change(applied(DESIGN, 2, "Apply"));
        assertTrue(firstTestOf(run).get("passed").getAsBoolean());
        await("suspect", -1);
    }
}
