package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.experiment.TourBench;
import org.sonde.analysis.logic.InlineDesigns;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;

/** One machine for each channel, however the array is declared and indexed. */
class StatesInArraysTest {
    private static final int CHANNELS = 3;
    private static final int STATES = 4;

    /** In the logic, CASE(from, to) stands for the table, and @ for the channel's element. */
    private enum Style {
        GENERATED("reg [1:0] s [0:2];", "s[i]", """
                for (genvar i = 0; i < 3; i = i + 1) always @(posedge clk) if (rst) @ <= A; else CASE(@, @ <=)"""),
        LOOP("reg [1:0] s [0:2]; integer i;", "s[i]", """
                always @(posedge clk or posedge rst)
                  if (rst) for (i = 0; i < 3; i = i + 1) @ <= A;
                  else for (i = 0; i < 3; i = i + 1) CASE(@, @ <=)"""),
        PACKED("logic [2:0][1:0] s, n;", "s[i]", """
                always @* begin n = s; for (int i = 0; i < 3; i++) CASE(@, n[i] =) end
                always @(posedge clk) s <= rst ? '0 : n;"""),
        PLAIN_VECTOR("reg [5:0] s; integer i;", "s[2*i +: 2]", """
                always @(posedge clk) for (i = 0; i < 3; i = i + 1) if (rst) @ <= A; else CASE(@, @ <=)"""),
        SCRATCH("reg [1:0] s [0:2]; reg [1:0] now, n; integer i;", "s[i]", """
                always @(posedge clk) for (i = 0; i < 3; i = i + 1) begin
                  now = @; n = now; CASE(now, n =) @ <= rst ? A : n;
                end"""),
        CHOSEN_AT_RUN_TIME("reg [1:0] s [0:2]; integer k;", "s[i]", """
                wire [1:0] i = {id1, id0};
                always @(posedge clk) if (rst) for (k = 0; k < 3; k = k + 1) s[k] <= A; else CASE(@, @ <=)""");

        final String declaration;
        final String element;
        final String logic;

        Style(String declaration, String element, String logic) {
            this.declaration = declaration;
            this.element = element;
            this.logic = logic;
        }
    }

    @TempDir
    Path folder;

    /** For each state and each value of the channel's input, the next state. A ring keeps all states in reach. */
    private static int[][] table(Random random) {
        return IntStream.range(0, STATES)
                .mapToObj(state -> new int[] {random.nextInt(STATES), (state + 1) % STATES})
                .toArray(int[][]::new);
    }

    private static String name(int state) {
        return "ABCD".substring(state, state + 1);
    }

    private static String module(Style style, int[][] table) {
        String arms = IntStream.range(0, STATES)
                .mapToObj(state -> "%s: if (go[i]) $2 %s; else $2 %s;"
                        .formatted(name(state), name(table[state][1]), name(table[state][0])))
                .collect(Collectors.joining(" "));
        return "module top(input clk, rst, id0, id1, input [2:0] go, output [2:0] y);\n"
                + "localparam A = 0, B = 1, C = 2, D = 3;\n" + style.declaration + "\n"
                + style.logic
                        .replaceAll("CASE\\((.*?), (.*?)\\)", "case ($1) " + arms + " endcase")
                        .replaceAll("@(?![(*])", style.element)
                + "\nfor (genvar g = 0; g < 3; g = g + 1) assign y[g] = " + style.element.replace("i", "g")
                + " == D;\nendmodule\n";
    }

