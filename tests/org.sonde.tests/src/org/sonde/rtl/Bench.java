package org.sonde.rtl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;
import org.sonde.verilog.VerilogReader;

/** A folder in which a test writes sources, runs other simulators, and replays what they record. */
public record Bench(Path folder) {
    /** A replay, and all that it and the front end reported. */
    public record Outcome(Replay.Result result, List<Diagnostic> diagnostics) {
        public List<String> messages() {
            return diagnostics.stream().map(Diagnostic::message).toList();
        }

        public List<Problem> problems() {
            return diagnostics.stream().map(Diagnostic::problem).toList();
        }
    }

    public static void assumeInstalled(String tool) {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, tool))),
                tool + " is not installed");
    }

    /** The design of a source text that must have no fault. */
    public static Design design(String source) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = read(source, diagnostics);
        assertEquals(
                List.of(),
                diagnostics.all().stream()
                        .map(found -> found.line() + ": " + found.message())
                        .toList());
        return design;
    }

    private static Design read(String source, Diagnostics diagnostics) {
        return VerilogReader.read(
                Sources.of(List.of(Path.of("dut.v")), "dut").withLoader(path -> new SourceFile(path, source)),
                diagnostics,
                Progress.NONE);
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    public void run(String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        var tool = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (!tool.waitFor(Long.getLong("sonde.toolSeconds", 300), TimeUnit.SECONDS)) {
            tool.destroyForcibly();
            throw new AssertionError(command[0] + " does not end");
        }
        assertEquals(0, tool.exitValue(), command[0] + ": " + Files.readString(log));
    }

    /** Runs a module {@code tb} that records to run.vcd. */
    public Path icarus(String source, String testBench) throws IOException, InterruptedException {
        assumeInstalled("iverilog");
        write("dut.v", source);
        write("tb.v", testBench);
        run("iverilog", "-gstrict-expr-width", "-s", "tb", "-o", "run.vvp", "dut.v", "tb.v");
        run("vvp", "-n", "run.vvp");
        return folder.resolve("run.vcd");
    }

    /** Replays the module {@code dut}. */
    public static Outcome replay(String source, Path wave, String scope) {
        Diagnostics diagnostics = new Diagnostics();
        Replay.Result result = Replay.run(read(source, diagnostics), wave, scope, true, diagnostics, Progress.NONE);
        return new Outcome(result, diagnostics.all());
    }
}
