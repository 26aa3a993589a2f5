package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.text.Sources;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

class AssertionsTest {
    private static final String HEAD = "module top(input clk, input rst, input a, input b, input c, input [3:0] v);\n";

    private static Snippet read(String items) {
        return Snippet.of(HEAD + items + "\nendmodule\n");
    }

    /** Bits 0 to 2 of a tick are a, b and c; bit 3 is the reset; the next four are v. */
    private static Map<String, List<Integer>> failures(Design design, int... trace) {
        Simulator simulator = new Simulator(design);
        Map<String, List<Integer>> failures = new TreeMap<>();
        design.assertions().forEach(assertion -> failures.put(assertion.name(), new ArrayList<>()));
        for (int tick = 0; tick < trace.length; tick++) {
            simulator.advanceTo(2L * tick);
            Map<String, Integer> inputs = Map.of(
                    "clk",
                    0,
                    "a",
                    trace[tick],
                    "b",
                    trace[tick] >> 1,
                    "c",
                    trace[tick] >> 2,
                    "rst",
                    trace[tick] >> 3,
                    "v",
                    trace[tick] >> 4);
            design.inputs().forEach(input -> simulator.write(input, Value.of(input.width(), inputs.get(input.name()))));
            simulator.settle();
            simulator.advanceTo(2L * tick + 1);
            simulator.write(design.find("clk").orElseThrow(), Value.of(1, 1));
            simulator.settle();
            for (Assertion assertion : design.assertions()) {
                if (!simulator.read(assertion.failed()).isZero()) {
                    failures.get(assertion.name()).add(tick);
                }
            }
        }
        return failures;
    }

    @Test
    void temporalOperatorsAgreeWithTheirDefinitions() {
        Random random = new Random(7);
        int failed = 0;
        for (int round = 0; round < 300; round++) {
            RandomProperty property = RandomProperty.of(random);
            Design design = read("p: assert property (@(posedge clk) disable iff (rst) " + property.text() + ");")
                    .clean()
                    .design();
            int[] trace = IntStream.range(0, 12)
                    .map(tick -> random.nextInt(8)
                            | random.nextInt(8) & random.nextInt(8)
                            | (random.nextInt(15) == 0 ? 8 : 0))
                    .toArray();
            List<Integer> expected = new ArrayList<>();
            for (int tick = 0, start = 0; tick < trace.length; tick++) {
                start = trace[tick] >= 8 ? tick + 1 : start;
                if (property.failsAt(tick, start, trace)) {
                    expected.add(tick);
                }
            }
            failed += expected.size();
            assertEquals(expected, failures(design, trace).get("p"), property.text() + " on " + Arrays.toString(trace));
        }
        assertTrue(failed > 200, "the traces must make properties fail");
    }

    @Test
    void sampledValueFunctionsAgreeWithVerilator(@TempDir Path folder) throws Exception {
        List<String> properties = List.of(
                "a |-> b",
                "a && b |=> c",
                "$rose(a) |-> $past(b)",
                "$fell(v) |=> $stable(c)",
                "$changed(v[1:0]) |-> $onehot(v)",
                "$past(v, 2) < v + 4'd3",
                "$onehot0({$past(a), b, $past($past(c))})",
                "!$isunknown(v) |-> $past($signed(v)) > -3");
        String items = IntStream.range(0, properties.size())
                .mapToObj(i -> "p" + i + ": assert property (@(posedge clk) disable iff (rst) " + properties.get(i)
                        + ") else $display(\"p" + i + " %0d\", $time / 2);\n")
                .collect(Collectors.joining());
        Random random = new Random(3);
        int[] trace = IntStream.range(0, 80)
                .map(tick -> random.nextInt(256) & ~8 | (tick < 3 || tick / 2 == 20 ? 8 : 0))
                .toArray();
        Files.writeString(
                folder.resolve("t.sv"),
                HEAD + items
                        + "endmodule\nmodule tb; reg clk = 0, rst, a, b, c; reg [3:0] v; top dut(.*); initial begin\n"
                        + Arrays.stream(trace)
                                .mapToObj(tick -> "{v, rst, c, b, a} = " + tick + "; clk = 0; #1 clk = 1; #1;\n")
                                .collect(Collectors.joining())
                        + "$finish; end endmodule\n");
        Bench.assumeInstalled("verilator");
        Bench bench = new Bench(folder);
        bench.run("verilator", "--binary", "--assert", "-Wno-fatal", "-CFLAGS", "-O0", "--top-module", "tb", "t.sv");
        bench.run(folder.resolve("obj_dir/Vtb").toString());
        Map<String, List<Integer>> expected = Files.readString(folder.resolve("log"))
                .lines()
                .filter(line -> line.matches("p\\d \\d+"))
                .collect(Collectors.groupingBy(
                        line -> line.substring(0, 2),
                        Collectors.mapping(line -> Integer.valueOf(line.substring(3)), Collectors.toList())));
        assertEquals(expected, failures(read(items).clean().design(), trace));
    }

