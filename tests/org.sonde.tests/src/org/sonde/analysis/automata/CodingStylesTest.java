package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Project;

/** Conditions inside expressions, states as strings, and registers that only look like machines. */
class CodingStylesTest {
    private static final String HEAD = """
            module top(input clk, rst, p, q, input [1:0] op, output y);
            localparam A = 0, B = 1, C = 2, FAST = 0;
            """;

    @TempDir
    Path folder;

    private static List<String> impossible(Automata automata) {
        assertEquals(1, automata.machines().size());
        return automata.findings().stream()
                .filter(finding -> finding.problem() == Problem.IMPOSSIBLE_GUARD)
                .map(finding -> finding.range().text())
                .toList();
    }

    private static List<String> states(Automata automata) {
        return automata.report().getAutomata().get(0).getStates().stream()
                .map(AutomatonState::getName)
                .sorted()
                .toList();
    }

    private Automata ofVhdl(String declarations, String statements) throws Exception {
        Path file = Files.writeString(folder.resolve("m.vhd"), """
                library ieee; use ieee.std_logic_1164.all;
                entity m is port (clk, rst, p, q: in std_logic; y: out std_logic); end;
                architecture a of m is %s begin %s end;
                """.formatted(declarations, statements));
        Diagnostics diagnostics = new Diagnostics();
        return DeepStack.call(
                () -> Automata.of(Project.open(file, diagnostics), Weights.HAMMING, diagnostics, Progress.NONE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "p ? C : (p && q) ? A : B; (p && q)",
                "p ? (!p ? A : C) : B; !p",
                "state == A ? A : C; state == A",
                "op == 1 ? C : op[0] && !op[1] ? A : B; op[0] && !op[1]",
                "p ? C : q ? A : B;",
                "p ? C : FAST && q ? A : B;",
                "p ? C : off ? A : B;",
                "(p ? q : p ? 1 : 0) ? C : B;"
            })
    void aDeadArmOfAnExpressionIsReported(String next, String dead) {
        Automata automata = Machines.ofVerilog(HEAD + """
                reg [1:0] state; wire off = 0;
                always @(posedge clk) if (rst) state <= A; else case (state)
                  A: state <= p ? B : A;
                  B: state <= %s;
                  default: state <= A;
                endcase
                assign y = state == B;
                endmodule
                """.formatted(next));
        assertEquals(dead == null ? List.of() : List.of(dead), impossible(automata));
    }

    @Test
    void aDeadArmOfAConcurrentAssignmentIsReported() throws Exception {
        assertEquals(
                List.of("s = run and p = '1' and q = '1'"),
                impossible(ofVhdl("type st is (idle, run, fin); signal s, n: st;", """
                        n <= run when s = idle and q = '1' else
                             fin when s = run and p = '1' else
                             idle when s = run and p = '1' and q = '1' else
                             idle when s = fin else s;
                        process (clk) begin
                          if rising_edge(clk) then if rst = '1' then s <= idle; else s <= n; end if; end if;
                        end process;
                        y <= '1' when s = run else '0';
                        """)));
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 40, 128})
    void aStringNamesItsState(int width) {
        assertEquals(List.of("FLUSH", "IDLE", "RUN_2"), states(Machines.ofVerilog(HEAD + """
                reg [%d:1] now;
                always @(posedge clk)
                  if (rst) now <= "IDLE";
                  else if (now == "IDLE") now <= p ? "RUN 2" : "IDLE";
                  else if (now == "RUN 2") now <= "FLUSH";
                  else now <= "IDLE";
                assign y = now == "RUN 2";
                endmodule
                """.formatted(width))));
    }

    @Test
    void aVhdlStringNamesItsState() throws Exception {
        assertEquals(List.of("IDLE", "RUN"), states(ofVhdl("signal s: string(1 to 4);", """
                process (clk) begin if rising_edge(clk) then
                  case s is
                    when "IDLE" => if p = '1' then s <= "RUN "; end if;
                    when "RUN " => s <= "IDLE";
                    when others => s <= "IDLE";
                  end case;
                  if rst = '1' then s <= "IDLE"; end if;
                end if; end process;
                y <= '1' when s = "RUN " else '0';
                """)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (!stall) size <= decoded;",
                "if (stall) size <= A; else size <= decoded;",
                "if (!stall) size <= earlier;"
            })
    void aStageThatStallsOrFlushesItselfIsNoMachine(String load) {
        assertEquals(List.of(), Machines.ofVerilog(HEAD + """
                reg [1:0] size, decoded, earlier; reg stall;
                always @* case (op) 1: decoded = B; 2: decoded = C; default: decoded = A; endcase
                always @* case (size) B: stall = p; C: stall = p && q; default: stall = 0; endcase
                always @(posedge clk) earlier <= decoded;
                always @(posedge clk) if (rst) size <= A; else %s
                assign y = size[0];
                endmodule
                """.formatted(load)).machines());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (r == A) r <= decoded; else if (r == B) r <= A; else if (p) r <= A;",
                "if (in_a) r <= decoded; else if (in_b) r <= C; else r <= A;",
                "if (in_a && op == 1) r <= B; else if (in_b && op == 2) r <= C; else if (op == 0) r <= A;"
            })
    void aMachineThatDispatchesOnADecoderIsOne(String logic) {
        assertEquals(
                List.of("r"),
                Machines.ofVerilog(HEAD + """
                reg [1:0] r, decoded; wire in_a = r == A, in_b = r == B;
                always @* case (op) 1: decoded = B; 2: decoded = C; default: decoded = A; endcase
                always @(posedge clk) if (rst) r <= A; else %s
                assign y = r[0];
                endmodule
                """.formatted(logic)).report().getAutomata().stream()
                        .map(Automaton::getRegister)
                        .toList());
    }
}