    @ParameterizedTest
    @EnumSource
    void eachElementHasTheMachineThatWasWritten(Style style) {
        for (int seed = 0; seed < 4; seed++) {
            int[][] table = table(new Random(seed * 31L + style.ordinal()));
            String text = module(style, table);
            List<Automaton> found = Machines.ofVerilog(text).report().getAutomata();
            assertEquals(
                    style == Style.PLAIN_VECTOR
                            ? List.of("s[1:0]", "s[3:2]", "s[5:4]")
                            : List.of("s[0]", "s[1]", "s[2]"),
                    found.stream().map(Automaton::getRegister).toList(),
                    text);
            for (int channel = 0; channel < CHANNELS && style != Style.CHOSEN_AT_RUN_TIME; channel++) {
                String input = "go[" + channel + "]";
                for (int row = 0; row < 2 * STATES; row++) {
                    String from = name(row / 2);
                    boolean go = row % 2 == 1;
                    assertEquals(
                            List.of(name(table[row / 2][row % 2])),
                            found.get(channel).getTransitions().stream()
                                    .filter(move -> move.getSource().getName().equals(from)
                                            && Machines.holds(move.getGuard(), signal -> go && signal.equals(input)))
                                    .map(move -> move.getTarget().getName())
                                    .toList(),
                            text);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void icarusTakesEveryTransitionOfAnElementAndSondeCountsThem(Style style) throws Exception {
        String text = module(style, table(new Random(style.ordinal())));
        Automata automata = Machines.ofVerilog(text);
        String bench = TourBench.write(new Tour(automata.machines().get(1).machine(), false), Map.of());
        Files.writeString(folder.resolve("dut.sv"), text);
        Files.writeString(
                folder.resolve("tb.sv"),
                bench.replace("initial begin", "initial begin $dumpfile(\"run.vcd\"); $dumpvars;"));
        assertEquals("0 ", Machines.run(folder, "iverilog", "-g2012", "-o", "sim", "dut.sv", "tb.sv"));
        String printed = Machines.run(folder, "vvp", "-n", "sim");
        assertTrue(printed.startsWith("0") && printed.endsWith("PASS"), printed + text);

        Diagnostics diagnostics = new Diagnostics();
        DeepStack.call(() -> {
            automata.measure(
                    List.of(new Run(folder.resolve("run.vcd"), null, null, null, false, "tour")),
                    diagnostics,
                    Progress.NONE);
            return null;
        });
        assertEquals(List.of(), diagnostics.all());
        assertTrue(
                automata.report().getAutomata().get(1).getStates().stream().allMatch(state -> state.getVisits() > 0));
    }

    @Test
    void aVhdlArrayOfRecordsHasAMachineInEachElement() throws Exception {
        Path file = Files.writeString(folder.resolve("r.vhd"), """
                library ieee; use ieee.std_logic_1164.all;
                entity r is port (clk, rst: in std_logic; go: in std_logic_vector(0 to 1); y: out std_logic); end;
                architecture a of r is
                  type st is (idle, run, fin);
                  type channel is record state: st; n: natural range 0 to 7; end record;
                  type channels is array (0 to 1) of channel;
                  signal c: channels;
                begin
                  process (clk) begin if rising_edge(clk) then
                    for i in c'range loop
                      case c(i).state is
                        when idle => if go(i) = '1' then c(i).state <= run; end if;
                        when run => c(i).n <= (c(i).n + 1) mod 8; if c(i).n = 3 then c(i).state <= fin; end if;
                        when fin => c(i).state <= idle;
                      end case;
                    end loop;
                    if rst = '1' then c <= (others => (idle, 0)); end if;
                  end if; end process;
                  y <= '1' when c(0).state = fin else '0';
                end;
                """);
        Diagnostics diagnostics = new Diagnostics();
        List<Automaton> found = DeepStack.call(
                        () -> Automata.of(Project.open(file, diagnostics), Weights.HAMMING, diagnostics, Progress.NONE))
                .report()
                .getAutomata();
        assertEquals(
                List.of("c.state[0]", "c.state[1]"),
                found.stream().map(Automaton::getRegister).toList());
        assertEquals(
                List.of(
                        "idle>idle !go[1]",
                        "idle>run go[1]",
                        "run>run c.n[1] != 3",
                        "run>fin c.n[1] == 3",
                        "fin>idle 1"),
                Machines.arcs(found.get(1)));
    }

    @Test
    void aFindingStandsOnceForAllElements() {
        String text = module(Style.GENERATED, new int[][] {{0, 1}, {1, 2}, {0, 0}, {0, 0}});
        assertEquals(
                List.of("no path leads from A to state D of 's'"),
                Machines.ofVerilog(text).findings().stream()
                        .map(finding -> finding.message())
                        .filter(message -> message.startsWith("no path"))
                        .toList());
    }

    @Test
    void memoriesAndCountersAreNoMachines() {
        assertEquals(List.of(), Machines.ofVerilog("""
                module top(input clk, rst, we, input [1:0] a, input [3:0] d, output y);
                  reg [3:0] m [0:3], count [0:3];
                  logic [3:0][7:0] state;
                  integer i;
                  always @(posedge clk) begin
                    if (rst) for (i = 0; i < 4; i = i + 1) begin m[i] <= i; count[i] <= 0; end
                    else if (we) begin m[a] <= d; count[a] <= count[a] == 9 ? 1 : count[a] + 1; end
                    for (i = 0; i < 4; i = i + 1) state[i] <= state[(i + 1) % 4] ^ state[i] ^ d;
                  end
                  assign y = m[a] == 3 || m[0] == 5 || ^state || count[0] == 0;
                endmodule
                """).machines());
    }

    @Test
    void anArrayPastTheLimitIsNamed() {
        Diagnostics diagnostics = new Diagnostics();
        String text = module(Style.LOOP, table(new Random(1))).replace("[0:2]", "[0:999]");
        DeepStack.call(() -> Automata.of(InlineDesigns.design(text), Weights.HAMMING, diagnostics, Progress.NONE));
        assertTrue(diagnostics.all().toString().contains("'s' may hold automata, but it has more than 256 elements"));
    }
}
