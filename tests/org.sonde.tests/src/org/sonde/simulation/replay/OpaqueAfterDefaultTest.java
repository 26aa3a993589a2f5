package org.sonde.simulation.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Project;

/** A process gives a default, and an opaque statement then overrides it. */
class OpaqueAfterDefaultTest {
    private static final String VHDL = """
            library ieee; use ieee.std_logic_1164.all; use ieee.fixed_pkg.all;
            entity scale is port (a: in std_logic_vector(3 downto 0); y: out std_logic_vector(3 downto 0)); end;
            architecture rtl of scale is signal n, s: std_logic_vector(3 downto 0); begin
              n <= not a;
              process (n) begin
                s <= "0000";
                if n(0) = '1' then s <= to_slv(to_ufixed("00" & n(3 downto 2), 1, -2)); end if;
              end process;
              y <= not s;
            end;
            """;
    private static final String VERILOG = """
            module scale(input [3:0] a, output [3:0] y);
              import "DPI-C" function int quarter(int x);
              wire [3:0] n = ~a; reg [3:0] s;
              always @* begin s = 0; if (n[0]) s = quarter(n); end
              assign y = ~s;
            endmodule
            """;
    /** The values are those that GHDL records. */
    private static final String WAVE = """
            $timescale 1 ns $end $scope module u $end
            $var reg 4 a a $end $var reg 4 y y $end $var reg 4 n n $end $var reg 4 s s $end
            $upscope $end $enddefinitions $end
            #0 b1111 a b1111 y b0000 n b0000 s
            #1 b0000 a b1100 y b1111 n b0011 s
            #2 b0010 a b1101 n
            #3 b0110 a b1101 y b1001 n b0010 s
            #4 b0100 a b1011 n
            #5 b0101 a b1111 y b1010 n b0000 s
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"scale.vhd", "scale.sv"})
    void theRecordedValueStands(String name) throws Exception {
        Path source = Files.writeString(folder.resolve(name), name.endsWith(".vhd") ? VHDL : VERILOG);
        Path wave = Files.writeString(folder.resolve("run.vcd"), WAVE);
        Diagnostics diagnostics = new Diagnostics();
        Replay.Result result = DeepStack.call(() -> Replay.run(
                Project.open(source, diagnostics).elaborate(diagnostics, Progress.NONE),
                wave,
                null,
                false,
                diagnostics,
                Progress.NONE));
        assertEquals(0, result.mismatches());
        assertEquals(
                List.of(),
                diagnostics.all().stream()
                        .filter(diagnostic -> diagnostic.problem() != Problem.UNSUPPORTED)
                        .toList());
    }
}
