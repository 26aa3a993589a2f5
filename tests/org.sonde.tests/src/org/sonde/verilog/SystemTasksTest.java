package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Action;

/** The system tasks of a bench, held to what Icarus Verilog prints. */
class SystemTasksTest {
    @TempDir
    Path folder;

    private void assertAsIcarus(String body, String... plusargs) throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        BenchOutput output = BenchOutput.of(folder, body, plusargs);
        Bench icarus = new Bench(folder);
        icarus.run(
                "iverilog", "-g2012", "-o", "run.vvp", folder.resolve("tb.sv").toString());
        icarus.run(Stream.concat(Stream.of("vvp", "-n", "run.vvp"), Stream.of(plusargs))
                .toArray(String[]::new));
        assertFalse(output.text().isEmpty());
        assertEquals(Files.readString(folder.resolve("log"), StandardCharsets.ISO_8859_1), output.text());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void randomFormatsOfRandomValues() throws Exception {
        Random random = new Random(13);
        StringBuilder declarations = new StringBuilder("real r;\n");
        StringBuilder calls = new StringBuilder();
        for (int i = 0; i < 400; i++) {
            int width = 1 + random.nextInt(i % 4 == 0 ? 130 : 12);
            String digits = pick(random, "01", "01", "0001", "0000000111111x", "01xz", "z", "x", "0z");
            String value = random.ints(width, 0, digits.length())
                    .mapToObj(index -> digits.substring(index, index + 1))
                    .collect(Collectors.joining());
            declarations.append(
                    "reg %s [%d:0] v%d = %d'b%s;\n".formatted(pick(random, "", "signed"), width - 1, i, width, value));
            String columns = pick(random, "", "-") + pick(random, "", "0", "3", "07", "25");
            calls.append("$display%s(\"%%%s%s|\", v%d, v%4$d);\n"
                    .formatted(
                            pick(random, "", "b", "o", "h"), columns, pick(random, "b", "o", "d", "h", "X", "D"), i));
            calls.append("r = %s; $display(\"%%%s%s%s|%%0d|\", r, r, r);\n"
                    .formatted(
                            random.nextInt(-99_999, 99_999) / 8.0 * Math.pow(10, random.nextInt(-9, 9)),
                            columns,
                            pick(random, "", ".0", ".2", ".11"),
                            pick(random, "e", "f", "g")));
        }
        assertAsIcarus(declarations + "initial begin\n" + calls + "end");
    }

    @Test
    void randomNumbersFromRandomSeeds() throws Exception {
        Random random = new Random(17);
        String seeds = random.ints(40)
                .mapToObj(seed -> "seed = %d; draw(%d, %d);"
                        .formatted(seed, 1 + random.nextInt(9), random.nextInt(1 << random.nextInt(20))))
                .collect(Collectors.joining("\n"));
        assertAsIcarus("""
                integer seed = 0;
                task draw(input integer a, input integer b);
                  $display($random, $random(seed), $urandom, $urandom_range(b), $urandom_range(a, b), $urandom(seed));
                  $display($dist_uniform(seed, -a, b), $dist_normal(seed, -a, b), $dist_exponential(seed, a));
                  $display($dist_poisson(seed, a), $dist_chi_square(seed, a), $dist_t(seed, a), $dist_erlang(seed, a, b));
                  $display("%%h", {$random, $random}, {$random} %% 10, seed);
                endtask
                initial begin draw(1, 2); %s end
                """.formatted(seeds));
    }

    @Test
    void timeMonitorsAndReports() throws Exception {
        assertAsIcarus("""
                reg [7:0] a = 0; real r = 1.2345; reg [47:0] name = "abc"; parameter FORMAT = "p=%0d";
                function integer loud(input integer x); $display("in %m"); loud = x; endfunction
                initial begin
                  $monitor("%t a=%0d", $time, a);
                  #1 a = 1; #1 $monitoroff; a = 2; #1 $monitoron; #1 a = 2;
                  #(r) $display($time,, $stime,, $realtime,, "%t|%0t|%s|%0s|%c", $realtime, $time, name, name, name);
                  $timeformat(-6, 4, " us", 14);
                  $monitor("other %t", $realtime,, r);
                  #1 $strobe("late %0d", a); a <= 9;
                  #1 r = r * a + $sqrt(r) + loud(3); a = r;
                  #1 $display(FORMAT, a, " %0d %h", $rtoi(-r), $realtobits(r));
                  $info("i%0d", 1); $warning("w"); $error; assert (a == 0); assert (a) $display("held"); else $error("no");
                  $display("%d and %d", 1);
                end
                """);
    }

