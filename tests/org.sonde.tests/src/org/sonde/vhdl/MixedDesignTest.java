package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;
import org.sonde.workspace.Project;

class MixedDesignTest {
    @TempDir
    Path folder;

    /** Verilog around VHDL around Verilog, with a parameter, a generic and names in another case at each border. */
    @Test
    void instantiatesAcrossLanguagesBothWays() throws IOException {
        Files.writeString(folder.resolve("outer.v"), """
            module outer(input [5:0] a, output [5:0] sum, output [5:0] twice, output odd);
              middle #(.WIDTH(6), .step(-3)) u(.a(a), .sum(sum), .twice(twice), .odd(odd));
            endmodule
            module Adder #(parameter W = 1, parameter integer K = 0) (input [W-1:0] x, output [W-1:0] y, output p);
              assign y = x + K;
              assign p = ^x;
            endmodule
            """);
        Files.writeString(folder.resolve("middle.vhd"), Texts.IEEE + """
            entity Middle is generic (width : positive := 2; step : integer := 0);
              port (a : in unsigned(width - 1 downto 0); sum, twice : out unsigned(width - 1 downto 0); odd : out std_logic); end;
            architecture r of middle is
              component adder generic (w : natural; k : integer); port (y : out unsigned(1 to w); x : in unsigned(1 to w)); end component;
            begin
              one : adder generic map (width, step) port map (sum, a);
              two : entity work.adder generic map (w => width, k => 1) port map (x => a + a, y => twice, p => odd);
            end;
            """);
        Diagnostics diagnostics = new Diagnostics();
        Design design = Project.open(folder, diagnostics).elaborate(diagnostics, Progress.NONE);
        assertEquals(List.of(), Texts.messages(diagnostics));
        Simulator simulator = new Simulator(design);
        for (int a = 0; a < 64; a++) {
            simulator.write(design.find("a").orElseThrow(), Value.of(6, a));
            simulator.settle();
            assertEquals(
                    List.of(Value.of(6, a - 3), Value.of(6, 2 * a + 1), Value.of(1, Integer.bitCount(a % 32))),
                    design.outputs().stream().map(simulator::read).toList());
        }
    }
}
