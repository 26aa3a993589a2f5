package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Verilog from memory, as it was read. */
record Snippet(Design design, List<Diagnostic> diagnostics) {
    /** Designs that drive themselves, and between them use most of the language. */
    static final List<String> SAMPLES =
            List.of("literals", "selects", "routines", "hierarchy", "nets", "procedures", "macros");

    /** Designs whose inputs are a clock, a reset and random bits. */
    static final List<String> SYSTEMVERILOG_SAMPLES = List.of("types", "interfaces");

    static Path sample(String name) {
        return Path.of(
                System.getProperty("sonde.root"),
                "tests/org.sonde.tests/src/org/sonde/verilog/samples",
                name + (SYSTEMVERILOG_SAMPLES.contains(name) ? ".sv" : ".v"));
    }

    static Snippet of(String text) {
        return of(Map.of("top.v", text));
    }

    static Snippet ofSystemVerilog(String text) {
        return of(Sources.of(List.of(Path.of("top.sv")), null).withLoader(loaderOf(Map.of("top.sv", text))));
    }

    /** Reads top.v, which may name the other files. */
    static Snippet of(Map<String, String> files) {
        return of(Sources.of(List.of(Path.of("top.v")), null).withLoader(loaderOf(files)));
    }

    static Snippet of(Sources sources) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = VerilogReader.read(sources, diagnostics, Progress.NONE);
        return new Snippet(design, diagnostics.all());
    }

    static Function<Path, SourceFile> loaderOf(Map<String, String> files) {
        return path -> {
            String text = files.get(path.toString().replace('\\', '/'));
            if (text == null) {
                throw Problem.FILE_NOT_FOUND.in(path, 0).refusal();
            }
            return new SourceFile(path, text);
        };
    }

    static Diagnostic refusalOf(String text) {
        return assertThrows(BadInputException.class, () -> of(text)).diagnostic();
    }

    Snippet clean() {
        assertEquals(List.of(), messages());
        assertEquals(List.of(), opaque());
        return this;
    }

    /** Each as its line, the text at its place, and its words. */
    List<String> messages() {
        return diagnostics.stream()
                .map(found -> found.line() + " <" + found.range().text() + "> " + found.message())
                .toList();
    }

    List<String> opaque() {
        return design.statements(Stmt.Opaque.class).stream()
                .map(block -> block.inputs() + " -> " + block.outputs())
                .toList();
    }

    List<String> signals() {
        return design.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .map(Signal::path)
                .toList();
    }

    List<String> assignments() {
        return design.statements(Stmt.Assign.class).stream()
                .filter(assign -> assign.range() != null)
                .map(assign -> assign.range().text())
                .toList();
    }

    /** The constant that is assigned to a signal. */
    Expr.Const constant(String path) {
        return design.statements(Stmt.Assign.class).stream()
                .filter(assign -> assign.targets().get(0).signal().path().equals(path))
                .map(assign -> assertInstanceOf(Expr.Const.class, assign.value()))
                .findFirst()
                .orElseThrow();
    }

    long number(String path) {
        return constant(path).value().bits(0);
    }
}
