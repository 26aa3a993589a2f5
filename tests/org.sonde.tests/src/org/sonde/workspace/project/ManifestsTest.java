package org.sonde.workspace.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonde.workspace.project.Folders.module;
import static org.sonde.workspace.project.Folders.open;
import static org.sonde.workspace.project.Folders.write;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceFile;
import org.sonde.workspace.project.Folders.Opened;

class ManifestsTest {
    private static final String BENDER = """
            package: {name: chip}
            dependencies:
              cells: {git: "https://example.org/cells.git", version: 1.10.0}
              local: {path: ip/local}
            sources:
              - defines: {WIDTH: 4, FAST: ~}
                files:
                  - src/chip.sv
                  - {target: fpga, files: [src/ram_fpga.sv]}
                  - target: not(any(fpga, asic))
                    files: [src/ram_plain.sv]
              - {target: test, files: [test/absent_tb.sv]}
            """;
    private static final String CHECKOUT = ".bender/git/checkouts/cells-0123456789abcdef/";

    @TempDir
    Path folder;

    private void writeBenderPackage() {
        write(
                folder,
                "Bender.yml",
                BENDER,
                "src/ram_fpga.sv",
                module("ram", "BRAM"),
                "src/ram_plain.sv",
                module("ram"));
        write(
                folder,
                "src/chip.sv",
                "`include \"cells/m.svh\"\n"
                        + module("chip", "ram", "sync", "pad").replace("!a", "`M(`WIDTH + `FAST)"));
        write(folder, "ip/local/Bender.yml", "package: {name: local}\nsources: [pad.sv, spare.sv]");
        write(
                folder,
                "ip/local/pad.sv",
                module("pad"),
                "ip/local/spare.sv",
                module("spare"),
                "ip/local/x.sv",
                module("x"));
        write(folder.resolve(CHECKOUT), "sync.sv", module("sync"), "include/cells/m.svh", "`define M(x) (x)");
        write(
                folder.resolve(CHECKOUT),
                "Bender.yml",
                "package: {name: cells}\nexport_include_dirs: [include]\nsources: [sync.sv]");
    }

