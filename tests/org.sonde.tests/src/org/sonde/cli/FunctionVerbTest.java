package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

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

class FunctionVerbTest {
    private static final Path EXAMPLES = Invocation.ROOT.resolve("examples/function");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pairs|test @alarm.v --method pairs",
                "derivatives|derivatives @adder.pla --signal carry_out",
                "multiple|faults 10000001 --patterns 101,011,111 --multiple",
                "sequencer|sequencer 11010110",
                "simulate|simulate @network.csv --patterns 11111,00000",
                "repair|simulate @network.csv --patterns 11111 --break 8=0000 --slots type --spares 0"
            })
    void reports(String name, String arguments) throws IOException {
        Invocation.of(Stream.of(("function " + arguments).split(" "))
                        .map(word -> word.replace("@", EXAMPLES + "/"))
                        .toArray())
                .assertMatches("function-" + name, EXAMPLES);
    }

    @Test
    void aTestIsWrittenStoredAndReadBack() throws IOException {
        Path patterns = folder.resolve("patterns");
        Path library = folder.resolve("library.csv");
        for (boolean stored : List.of(false, true)) {
            assertEquals(
                    stored,
                    Invocation.of(
                                    "function",
                                    "test",
                                    "a b + a !b c + d !d",
                                    "--library",
                                    library,
                                    "-o",
                                    patterns,
                                    "--format",
                                    "json")
                            .json()
                            .get("fromLibrary")
                            .getAsBoolean());
        }
        JsonObject graded = Invocation.of(
                        "function", "faults", "a (b + c) + 0 d", "--patterns", patterns, "--format", "json")
                .json();
        assertEquals(
                "8 [] [\"d/0\",\"d/1\"]",
                graded.get("detected") + " " + graded.get("missed") + " " + graded.get("undetectable"));
        MutatedSamples.check(folder, library, "function", "test", "0110", "--library");
    }

    @Test
    void neverReplacesAnotherKindOfFile() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.v"), "my,notes\n");
        assertEquals(2, Invocation.of("function", "test", "0110", "-o", notes).status());
        assertEquals(
                2, Invocation.of("function", "test", "0110", "--library", notes).status());
        assertEquals(
                2, Invocation.of("function", "sequencer", "0110", "-o", notes).status());
        assertEquals("my,notes\n", Files.readString(notes));
    }

    @Test
    void mutatedFilesNeverCrash() throws IOException {
        MutatedSamples.check(folder, EXAMPLES.resolve("adder.pla"), "function", "test", "--signal", "sum");
        MutatedSamples.check(folder, EXAMPLES.resolve("network.csv"), "function", "simulate");
        MutatedSamples.check(
                folder,
                Files.writeString(folder.resolve("f.txt"), "f = !(a + b') c ^ (d | e[1]) & 1"),
                "function",
                "faults");
        MutatedSamples.check(
                folder, Files.writeString(folder.resolve("q.txt"), "0110 1001 1001 0110"), "function", "test");
    }
}
