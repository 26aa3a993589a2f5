package org.sonde.gate.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;

class ConeTest {
    private static final Design DESIGN = Bench.design("""
            module adder(input [31:0] a, b, output [31:0] sum);
              assign #2 sum = a + b;
            endmodule
            module dut(input clk, en, input [31:0] a, b, input [0:3] up, output [31:0] sum, output reg [1:0] pick, output reg held, odd, wide, output fromRom, ring, output [3:0] mixed);
              reg [7:4] state;
              reg rom [0:3];
              integer i;
              initial begin state = 0; rom[0] = 1; rom[1] = 0; rom[2] = 0; rom[3] = 0; end
              always @(posedge clk) state <= a[3:0];
              adder add(a, b, sum);
              always @* begin
                wide = a == b;
                case (state[5:4]) 0: pick = {up[0], 1'b0}; 1: pick = {!up[3], a[9]}; default: pick = 0; endcase
              end
              always @* begin odd = 0; for (i = 0; i < 4; i = i + 1) odd = odd ^ up[i]; end
              always @* if (!en) held = a[0];
              wire [1:0] upper = ~b[5:4];
              assign mixed = {upper, a[1:0]} + 4'd1;
              assign fromRom = rom[b[1:0]];
              assign ring = en | ring & a[0];
            endmodule
            """);

    private static void check(String signal, String inputs, String expression) {
        LogicFunction function = DesignCone.of(DESIGN, signal, Progress.NONE);
        assertEquals(inputs, String.join(" ", function.inputs()));
        assertEquals(TruthVectorTest.read(expression).vector(), function.vector());
    }

    @Test
    void followsOnlyTheBitsThatMatter() {
        check("sum[1]", "a[1] a[0] b[1] b[0]", "x1 ^ x3 ^ x2 x4");
        check("pick[1]", "up[0] up[3] state[5] state[4]", "!x3 (!x4 x1 + x4 !x2)");
        check("mixed[1]", "a[1] a[0]", "a ^ b");
        check("odd", "up[0] up[1] up[2] up[3]", "a ^ b ^ c ^ d");
        check("fromRom", "b[1] b[0]", "!a !b");
    }

    @Test
    void refusesWhatIsNoSmallFunction() {
        Map.of(
                        "held",
                        "for en=1",
                        "ring",
                        "not a Boolean function",
                        "wide",
                        "with 64 inputs",
                        "state[4]",
                        "is a register",
                        "sum",
                        "from 'sum[31]' to 'sum[0]'",
                        "nothing",
                        "no net or variable")
                .forEach((signal, message) -> {
                    String refusal = assertThrows(
                                    BadInputException.class, () -> DesignCone.of(DESIGN, signal, Progress.NONE), signal)
                            .getMessage();
                    assertTrue(refusal.contains(message), refusal);
                });
    }

    @Test
    void conesOfANetlist(@TempDir Path folder) throws IOException {
        Netlist netlist = NetlistFiles.read(
                Files.writeString(
                        folder.resolve("n.bench"),
                        "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\nq = DFF(m)\nm = NOR(a, q)\nn = XNOR(m, c)\nz = NAND(n, a, b)\n"),
                new Diagnostics());
        assertEquals(
                new LogicFunction(List.of("a", "q"), "q'", TruthVectorTest.vector("1000")),
                NetlistCone.of(netlist, "q", Progress.NONE));
        assertEquals(
                TruthVectorTest.read("!(!(!(a + q) ^ c) a b)").vector(),
                NetlistCone.of(netlist, "z", Progress.NONE).vector());
        assertEquals(
                List.of("1000", "1001", "11111110"),
                LookupNetwork.of(netlist).elements().stream()
                        .map(element -> element.vector().toString())
                        .toList());
    }
}
