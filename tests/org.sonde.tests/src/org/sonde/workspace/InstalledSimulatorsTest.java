package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.Bench;
import org.sonde.simulation.bench.Patterns;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.tests.ExternalRun;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

class InstalledSimulatorsTest {
    private static final String PLUS_ONE =
            "module dut #(parameter N = 1, M = N) (input [3:0] a, output [3:0] y); assign y = a + M; endmodule";

    @TempDir
    Path folder;

    private Path rtl;
    private String until;
    private Patterns patterns = Patterns.NONE;

    @BeforeEach
    void makeFolder() throws IOException {
        Bench.assumeInstalled("iverilog");
        rtl = Files.createDirectory(folder.resolve("my rtl"));
    }

    private <T> T run(String name, String bench, Function<ExternalRun, T> look) throws IOException {
        Path file = Files.writeString(folder.resolve(name), bench);
        TestCase.Bench setup = new TestCase.Bench(List.of(file), null, List.of(), Map.of("FIVE", "5"), until, null);
        TestCase test = new TestCase("t", null, folder, patterns, setup, null);
        return DeepStack.call(() -> {
            Diagnostics diagnostics = new Diagnostics();
            try (ExternalRun run =
                    ExternalRun.of(Project.open(rtl, diagnostics), test, line -> {}, diagnostics, Progress.NONE)) {
                return look.apply(run);
            }
        });
    }

    /** What the design makes of a 3. */
    private String output(String head) throws IOException {
        return run(
                "tb.v",
                head
                        + "\nmodule tb; reg [3:0] a = 3; wire [3:0] y; dut u(a, y); initial #5 $display(\"%0d\", y); endmodule",
                run -> run.result().output().strip());
    }

    private void design(String name, String text) throws IOException {
        Files.writeString(rtl.resolve(name), text);
    }

    @Test
    void aFirstValueIsAnEventInVerilog() throws IOException {
        design("dut.v", "module dut(input [3:0] a, output reg [3:0] y); always @(a) y = a + 2; endmodule");
        assertEquals("5", output(""));
    }

    @Test
    void aBenchMayIncludeTheDesignAndGetsTheListedOne() throws IOException {
        design("dut.v", "module dut(input [3:0] a, output [3:0] y); assign y = a + `FIVE; endmodule");
        Files.writeString(folder.resolve("dut.v"), PLUS_ONE);
        assertEquals("8", output("`include \"dut.v\""));
    }

    @Test
    void packagesComeBeforeTheirUsersInAnyEncoding() throws IOException {
        design("a.sv", "module dut import b::*; (input [3:0] a, output [3:0] y); assign y = a + B; endmodule");
        design("b.sv", "package b; import c::*; localparam B = C + 1; endpackage");
        Files.writeString(rtl.resolve("c.sv"), "package c; localparam C = 3; endpackage", StandardCharsets.UTF_16);
        assertEquals("7", output(""));
    }

    @Test
    void aMemoryFileIsFoundBesideItsSourceOrElseNothingPasses() throws IOException {
        design(
                "dut.v",
                "module dut(input [3:0] a, output [3:0] y); reg [3:0] m [0:3]; initial $readmemh(\"m.hex\", m); assign y = m[a]; endmodule");
        TestResult lacking =
                run("tb.v", "module tb; dut u(0, ); initial #1 $display(\"PASSED\"); endmodule", ExternalRun::result);
        assertEquals(Status.UNDECIDED, lacking.status(), lacking.summary());
        design("m.hex", "1 2 3 9");
        assertEquals("9", output(""));
    }

    @Test
    void theBenchsTimeScaleHoldsForTheDesign() throws IOException {
        design("dut.v", "module dut(input [3:0] a, output [3:0] y); assign #1 y = a; endmodule");
        assertTrue(output("`timescale 1ns/1ps").endsWith("3"));
    }

