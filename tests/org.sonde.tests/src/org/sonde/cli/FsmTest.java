package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.Area;
import org.sonde.diagram.AutomatonDiagram;
import org.sonde.diagram.Heat;
import org.sonde.diagram.Scene;
import org.sonde.diagram.Sketch;
import org.sonde.model.Automaton;
import org.sonde.model.ModelFiles;
import org.sonde.rtl.Bench;

class FsmTest {
    private static final Path VENDING = Invocation.ROOT.resolve("examples/vending");

    @TempDir
    Path folder;

    @Test
    void theExampleInEachForm() throws IOException {
        StringBuilder all = new StringBuilder();
        for (String options : List.of("--flip-flop t", "--routes arcs", "--routes states", "--modify arcs:2")) {
            Invocation run = Invocation.of(Stream.concat(Stream.of("fsm", VENDING), Stream.of(options.split(" ")))
                    .toArray());
            all.append(run.err() + run.out() + "exit " + run.status() + "\n");
        }
        Invocation.assertStored("fsm-vending", all.toString().replace(VENDING + "/", ""));
    }

    private static JsonObject first(JsonObject json, String list) {
        return json.getAsJsonArray(list).get(0).getAsJsonObject();
    }

    @Test
    void theJsonKeepsItsContract() {
        JsonObject machine = first(
                Invocation.of("fsm", VENDING, "--cost", "coin == 1=3", "--format", "json")
                        .json(),
                "machines");
        assertEquals("state", machine.get("register").getAsString());
        JsonObject one = machine.getAsJsonArray("states").get(1).getAsJsonObject();
        assertEquals(
                List.of("ONE", "001", "4"),
                Stream.of("name", "code", "controllability")
                        .map(key -> one.get(key).getAsString())
                        .toList());
        assertEquals(
                List.of("IDLE", "IDLE", "coin != 1 && coin != 2"),
                Stream.of("from", "to", "guard")
                        .map(key -> first(machine, "transitions").get(key).getAsString())
                        .toList());
    }

    @Test
    void aRunOfTheBenchCoversEveryTransition() throws Exception {
        Bench.assumeInstalled("iverilog");
        assertEquals(
                0,
                Invocation.of("fsm", VENDING, "--routes", "arcs", "-o", folder.resolve("tb.v"))
                        .status());
        Files.writeString(
                folder.resolve("dump.v"),
                "module dump; initial begin $dumpfile(\"run.vcd\"); $dumpvars; end endmodule");
        for (List<String> command : List.of(
                List.of(
                        "iverilog",
                        "-o",
                        "sim",
                        "tb.v",
                        "dump.v",
                        VENDING.resolve("vending.v").toString()),
                List.of("vvp", "-n", "sim"))) {
            assertEquals(
                    0,
                    new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .start()
                            .waitFor());
        }
        JsonObject machine = first(
                Invocation.of("fsm", VENDING, "--wave", folder.resolve("run.vcd"), "--format", "json")
                        .json(),
                "machines");
        List<Long> taken = machine.getAsJsonArray("transitions").asList().stream()
                .map(move -> move.getAsJsonObject().get("taken").getAsLong())
                .toList();
        assertFalse(taken.contains(0L), taken.toString());
        assertEquals(22, taken.stream().mapToLong(count -> count).sum());
    }

    @Test
    void theModelAndTheSceneLeadToTheSource() {
        Path saved = folder.resolve("m.xmi");
        assertEquals(0, Invocation.of("fsm", VENDING, "-o", saved).status());
        Automaton automaton = ModelFiles.load(saved).getAutomata().get(0);
        AutomatonDiagram diagram = new AutomatonDiagram(automaton);
        Scene scene = DeepStack.call(() -> diagram.scene(Progress.NONE));
        Area change = scene.areas().get(diagram.partOf(automaton.getStates().get(4)));
        Sketch.Box box = scene.at(change.middleX(), change.middleY()).orElseThrow();
        assertEquals(
                List.of(Heat.HARD, 31),
                List.of(box.heat(), box.part().vertex().getLocation().getLine()));
        assertSame(automaton.getStates().get(4), diagram.subject(box.part()));
        scene.routes().forEach((link, route) -> {
            Area target = scene.areas().get(link.to());
            assertTrue(
                    Area.around(route[route.length - 2], route[route.length - 1], 1)
                            .overlaps(target),
                    link.toString());
        });
        assertTrue(AutomatonDiagram.svg(scene).contains("coin == 2 &amp;&amp; !cancel"));
    }

    @Test
    void noSourceIsReplaced() throws IOException {
        Path source = Files.copy(VENDING.resolve("vending.v"), folder.resolve("my design.v"));
        Path table = folder.resolve("m.kiss2");
        assertEquals(2, Invocation.of("fsm", VENDING, "-o", source).status());
        assertEquals(Files.readString(VENDING.resolve("vending.v")), Files.readString(source));
        assertEquals(
                List.of(0, 0, 2),
                Stream.of(source, source, table)
                        .map(input -> Invocation.of("fsm", input, "-o", table).status())
                        .toList());
        assertTrue(Invocation.of("fsm", table).out().contains("Moore, 6 states, 16 transitions"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--machine none|choose a machine with --machine: state",
                "--modify arcs:9|N from 1 to 8",
                "--array --routes arcs|only one of",
                "-o x.txt|must end in",
                "--cost nothing=2|no machine tests 'nothing'",
                "--cost 3|CONDITION=N"
            })
    void aSlipGetsAdvice(String options, String advice) {
        Invocation run = Invocation.of(Stream.concat(Stream.of("fsm", VENDING), Stream.of(options.split(" ")))
                .toArray());
        assertEquals(2, run.status());
        assertTrue(run.err().contains(advice), run.err());
    }
}
