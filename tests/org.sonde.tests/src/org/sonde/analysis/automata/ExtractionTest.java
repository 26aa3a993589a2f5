package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.workspace.Automata;

class ExtractionTest {
    private static final String HEAD =
            "module top(input clk, rst, a, b, input [1:0] op, input [7:0] d, output reg y);\nlocalparam A = 0, B = 1, C = 2, D = 3;\n";

    @ParameterizedTest
    @EnumSource(RandomMachine.Style.class)
    void aRandomMachineComesBackExactly(RandomMachine.Style style) {
        for (int seed = 0; seed < Integer.getInteger("sonde.seeds", 12); seed++) {
            Random random = new Random(seed * 31L + style.ordinal());
            RandomMachine[] written = {
                new RandomMachine("p", style, RandomMachine.Naming.values()[seed / 3 % 4], seed % 4, random),
                new RandomMachine(
                        "q",
                        RandomMachine.Style.values()[random.nextInt(8)],
                        RandomMachine.Naming.values()[random.nextInt(4)],
                        seed % 4,
                        random)
            };
            String text = RandomMachine.module(written);
            List<Automaton> found = Machines.ofVerilog(text).report().getAutomata();
            assertEquals(
                    List.of("p", "q"),
                    found.stream().map(Automaton::getRegister).toList(),
                    text);
            assertSameMachine(written[0], found.get(0), text);
            assertSameMachine(written[1], found.get(1), text);
        }
    }

    private static void assertSameMachine(RandomMachine written, Automaton found, String text) {
        assertEquals(
                IntStream.range(0, written.size).boxed().collect(Collectors.toMap(written.codes::get, written::name)),
                found.getStates().stream().collect(Collectors.toMap(AutomatonState::getCode, AutomatonState::getName)),
                text);
        assertEquals(written.name(0), found.getInitial().getName(), text);
        assertEquals(written.mealy, found.isMealy(), text);
        Set<String> pairs = new HashSet<>();
        for (int state = 0; state < written.size; state++) {
            for (int inputs = 0; inputs < 8; inputs++) {
                int values = inputs;
                String from = written.name(state);
                pairs.add(from + written.next(state, inputs));
                assertEquals(
                        List.of(written.name(written.next(state, inputs))),
                        found.getTransitions().stream()
                                .filter(move -> move.getSource().getName().equals(from)
                                        && Machines.holds(
                                                move.getGuard(),
                                                name -> (values
                                                                        >> List.of("c", "b", "a")
                                                                                .indexOf(name)
                                                                & 1)
                                                        != 0))
                                .map(move -> move.getTarget().getName())
                                .toList(),
                        text);
            }
        }
        assertEquals(pairs.size(), found.getTransitions().size(), text);
    }

    private static Automata of(String items) {
        return Machines.ofVerilog(HEAD + items + "\nendmodule\n");
    }

    private static List<String> arcs(String items) {
        List<Automaton> found = of(items).report().getAutomata();
        assertEquals(1, found.size());
        return Machines.arcs(found.get(0));
    }