    @Test
    void filesAndPlusargs() throws Exception {
        Files.writeString(folder.resolve("words.hex"), "// header\r\n1_1 /* gap */ 2x\r\n@3 ff\r\n");
        assertAsIcarus("""
                integer f, n, i; reg [7:0] a, m [0:3]; reg [15:0] w [0:1]; real r; reg [159:0] line; string name;
                initial begin
                  f = $fopen("out.txt", "w"); $fdisplay(f, "-12 aB 1.5e1 word"); $fwrite(f, "line two\\nxyz"); $fclose(f);
                  f = $fopen("out.txt", "r"); n = $fscanf(f, "%d %h %f %s\\n", i, a, r, line); $display(n, i, a, r, "%s", line);
                  n = $fgets(line, f); $display(n, "%0s", line, $ftell(f), $feof(f));
                  n = $ungetc(113, f); repeat (5) $display($fgetc(f));
                  $display($feof(f), $fscanf(f, "%d", i));
                  n = $fseek(f, 4, 0); n = $fread(w, f); $display(n, "%h %h", w[0], w[1]);
                  f = $fopen("none.txt", "r"); $display(f);
                  f = $fopen("log.txt") | 1; $fdisplay(f, "channel %0d", f);
                  $readmemh("words.hex", m); $display("%h %h %h %h", m[0], m[1], m[2], m[3]);
                  name = $sformatf("m%0d.bin", 1); $writememb(name, m); $readmemb(name, m, 3, 0); $display("%h %h", m[0], m[3]);
                  $readmemb(name, m, 0, 1);
                  n = $sscanf("10:x1z", "%d:%b", i, a); $sformat(line, "%0d %b", i, a); $display(n, "%0s", line);
                  $display($value$plusargs("n=%d", i), $test$plusargs("fast"), $test$plusargs("slow")); $display(i);
                  if ($value$plusargs("s=%s", line)) $display("%0s", line);
                end
                """, "+n=-42", "+s=text", "+faster");
    }

    @Test
    void aWrittenFileStaysInMemory() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.txt"), "mine");
        BenchOutput output = BenchOutput.of(folder, """
                integer f;
                initial begin
                  f = $fopen("kept.txt", "w"); $fwrite(f, "A"); f = $fopen("kept.txt", "r"); $write("%c", $fgetc(f));
                  $dumpfile("kept.txt"); $dumpvars; $system("echo > kept.txt");
                end
                """);
        assertEquals("A", output.text());
        assertEquals("mine", Files.readString(kept));
        assertEquals(List.of(Problem.BENCH), output.problems());
    }

    @Test
    void aMissingMemoryFileIsAnError() throws IOException {
        BenchOutput output = BenchOutput.of(folder, "reg [7:0] m [0:1]; initial $readmemh(\"gone.hex\", m);");
        assertTrue(output.text().endsWith("$readmemh: Unable to open gone.hex for reading.\n"), output.text());
        assertEquals(List.of(Action.Kind.ERROR), output.kinds());
        assertEquals(List.of(Problem.MEMORY_FILE), output.problems());
    }

    @Test
    void aMemoryFileMayHaveAnyEncoding() throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            Files.writeString(folder.resolve("m.hex"), "\ufeff// \u00b5s\r12\r\n34\r\n", Charset.forName(encoding));
            BenchOutput output = BenchOutput.of(folder, """
                    reg [7:0] m [0:1], n [0:1]; string name = "m.hex";
                    initial begin $readmemh("m.hex", m); $readmemh(name, n); $write("%h%h%h%h", m[0], m[1], n[0], n[1]); end
                    """);
            assertEquals("12341234", output.text(), encoding);
        }
    }

    @Test
    void anUnknownTaskIsRefusedByName() throws IOException {
        BenchOutput output = BenchOutput.of(folder, "initial $vendor_check(1);");
        assertEquals(List.of(Problem.UNSUPPORTED), output.problems());
        assertTrue(output.diagnostics().get(0).message().contains("'$vendor_check'"));
    }

    @Test
    void aConcurrentAssertionActsAtEachClockAtWhichItFails() throws IOException {
        BenchOutput output = BenchOutput.of(folder, """
                logic clk = 0, a = 0, b = 0;
                always #5 clk = ~clk;
                assert property (@(posedge clk) a |=> b) else $write("%0d:%b ", $time, $past(a));
                assert property (@(posedge clk) $fell(a) |=> a);
                initial begin #10 a = 1; #20 a = 0; #20 $assertoff; a = 1; #30 $fatal; end
                """);
        assertTrue(output.text().startsWith("25:1 35:1 ERROR"), output.text());
        assertEquals(
                List.of(Action.Kind.PRINT, Action.Kind.PRINT, Action.Kind.ERROR, Action.Kind.FATAL), output.kinds());
    }
}
