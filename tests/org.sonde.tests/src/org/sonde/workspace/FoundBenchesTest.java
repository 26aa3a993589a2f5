package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.tests.TestCase;

class FoundBenchesTest {
    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private static String module(String name, String body) {
        return "module " + name + "(input a, output y);\n" + body + "\nendmodule\n";
    }

    private static String bench(String name, String body) {
        return "module " + name + ";\nreg a; wire y;\n" + body + "\ninitial #1 $finish;\nendmodule\n";
    }

    private Project open() {
        return Project.open(folder, new Diagnostics());
    }

    private String names(List<Path> paths) {
        return paths.stream().map(path -> folder.relativize(path).toString()).collect(Collectors.joining(" "));
    }

    /** Each test's name, its own files, and the design's files that it needs. */
    private List<String> tests() {
        Project project = open();
        return project.tests().stream()
                .map(test -> test.name() + ": " + names(test.bench().files()) + " | "
                        + names(project.forTest(test).sources().files()))
                .toList();
    }

    private static String topOf(Project project) {
        return DeepStack.call(() -> project.elaborate(new Diagnostics(), Progress.NONE))
                .name();
    }

    @Test
    void benchesAreToldByStructureAndLeaveTheDesignItsTop() throws IOException {
        write("core.v", module("core", "tb_named #(.W(2)) inner [1:0] (a, y);"));
        write("tb_named.v", module("tb_named", "parameter W = 1; assign y = a;"));
        write("main.v", bench("main", "core c(a, y); // other o(a, y);"));
        write("unit.v", "module unit(); generate if (1) begin : g tb_named #2 n(); end endgenerate initial; endmodule");
        assertEquals(List.of("main: main.v | core.v tb_named.v", "unit: unit.v | tb_named.v"), tests());
        assertEquals("core", topOf(open()));
        assertFalse(open().listsTests());
    }

    @Test
    void aRootWithoutPortsOrStimulusIsNoBench() throws IOException {
        write("top.v", "module top; wire a, y; leaf l(a, y); endmodule");
        write("leaf.v", module("leaf", "assign y = a;"));
        assertEquals(List.of(), tests());
        assertEquals("top", topOf(open()));
    }

    @Test
    void modelsBelongToTheBenchUnlessTheDesignUsesThem() throws IOException {
        write("rtl/core.v", module("core", "ram_model r(a, y);"));
        write("rtl/ram_model.v", module("ram_model", ""));
        write("rtl/receiver.v", module("receiver", ""));
        write("rtl/host.v", module("host", "task send; @(posedge a); endtask"));
        write("tb/flash.v", module("flash", ""));
        write("tb/unused.v", module("unused", ""));
        write("tb/words.sv", "package words; endpackage");
        write("tb/tb.sv", bench("tb", "import words::*; core c(); receiver r(); host h(); flash f(); ram_model m();"));
        assertEquals(
                List.of("tb: tb/words.sv rtl/host.v tb/flash.v tb/tb.sv | rtl/core.v rtl/ram_model.v rtl/receiver.v"),
                tests());
        assertEquals(
                "rtl/core.v rtl/ram_model.v rtl/receiver.v",
                names(open().sources().files()));
    }

    @Test
    void aNameThatIsDefinedTwiceMeansTheNearest() throws IOException {
        for (String variant : List.of("fast", "small")) {
            write(variant + "/rtl/adder.v", module("adder", "cell_a c(a, y);"));
            write(variant + "/sim/tb.v", bench("tb", "adder dut(a, y);"));
        }
        write("cell_a.v", module("cell_a", ""));
        assertEquals(
                List.of(
                        "fast/sim/tb.v: fast/sim/tb.v | cell_a.v fast/rtl/adder.v",
                        "small/sim/tb.v: small/sim/tb.v | cell_a.v small/rtl/adder.v"),
                tests());
    }

    @Test
    void theSourcesThatTheUserNamesWinOverACopyBesideTheBench() throws IOException {
        write("sonde.json", "{\"sources\": \"rtl\"}");
        write("rtl/adder.v", module("adder", ""));
        write("sim/adder.v", module("adder", ""));
        write("sim/tb.v", bench("tb", "adder dut(a, y);"));
        write("other/tb.v", bench("foreign", "elsewhere dut(a, y);"));
        assertEquals(List.of("tb: sim/tb.v | rtl/adder.v"), tests());
    }

    @Test
    void whatTakesEffectWithoutBeingNamedStaysInTheTest() throws IOException {
        write("a_options.v", "`define FAST");
        write("checks.sv", module("checks", "") + "bind core checks c(.*);");
        write("core.v", "`define LEAF leaf\n" + module("core", "`ifdef FAST `LEAF l(a, y); `endif"));
        write("leaf.v", module("leaf", ""));
        write("spare.v", module("spare", "this has errors"));
        write("tb.v", "module tb `ifdef CPP (input clk) `endif ; core c(); initial; endmodule");
        assertEquals(List.of("tb: tb.v | a_options.v checks.sv core.v leaf.v"), tests());
    }

    @Test
    void theLargestRootIsTheTopIfOnlyItHasABench() throws IOException {
        write("core.v", module("core", "assign y = a;"));
        write("old.v", module("old", ""));
        write("tb.v", bench("tb", "core c(a, y);"));
        assertEquals("core", topOf(open()));
        write("old.v", module("old", "assign y = a; // And much more."));
        assertNull(open().sources().top());
    }

