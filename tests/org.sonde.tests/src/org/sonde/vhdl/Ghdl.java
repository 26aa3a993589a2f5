package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.replay.Replay;
import org.sonde.vhdl.syntax.Entity;
import org.sonde.vhdl.syntax.Identifier;
import org.sonde.vhdl.syntax.ObjectDeclaration;

/** Runs a design in GHDL under seeded random inputs, and replays the waveform. */
final class Ghdl {
    private final Random random;
    private final double unknowns;

    /** @param unknowns the share of std_logic inputs that have an X in them */
    Ghdl(long seed, double unknowns) {
        random = new Random(seed);
        this.unknowns = unknowns;
    }

    static String run(Path folder, String... command) {
        try {
            Path log = folder.resolve("ghdl.log");
            java.lang.Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            assertTrue(process.waitFor(5, TimeUnit.MINUTES));
            return Files.readString(log);
        } catch (IOException missing) {
            return org.junit.jupiter.api.Assumptions.abort(command[0] + " is not installed");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Fails on any message and on any difference. */
    Replay.Result assertEqual(Path source, String top, int cycles, Path folder) throws IOException {
        Diagnostics diagnostics = new Diagnostics();
        Sources sources = Sources.of(List.of(source), top);
        Design design = VhdlReader.read(sources, diagnostics, Progress.NONE);
        assertEquals(List.of(), Texts.messages(diagnostics));
        Files.writeString(folder.resolve("bench.vhd"), bench(sources, design, cycles));
        String log = run(
                folder,
                "ghdl",
                "-c",
                "--std=08",
                "-fsynopsys",
                "-frelaxed",
                source.toString(),
                "bench.vhd",
                "-r",
                "bench",
                "--vcd=run.vcd",
                "--ieee-asserts=disable");
        assertTrue(Files.exists(folder.resolve("run.vcd")), log);
        Replay.Result result = DeepStack.call(
                () -> Replay.run(design, folder.resolve("run.vcd"), "bench.dut", false, diagnostics, Progress.NONE));
        // The waveform hides that a bit was 0 before the bench first set it.
        assertEquals(
                List.of(),
                Texts.messages(diagnostics).stream()
                        .filter(message -> !message.contains("bits that start at 1"))
                        .toList(),
                log);
        assertEquals(0, result.mismatches());
        assertTrue(result.steps() >= 2L * cycles, log);
        return result;
    }

    private String bench(Sources sources, Design design, int cycles) {
        org.sonde.vhdl.parse.Library library = VhdlReader.parse(sources, new Diagnostics(), Progress.NONE);
        var unit = library.unit(design.name().toLowerCase(Locale.ROOT));
        StringBuilder text = new StringBuilder();
        unit.getContext()
                .forEach(clause -> text.append(library.place(clause).text()).append('\n'));
        text.append("entity bench is end;\narchitecture random of bench is\n");
        Map<String, String> types = new LinkedHashMap<>();
        for (ObjectDeclaration port : ((Entity) unit.getUnit()).getHeader().getPorts()) {
            for (Identifier name : port.getNames()) {
                types.put(name.getName(), library.place(port.getType()).text());
            }
        }
        types.forEach((name, type) -> text.append("subtype t_%s is %s; signal %1$s : t_%1$s%s;\n"
                .formatted(name, type, name.matches("(?i)clk|clock") ? " := '0'" : "")));
        text.append("begin\ndut : entity work.%s port map (%s);\nprocess begin\n"
                .formatted(design.name(), String.join(", ", types.keySet())));
        String clock = types.keySet().stream()
                .filter(name -> name.matches("(?i)clk|clock"))
                .findFirst()
                .orElse(null);
        for (int cycle = 0; cycle < cycles; cycle++) {
            for (Signal input : design.inputs()) {
                if (!input.name().equals(clock)) {
                    text.append(input.name() + " <= "
                            + value(input, types.get(input.name()).toLowerCase(Locale.ROOT), cycle) + "; ");
                }
            }
            text.append(
                    clock == null
                            ? "wait for 5 ns; tick <= not tick; wait for 5 ns; tick <= not tick;\n"
                            : "wait for 3 ns; %s <= '1'; wait for 4 ns; %1$s <= '0'; wait for 3 ns;\n"
                                    .formatted(clock));
        }
        return text.append("wait; end process; end;\n")
                .toString()
                .replace("begin\ndut", "signal tick : bit;\nbegin\ndut");
    }

    private String value(Signal input, String type, int cycle) {
        if (input.name().matches("(?i)rst|reset")) {
            return cycle == 0 || random.nextInt(60) == 0 ? "'1'" : "'0'";
        }
        if (type.startsWith("integer") || type.startsWith("natural")) {
            return input.width() > 30
                    ? Integer.toString(random.nextInt(1 << 20))
                    : "t_%s'low + %d mod (t_%1$s'high - t_%1$s'low + 1)"
                            .formatted(input.name(), random.nextInt(1 << 30));
        }
        char[] digits = new char[input.width()];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = random.nextBoolean() ? '1' : '0';
        }
        if (!input.shape().twoState() && random.nextDouble() < unknowns) {
            digits[random.nextInt(digits.length)] = 'X';
        }
        return type.contains("(") ? '"' + new String(digits) + '"' : "'" + digits[0] + "'";
    }
}