    @Test
    void sampledValueFunctionsLookBack() {
        Design design = read("""
            default clocking @(posedge clk); endclocking
            rose: assert property (!$rose(a));
            fell: assert property (!$fell(a));
            stable: assert property ($stable(v));
            past: assert property ($past(v, 2) != 4'd5);
            gated: assert property ($past(v, 1, a) !== 4'd5);
            """).clean().design();
        assertEquals(
                Map.of(
                        "rose",
                        List.of(1),
                        "fell",
                        List.of(2),
                        "stable",
                        List.of(1, 2),
                        "past",
                        List.of(3),
                        "gated",
                        List.of(2, 3, 4)),
                failures(design, 0, 0x51, 0, 0, 0));
    }

    @Test
    void valuesAreThoseFromBeforeTheTimeStep() {
        Design design = read("""
            reg r = 0;
            always @(posedge clk) r = a;
            p: assert property (@(posedge clk) !r);
            """).clean().design();
        assertEquals(Map.of("p", List.of(2)), failures(design, 0, 1, 0, 0));
    }

    @Test
    void immediateAssertionsFollowTheirProcedures() {
        Design design = read("""
            integer i;
            always @(posedge clk) if (a) guarded: assert (b) else $error("no");
            always @* for (i = 0; i < 4; i = i + 1) looped: assert (!v[i]);
            always @(posedge clk) begin : named  remembers: assert ($past(a) || !c); end
            always @(posedge clk) if (c) inside_: assert property (a |=> b);
            final_: assert final (!c);
            cover property (@(posedge clk) a);
            """).clean().design();
        assertEquals(
                Map.of(
                        "guarded",
                        List.of(0, 4),
                        "looped",
                        List.of(2),
                        "named.remembers",
                        List.of(3),
                        "inside_",
                        List.of(4),
                        "final_",
                        List.of(1, 3)),
                failures(design, 1, 4, 0x10, 7, 1));
    }

    @Test
    void namedPropertiesTakeArgumentsAndDefaults() {
        Design design = read("""
            default disable iff (rst);
            property follows(x, y, n); @(posedge clk) x |-> ##n y; endproperty
            property quiet; not (a ##1 a); endproperty
            p: assert property (follows(a, b | c, 2));
            q: assume property (@(posedge clk) quiet);
            """).clean().design();
        assertEquals(Map.of("p", List.of(3), "q", List.of(1)), failures(design, 1, 1, 4, 0, 1, 8, 0));
    }

    @Test
    void boundModulesAreCheckersOfEveryInstance() {
        Snippet snippet = Snippet.of(Sources.of(List.of(Path.of("top.v")), "top")
                        .withLoader(Snippet.loaderOf(Map.of("top.v", HEAD + """
              cell_ one(clk, a), two(clk, b);
            endmodule
            module cell_(input clk, input d); reg q = 0; always @(posedge clk) q <= d; endmodule
            module watch(input clk, input seen); reg was = 0; always @(posedge clk) was <= seen ? 1 : 0;
              twice: assert property (@(posedge clk) !(was && seen));
            endmodule
            bind cell_ watch w(.clk, .seen(q));
            bind top.two watch more(clk, d);
            """))))
                .clean();
        Design design = snippet.design();
        assertEquals(
                Map.of("one.w.twice", List.of(2), "two.w.twice", List.of(4), "two.more.twice", List.of(3)),
                failures(design, 1, 1, 2, 2, 0));
        assertEquals("[one.q]", design.assertions().get(0).watched().toString());
        assertTrue(snippet.assignments().stream().noneMatch(text -> text.contains("seen")), "a checker has no places");
        Design hardware = design.withoutCheckers();
        assertTrue(hardware.signals().stream()
                .noneMatch(signal -> !signal.isTemporary() && signal.path().contains(".w.")));
        assertEquals(8, hardware.processes().size());
    }

    @Test
    void theHardwareAloneReadsNothingForItsAssertions() {
        Design hardware =
                read("reg q; always @(posedge clk) begin q <= a; assert (b); end assert property (@(posedge clk) c);")
                        .design()
                        .withoutCheckers();
        assertEquals(
                List.of("[a]"),
                hardware.processes().stream()
                        .map(process -> process.body().reads().toString())
                        .toList());
    }

    @Test
    void whatCannotBeCheckedIsNamed() {
        Map.of(
                        "assert property (a);", "it has no clock",
                        "assert property (@(posedge clk) tb.x);", "'tb' is not declared",
                        "assert property (@(posedge clk) $random);", "'$random' is not supported",
                        "assert property (@(posedge clk) a |-> b[*1:$] ##1 c);",
                                "a repetition without an upper bound is supported only before an implication",
                        "assert property (@(posedge clk) a |-> ##[1:2000000000] b);",
                                "checking it would take more than 4096 states",
                        "assert property (@(posedge clk) $past(a, , b));",
                                "'$past' is not supported with these arguments",
                        "property p; a |=> p; endproperty assert property (@(posedge clk) p);",
                                "property 'p' is recursive, or nested too deeply",
                        "task t; assert (a); endtask always @* t;", "it stands in a function or task")
                .forEach((items, reason) -> {
                    Snippet snippet = read(items);
                    assertEquals(
                            List.of("2 <assert> " + reason + ", so this assertion is not checked"), snippet.messages());
                    assertEquals(List.of(), snippet.opaque());
                });
    }

    @Test
    void anActionThatAssignsIsOpaque() {
        assertEquals(
                List.of("[n, a] -> [n]"),
                read("integer n; always @(posedge clk) assert (a) else n <= n + 1;")
                        .opaque());
    }
}