    @Test
    void aBenchThatIsAskedForOrHoldsTheDesignIsStillRead() throws IOException {
        write("tb.v", bench("tb", "core c(a, y);") + module("core", ""));
        assertEquals("tb", topOf(open()));
        write("tb.v", bench("tb", "core c(a, y);"));
        write("core.v", module("core", ""));
        write("sonde.json", "{\"top\": \"tb\"}");
        assertEquals("tb", topOf(open()));
        write("sonde.json", "{\"runs\": {\"wave\": \"run.vcd\"}}");
        assertEquals("tb", topOf(open()));
    }

    @Test
    void findsTheFolderOfTheDataAndOfTheIncludeFiles() throws IOException {
        write("rtl/core.v", module("core", ""));
        write("rtl/inc/widths.vh", "");
        write("vectors/in.hex", "");
        write("run/deep/Makefile", "");
        for (String name : List.of("vectors/in.hex", "in.hex", "../../vectors/in.hex", "missing.hex")) {
            write(
                    "tb/tb.v",
                    "`include \"widths.vh\"\n" + bench("tb", "core c(); initial $readmemh(\"" + name + "\", m);"));
            TestCase test = open().tests().get(0);
            assertEquals(
                    !name.startsWith("missing"), Files.exists(test.folder().resolve(name)), test.folder() + " " + name);
            assertEquals(" rtl/inc", names(open().forTest(test).sources().includeFolders()));
        }
    }

    @Test
    void vhdlBenchesBringTheirPackagesAndTheDesignItsArchitectures() throws IOException {
        write("src/core.vhd", "entity Core is port (a : in bit); end;");
        write("src/core_rtl.vhd", "architecture rtl of core is begin end;");
        write("src/core_vendor.vhd", "architecture vendor of core is begin r : RAMB16 port map (a); end;");
        write("src/util.vhd", "package util is end;");
        write("src/util_body.vhd", "package body util is end;");
        write("src/run.vhd", """
                library lib; use lib.util.all;
                entity Frame is generic (n : integer); end;
                architecture a of frame is
                    component CORE port (a : in bit); end component;
                begin
                    u : core port map (a => clk);
                    clk <= not clk after 5 ns;
                end;
                entity Short is end; architecture a of short is begin f : entity work.frame generic map (1); end;
                entity Long is end; architecture a of long is begin f : entity work.frame(a) generic map (9); end;
                """);
        String files = ": src/util.vhd src/util_body.vhd src/run.vhd | src/core.vhd src/core_rtl.vhd";
        assertEquals(List.of("Short" + files, "Long" + files), tests());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsFilesAsPeopleSaveThem(String encoding) throws IOException {
        write("my rtl/core.v", module("core", ""));
        String text = "// Prüfstand\n`define A \\\n  module b(input c);\n" + bench("tb", "core c(a, y);");
        Files.writeString(folder.resolve("my tb.v"), text.replace("\n", "\r\n"), Charset.forName(encoding));
        assertEquals(List.of("tb: my tb.v | my rtl/core.v"), tests());
    }

    @Test
    void aTestNeedsJustTheModulesBelowItsBench() throws IOException {
        Random random = new Random(13);
        List<Set<String>> below = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int i = 10; i < 50; i++) {
            Set<String> files = new TreeSet<>(Set.of("m" + i + ".v"));
            StringBuilder body = new StringBuilder();
            for (int child = 10; child < i; child++) {
                boolean used = random.nextInt(12) == 0;
                String instance = "m" + child + (random.nextBoolean() ? " #(.W((1)))" : "") + " u" + child + "(.a(a));";
                List<String> forms = used
                        ? List.of("%s", "(* keep *) %s", "if (1) begin : b %s end", "always @(*) x = 1; %s")
                        : List.of("// %s", "/* %s */", "initial $display(\"%s\");", "");
                body.append(forms.get(random.nextInt(forms.size())).formatted(instance) + "\n");
                files.addAll(used ? below.get(child - 10) : Set.of());
            }
            below.add(files);
            write("m" + i + ".v", module("m" + i, body.toString()));
            write("t" + i + ".v", bench("t" + i, "m" + i + " dut(a, y);"));
            expected.add("t" + i + ": t" + i + ".v | " + String.join(" ", files));
        }
        assertEquals(expected, tests());
    }

    @Test
    void brokenTextStopsNothing() throws IOException {
        Random random = new Random(5);
        List<String> words = new ArrayList<>(List.of(
                ("module m ; ( ) # [ \" \\ ` `define `include `ifdef import :: (* /* x y entity architecture of is"
                                + " : . port map package body library , endmodule interface class \n")
                        .split(" ")));
        for (int i = 0; i < 400; i++) {
            Collections.shuffle(words, random);
            write("junk/" + i + (i % 2 == 0 ? ".v" : ".vhd"), String.join(" ", words.subList(0, 1 + i % 30)));
        }
        write("core.v", module("core", ""));
        write("tb.v", bench("tb", "core c(a, y);"));
        assertEquals("tb", open().tests().get(open().tests().size() - 1).name());
    }
}
