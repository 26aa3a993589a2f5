package org.sonde.workspace.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonde.workspace.project.Folders.module;
import static org.sonde.workspace.project.Folders.open;
import static org.sonde.workspace.project.Folders.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;
import org.sonde.workspace.project.Folders.Opened;

/** The top, the files and their order, where the user has said nothing about them. */
class FolderAsItComesTest {
    private static final String BROKEN = "module broken(input a, output y); assign y = ; endmodule";

    @TempDir
    Path folder;

    @Test
    void theTopsAreOfferedLikeliestFirst() {
        write(folder, "a.v", module("small_one"), "b.v", module("large_one", "part"), "part.v", module("part"));
        write(folder, "examples/e.v", module("demo"));
        assertEquals(
                "several modules could be the top: large_one, small_one, demo; choose one with --top",
                assertThrows(BadInputException.class, () -> open(folder))
                        .diagnostic()
                        .message());
    }

    @Test
    void aClearTopIsChosenAndSaid() {
        write(folder, "named/uart/u.v", module("uart_top") + module("spare"));
        write(folder, "aside/rtl/c.v", module("cpu"), "aside/scripts/w.v", module("w1", "cpu") + module("w2", "cpu"));
        write(
                folder,
                "large/a.v",
                module("soc", "b", "c", "d") + module("b") + module("c") + module("d") + module("e"));
        assertEquals("uart_top", open(folder, "named/uart", null).design().name());
        assertEquals("cpu", open(folder, "aside", null).design().name());
        assertEquals("soc", open(folder, "large", null).design().name());
        assertEquals(List.of("top-chosen"), open(folder, "large", null).codes());
    }