    @Test
    void whatABenchWritesStaysOutOfTheUsersFolder() throws IOException {
        design("dut.v", PLUS_ONE);
        Path kept = Files.writeString(folder.resolve("kept.txt"), "mine");
        Path wave = run("tb.v", """
                module tb; integer f; dut u(0, );
                    initial begin f = $fopen("kept.txt", "w"); $fdisplay(f, "lost"); f = $fopen("new.txt", "w"); #1; end
                endmodule""", run -> run.run().wave());
        assertEquals("mine", Files.readString(kept));
        assertFalse(Files.exists(folder.resolve("new.txt")) || Files.exists(wave.getParent()));
    }

    @Test
    void takesOnlyTheParametersThatTheBenchChanges() throws IOException {
        design("dut.v", PLUS_ONE);
        assertEquals(
                Map.of("N", "6"),
                run(
                        "tb.v",
                        "module tb; dut #(.N(2 * 3)) u(0, ); initial #1; endmodule",
                        run -> run.design().sources().parameters()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $display("PASSED"); $finish;             |      |      | PASSED
            $display("PASSED"); $error("late");      | 1us  |      | FAILED
            $finish;                                 |      |      | UNDECIDED
            $display("ALL OK");                      | 0.1us|      | PASSED
            #900 $display("ALL OK");                 | 100  |      | UNDECIDED
            $display("P"); $finish;                  |      | ^P$  | PASSED
            $display("PASSED"); $finish;             |      | ^P$  | FAILED
            $display("PASSED");                      |      |      | UNDECIDED
            """)
    void aPassIsEarned(String body, String stop, String pass, Status status) throws IOException {
        design("dut.v", PLUS_ONE);
        until = stop;
        patterns = new Patterns(null, pass == null ? null : Pattern.compile(pass));
        TestResult result = run(
                "tb.v",
                "`timescale 1ns/1ns\nmodule tb; reg [4095:0] a = -1; dut u(a[3:0], ); always #1 a = ~a; initial begin #9; "
                        + body + " end endmodule",
                ExternalRun::result);
        assertEquals(status, result.status(), result.summary());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            assert y = "111111"; report "Run complete: all passed" severity failure; | PASSED
            assert y = "000000" report "y" severity error; report "all passed";      | FAILED
            wait for 2 us; report "all passed";                                      | UNDECIDED
            """)
    void ghdlRunsVhdlAndItsWidthsGiveTheGenerics(String body, Status status) throws IOException {
        Bench.assumeInstalled("ghdl");
        design("dut.vhd", """
                entity dut is generic (w : natural := 4); port (y : out bit_vector(w - 1 downto 0)); end;
                architecture a of dut is begin y <= (others => '1'); end;""");
        until = "1us";
        String bench = """
                entity tb is end;
                architecture a of tb is signal y : bit_vector(5 downto 0); signal clk : bit; begin
                    clk <= not clk after 5 ns; u : entity work.dut generic map (6) port map (y);
                    process begin wait for 9 ns; %s wait; end process;
                end;""".formatted(body);
        assertEquals(
                List.of(status, Map.of("w", "6")),
                run(
                        "tb.vhd",
                        bench,
                        run -> List.of(
                                run.result().status(), run.design().sources().parameters())));
    }

    @Test
    @EnabledIfSystemProperty(named = "sonde.verilator", matches = "true", disabledReason = "compiling C++ is slow")
    void verilatorRunsWhatIcarusCannot() throws IOException {
        design("dut.v", PLUS_ONE);
        String bench = """
                module tb;
                    class Model; int seen[string]; function int next(int a); seen["a"] = a; return a + 3; endfunction endclass
                    logic [3:0] a = 3, y; dut #(2) u(a, y); Model model;
                    initial begin model = new; #5; if (y != model.next(a)) $error("got %0d, expected 6", y); $finish; end
                endmodule""";
        assertEquals(
                List.of("Verilator", Status.FAILED, Map.of("N", "2"), true),
                run(
                        "tb.sv",
                        bench,
                        run -> List.of(
                                run.result().simulator(),
                                run.result().status(),
                                run.design().sources().parameters(),
                                run.run()
                                        .judge(
                                                run.design().elaborate(new Diagnostics(), Progress.NONE),
                                                new Diagnostics(),
                                                Progress.NONE)
                                        .failed())));
    }
}
