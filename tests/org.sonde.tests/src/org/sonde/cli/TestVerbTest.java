package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class TestVerbTest {
    private static final String DESIGN = """
            module alu(input [3:0] a, input [3:0] b, output [3:0] sum, output [3:0] both);
                assign both = a & b;
                assign sum = a - b;
            endmodule
            """;
    private static final String BENCH = """
            module %s;
                reg [3:0] a = 1, b = 2;
                wire [3:0] sum, both;
                alu dut(a, b, sum, both);
                initial begin
                    repeat (9) begin
                        #1 if (%s) $display("\\033[31mFAIL\\033[0m <&> \\007 at %%0d", a);
                        a = a * 5 + 1;
                        b = b * 5 + 3;
                    end
                    $display("done");
                    $finish;
                end
            endmodule
            """;

    @TempDir
    Path parent;

    private Path folder;

    @BeforeEach
    void writeProject() throws IOException {
        folder = Files.createDirectory(parent.resolve("my alu"));
        write("alu.v", DESIGN);
        write("both_tb.v", BENCH.formatted("both_tb", "both !== (a & b)"));
        write("sum_tb.v", BENCH.formatted("sum_tb", "sum !== a + b"));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<JsonObject> tests(Invocation run) {
        return run.json().getAsJsonArray("tests").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** The exit status, and each test's own. */
    private static String outcome(Object... arguments) {
        Invocation run = Invocation.of(Stream.concat(Stream.of("test", "--format", "json"), Stream.of(arguments))
                .toArray());
        StringBuilder outcome = new StringBuilder().append(run.status());
        for (JsonObject test : tests(run)) {
            String status = test.get("status").getAsString();
            assertEquals(status.equals("passed"), test.get("passed").getAsBoolean());
            outcome.append(", " + test.get("name").getAsString() + " " + status);
        }
        return outcome.toString();
    }

    @Test
    void aFailureOutweighsATestThatCannotBeReadWhichOutweighsAPass() throws IOException {
        assertEquals("0, both_tb passed", outcome(folder, "--test", "both_tb"));
        write("a_tb.v", "module a_tb; missing m(); initial x = ; endmodule");
        assertEquals("1, a_tb undecided, both_tb passed, sum_tb failed", outcome(folder, "--simulator", "sonde"));
        write("alu.v", DESIGN.replace("a - b", "a + b"));
        assertEquals("2, a_tb undecided, both_tb passed, sum_tb passed", outcome(folder, "--simulator", "sonde"));
    }

    @Test
    void aFailureHasItsPlaceAndLeadsToItsDiagnosis() {
        Invocation run = Invocation.of("test", "--show-output", folder, "--junit-out", parent.resolve("r.xml"));
        assertTrue(run.out().contains("--- sum_tb\nFAIL <&> <U+0007> at 1\n"), run.out());
        assertTrue(run.out().contains("sum_tb.v:7: "), run.out());
        assertTrue(run.out().endsWith("\n  sonde diagnose '" + folder + "'\n"), run.out());
        JsonObject first = Invocation.of("diagnose", folder, "--format", "json")
                .json()
                .getAsJsonArray("suspects")
                .get(0)
                .getAsJsonObject();
        assertEquals(3, first.get("line").getAsInt());
    }

    @Test
    void jsonStaysOneObjectWhileOutputIsShown() {
        Invocation run = Invocation.of("test", folder, "--test", "sum_tb", "--show-output", "--format", "json");
        assertEquals(7, tests(run).get(0).get("line").getAsInt());
        assertTrue(run.err().endsWith("done\n"), run.err());
    }

    @Test
    void aBenchThatHoldsItsDesignNeedsNoOther() throws IOException {
        Path whole = write(
                "whole.v",
                DESIGN + BENCH.formatted("tb", "$test$plusargs(\"sum\") && sum !== a + b || both !== (a & b)"));
        assertEquals("0, whole passed", outcome("--testbench", whole));
        assertEquals("1, whole failed", outcome("--testbench", whole, "--plusarg", "sum"));
        assertEquals("1, whole failed", outcome("--testbench", whole, "--fail-pattern", "^done"));
    }

    @Test
    void writesJUnitXmlThatAParserReadsBack() throws Exception {
        write("sonde.json", """
                {"tests": [{"name": "a\\"<b>", "bench": "sum_tb.v"}, {"bench": "both_tb.v"}, {"bench": "gone.v"}]}""");
        Path report = parent.resolve("r.xml");
        for (int again = 0; again < 2; again++) {
            assertEquals(1, Invocation.of("test", folder, "--junit-out", report).status());
        }
        Element suite = (Element) DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getElementsByTagName("testsuite")
                .item(0);
        assertEquals(
                List.of("3", "1", "1"),
                Stream.of("tests", "failures", "errors")
                        .map(suite::getAttribute)
                        .toList());
        Element failed = (Element) suite.getElementsByTagName("failure").item(0).getParentNode();
        assertEquals("a\"<b>", failed.getAttribute("name"));
        assertEquals("7", failed.getAttribute("line"));
        String printed = failed.getElementsByTagName("system-out").item(0).getTextContent();
        assertTrue(printed.startsWith("FAIL <&> \uFFFD at 1\n"), printed);

        assertEquals(
                2,
                Invocation.of("test", folder, "--junit-out", folder.resolve("alu.v"))
                        .status());
        assertEquals(DESIGN, Files.readString(folder.resolve("alu.v")));
    }

    @Test
    void aCommandRunsOnlyWhenItIsAskedFor() throws IOException {
        write("sonde.json", """
                {"tests": [{"name": "flow", "command": "touch ran; exit 1"}, {"bench": "sum_tb.v"}]}""");
        assertEquals(0, Invocation.of("analyze", folder).status());
        assertEquals(0, Invocation.of("test", folder, "--list").status());
        Path page = parent.resolve("r.html");
        assertEquals(1, Invocation.of("report", folder, "-o", page).status());
        assertTrue(Pattern.compile("(?s)Tests: 1 failed.*FAIL &lt;&amp;&gt;.*<ins>assign sum = a \\+ b;")
                .matcher(Files.readString(page))
                .find());
        assertFalse(Files.exists(folder.resolve("ran")));
        assertFalse(outcome(folder, "--test", "flow").startsWith("0"));
        assertTrue(Files.exists(folder.resolve("ran")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alu.v|no test bench was found",
                ". --test sum|the project has both_tb, sum_tb",
                ". --test sum_tb --testbench sum_tb.v|takes no --testbench",
                ". --testbench sum_tb.v --command make|either --testbench or --command",
                ". --command make --until 1us|not for a command",
                ". --junit r.xml|needs --command",
                ". --bench-top tb|is for one bench",
                ". --simulator vcs|one of sonde",
                ". --pass-pattern [|not a regular expression"
            })
    void refusesWhatItCannotRun(String arguments, String complaint) {
        Invocation run = Invocation.of(Stream.of(("test " + arguments).split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());
        assertEquals(2, run.status());
        assertTrue(run.err().contains(complaint), run.err());
    }
}