    @Test
    void ofARandomHierarchyExactlyTheFilesBelowTheTopAreRead() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Path own = folder.resolve("p" + seed);
            Set<Integer> used = new TreeSet<>(Set.of(0));
            for (int i = 0; i < 8; i++) {
                List<Integer> children = IntStream.range(i + 1, 8)
                        .filter(child -> random.nextInt(4) == 0)
                        .boxed()
                        .toList();
                String text = module(
                        "m" + i, children.stream().map(child -> "m" + child).toArray(String[]::new));
                write(own, i + ".v", used.contains(i) ? text : text.replace("!a", "`NONE +"));
                used.addAll(used.contains(i) ? children : List.of());
            }
            Opened opened = open(own, "", "m0");
            assertEquals(used.stream().map(i -> i + ".v").toList(), opened.files());
            assertEquals(List.of(), opened.codes());
        }
    }

    @Test
    void anErrorThatHidesAUsedModuleIsShown() {
        write(folder, "top.v", module("top", "part"), "part.v", module("part").replace("module part", "modul part"));
        assertTrue(open(folder, "", "top").codes().contains("syntax"));
    }

    @Test
    void whatTakesEffectWithoutBeingNamedIsKept() {
        write(folder, "a_types.sv", "typedef logic flag_t;", "broken.v", BROKEN, "notes.v", "to do: more tests");
        write(folder, "top.sv", module("top").replace("input a", "input flag_t a"), "checks.sv", """
                module checks(input a, y); always_comb assert (a != y); endmodule
                bind top checks c(.*);
                """);
        Opened opened = open(folder, "", "top");
        assertEquals(List.of("a_types.sv", "checks.sv", "top.sv"), opened.files());
        assertEquals(1, opened.design().assertions().size());
    }

    @Test
    void conditionalTextMisleadsNoChoice() {
        write(
                folder,
                "off/c.v",
                module("core") + "`ifdef FORMAL\n" + module("top", "core") + module("p", "core") + "`endif");
        assertEquals("core", open(folder, "off", null).design().name());
        write(
                folder,
                "trace/t.v",
                module("tracer"),
                "trace/c.v",
                module("core").replace("endm", "`ifdef T tracer t(a); `endif endm"));
        assertEquals("core", open(folder, "trace", null).design().name());
    }

    @Test
    void aPrimitiveWithoutALabelAndAConfigurationAreUsed() {
        write(folder, "v/inv.v", "primitive inv(output y, input a); table 0:1; 1:0; endtable endprimitive");
        write(folder, "v/m.v", "module m(input a, output y); inv (y, a); endmodule");
        assertEquals(List.of("v/inv.v", "v/m.v"), open(folder, "v", null).files());
        write(folder, "h/a.vhd", "entity leaf is port (a: in bit); end; architecture r of leaf is begin end;");
        write(folder, "h/b.vhd", "configuration chosen of leaf is for r end for; end;");
        write(folder, "h/c.vhd", """
                entity main is port (a: in bit); end;
                architecture r of main is begin u: configuration work.chosen port map (a); end;
                """);
        assertEquals(
                List.of("h/a.vhd", "h/b.vhd", "h/c.vhd"),
                open(folder, "h", "main").files());
    }

    @Test
    void anotherDesignSetsNoSwitchOfThisOne() {
        write(folder, "a_soc.v", "`define REGS soc_regs\n" + module("soc", "cpu") + module("soc_regs"), "cpu.v", """
                module cpu(input a);
                `ifdef REGS
                  `REGS r(.a(a), .y());
                `endif
                endmodule
                """);
        assertEquals(List.of("cpu.v"), open(folder, "", "cpu").files());
        assertEquals(List.of("a_soc.v", "cpu.v"), open(folder, "", "soc").files());
    }

    @Test
    void aBenchOfAnotherModuleStillGetsItsFiles() {
        write(folder, "top.v", module("top"), "spare.v", module("spare"), "idle.v", module("idle"));
        for (String tested : List.of("top", "spare")) {
            write(
                    folder,
                    tested + "_tb.v",
                    "module %s_tb; reg a; %1$s u(.a(a), .y()); initial a = 0; endmodule".formatted(tested));
        }
        Opened opened = open(folder);
        Project spare = opened.project().forTest(opened.project().tests().get(0));
        assertEquals(List.of("top.v"), opened.files());
        assertEquals(List.of(folder.resolve("spare.v")), spare.sources().files());
        assertEquals(null, spare.sources().top());
    }

    @Test
    void aFileOfMacrosIsReadBeforeAListThatNeedsIt() {
        String top = "module top(input a,\n`ifdef WITH_B\ninput b,\n`endif\noutput y); assign y = a & b; endmodule";
        write(folder, "top.sv", top, "defs.vh", "`define WITH_B", "files.f", "top.sv");
        DesignArguments arguments = new DesignArguments(
                List.of(folder.resolve("defs.vh").toString()),
                List.of(folder.resolve("files.f")),
                null,
                List.of(),
                List.of(),
                List.of());
        assertEquals(List.of("files-reordered"), open(folder, arguments).codes());
        assertEquals(2, open(folder, arguments).design().inputs().size());

        write(folder, "top.sv", top.replace(" & b", ""));
        assertEquals(List.of("top.sv", "defs.vh"), open(folder, arguments).files(), "an order that works stays");
    }

    @Test
    void theFilesOfAFolderTakeTheOrderThatWorks() {
        write(
                folder,
                "late/a.v",
                module("a").replace("!a", "`ONE"),
                "late/z.v",
                "`define ONE `TWO / 2",
                "late/zz.v",
                "`define TWO 2");
        assertEquals(List.of("files-reordered"), open(folder, "late", null).codes());
        write(folder, "early/cpu.v", "`define CPU_V\n" + module("cpu"));
        write(folder, "early/soc.v", "`ifdef CPU_V\n`error \"read this first\"\n`endif\n" + module("soc", "cpu"));
        assertEquals(
                List.of("early/soc.v", "early/cpu.v"),
                open(folder, "early", null).files());
    }

    @Test
    void anInterfaceAtTheTopsPortTakesParameters() {
        write(folder, "t.sv", """
                interface link #(parameter int W = 0); logic [W-1:0] data; modport in (input data); endinterface
                module t #(parameter int W = 0) (link.in l, link.in m[2], output msb); assign msb = l.data[W-1]; endmodule
                """);
        assertEquals(
                List.of("interface-default", "interface-default"),
                open(folder, "t.sv", null, "W=2").codes());
        Opened opened = open(folder, "t.sv", null, "t.W=32", "link.W=8", "l.W=32");
        assertEquals(
                List.of(32, 8, 8),
                opened.design().inputs().stream().map(input -> input.width()).toList());
        assertFalse(opened.codes().contains("interface-default"));
        assertTrue(assertThrows(BadInputException.class, () -> open(folder, "t.sv", null, "k.W=1"))
                .diagnostic()
                .message()
                .startsWith("'k.W' is not a parameter of the top"));
    }
}
