package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CacheExampleTest {
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/cache");

    @Test
    void findsThePlantedLine() {
        JsonObject first = FailingRun.suspects(Invocation.of("diagnose", EXAMPLE, "--what-if", 200, "--format", "json"))
                .get(0);
        assertTrue(first.get("file").getAsString().endsWith("cache_control.sv"));
        assertEquals(44, first.get("line").getAsInt());
    }

    @Test
    void replaysVerilatorsRecordingExactly() {
        JsonObject replay = Invocation.of("replay", EXAMPLE, "--format", "json").json();
        assertEquals(0, replay.get("mismatches").getAsInt());
        assertTrue(replay.get("compared").getAsInt() > 1000);
    }

    @Test
    void namesTheStatesAfterTheEnumeration() {
        JsonObject machine = Invocation.of("fsm", EXAMPLE, "--format", "json")
                .json()
                .getAsJsonArray("machines")
                .get(0)
                .getAsJsonObject();
        assertEquals("control.state", machine.get("register").getAsString());
        assertEquals(
                List.of("Idle", "Lookup", "Evict", "Fetch"),
                machine.getAsJsonArray("states").asList().stream()
                        .map(state -> state.getAsJsonObject().get("name").getAsString())
                        .toList());
    }
}
