package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;

class IcarusTest {
    @TempDir
    Path root;

    private Path folder;
    private final List<String> console = new ArrayList<>();

    @BeforeEach
    void writeDesign() throws IOException {
        assumeTrue(Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> new File(path, "iverilog").canExecute()));
        folder = Files.createDirectory(root.resolve("my design; $HOME"));
        Files.writeString(
                folder.resolve("dut.v"),
                "module dut(input a, output do); assign do = !a; endmodule\nmodule spare; initial $display(\"spare\"); endmodule");
    }

    private Simulated run(String body, Duration limit, Path iverilog, Progress progress) throws IOException {
        Path file = Files.writeString(
                folder.resolve("tb.v"), "module tb; reg a = 0; wire y; dut u(a, y); " + body + " endmodule");
        return DeepStack.call(() -> InstalledSimulators.run(
                Project.open(folder, new Diagnostics()),
                new Testbench(List.of(file), List.of("go"), folder, limit),
                iverilog,
                console::add,
                progress));
    }

    private Simulated run(String body) throws IOException {
        return run(body, Testbench.DEFAULT_LIMIT, null, Progress.NONE);
    }

    @Test
    void recordsEverythingWhateverTheBenchDumps() throws IOException {
        Simulated run = run(
                "initial begin $dumpfile(\"own.vcd\"); $dumpvars(1, a); if ($test$plusargs(\"go\")) $write(\"FAILED: 0\"); #5 a = 1; end");
        assertTrue(Files.readString(run.wave()).contains("$scope module u"));
        assertFalse(Files.exists(folder.resolve("own.vcd")));
        assertEquals(List.of("FAILED: 0"), console);
        assertNull(run.complaint());
        run.delete();
        assertFalse(Files.exists(run.folder()));
    }

    @Test
    void tellsTheFirstComplaint() throws IOException {
        Simulated run = run("initial begin #3 $error(\"y is wrong\"); $display(\"FAIL\"); end");
        assertTrue(
                run.complaint().endsWith("y is wrong")
                        && Files.readString(run.log()).contains("Time: 3"),
                run.complaint());
        run.delete();
    }

    @Test
    void takesADecoratedErrorForAComplaintButNotACountOfNone() throws IOException {
        Simulated run = run("initial begin #1 $display(\"ERROR: 0\"); $display(\"*** ERROR: case 1\"); end");
        assertEquals("*** ERROR: case 1", run.complaint());
        run.delete();
    }

    @Test
    void anEndlessBenchIsStoppedByItsLimitOrByTheUser() throws IOException {
        String endless = "always #1 a = a;";
        Simulated stopped = run(endless, Duration.ofSeconds(1), null, Progress.NONE);
        stopped.delete();
        assertTrue(stopped.transcript().doubt().contains("limit of 1 s"));
        assertThrows(
                CancellationException.class,
                () -> run(endless, Testbench.DEFAULT_LIMIT, null, activity -> {
                    if (activity.equals("Simulating")) {
                        throw new CancellationException();
                    }
                }));
        assertTrue(ProcessHandle.current()
                .descendants()
                .noneMatch(child -> child.info().commandLine().orElse("").contains("testbench.vvp")));
    }

    @Test
    void aMissingToolOrABrokenBenchIsNamed() {
        assertTrue(assertThrows(
                        BadInputException.class,
                        () -> run("", Testbench.DEFAULT_LIMIT, root.resolve("absent"), Progress.NONE))
                .diagnostic()
                .message()
                .contains("install Icarus"));
        assertTrue(assertThrows(BadInputException.class, () -> run("wire = ;"))
                .diagnostic()
                .message()
                .contains("tb.v:1"));
    }
}
