package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemVerilogFixTest {
    @Test
    void mendsTheExampleWithAnotherStructure() {
        JsonObject first = FailingRun.suspects(Invocation.of(
                        "diagnose", Invocation.ROOT.resolve("examples/cache"), "--what-if", 60, "--format", "json"))
                .get(0);
        assertEquals(44, first.get("line").getAsInt());
        assertEquals("line", first.getAsJsonObject("fix").get("replacement").getAsString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {Up, Down}  | {Up}        | 6 | {Up, Down}
        op == Down  | op == Up    | 7 | Down
        pair.low +  | pair.high + | 7 | low
        Step = 1    | Step = 2    | 2 | 1
        """)
    void mendsMembersAndPackages(String right, String wrong, int line, String replacement, @TempDir Path folder)
            throws IOException {
        Path design = Files.writeString(folder.resolve("top.sv"), """
        package types; typedef enum logic [1:0] {Hold, Up, Down, Off} op_e;
            localparam int Step = 1;
            typedef struct packed {logic [3:0] high, low;} pair_t;
        endpackage
        module top import types::*; (input op_e op, input pair_t pair, output logic moves, output logic [3:0] next);
            assign moves = op inside {Up, Down};
            assign next = op == Down ? pair.high : pair.low + Step;
        endmodule
        """.replace(right, wrong));
        StringBuilder wave = new StringBuilder(
                "$scope module top $end $var wire 2 o op $end $var wire 8 p pair $end $upscope $end $enddefinitions $end\n");
        StringBuilder expected = new StringBuilder("time,moves,next\n");
        Random random = new Random(1);
        for (int time = 0; time < 40; time++) {
            int op = random.nextInt(4);
            int pair = random.nextInt(256);
            wave.append(
                    "#" + time + "0 b" + Integer.toBinaryString(op) + " o b" + Integer.toBinaryString(pair) + " p\n");
            expected.append(10 * time + 5 + "," + (op == 1 || op == 2 ? 1 : 0) + ","
                    + (op == 2 ? pair >> 4 : pair + 1 & 15) + "\n");
        }
        Invocation run = Invocation.of(
                "diagnose",
                design,
                "--wave",
                Files.writeString(folder.resolve("run.vcd"), wave + "#400\n"),
                "--expect",
                Files.writeString(folder.resolve("good.csv"), expected),
                "--what-if",
                60,
                "--format",
                "json");
        assertEquals(1, run.status(), run.out());
        assertTrue(
                FailingRun.suspects(run).stream()
                        .limit(2)
                        .anyMatch(suspect -> suspect.get("line").getAsInt() == line
                                && suspect.get("fix").isJsonObject()
                                && suspect.getAsJsonObject("fix")
                                        .get("replacement")
                                        .getAsString()
                                        .equals(replacement)),
                run.out());
    }
}