    private static List<String> findings(String items) {
        return of(items).findings().stream()
                .map(finding -> finding.line() + " " + finding.problem().code())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reg [1:0] s; always @(posedge clk) if (rst) s = A; else case (s) A: if (a) s = B; B: s = C; default: if (b) s = A; endcase",
                "reg [1:0] s, n; always @(posedge clk) begin n = s; case (s) A: if (a) n = B; B: n = C; C: if (b) n = A; endcase s <= rst ? A : n; end",
                "reg [1:0] s, n; always @(posedge clk) if (rst) s <= A; else s <= n; always @* case (s) A: if (a) n = B; B: n = C; C: if (b) n = A; endcase",
                "reg [1:0] s; always @(posedge clk) begin case (s) A: if (a) s <= s + 1; B: s <= s + 1; C: if (b) s <= A; endcase if (rst) s <= A; end",
                "typedef struct packed { logic [1:0] at; logic [7:0] data; } t; t r, v; always_ff @(posedge clk) r <= v; always_comb begin v = r; v.data = d; unique case (r.at) A: if (a) v.at = B; B: v.at = C; C: if (b) v.at = A; endcase if (rst) v.at = A; end",
                "logic [1:0] s; function automatic logic [1:0] f(logic [1:0] x); if (x inside {B}) return C; if (x == A) return a ? B : A; return b ? A : C; endfunction always_ff @(posedge clk) s <= rst ? A : f(s);",
                "integer s = A; always @(negedge clk) case (s) A: if (a) s <= #1 B; B: s <= C; C: if (b) s <= A; endcase",
                "reg [1:0] s; always @(posedge clk) if (rst) {s, y} <= 0; else case (s) A: if (a) {s, y} <= {B[1:0], 1'b1}; B: {s, y} <= {C[1:0], 1'b0}; C: if (b) s <= A; endcase",
                "reg [1:0] s; wire idle = s == A, last = s == C; always @(posedge clk) if (rst || last && b) s <= A; else if (idle && a) s <= B; else if (s == B) s <= C;",
                "reg [1:0] s; always @(posedge clk) begin : step if (rst) begin s <= A; disable step; end if (s == B) begin s <= C; disable step; end if (s == A && a) s <= B; if (s == C && b) s <= A; end",
                "reg [9:0] s; always @(posedge clk) begin s[7:0] <= d; if (rst) s[9:8] <= A; else case (s[9:8]) A: if (a) s[9:8] <= B; B: s[9:8] <= C; C: if (b) s[9:8] <= A; endcase end",
                "wire [1:0] s; flop f(clk, rst, s == A ? (a ? B : A) : s == B ? C : b ? A : C, s); endmodule module flop(input clk, rst, input [1:0] d, output reg [1:0] q); always @(posedge clk) q <= rst ? 0 : d;",
                "reg [1:0] s; task go(input [1:0] to); s <= to; endtask always @(posedge clk) if (rst) go(A); else case (s) A: if (a) go(B); B: go(C); C: if (b) go(A); endcase"
            })
    void oneMachineInOtherStyles(String items) {
        assertEquals(List.of("A>A !a", "A>B a", "B>C 1", "C>A b", "C>C !b"), arcs(items));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reg [2:0] n; always @(posedge clk) if (rst) n <= 0; else if (a) n <= n == 5 ? 0 : n + 1; else if (b) n <= n == 0 ? 5 : n - 1;",
                "reg [1:0] n; always @(posedge clk) begin n <= rst ? 0 : n + 1; case (n) 0: y <= a; 1: y <= b; 2: y <= 0; 3: y <= 1; endcase end",
                "reg [3:0] n; always @(posedge clk) if (rst) n <= 0; else case (n) 9: n <= 0; default: n <= n + 1; endcase",
                "reg [3:0] n; always @(posedge clk) if (rst) n <= 1; else n <= {n[2:0], n[3] ^ n[2]};",
                "reg [3:0] n; always @(posedge clk) if (rst) n <= 1; else n <= {n[2:0], n[3]};",
                "reg [1:0] n; always @(posedge clk) if (rst) n <= A; else if (a) n <= B; else if (b) n <= C; else n <= n;",
                "reg [7:0] n; always @(posedge clk) if (rst) n <= 0; else if (n == 0) n <= d; else if (n == 255) n <= 1; else n <= n - 1;",
                "reg [7:0] state; always @(posedge clk) if (rst) state <= 1; else state <= {state[6:0], state[7] ^ state[5] ^ state[4] ^ state[3]};",
                "reg [1:0] n; always @(posedge clk) n <= rst ? A : a ? B : b ? 2'b1x : n;",
                "reg m, go; always @* case (m) 0: go = a; 1: go = b; endcase always @(posedge clk) if (rst) m <= 0; else if (go) m <= d[0];",
                "always @(posedge clk) y <= rst ? 0 : !y;"
            })
    void dataIsNoMachine(String items) {
        assertEquals(List.of(), of(items).machines());
    }

    @Test
    void guardsKeepTheSourcesWordsAndAreJudgedByTheirMeaning() {
        String items = """
                reg [1:0] s; reg [15:0] n; wire go = a && b; always @(posedge clk) n <= n + 1;
                always @(posedge clk) if (rst) s <= A; else case (s)
                  A: if (op == 1) s <= B; else if (op == 2) s <= C;
                  B: if (n > 999) s <= A;
                     else if (n == 1000) s <= D;
                  default: if (go) begin
                     if (!a) s <= D;
                     else s <= A; end
                endcase""";
        assertEquals(
                List.of(
                        "A>A op != 1 && op != 2",
                        "A>B op == 1",
                        "A>C op == 2",
                        "B>A n > 999",
                        "B>B n <= 999",
                        "C>A go",
                        "C>C !go",
                        "D>A go",
                        "D>D !go"),
                arcs(items));
        assertEquals(List.of("7 unreachable-state", "7 impossible-guard", "9 impossible-guard"), findings(items));
        assertEquals(
                List.of("n"),
                of(items).report().getAutomata().get(0).getTransitions().get(3).getData());
    }

    @Test
    void aSavedStateIsOneOfThoseThatWereSaved() {
        assertEquals(
                List.of("A>D 1", "B>D 1", "D>A !back[0] && !back[1]", "D>B back[0] && !back[1]"),
                arcs(
                        "reg [1:0] s, back; always @(posedge clk) if (rst) s <= A; else case (s) A: begin back <= B; s <= D; end B: begin back <= A; s <= D; end D: s <= back; endcase"));
    }

    @Test
    void findingsStandAtTheirStatesAndCanBeWaived() {
        String items = """
                reg [2:0] s; always @* y = s == D;
                always @(posedge clk) if (rst) s <= A; else case (s)
                  A: s <= a ? B : op[0] ? C : D;
                  B: if (b) s <= A;
                  C: if (b) s <= A;
                  D: ; %s
                endcase""";
        assertEquals(
                List.of("8 dead-end-state", "7 equivalent-states", "3 unused-codes"), findings(items.formatted("")));
        assertEquals(
                List.of("7 equivalent-states", "3 unused-codes"),
                findings(items.formatted("// sonde: allow dead-end-state")));
        String counted = "reg [31:0] n; always @(posedge clk) if (s == B) n <= n + d;\n";
        assertEquals(
                List.of(),
                findings(items.formatted("default: s <= A;").replace("D: ;", "D: s <= A;") + "\n" + counted));
    }

    @Test
    void unusedCodesAreFollowed() {
        String items =
                "reg [2:0] s; always @(posedge clk) if (rst) s <= A; else case (s) A: s <= B; B: s <= C; C: s <= A; default: s <= %s; endcase";
        assertEquals(
                "5 unused codes lead to B",
                of(items.formatted("B")).report().getAutomata().get(0).getUnusedCodes());
        assertEquals(
                "5 unused codes lead to an unknown value",
                of(items.formatted("3'bx")).report().getAutomata().get(0).getUnusedCodes());
        assertEquals(
                "5 unused codes lead to A, unused codes",
                of(items.formatted("s + 1")).report().getAutomata().get(0).getUnusedCodes());
    }
}
