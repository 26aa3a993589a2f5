package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.workspace.Project;

class VhdlBenchTest {
    private static final Path BENCHES = Texts.design("benches/waits").getParent();

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        return Files.copy(BENCHES.resolve(name), folder.resolve(name));
    }

    /** A bench around the declarations and statements of one process, which stand on line 2. */
    private BenchRun bench(String process) throws IOException {
        Path file = Files.writeString(
                folder.resolve("t.vhd"),
                Texts.IEEE + "use std.textio.all; entity t is end; architecture b of t is "
                        + "signal v : unsigned(3 downto 0) := x\"9\"; signal n : integer := 9; begin process\n"
                        + process
                        + "\nreport \"went on\"; wait; end process; end;");
        return new BenchRun(BenchRun.sources(List.of(), file, null));
    }

    private String sonde(Path file, String top, String... arguments) {
        BenchRun run = new BenchRun(BenchRun.sources(List.of(), file, top, arguments));
        assertEquals(List.of(), Texts.messages(run.diagnostics));
        return new String(run.toEnd().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    /** Without what GHDL says of itself, and the warnings of its packages. */
    private String ghdl(Path file, String top, String... options) {
        List<String> command = new ArrayList<>(List.of(
                "ghdl",
                "-c",
                "--std=08",
                "-fsynopsys",
                "-fexplicit",
                "-Wno-binding",
                file.getFileName().toString(),
                "-r",
                top));
        command.addAll(List.of(options));
        return Ghdl.run(folder, command.toArray(String[]::new))
                .lines()
                .filter(line -> !line.matches("(\\S*ghdl\\S*:error|in process|  from:|\\S*/src/(ieee|synopsys)).*"))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(strings = {"waits", "delays", "models", "configured"})
    void printsWhatGhdlPrints(String name) throws IOException {
        Path file = copy(name + ".vhd");
        String printed = sonde(file, null);
        assertTrue(printed.lines().count() > 5);
        assertEquals(ghdl(file, name), printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void readsAndWritesTextAsGhdlDoes(String lineEnd) throws IOException {
        Path file = copy("texts.vhd");
        Files.writeString(
                folder.resolve("table.txt"),
                Files.readString(BENCHES.resolve("table.txt")).replace("\n", lineEnd));
        String printed = sonde(file, "texts", "+Name=Ada", "+rounds=3");
        assertFalse(Files.exists(folder.resolve("written.txt")));
        assertEquals(ghdl(file, "texts", "-gname=Ada", "-grounds=3"), printed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void schedulesAsGhdlDoes(int seed) throws IOException {
        Path file = Files.writeString(folder.resolve("bench.vhd"), new RandomBenches(seed).timing());
        String printed = sonde(file, null);
        assertTrue(printed.lines().count() > 20);
        assertEquals(ghdl(file, "bench"), printed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void computesAsTheSynopsysPackagesDo(int seed) throws IOException {
        Path file = Files.writeString(folder.resolve("bench.vhd"), new RandomBenches(seed).synopsys());
        List<String> expected = ghdl(file, "bench").replace('X', 'U').lines().toList();
        List<String> printed = sonde(file, null).lines().toList();
        List<String> source = Files.readAllLines(file);
        assertEquals(expected.size(), printed.size());
        for (int i = 0; i < expected.size(); i++) {
            assertEquals(expected.get(i), printed.get(i), source.get(6 + i % 80) + source.get(87 + i / 80));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"waits", "delays", "models", "texts"})
    void goesOnFromACheckpointAsBefore(String name) {
        BenchRun run = new BenchRun(BenchRun.sources(List.of(), BENCHES.resolve(name + ".vhd"), null));
        List<Checkpoint> checkpoints = new ArrayList<>();
        List<Integer> lengths = new ArrayList<>();
        while (run.simulator.nextEventTime() < Long.MAX_VALUE) {
            checkpoints.add(run.simulator.checkpoint());
            lengths.add(run.printed.length());
            run.simulator.advanceTo(run.simulator.nextEventTime());
            run.simulator.settle();
        }
        String all = run.printed.toString();
        for (int i = 0; i < checkpoints.size(); i++) {
            run.printed.setLength(0);
            run.simulator.restore(checkpoints.get(i));
            assertEquals(all.substring(lengths.get(i)), run.toEnd());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "variable k : integer range 0 to 7; begin k := n; # bound check failure",
                "variable k : natural; begin k := n - 10; # bound check failure",
                "begin v(n) <= '1'; # index (9) out of bounds (3 downto 0)",
                "begin n <= 1 / (n - 9); # division by zero",
                "begin n <= n * 2 ** 30; # overflow detected",
                "begin v <= to_unsigned(n - 10, 4); # bound check failure",
                "variable s : string(1 to 2); begin s := integer'image(n); # bound check failure",
                "variable l : line; begin report \"\" & l(1); # bound check failure",
                "variable l : line; variable k : integer; begin read(l, k); # integer read failure",
                "file f : text; begin file_open(f, \"none\"); # cannot open file \"none\"",
                "variable l : line; begin readline(input, l); # there is nothing more to read from the file"
            })
    void anErrorEndsTheRun(String process, String message) throws IOException {
        BenchRun run = bench(process);
        assertEquals("error: " + message + " at t.vhd:2\n", run.toEnd());
        assertEquals(Action.Kind.FATAL, run.simulator.ending().action().kind());
    }

    @ParameterizedTest
    @CsvSource({"finish, FINISH", "stop(0), STOP", "finish(n), FATAL", "stop(n - 9), STOP"})
    void aStatusOtherThanZeroIsAFailure(String call, Action.Kind kind) throws IOException {
        BenchRun run = bench("begin std.env." + call + ";");
        run.toEnd();
        assertEquals(kind, run.simulator.ending().action().kind());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "type p is access integer; variable x : p; begin x := new integer; # the access type 'p'",
                "begin wait on v'transaction; # the attribute 'transaction'",
                "begin v(n downto 0) <= v; # a slice whose length is not constant",
                "procedure c is begin end; attribute foreign of c : procedure is \"VHPIDIRECT c\"; begin c; # a call of 'c'"
            })
    void namesWhatItCannotSimulate(String process, String what) throws IOException {
        BenchRun run = bench(process);
        assertEquals(1, run.design.statements(Stmt.Opaque.class).size());
        assertTrue(Texts.messages(run.diagnostics).get(0).startsWith("2: " + what), run.diagnostics.all()::toString);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "begin default clock is rising_edge(c); assert not rose(c); # an assertion in PSL",
                "begin late : postponed assert c = '1'; # a postponed process",
                "begin postponed process begin wait; end process; # a postponed process",
                "signal n : integer; begin n <= 1; n <= 2; # more than one driver"
            })
    void namesTheConcurrentStatementsThatItCannotSimulate(String architecture, String what) throws IOException {
        Path file = Files.writeString(
                folder.resolve("t.vhd"),
                Texts.IEEE + "entity t is end; architecture b of t is signal c : std_logic;\n" + architecture
                        + " end;");
        BenchRun run = new BenchRun(BenchRun.sources(List.of(), file, null));
        assertEquals(1, run.design.statements(Stmt.Opaque.class).size());
        assertTrue(
                Texts.messages(run.diagnostics).stream().anyMatch(message -> message.startsWith("2: " + what)),
                run.diagnostics.all()::toString);
    }

    @Test
    void tellsTheWordingOfMessagesAndLines() throws IOException {
        Design design = bench("variable l : line; begin write(l, \"wrong: \" & to_hstring(v), left, 9);"
                        + " assert n = 1 report \"got \" & integer'image(n) & \"!\";")
                .design;
        assertEquals(
                List.of("ERROR got !", "PRINT went on"),
                design.statements(Stmt.Effect.class).stream()
                        .map(effect ->
                                effect.action().kind() + " " + effect.action().wording())
                        .toList());
        assertTrue(design.statements(Stmt.Assign.class).stream()
                .anyMatch(assign -> assign.value() instanceof Expr.Apply call
                        && call.function().wording().equals("wrong: ")));
    }

    @Test
    void anEditedProcessRunsAsTheEditedTextDoes() throws IOException {
        Path file = copy("waits.vhd");
        String text = Files.readString(file);
        Sources sources = BenchRun.sources(List.of(), file, null);
        Editor editor = new Project(sources, null, List.of()).editor();
        int start = text.indexOf("q <= d;");
        SourceRange place = editor.design().top().range().file().range(start, start + "q <= d;".length());
        List<Edit> edits = editor.editsAt(place, List.of());
        assertFalse(edits.isEmpty());
        for (Edit edit : edits) {
            Map<Integer, Process> changes = editor.lower(edit).orElseThrow();
            List<Process> processes = new ArrayList<>(editor.design().processes());
            changes.forEach(processes::set);
            String whole = new BenchRun(editor.reread(edit).orElseThrow(), sources).toEnd();
            assertEquals(whole, new BenchRun(editor.design().withProcesses(processes), sources).toEnd());
            assertEquals(whole, new BenchRun(editor.elaborate(edit).orElseThrow(), sources).toEnd());
        }
    }

    @Test
    void eachLanguageTestsTheOthersDesign() throws IOException {
        Path verilog = Files.writeString(folder.resolve("up.v"), """
            module up(input clk, output reg [3:0] n = 0); always @(posedge clk) n <= n + 1; endmodule""");
        Path vhdlBench = Files.writeString(folder.resolve("t.vhd"), Texts.IEEE + """
            entity t is end; architecture b of t is signal clk : std_logic := '0'; signal n : unsigned(3 downto 0);
            begin u : entity work.up port map (clk, n);
            process begin for i in 1 to 6 loop wait for 5 ns; clk <= not clk; end loop;
            report to_hstring(n); wait; end process; end;""");
        assertEquals(
                "t.vhd:4:1:@30ns:(report note): 3\n",
                new BenchRun(BenchRun.sources(List.of(verilog), vhdlBench, "t")).toEnd());

        Path vhdl = Files.writeString(folder.resolve("down.vhd"), Texts.IEEE + """
            entity down is port (clk : in std_logic; n : out unsigned(3 downto 0)); end;
            architecture r of down is signal k : unsigned(3 downto 0) := x"9"; begin n <= k;
            process (clk) begin if clk'event and clk = '1' then k <= k - 1; end if; end process; end;""");
        Path verilogBench = Files.writeString(folder.resolve("t.v"), """
            `timescale 1ns/1ns
            module t; reg clk = 0; wire [3:0] n; down u(clk, n);
            initial begin repeat (6) #5 clk = !clk; $display("%0d at %0d", n, $time); end endmodule""");
        assertEquals("6 at 30\n", new BenchRun(BenchRun.sources(List.of(vhdl), verilogBench, "t")).toEnd());
    }
}
