package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.workspace.ArchitectureEnd;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Suggestions;

class VhdlSuggestionsTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("sonde.root"), "examples/receiver");

    @TempDir
    Path folder;

    private String simulate() {
        return Ghdl.run(
                folder,
                "ghdl",
                "-c",
                "--std=08",
                "serial_types.vhd",
                "deframer.vhd",
                "queue.vhd",
                "receiver.vhd",
                EXAMPLE.resolve("test/receiver_tb.vhd").toString(),
                "-r",
                "receiver_tb",
                "--ieee-asserts=disable");
    }

    @Test
    void checkersRunInGhdlAndFireOnlyOnAChangedDesign() throws IOException {
        Project project = Project.open(EXAMPLE, new Diagnostics());
        Suggestions suggestions = DeepStack.call(() -> Suggestions.of(
                project,
                20,
                Suggestions.Rule.GAIN,
                List.of(new Run(EXAMPLE.resolve("waves/run.vcd.gz"), null, null)),
                new Diagnostics(),
                Progress.NONE));
        Design design = project.elaborate(new Diagnostics(), Progress.NONE);
        Files.copy(EXAMPLE.resolve("rtl/serial_types.vhd"), folder.resolve("serial_types.vhd"));
        assertTrue(suggestions.monitors().stream()
                .anyMatch(monitor ->
                        monitor.getFix() != null && monitor.getFix().getText().contains("end process")));
        String checkers = suggestions.checkers().plainFile(suggestions.instance());
        assertTrue(checkers.contains("state = idle") || checkers.contains("was = idle"), checkers);
        for (String path : List.of("line_side.state", "waiting.level", "arrived")) {
            Signal signal = design.find(path).orElseThrow();
            String entity = signal.scope().module();
            String processes = Arrays.stream(checkers.split("(?=-- For the architecture of )"))
                    .filter(part -> part.startsWith("-- For the architecture of " + entity))
                    .collect(Collectors.joining());
            var insertion = ArchitectureEnd.insertion(signal.range(), processes).orElseThrow();
            Files.writeString(
                    folder.resolve(entity + ".vhd"),
                    new StringBuilder(signal.range().file().text()).insert(insertion.getOffset(), insertion.getText()));
        }
        String log = simulate();
        assertTrue(log.contains("is lost") && !log.contains("sonde:"), log);
        Diagnostics diagnostics = new Diagnostics();
        Design checked = Project.open(folder, diagnostics).elaborate(diagnostics, Progress.NONE);
        assertEquals(List.of(), Texts.messages(diagnostics));
        assertEquals(
                checkers.split("end process;").length - 1, checked.assertions().size());
        Path deframer = folder.resolve("deframer.vhd");
        Files.writeString(deframer, Files.readString(deframer).replace("state <= check;", "state <= stop;"));
        assertTrue(simulate().contains("failed on line_side.state"));
    }
}
