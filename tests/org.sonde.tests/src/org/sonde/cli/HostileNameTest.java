package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.rtl.Bench;

/** A name that would be markup, a formula or the end of a comment stays a name in all that Sonde writes. */
class HostileNameTest {
    private static final String NAME = "</script>=1+1";
    private static final String DESIGN = """
            module top (input clk, input rst, input \\=1+1 , output reg q, output \\*/busy );
              reg [1:0] \\NAME ;
              always @(posedge clk)
                if (rst) \\NAME <= 0;
                else case (\\NAME )
                  0: if (\\=1+1 ) \\NAME <= 1;
                  1: \\NAME <= 2;
                  default: \\NAME <= 0;
                endcase
              always @(posedge clk) if (rst) q <= 0; else if (\\NAME == 1) q <= \\=1+1 ;
              assign \\*/busy = \\NAME != 0;
            endmodule
            """.replace("NAME", NAME);
    private static final String BENCH = """
            module tb;
              reg clk = 0, rst = 1, go = 0;
              top dut (clk, rst, go, , );
              always #5 clk = !clk;
              initial begin
                $dumpfile("run.vcd"); $dumpvars(0, dut);
                #12 rst = 0;
                repeat (40) #10 go = $random;
                $finish;
              end
            endmodule
            """;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void writeDesign() throws IOException {
        bench = new Bench(folder);
        bench.write("top.v", DESIGN);
    }

    /** Each word with a dot in it is a file in the folder. */
    private Invocation sonde(int status, String command) {
        Invocation run = Invocation.of(Stream.of(command.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());
        assertEquals(status, run.status(), run.err());
        return run;
    }

    private String written(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private void assertMarkupHoldsItAsText(String... names) throws Exception {
        for (String name : names) {
            assertFalse(written(name).contains("</script"), name);
            assertTrue(written(name).matches("(?s).*&lt;/script(&gt;|>)=1\\+1.*"), name);
            if (!name.endsWith(".html")) {
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve(name).toFile());
            }
        }
    }

    @Test
    void inPicturesAndModels() throws Exception {
        // Icarus Verilog cannot read a quote in a name, so the other tests have none.
        bench.write("top.v", DESIGN.replace("*/busy", "\"*/busy"));
        for (String command : List.of(
                "graph top.v -o g.svg",
                "graph top.v -o g.dot",
                "fsm top.v -o f.svg",
                "fsm top.v -o f.xmi",
                "analyze top.v -o a.xmi",
                "suggest top.v -o s.xmi")) {
            sonde(0, command);
        }
        assertMarkupHoldsItAsText("g.svg", "f.svg", "f.xmi", "a.xmi", "s.xmi");
        assertTrue(written("g.dot").contains("\"" + NAME + "\" -> \"\\\"*/busy\""), written("g.dot"));
    }

    @Test
    void inTablesAndJson() throws Exception {
        sonde(0, "report top.v -o r.csv");
        sonde(0, "faultsim top.v --random 8 -o faults.csv");
        for (String table : List.of("r.csv", "faults.csv")) {
            assertFalse(Pattern.compile("(?m)(^|,)\"?=").matcher(written(table)).find(), written(table));
            assertTrue(written(table).contains("'=1+1") && written(table).contains(NAME), written(table));
        }
        assertTrue(sonde(0, "analyze top.v --format json").json().getAsJsonArray("signals").asList().stream()
                .anyMatch(signal ->
                        signal.getAsJsonObject().get("name").getAsString().equals(NAME)));
    }

    @Test
    void inADiagnosis() throws Exception {
        Files.move(bench.icarus(DESIGN, BENCH), folder.resolve("good.vcd"));
        bench.icarus(DESIGN.replace("<= 2", "<= 1"), BENCH);
        String run = " dut.v --wave run.vcd --expect good.vcd";
        assertTrue(sonde(1, "diagnose" + run + " -o d.xmi --decoder decoder.v")
                .out()
                .contains(NAME));
        sonde(1, "report" + run + " -o r.html -o r.sarif");
        assertMarkupHoldsItAsText("d.xmi", "r.html");
        assertTrue(JsonParser.parseString(written("r.sarif")).toString().contains(NAME));
        bench.run("iverilog", "decoder.v");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fsm top.v --routes arcs -o test.v                      | top.v test.v
            atpg top.v --scan --testbench test.v --verilog gates.v | gates.v test.v
            dft scan top.v -o gates.v --testbench test.v           | gates.v test.v
            dft bist top.v -o gates.v --testbench test.v           | gates.v test.v
            """)
    void inTestBenchesThatPassInIcarus(String command, String files) throws Exception {
        Bench.assumeInstalled("iverilog");
        sonde(0, command);
        bench.run("sh", "-c", "iverilog -o run.vvp " + files + " && vvp -n run.vvp");
        assertTrue(written("log").contains("PASS"), written("log"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            suggest top.v --checkers c.v     | iverilog -DSONDE_DUT=top top.v c.v
            suggest top.v --sva c.sv         | verilator --lint-only -Wno-fatal top.v c.sv
            fsm top.v --modify ring -o m.v   | iverilog m.v
            fsm top.v --modify ring -o m.vhd | ghdl -s m.vhd
            dft points top.v -o m.v          | iverilog m.v
            """)
    void inCodeThatCompiles(String command, String compiler) throws Exception {
        Bench.assumeInstalled(compiler.split(" ")[0]);
        sonde(0, command);
        assertTrue(written(command.replaceFirst(".* ", "")).contains("=1+1"));
        bench.run(compiler.split(" "));
    }
}
