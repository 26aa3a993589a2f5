package org.sonde.workspace.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.model.Diagnosis;
import org.sonde.model.Suspect;
import org.sonde.rtl.Bench;
import org.sonde.simulation.bench.Patterns;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Simulations;

class CommandTest {
    /** Line 3 should subtract. Other edits give the first right value too. */
    private static final String DESIGN = """
            module dut(input [7:0] a, input [7:0] b, output [7:0] y);
                wire [7:0] scaled = b * 2;
                wire [7:0] both = a + scaled;
                assign y = both + 1;
            endmodule
            """;

    private static final String BENCH = """
            module tb; reg [7:0] a = 9, b = 1; wire [7:0] y; dut u(a, b, y);
                initial begin
                    $dumpfile("run.vcd"); $dumpvars;
                    repeat (9) begin
                        #5 if (y !== a - b * 8'd2 + 8'd1) begin
                            $display("ERROR at %0t: got %0d, expected %0d", $time, y, a - b * 2 + 1); $finish;
                        end
                        a = a + 17; b = b + 3;
                    end
                    $display("PASSED");
                end
            endmodule
            """;

    @TempDir
    Path root;

    private Path folder;
    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeProject() throws IOException {
        Bench.assumeInstalled("sh");
        folder = Files.createDirectories(root.resolve("my project/sim"));
        Files.writeString(folder.resolveSibling("dut.v"), DESIGN);
        Files.writeString(folder.resolve("tb.v"), BENCH);
    }

    private TestCase test(String script, String wave, String junit) throws IOException {
        Files.writeString(folder.resolve("run.sh"), script);
        TestCase.Command command = new TestCase.Command(
                List.of("sh", "run.sh"),
                wave == null ? null : folder.resolve(wave),
                null,
                junit == null ? null : folder.resolve(junit),
                null);
        return new TestCase("t", null, folder, Patterns.NONE, null, command);
    }

    private Project project() {
        return Project.open(folder.resolveSibling("dut.v"), diagnostics);
    }

    private ExternalRun run(TestCase test) {
        return ExternalRun.of(project(), test, line -> {}, diagnostics, Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            echo PASSED                    |           |           | PASSED
            true                           |           |           | UNDECIDED
            exit 127                       |           |           | UNDECIDED
            echo PASSED; exit 3            |           |           | FAILED
            echo ERROR: 5; echo PASSED     |           |           | FAILED
            echo PASSED                    | stale.vcd |           | UNDECIDED
            echo PASSED                    |           | stale.xml | UNDECIDED
            echo ERROR; cat stale.xml >r   |           | r         | PASSED
            cat stale.xml >r; exit 1       |           | r         | UNDECIDED
            echo '<testsuite><testcase name="a"><skipped/></testcase></testsuite>' >r | | r | UNDECIDED
            echo '<testsuite><testcase name="a"><error/></testcase></testsuite>' >r   | | r | FAILED
            echo '<testsuite><testcase name="a"/>' >r                                 | | r | UNDECIDED
            """)
    void aPassIsEarned(String script, String wave, String junit, Status status) throws IOException {
        Files.writeString(folder.resolve("stale.vcd"), "");
        Files.writeString(folder.resolve("stale.xml"), "<testsuite><testcase name='a'/></testsuite>");
        try (ExternalRun run = run(test(script, wave, junit))) {
            assertEquals(status, run.result().status(), run.result().summary());
            assertThrows(BadInputException.class, run::run);
        }
    }

    @Test
    void takesTheWaveformOfTheTestThatFailed() throws IOException {
        String script = """
                for name in lib.tb.one_1f lib.tb.two_2e; do mkdir $name; echo > $name/wave.vcd; done
                echo '<testsuite><testcase classname="lib.tb" name="two"><failure/></testcase></testsuite>' > r
                """;
        try (ExternalRun run = run(test(script, "*/wave.vcd", "r"))) {
            assertEquals(folder.resolve("lib.tb.two_2e/wave.vcd"), run.run().wave());
        }
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file, Files.getLastModifiedTime(file) + Files.readString(file));
            }
        }
        return files;
    }

    /** The diagnosis after the check, with a right or a spoilt fix for the faulty line. */
    private Diagnosis confirmed(String design, boolean spoil) throws IOException {
        Bench.assumeInstalled("iverilog");
        TestCase test = test("iverilog -o sim.vvp tb.v " + design + " && vvp -n sim.vvp", "run.vcd", null);
        try (ExternalRun run = run(test)) {
            Diagnosed diagnosed = DeepStack.call(() -> Simulations.diagnose(
                    run.design(), List.of(run.run()), Diagnoser.Options.DEFAULT, diagnostics, Progress.NONE));
            List<Suspect> suspects = diagnosed.report().getDiagnosis().getSuspects();
            suspects.stream()
                    .filter(suspect -> suspect.getLocation().getLine() == 3)
                    .forEach(suspect -> suspect.getFix()
                            .setLinesAfter(suspect.getFix().getLinesBefore().replace("+", spoil ? "^" : "-")));
            Map<Path, String> before = files();
            FixCheck.confirm(diagnosed, run.design(), test, diagnostics, Progress.NONE);
            if (!design.contains("$(")) {
                assertEquals(before, files());
            }
            return diagnosed.report().getDiagnosis();
        }
    }

    @Test
    void theFixThatPassesTheCommandComesFirstEvenWithAbsolutePaths() throws IOException {
        Suspect first = confirmed("'" + folder.resolveSibling("dut.v") + "'", false)
                .getSuspects()
                .get(0);
        assertEquals(3, first.getLocation().getLine());
        assertTrue(first.getReason().contains("own command passes"), first.getReason());
    }

    @Test
    void fixesThatFailTheCommandAreDropped() throws IOException {
        confirmed("../dut.v", true).getSuspects().forEach(suspect -> assertNull(suspect.getFix()));
    }

    @Test
    void aCommandThatCompilesTheOriginalConfirmsNothing() throws IOException {
        // The path is put together as the script runs, so no copy of the script has it replaced.
        Diagnosis diagnosis = confirmed("'" + root + "'\"/$(echo my) project/dut.v\"", false);
        assertFalse(diagnosis.getSuspects().get(0).getReason().contains("own command passes"));
        assertTrue(diagnostics.all().stream().anyMatch(found -> found.message().contains("does not compile the copy")));
    }
}
