package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.workspace.tests.TestCase;

class ListedTestsTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeSources() throws IOException {
        Files.createDirectory(folder.resolve("tb"));
        Files.writeString(folder.resolve("core.v"), "module core(input a); endmodule");
        Files.writeString(folder.resolve("tb/flash.v"), "module flash(input a); endmodule");
        Files.writeString(folder.resolve("tb/top.v"), "module top; core c(); flash f(); initial; endmodule");
    }

    /** Single quotes stand for double ones. */
    private Project open(String tests) throws IOException {
        Files.writeString(folder.resolve("sonde.json"), ("{\n'tests': " + tests + "}").replace('\'', '"'));
        return Project.open(folder, diagnostics);
    }

    @Test
    void readsEverySettingOfABench() throws IOException {
        Project project = open("""
                [{'name': 'long', 'bench': ['tb/*.v'], 'top': 'core', 'benchTop': 'top', 'folder': 'tb',
                  'arguments': ['+seed=3'], 'defines': {'N': 2}, 'until': '2us', 'simulator': 'Icarus',
                  'failPattern': ' E ', 'passPattern': 'done$'}]""");
        TestCase test = project.tests().get(0);
        List<Path> files = List.of(folder.resolve("tb/flash.v"), folder.resolve("tb/top.v"));
        assertEquals(
                new TestCase.Bench(files, "top", List.of("+seed=3"), Map.of("N", "2"), "2us", "icarus"), test.bench());
        assertEquals(
                List.of("long", "core", folder.resolve("tb"), " E ", "done$"),
                List.of(
                        test.name(),
                        test.top(),
                        test.folder(),
                        test.patterns().fail().pattern(),
                        test.patterns().pass().pattern()));
        assertEquals(List.of(folder.resolve("core.v")), project.sources().files());
        assertTrue(project.listsTests());
        assertEquals(List.of(), diagnostics.all());
    }

    @Test
    void aBenchGetsItsNameItsFolderAndItsModels() throws IOException {
        TestCase test = open("{'bench': 'tb/top.v', 'later': 1}").tests().get(0);
        assertEquals("top", test.name());
        assertEquals(folder, test.folder());
        assertEquals(
                List.of(folder.resolve("tb/flash.v"), folder.resolve("tb/top.v")),
                test.bench().files());
        assertEquals(Problem.UNKNOWN_SETTING, diagnostics.all().get(0).problem());
    }

    @Test
    void aCommandGoesToTheShellOnlyIfItNeedsOne() throws IOException {
        List<TestCase> tests = open("""
                [{'command': 'make -C tb  SIM=icarus', 'wave': 'a.vcd', 'log': 'a.log', 'junit': 'r.xml', 'scope': 't.c'},
                 {'command': ['run it', '$HOME']}, {'command': 'make clean && make'}, {'command': 'A=1 make'}]""").tests();
        assertEquals(
                new TestCase.Command(
                        List.of("make", "-C", "tb", "SIM=icarus"),
                        folder.resolve("a.vcd"),
                        folder.resolve("a.log"),
                        folder.resolve("r.xml"),
                        "t.c"),
                tests.get(0).command());
        assertEquals(
                List.of(
                        List.of("run it", "$HOME"),
                        List.of("sh", "-c", "make clean && make"),
                        List.of("sh", "-c", "A=1 make")),
                tests.stream().skip(1).map(test -> test.command().words()).toList());
        assertEquals("make clean && make", tests.get(2).name());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'name': 'a'}|either a 'bench' or a 'command'",
                "{'bench': 'tb', 'command': 'make'}|either a 'bench' or a 'command'",
                "{'bench': []}|'bench' must not be empty",
                "{'command': []}|'command' must not be empty",
                "{'bench': 'tb/*.sv'}|no file matches",
                "{'bench': 'tb', 'wave': 'a.vcd'}|'wave' is for a test with a 'command'",
                "{'command': 'make', 'until': '1us'}|'until' is for a test with a 'bench'",
                "{'bench': 'tb', 'simulator': 'vcs'}|not 'vcs'",
                "{'bench': 'tb', 'failPattern': '('}|not a regular expression",
                "{'bench': 'tb', 'passPattern': ''}|would match every line",
                "[{'bench': 'tb/top.v'}, {'bench': 'tb/top.v'}]|another test is called 'top'",
                "['tb/top.v']|a test must be an object"
            })
    void refusesAMistakeAtItsLine(String tests, String complaint) {
        Diagnostic refusal =
                assertThrows(BadInputException.class, () -> open(tests)).diagnostic();
        assertTrue(refusal.message().contains(complaint), refusal.message());
        assertEquals(2, refusal.line());
    }

    @Test
    void theFormKeepsTheTests() throws IOException {
        open("[{'bench': 'tb/top.v', 'top': 'core', 'defines': {'A': 1}}]");
        ProjectForm.read(folder.resolve("sonde.json"))
                .with(ProjectForm.Field.TOP, "core")
                .with(ProjectForm.Field.DEFINES, "B=2")
                .with(ProjectForm.Field.TOP, "")
                .save();
        TestCase test = Project.open(folder, diagnostics).tests().get(0);
        assertEquals("core", test.top());
        assertEquals(Map.of("A", "1"), test.bench().defines());
    }
}