    @Test
    void benderGivesTheFilesOfItsTargetsAndDependencies() throws Exception {
        writeBenderPackage();
        List<String> files = List.of(CHECKOUT + "sync.sv", "ip/local/pad.sv", "src/chip.sv", "src/ram_plain.sv");
        for (String name : List.of("", "Bender.yml")) {
            Opened opened = open(folder, name, null);
            assertEquals(files, opened.files());
            assertEquals("chip", opened.design().name());
            assertEquals(List.of("top-chosen"), opened.codes());
        }
        Files.writeString(folder.resolve("Bender.yml"), BENDER.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertEquals(files, open(folder).files());
    }

    @Test
    void theLockedCheckoutAndAnOverrideComeFirst() {
        writeBenderPackage();
        for (String copy : List.of(".bender/git/checkouts/cells-ffff0000ffff0000", "work/cells")) {
            write(
                    folder.resolve(copy),
                    "sync.sv",
                    module("sync"),
                    "cells/m.svh",
                    "`define M(x) x",
                    ".git/HEAD",
                    "77aa\n");
            write(
                    folder.resolve(copy),
                    "Bender.yml",
                    "package: {name: cells}\nexport_include_dirs: [.]\nsources: [sync.sv]");
        }
        write(folder, "Bender.lock", "packages: {cells: {revision: 77aa, source: {Git: x}}}");
        assertEquals(
                ".bender/git/checkouts/cells-ffff0000ffff0000/sync.sv",
                open(folder).files().get(0));
        write(folder, "Bender.local", "overrides: {cells: {path: work/cells}}");
        assertEquals("work/cells/sync.sv", open(folder).files().get(0));
    }

    @Test
    void whatIsMissingIsNamedAndTheFolderFillsIn() {
        write(folder, "top.v", module("top", "added"), "added.v", module("added"), "Bender.yml", """
                package: {name: p}
                dependencies:
                  cells: {git: x, version: 1}
                sources: [top.v, removed.v]
                """);
        Opened opened = open(folder);
        assertEquals(List.of("top.v", "added.v"), opened.files());
        assertEquals(List.of("missing-source", "missing-source"), opened.codes());
        Diagnostic dependency = opened.diagnostics().get(0);
        assertEquals(3, dependency.line());
        assertTrue(dependency.message().matches(".*'cells'.*bender checkout.*"), dependency.message());
    }

    @Test
    void aRandomTargetExpressionHasTheValueOfItsTree() {
        for (int seed = 0; seed < 300; seed++) {
            Map.Entry<String, Boolean> expression = target(new Random(seed), 4);
            String text = expression.getKey();
            assertEquals(
                    expression.getValue(),
                    BenderTargets.holds(Yaml.parse(new SourceFile(Path.of("b"), text), text)),
                    text);
        }
    }

    private static Map.Entry<String, Boolean> target(Random random, int depth) {
        int kind = random.nextInt(depth == 0 ? 2 : 5);
        if (kind < 2) {
            return Map.entry(kind == 0 ? "RTL" : "fpga", kind == 0);
        }
        List<Map.Entry<String, Boolean>> parts = IntStream.range(0, kind == 2 ? 1 : 1 + random.nextInt(3))
                .mapToObj(i -> target(random, depth - 1))
                .toList();
        long holding = parts.stream().filter(Map.Entry::getValue).count();
        return Map.entry(
                List.of("not", "any", "all").get(kind - 2)
                        + parts.stream().map(Map.Entry::getKey).collect(Collectors.joining(", ", "(", ")")),
                kind == 2 ? holding == 0 : kind == 3 ? holding > 0 : holding == parts.size());
    }

    @Test
    void aCoreGivesItsTopParametersAndTheVersionThatItAsksFor() {
        write(
                folder,
                "fusesoc.conf",
                "[library.ip]\nlocation = .cache/ip\n",
                "soc/soc.core",
                """
                CAPI=2:
                name: acme:chips:soc:1.0
                filesets:
                  rtl:
                    file_type: systemVerilogSource
                    depend: ["<acme:ip:uart:2.0", "tool_vivado? (acme:ip:absent)"]
                    files:
                      - inc/d.svh: {is_include_file: true}
                      - pins.xdc: {file_type: xdc}
                      - "tool_verilator? (absent.sv)"
                      - "!tool_verilator? (main.sv)"
                  spare: {files: [other.sv], file_type: verilogSource}
                targets:
                  default: &base {filesets: [rtl], parameters: [W=6, NAME, QUICK]}
                  sim: {<<: *base, toplevel: tb}
                  synth:
                    <<: *base
                    filesets_append: [spare]
                    toplevel: main
                parameters:
                  W: {datatype: int, paramtype: vlogparam, default: 2}
                  NAME: {datatype: str, paramtype: vlogparam, default: fast}
                  QUICK: {datatype: bool, paramtype: vlogdefine, default: true}
                """,
                "soc/inc/d.svh",
                "`define ONE `QUICK",
                "soc/other.sv",
                module("other"),
                "soc/main.sv",
                """
                `include "d.svh"
                module main #(parameter W = 1, NAME = "") (input [W-`ONE:0] a); uart u(.a(a[0]), .y()); endmodule
                """);
        for (String version : List.of("1.9", "1.10", "2.0")) {
            write(folder.resolve(".cache/ip/" + version), "uart.v", module("uart"), "uart.core", """
                    CAPI=2:
                    name: acme:ip:uart:%s
                    filesets: {rtl: {files: [uart.v], file_type: verilogSource}}
                    targets: {default: {filesets: [rtl]}}
                    """.formatted(
                            version));
        }
        Opened opened = open(folder, "soc", null);
        assertEquals(List.of(".cache/ip/1.10/uart.v", "soc/main.sv"), opened.files());
        assertEquals(List.of("top-chosen"), opened.codes());
        assertEquals(
                Map.of("W", "6", "NAME", "\"fast\""), opened.project().sources().parameters());
        assertEquals(
                3,
                open(folder, "soc/soc.core", null, "W=3")
                        .design()
                        .inputs()
                        .get(0)
                        .width());
        assertEquals("other", open(folder, "soc", "other").design().name());
    }

    @Test
    void vhdlLsGivesItsLibrariesLessWhatItExcludes() {
        String entity = "entity %s is port (a: in bit; y: out bit); end;\narchitecture r of %1$s is begin %s end;";
        write(folder, "p/vhdl_ls.toml", """
                standard = "2008"
                [libraries]
                ieee.files = ["/opt/ieee/*.vhdl"]
                app.files = ['src/**/*.vhd']  # everything
                app.exclude = ["src/old/*.vhd"]
                [libraries.ip]
                files = ["../ip/*.vhd"]
                is_third_party = true
                """);
        write(
                folder,
                "p/src/main.vhd",
                "library ip;\n" + entity.formatted("main", "u: entity ip.gate port map (a, y);"));
        write(folder, "p/src/old/main.vhd", "entity main is oops", "ip/gate.vhd", entity.formatted("gate", "y <= a;"));
        write(folder, "ip/spare.vhd", entity.formatted("spare", "y <= nothing;"));
        Opened opened = open(folder, "p", null);
        assertEquals(List.of("p/src/main.vhd", "ip/gate.vhd"), opened.files());
        assertEquals(List.of(), opened.codes());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Bender.yml | package: {name: p}\\nsources: [a.v | 2 | not valid YAML",
                "Bender.yml | package: {name: p}\\nsources: [{target: all(a, files: [a.v]}] | 2 | a target is",
                "Bender.yml | package: {name: p}\\nsources: &s [{files: *s}] | 2 | past the limit",
                "Bender.yml | package: !!java.io.File [x] | 1 | YAML",
                "Bender.yml | sources: [a.v] | 1 | needs a 'package'",
                "p.core | CAPI=1\\n[main] | 1 | CAPI=2",
                "p.core | CAPI=2:\\nname: p\\ntargets: {default: {filesets: [x]}} | 3 | no file set 'x'",
                "vhdl_ls.toml | [libraries]\\nlib.files = [a.vhd] | 2 | not valid TOML",
                "vhdl_ls.toml | [libraries]\\napp.files = 3 | 2 | must be a list"
            })
    void aBadManifestIsRefusedWhenNamedAndPassedOverInAFolder(String name, String text, int line, String words) {
        write(folder, name, text.replace("\\n", "\n"), "a.v", module("a"));
        Diagnostic refusal = assertThrows(BadInputException.class, () -> open(folder, name, null))
                .diagnostic();
        assertTrue(refusal.message().contains(words), refusal.message());
        assertEquals(line, refusal.line());
        assertEquals(List.of("unused-manifest"), open(folder).codes());
    }
}
