package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectedTableTest {
    @TempDir
    static Path folder;

    private static FailingRun run;

    /** The counter is 0 after reset; the clock's edges are at 5, 15, 25 ns and so on. */
    @BeforeAll
    static void record() throws Exception {
        run = FailingRun.of(folder, "count <= 0", "count <= 4");
    }

    private static Invocation against(String table, Charset charset) throws IOException {
        return run.against(Files.writeString(folder.resolve("expected values.csv"), table, charset), "--what-if", 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,count,wrap\n10,0,0\n",
                "\uFEFFTime (ns);count;wrap\r\n\r\n10;0x0;-\r\n",
                "time\tcount[3:0]\n0.01 us\t4'b0?00\n10\t4'h0\n",
                "time (ns);count;Remarks\n1,0E+01;0;1\n",
                "time,count,why\n10.0e0,0,after reset\n",
                "cycle,wrap,count\n0,x,x\n1,0,0b0000\n"
            })
    void readsTheSameFailureFromEveryForm(String table) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            Invocation diagnosed =
                    against(charset == StandardCharsets.UTF_8 ? table : table.replace("\uFEFF", ""), charset);
            assertEquals(1, diagnosed.status(), diagnosed.out());
            JsonObject mismatch = diagnosed.json().getAsJsonObject("firstMismatch");
            assertEquals(
                    "count 4'b0000 4'b0100",
                    Stream.of("monitor", "expected", "actual")
                            .map(field -> mismatch.get(field).getAsString())
                            .collect(Collectors.joining(" ")));
            assertTrue(FailingRun.lines(diagnosed).subList(0, 2).contains(8), diagnosed.out());
        }
    }

    @Test
    void passesWhenOnlyUncheckedBitsDiffer() throws IOException {
        assertEquals(
                0,
                against("time,count\n10,4'b0?00\n20,-\n", StandardCharsets.UTF_8)
                        .status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            time,cuont/10,0        | 1 | has no signal 'cuont'
            time,count/10,16       | 2 | '16' is not a value for the 4 bits
            time,count/10,0010     | 2 | '0010' is not a value
            time,count/20,4/10,4   | 3 | in the order of time
            time,count/soon,4      | 2 | 'soon' is not a time
            time;count/1,500;4     | 2 | decimals or thousands
            time,count/99999,4     | 2 | the run ends before the first row
            time,count/#REF!,4     | 2 | is a spreadsheet's error
            time,en/10,1           | 1 | no value for any output
            """)
    void namesTheRowThatIsWrong(String table, int line, String message) throws IOException {
        Invocation refused = against(table.replace('/', '\n'), StandardCharsets.UTF_8);
        assertEquals(2, refused.status(), refused.out());
        JsonObject error = refused.json().getAsJsonArray("diagnostics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(found -> found.get("severity").getAsString().equals("error"))
                .findFirst()
                .orElseThrow();
        assertEquals(line, error.get("line").getAsInt());
        assertTrue(error.get("message").getAsString().contains(message), refused.out());
    }
}
