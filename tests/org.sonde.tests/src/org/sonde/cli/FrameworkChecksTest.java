package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameworkChecksTest {
    @Test
    void readsADesignWithoutTheChecksThatItHidesFromSynthesis(@TempDir Path folder) throws IOException {
        Path design = Files.writeString(folder.resolve("delay.vhd"), """
                library ieee; use ieee.std_logic_1164.all;
                -- pragma translate_off
                library vunit_lib; use vunit_lib.check_pkg.all;
                -- pragma translate_on
                entity delay is port (clk, d : in std_logic; q : out std_logic); end;
                architecture rtl of delay is begin
                  q <= d when rising_edge(clk);
                  -- pragma translate_off
                  check_not_unknown(d);
                  -- pragma translate_on
                end;
                """);
        String out = Invocation.of("analyze", design, "--format", "json").out();
        assertTrue(out.contains("uses a verification framework, so it is left out"), out);
        assertFalse(out.contains("\"severity\":\"error\"") || out.contains("check_not_unknown"), out);
    }
}
