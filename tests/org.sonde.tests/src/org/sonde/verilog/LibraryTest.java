package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;

class LibraryTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    @BeforeEach
    void writeSources() throws IOException {
        write(
                "top.sv",
                "module top(input a, output y, z); wire w; first f(a, w); cell_a c(w, y); own o(a, z); endmodule module own(input i, output o); assign o = i; endmodule");
        write("lib/first.sv", "module first(input i, output o); assign o = i ^ sizes::One; endmodule");
        write("lib/sizes.sv", "package sizes; localparam One = 1'b1; endpackage");
        write("lib/unused.v", "this does not parse");
        write("cells.v", """
            module own(input i, output o); assign o = 0; endmodule
            module cell_a(I, O); parameter INIT = 0; input I; output O; endmodule
            module broken; wire [; endmodule""");
    }

    private Snippet read(DesignArguments arguments) {
        Design design = Project.open(arguments, diagnostics).elaborate(diagnostics, Progress.NONE);
        return new Snippet(design, diagnostics.all());
    }

    private Snippet readList(String text) throws IOException {
        write("files.f", text);
        return read(new DesignArguments(
                List.of(), List.of(folder.resolve("files.f")), null, List.of(), List.of(), List.of()));
    }

    private static void assertOnlyWhatIsUsed(Snippet read) {
        assertEquals("top", read.design().name());
        assertEquals(
                List.of("2 <cell_a> module 'cell_a' declares only its ports, so it is a black box"), read.messages());
        assertEquals(List.of("[c.I] -> [c.O]"), read.opaque());
        assertTrue(read.assignments().containsAll(List.of("o = i ^ sizes::One", "o = i")));
    }

    @Test
    void aListsLibrariesGiveOnlyWhatTheDesignLacks() throws IOException {
        assertOnlyWhatIsUsed(readList("-v cells.v -y lib top.sv"));
    }

    @Test
    void aProjectsLibrariesAreNotAmongItsSources() throws IOException {
        write("sonde.json", "{\"libraries\": [\"lib\", \"cells.v\"]}");
        assertOnlyWhatIsUsed(read(DesignArguments.of(folder)));
    }

    @Test
    void extensionsChooseTheFilesOfAFolder() throws IOException {
        write("lib/first.vlib", "module first(input i, output o); assign o = ~i; endmodule");
        assertTrue(readList("-v cells.v -y lib +libext+.vlib+.sv top.sv")
                .assignments()
                .contains("o = ~i"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(* blackbox *) module pll(input i, output o); endmodule",
                "module pll(i, o) /* synthesis syn_black_box */; input i; output o; endmodule"
            })
    void aVendorsStubIsABlackBoxWithKnownDirections(String stub) {
        assertEquals(
                List.of("[one.i] -> [one.o]", "[two.i] -> [two.o]"),
                Snippet.of(stub + "\n" + stub.replace("pll", "unused")
                                + "\nmodule top(input a, output y); pll one(a, w), two(w, y); endmodule")
                        .opaque());
    }

    @Test
    void betweenUnknownCellsThePortsNamesTellWhichDrives() {
        assertEquals(
                List.of("[pin] -> [clk]", "[a, q] -> [d]", "[clk, d] -> [q]"),
                Snippet.of("""
            module top(input pin, a, output q);
              BUFG b(.I(pin), .O(clk)); LUT2 #(.INIT(4'h6)) l(.I0(a), .I1(q), .O(d)); FDRE f(.C(clk), .D(d), .Q(q));
            endmodule""").opaque());
    }
}
