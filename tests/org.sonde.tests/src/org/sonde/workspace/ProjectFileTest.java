package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.Sources;

class ProjectFileTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeSources() throws IOException {
        for (String name : List.of(
                "top.v",
                "rtl/b.v",
                "rtl/a.sv",
                "rtl/deep/c.V",
                "rtl/defs.vh",
                "rtl/._a.sv",
                ".git/x.v",
                "my dir/d.v")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "");
        }
    }

    /** Single quotes stand for double ones. */
    private Project open(String json) throws IOException {
        Files.writeString(folder.resolve("sonde.json"), json.replace('\'', '"'));
        return Project.open(folder, diagnostics);
    }

    private String names(List<Path> paths) {
        return paths.stream().map(path -> folder.relativize(path).toString()).collect(Collectors.joining("|"));
    }

    @Test
    void readsEverySetting() throws IOException {
        Project project = open("""
                {'version': 1, 'sources': ['top.v'], 'top': 'cpu', 'includeFolders': ['rtl'],
                 'defines': {'A': 8, 'B': 'x + 1', 'C': true, 'D': false}, 'parameters': {'W': 16, 'ON': false},
                 'lowScore': 0.25, 'runs': [{'wave': 'a.vcd', 'expect': 'rtl/../e.csv', 'scope': 'tb.dut'}, {'wave': 'b.vcd'}]}""");
        assertEquals("cpu", project.sources().top());
        assertEquals("rtl|", names(project.sources().includeFolders()));
        assertEquals(Map.of("A", "8", "B", "x + 1", "C", "1"), project.sources().defines());
        assertEquals(Map.of("W", "16", "ON", "0"), project.sources().parameters());
        assertEquals(0.25, project.thresholds().lowScore());
        assertEquals(
                List.of(
                        new Run(folder.resolve("a.vcd"), folder.resolve("e.csv"), "tb.dut"),
                        new Run(folder.resolve("b.vcd"), null, null)),
                project.runs());
        assertEquals(List.of(), diagnostics.all());
    }

    @Test
    void takesTheFoldersVisibleHdlFilesByDefault() throws IOException {
        String all = "my dir/d.v|rtl/a.sv|rtl/b.v|rtl/deep/c.V|top.v";
        assertEquals(all, names(Project.open(folder, diagnostics).sources().files()));
        assertEquals(all, names(open("{}").sources().files()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'top.v'                 ; top.v
            ['rtl/b.v', 'rtl']      ; rtl/b.v|rtl/a.sv|rtl/deep/c.V
            ['*.v']                 ; top.v
            ['*/*.v']               ; my dir/d.v|rtl/b.v
            ['**/*.v']              ; my dir/d.v|rtl/b.v|top.v
            ['./rtl/*.{v,sv}']      ; rtl/a.sv|rtl/b.v
            ['rtl\\\\b.v']          ; rtl/b.v
            """)
    void findsFilesFoldersAndGlobs(String sources, String expected) throws IOException {
        assertEquals(
                expected, names(open("{'sources': " + sources + "}").sources().files()));
    }

    @Test
    void warnsAtAnUnknownKey() throws IOException {
        open("{'topp': [1, {'a': null}],\n 'runs': [{'wave': 'a', 'scop': true}]}");
        assertEquals(
                List.of("1 \"topp\"", "2 \"scop\""),
                diagnostics.all().stream()
                        .map(d -> d.line() + " " + d.range().text())
                        .toList());
        assertFalse(diagnostics.hasErrors());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'version': 2, 'top': 5         ; 2        ; upgrade Sonde
            'version': 0.5                 ; 0.5      ; must be 1
            'top': null                    ; null     ; must be text
            'top': 'a', 'top': 'b'         ; 'top'    ; set twice
            'sources': ['top.v', 'no.v']   ; 'no.v'   ; no file or folder
            'sources': ['*.vhd']           ; '*.vhd'  ; no file matches
            'sources': ['[a.v']            ; '[a.v'   ; not a valid pattern
            'sources': ['rtl\\top.v']      ; 'rtl\\top.v' ; backslash
            'sources': ['rtl\\a.v']        ; '        ; backslash
            'includeFolders': ['top.v']    ; 'top.v'  ; no folder
            'defines': ['A']               ; ['A']    ; must be an object
            'defines': {'A B': 1}          ; 'A B'    ; macro
            'parameters': {'W': {}}        ; {}       ; must be text, a number
            'lowScore': 25                 ; 25       ; between 0 and 1
            'weakScore': -1                ; -1       ; between 0 and 1
            'chainLength': 2.5             ; 2.5      ; a whole number
            'runs': [{'expect': 'e'}]      ; {'expect': 'e'} ; needs a
            'sources': ['top.v',]          ; ]        ; remove the comma
            'top': 'a' 'lowScore': 1       ; '        ; comma or a colon
            // note                        ; /        ; no comments
            top: 'a'                       ; t        ; double quotes
            """)
    void refusesAFaultAtItsPlace(String members, String underlined, String message) {
        Diagnostic fault = assertThrows(BadInputException.class, () -> open("{\r\n" + members + "\r\n}"))
                .diagnostic();
        assertEquals(2, fault.line());
        assertEquals(underlined.replace('\'', '"'), fault.range().text());
        assertTrue(fault.message().contains(message), fault.message());
    }

    @Test
    void refusesEveryCutOffFileAndDeepNesting() {
        String whole = "{'top': 'a', 'lowScore': 0.5, 'runs': [{'wave': 'w'}], 'defines': {'A': true}}";
        for (int length = 0; length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertEquals(
                    Problem.BAD_PROJECT_FILE,
                    assertThrows(BadInputException.class, () -> open(cut), cut)
                            .diagnostic()
                            .problem());
        }
        assertEquals(
                Problem.LIMIT,
                assertThrows(BadInputException.class, () -> open("[".repeat(100_000)))
                        .diagnostic()
                        .problem());
        assertThrows(BadInputException.class, () -> open("{} {}"));
    }

    @Test
    void randomDamageIsReadOrRefusedButNeverCrashes() throws IOException {
        String whole =
                "{'top': 'a', 'sources': ['*.v'], 'runs': [{'wave': '\\u0041'}], 'defines': {'A': -1e3, 'B': true}}";
        String marks = "{}[]:,'\\\n/*tu0 -";
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 1000; i++) {
            StringBuilder damaged = new StringBuilder(whole);
            damaged.setCharAt(random.nextInt(whole.length()), marks.charAt(random.nextInt(marks.length())));
            try {
                open(damaged.toString());
            } catch (BadInputException e) {
                assertFalse(e.diagnostic().range().text().isEmpty(), damaged.toString());
                refused++;
            }
        }
        assertTrue(refused > 500);
    }

    @Test
    void optionsOverrideTheFile() throws IOException {
        open("{'top': 'a', 'includeFolders': 'rtl', 'defines': {'A': 1, 'B': 2}, 'parameters': {'W': 1, 'V': 2}}");
        Sources sources = Project.open(
                        new DesignArguments(
                                List.of(folder.toString(), "+define+C"),
                                List.of(),
                                "b",
                                List.of(folder.resolve("my dir")),
                                List.of("A=x=y"),
                                List.of("b.W=9")),
                        diagnostics)
                .sources();
        assertEquals("b", sources.top());
        assertEquals("my dir|rtl|", names(sources.includeFolders()));
        assertEquals(Map.of("A", "x=y", "B", "2", "C", "1"), sources.defines());
        assertEquals(Map.of("W", "9", "V", "2"), sources.parameters());
    }
}
