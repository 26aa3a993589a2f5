package org.sonde.vhdl;

import java.nio.file.Path;
import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;

/** Reads VHDL that a test holds as text. */
final class Texts {
    static final String IEEE = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; ";

    private Texts() {}

    static Path design(String name) {
        return Path.of(System.getProperty("sonde.root"), "tests/org.sonde.tests/designs/vhdl", name + ".vhd");
    }

    static Sources sources(String text) {
        return Sources.of(List.of(Path.of("t.vhd")), null).withLoader(path -> new SourceFile(path, text));
    }

    /** An entity with some ports, around an architecture's declarations and statements. Those begin on line 2. */
    static String entity(String architecture) {
        return IEEE
                + "entity t is port (clk, a, b : in std_logic; d : in unsigned(3 downto 0); y, z : out std_logic; q : out unsigned(3 downto 0)); end; architecture r of t is\n"
                + architecture + "\nend;";
    }

    static Design read(String text, Diagnostics diagnostics) {
        return VhdlReader.read(sources(text), diagnostics, Progress.NONE);
    }

    static List<String> messages(Diagnostics diagnostics) {
        return diagnostics.all().stream()
                .map(message -> message.line() + ": " + message.message())
                .toList();
    }
}
