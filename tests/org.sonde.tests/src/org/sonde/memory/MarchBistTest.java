package org.sonde.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.FaultClass;
import org.sonde.memory.march.MarchBist;
import org.sonde.memory.march.MarchTest;
import org.sonde.memory.march.TestLibrary;
import org.sonde.memory.march.TestRun;
import org.sonde.rtl.Bench;

/** The generated controller in Icarus, on a faulty RAM that is written in Verilog, and in Yosys. */
class MarchBistTest {
    private static final Path SOURCES =
            Path.of(System.getProperty("sonde.root"), "tests/org.sonde.tests/src/org/sonde/memory");

    private record Injected(FaultClass kind, String notation, String call) {}

    @TempDir
    Path folder;

    private List<String> simulate(MarchTest test, int depth, int width, int latency, boolean trace, List<String> calls)
            throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        Bench bench = new Bench(folder);
        bench.write("bist.v", MarchBist.verilog(test, depth, width));
        bench.write("cases.vh", String.join("\n", calls) + "\n");
        bench.run(
                "iverilog",
                "-g2005",
                test.pauses() > 0 ? "-DWAITS" : "-DNO_WAITS",
                "-Ptb.DEPTH=" + depth,
                "-Ptb.WIDTH=" + width,
                "-Ptb.LATENCY=" + latency,
                "-Ptb.TRACE=" + (trace ? 1 : 0),
                "-o",
                "tb.vvp",
                "bist.v",
                SOURCES.resolve("bist_tb.v").toString());
        bench.run("vvp", "-n", "tb.vvp");
        return Files.readAllLines(folder.resolve("log")).stream()
                .map(String::strip)
                .filter(line -> !line.contains("$finish"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"C-,256,8,1", "B,1,1,1", "MATS,2,130,0", "C- DRF,100,9,2", "up(w1) wait down(r1) wait,3,2,1"})
    void passesAGoodRamWithTheAccessesOfItsTest(String name, int depth, int width, int latency) throws Exception {
        MarchTest test = TestLibrary.findMarch(name);
        MarchTestsTest.Logged plain = new MarchTestsTest.Logged(MarchTestsTest.memory(depth, 1), new ArrayList<>());
        TestRun.of(test, plain, Progress.NONE);
        String expected = String.join(" ", plain.log()) + " in " + (test.accesses(depth) + 20 * test.pauses() + latency)
                + " pass";
        assertEquals(
                List.of(expected, expected),
                simulate(
                        test,
                        depth,
                        width,
                        latency,
                        true,
                        List.of("try(\"unknown\", 0, 0, 0, 0);", "try(\"good\", 0, 0, 0, 0);")));
    }

    private static List<Injected> faults() {
        List<Injected> faults = new ArrayList<>();
        for (int[] pair : new int[][] {{0, 4}, {4, 0}, {1, 2}, {3, 1}}) {
            for (int bits = 0; bits < 4; bits++) {
                int s = bits / 2;
                int x = bits % 2;
                FaultClass wiring = s == 1 ? FaultClass.AF_AND : FaultClass.AF_OR;
                Map<String, FaultClass> forms = new LinkedHashMap<>(Map.of(
                        "AF(1,X) P", wiring, "AF(2) P Q", wiring, "AF(3,X,W) P Q", wiring, "AF(4,W) P Q", wiring));
                for (String form :
                        "SAF(X) V;TF(E) V;SOF V;DRF(X) V;CFin(T) A V;CFid(T,X) A V;CFst(S,X) A V;CFsw(S,X) A V;CFds(rS,X) A V;CFtr(S,E) A V;CFwd(S,X) A V;CFrd(S,X) A V;CFir(S,X) A V;CFdr(S,X) A V"
                                .split(";")) {
                    forms.put(form, FaultClass.valueOf(form.split("[( ]")[0].toUpperCase(Locale.ROOT)));
                }
                Map<String, Object> values = Map.of(
                        "X",
                        x,
                        "S",
                        s,
                        "E",
                        x == 0 ? "up" : "down",
                        "T",
                        s == 0 ? "up" : "down",
                        "W",
                        s == 1 ? "and" : "or",
                        "P",
                        pair[1],
                        "Q",
                        pair[0],
                        "A",
                        pair[0] + ".2",
                        "V",
                        pair[1] + ".2");
                forms.forEach((form, kind) -> faults.add(new Injected(
                        kind,
                        Pattern.compile("(?<=[(, r])[A-Z]\\b")
                                .matcher(form)
                                .replaceAll(letter -> values.get(letter.group()).toString()),
                        "try(\"%s\", %d, %d, %d, %d);"
                                .formatted(
                                        form.replaceFirst("^AF\\((\\d)", "AF$1(")
                                                .split("[( ]")[0],
                                        s,
                                        x,
                                        pair[0],
                                        pair[1]))));
            }
        }
        return faults;
    }

    @ParameterizedTest
    @ValueSource(strings = {"MATS+", "C-", "C- DRF", "B", "examples/memory/march-ss.march"})
    void failsOnEveryFaultThatItsTestCoversAtTheSameCellsAsTheInjector(String name) throws Exception {
        MarchTest test = TestLibrary.findMarch(
                name.contains("/")
                        ? Path.of(System.getProperty("sonde.root"), name).toString()
                        : name);
        List<Injected> faults = faults();
        List<String> lines = simulate(
                test, 5, 3, 1, false, faults.stream().map(Injected::call).toList());
        Set<FaultClass> covered = faults.stream()
                .map(Injected::kind)
                .distinct()
                .filter(kind -> kind.coverage(test).percent() == 100)
                .collect(Collectors.toSet());
        assertTrue(covered.size() >= 3);
        assertEquals(faults.size(), lines.size());
        for (int i = 0; i < faults.size(); i++) {
            Injected fault = faults.get(i);
            TestRun run = TestRun.of(test, MarchTestsTest.memory(5, 3, fault.notation), Progress.NONE);
            assertEquals(
                    run.mismatches().stream()
                                    .map(wrong -> wrong.address() + ":" + (wrong.expected() ^ wrong.actual()) + " ")
                                    .collect(Collectors.joining())
                            + (run.passed() ? "pass" : "fail"),
                    lines.get(i),
                    fault.notation);
            assertTrue(!covered.contains(fault.kind) || lines.get(i).endsWith("fail"), fault.notation);
        }
    }

    @ParameterizedTest
    @CsvSource({"C-,256,8", "C- DRF,1000,33", "B,1,1"})
    void hasNoLatch(String name, int depth, int width) throws Exception {
        Bench.assumeInstalled("yosys");
        Bench bench = new Bench(folder);
        String source = MarchBist.verilog(TestLibrary.findMarch(name), depth, width);
        bench.write("bist.v", source);
        bench.run(
                "yosys",
                "-q",
                "-p",
                "read_verilog bist.v; proc; select -assert-none t:*latch*; synth -noabc -top march_bist; check -assert; select -assert-none t:*LATCH*; select -assert-min 8 t:*DFF*");
        assertEquals("", Files.readString(folder.resolve("log")), "warnings");
    }
}
