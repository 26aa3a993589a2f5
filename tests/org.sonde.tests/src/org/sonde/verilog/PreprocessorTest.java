package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;

class PreprocessorTest {
    private static Snippet withFiles(String top, String name, String text) {
        return Snippet.of(Map.of("top.v", top, name, text));
    }

    @Test
    void placesSurviveMacrosAndIncludes() {
        Snippet read = withFiles("""
                `define SET(name) assign name = 1;
                `define ONE 1
                module top(output a, b, c);
                `SET(a)
                `include "part.vh"
                assign c = `ONE + `ONE;
                endmodule""", "part.vh", "\n\nassign b = 0;").clean();
        assertEquals(List.of("`SET(a)", "b = 0", "c = `ONE + `ONE"), read.assignments());
        assertEquals(
                List.of("top.v:4", "part.vh:3", "top.v:6"),
                read.design().processes().stream()
                        .map(process -> process.range().toString())
                        .toList());
    }

    @Test
    void conditionalsMayCutAPortList() {
        String text = "module top(input a,\n`ifdef WIDE\ninput b,\n`endif\noutput c); endmodule";
        assertEquals(List.of("a", "c"), Snippet.of(text).clean().signals());
        Sources defined = new Sources(
                List.of(Path.of("top.v")),
                List.of(),
                Map.of("WIDE", ""),
                Map.of(),
                null,
                Snippet.loaderOf(Map.of("top.v", text)));
        assertEquals(List.of("a", "b", "c"), Snippet.of(defined).clean().signals());
    }

    @Test
    void inactiveRangesAreWhatConditionalsSwitchOff() {
        SourceFile file = new SourceFile(
                Path.of("top.v"),
                "`ifdef A one `ifdef B two `endif `else three `endif `ifndef A four `else five `endif");
        Preprocessor preprocessor = new Preprocessor(
                new FileFinder(Sources.of(List.of(), null)), Map.of(), new Diagnostics(), Progress.NONE);
        assertEquals(
                List.of(" one `ifdef B two `endif ", " five "),
                preprocessor.expand(file).inactiveRanges().stream()
                        .map(SourceRange::text)
                        .toList());
    }

    @Test
    void includesAreFoundBesideTheFileBeforeTheIncludeFolders() {
        Map<String, String> files = Map.of(
                "rtl/top.v",
                "`include \"a.vh\"\n`include `NAME // named by a macro\nmodule top; wire [7:0] w = `A + `B; endmodule",
                "rtl/a.vh",
                "`define A 1\n`define NAME \"sub\\b.vh\"",
                "inc/a.vh",
                "`define A 100",
                "inc/sub/b.vh",
                "`define B 2");
        Sources sources = new Sources(
                List.of(Path.of("rtl/top.v")),
                List.of(Path.of("inc")),
                Map.of(),
                Map.of(),
                null,
                Snippet.loaderOf(files));
        assertEquals(3, Snippet.of(sources).clean().number("w"));
    }

    @Test
    void aCommentEndsWithItsIncludedFile() {
        assertEquals(
                List.of("a", "b"),
                withFiles("module top; `include \"a.vh\" wire b; endmodule", "a.vh", "wire a; // last")
                        .clean()
                        .signals());
    }

    @Test
    void aGuardedFileMayIncludeItself() {
        withFiles("`include \"a.vh\"\nmodule top; endmodule", "a.vh", "`ifndef A\n`define A\n`include \"a.vh\"\n`endif")
                .clean();
    }

    @Test
    void anUnguardedOneIsNamed() {
        assertEquals(
                List.of("2 <`include \"a.vh\"> 'a.vh' includes itself; guard it with `ifndef"),
                withFiles("`include \"a.vh\"\nmodule top; endmodule", "a.vh", "`define A 1\n`include \"a.vh\"")
                        .messages());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`define A(x) `A(x)",
                "`define A(x) `A(x) + `A(x)",
                "`define A(x) `A(x x)",
                "`define A(x) `B\n`define B `A(1)"
            })
    void aRecursiveMacroSpoilsOnlyItsStatement(String definition) {
        Snippet read = Snippet.of(
                definition + "\nmodule top(input i, output a, b); assign a = i & `A(1); assign b = i; endmodule");
        assertEquals(
                List.of(Problem.RECURSIVE_MACRO),
                read.diagnostics().stream().map(Diagnostic::problem).toList());
        assertEquals("`A(1)", read.diagnostics().get(0).range().text());
        assertEquals(List.of("[i] -> [a]"), read.opaque());
        assertEquals(List.of("b = i"), read.assignments());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            wire w = `NO;                  | <`NO> macro 'NO' is not defined; define it with -D, or list the file that defines it first
            wire [3:0] w = `NO'd1;         | <`NO> macro 'NO' is not defined; define it with -D, or list the file that defines it first
            `NO(a, b)                      | <`NO> macro 'NO' is not defined; define it with -D, or list the file that defines it first
            `NO u(.a(b));                  | <`NO> macro 'NO' is not defined; define it with -D, or list the file that defines it first
            wire w = `TWO(1);              | <`TWO(1)> expected `TWO(a, b)
            `include "no.vh"               | <`include "no.vh"> cannot find the include file 'no.vh'; add its folder with -I
            `include no.vh                 | <`include no.vh> expected a file name in quotes after `include
            `endif                         | <`endif> there is no `ifdef for this directive
            `ifndef X                      | <`ifndef X> this directive has no `endif
            `define                        | <`define> expected the name of a macro
            `timescale 1ns                 | <`timescale 1ns> expected a unit and a precision, as in `timescale 1ns / 1ps
            `timescale 1ps/1ns             | <`timescale 1ps/1ns> the precision is coarser than the unit
            `default_nettype reg           | <`default_nettype reg> expected a net type or 'none'
            """)
    void aBadDirectiveGetsOneMessageAtItsPlace(String line, String message) {
        assertEquals(
                List.of("3 " + message),
                Snippet.of("`define TWO(a, b) a\nmodule top;\n" + line + "\nendmodule")
                        .messages());
    }

    @Test
    void defaultArgumentsAndContinuedLines() {
        Snippet read = Snippet.of(
                        "`define SUM(a, b = 5) a + // first \\\n b\nmodule top; wire [7:0] w = `SUM(1), v = `SUM(1,); endmodule")
                .clean();
        assertEquals(List.of(6L, 6L), List.of(read.number("w"), read.number("v")));
    }

    @Test
    void synthesisCommentsAreNotHonoured() {
        assertEquals(
                List.of("w"),
                Snippet.of("module top;\n// synopsys translate_off\nwire w;\n// synopsys translate_on\nendmodule")
                        .clean()
                        .signals());
    }
}
