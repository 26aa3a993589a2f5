package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.text.Sources;

class FileListsTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeSources() throws IOException {
        for (String name : List.of("a.v", "my dir/b.v", "sub/c.v", "lib/d.v")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "");
        }
    }

    private Sources read(String list) throws IOException {
        Path file = Files.writeString(folder.resolve("files.f"), list);
        return new DesignArguments(List.of(), List.of(file), null, List.of(), List.of("LAST=option"), List.of())
                .resolve(Map.of("ROOT", folder.toString())::get, diagnostics)
                .sources();
    }

    private List<Path> paths(String... names) {
        return Stream.of(names).map(folder::resolve).toList();
    }

    @Test
    void readsWhatSimulatorsTake() throws IOException {
        Files.writeString(folder.resolve("sub/more.f"), "c.v ../a.v -Isub -I .\r\n");
        Sources sources = read("""
                // a comment
                # another
                $ROOT/a.v /* not this.v
                   nor this.v */ "${ROOT}/my dir//b.v" // nor this.v
                +incdir+$(ROOT)/lib+gone+ -F sub/more.f \\
                +define+A+B=2+S="a + b" -DN=$clog2(8) -D LAST=list
                -Pcpu.W=8 -GV=1 --top-module cpu -y lib
                """);
        assertEquals(paths("a.v", "my dir/b.v", "sub/c.v", "lib/d.v"), sources.files());
        assertEquals(paths("lib", "sub"), sources.includeFolders());
        assertEquals(
                Map.of("A", "1", "B", "2", "S", "\"a + b\"", "N", "$clog2(8)", "LAST", "option"), sources.defines());
        assertEquals(Map.of("W", "8", "V", "1"), sources.parameters());
        assertEquals("cpu", sources.top());
        assertEquals(List.of(), diagnostics.all());
    }

    @Test
    void aPathIsFirstSoughtInTheWorkingFolder() throws IOException {
        Path relative = Path.of("")
                .toAbsolutePath()
                .relativize(Path.of(System.getProperty("sonde.root"), "examples/dct/rtl/dct.v"));
        assertEquals(
                List.of(relative, folder.resolve("a.v")),
                read("\"" + relative + "\" a.v").files());
    }

    @Test
    void warnsOfOptionsThatItIgnores() throws IOException {
        assertEquals(
                paths("a.v"),
                read("-Wall -timescale 1ns/1ps\n+notimingchecks a.v").files());
        assertEquals(
                List.of("-Wall", "-timescale", "+notimingchecks"),
                diagnostics.all().stream().map(d -> d.range().text()).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            gone.v      ; gone.v     ; no file
            -f files.f  ; files.f    ; includes itself
            $NOWHERE/a.v; $NOWHERE/a.v ; NOWHERE is not set
            -I          ; -I         ; needs a value
            -PW         ; -PW        ; NAME=VALUE
            "a.v        ; "a.v       ; never closed
            /* a.v      ; /*         ; never closed
            """)
    void refusesAFaultAtItsPlace(String line, String underlined, String message) {
        Diagnostic fault = assertThrows(BadInputException.class, () -> read("a.v\n" + line + "\n"))
                .diagnostic();
        assertEquals(2, fault.line());
        assertEquals(underlined, fault.range().text());
        assertTrue(fault.message().contains(message), fault.message());
    }
}
