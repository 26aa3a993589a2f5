package org.sonde.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.FaultClass;
import org.sonde.memory.march.FaultNotation;
import org.sonde.memory.march.FaultyMemory;
import org.sonde.memory.march.FourHeads;
import org.sonde.memory.march.MarchTest;
import org.sonde.memory.march.Memory;
import org.sonde.memory.march.MemoryTest;
import org.sonde.memory.march.TestLibrary;
import org.sonde.memory.march.TestRun;

class MarchTestsTest {
    static FaultyMemory memory(int depth, int width, String... faults) {
        FaultNotation notation = new FaultNotation(depth, width, 0, 0);
        return new FaultyMemory(
                depth,
                width,
                Stream.of(faults)
                        .flatMap(fault -> notation.parse(fault).stream())
                        .toList());
    }

    private static TestRun run(String test, Memory memory) {
        return TestRun.of(TestLibrary.find(test), memory, Progress.NONE);
    }

    private static double percent(String test, FaultClass kind) {
        return kind.coverage(TestLibrary.find(test)).percent();
    }

    @ParameterizedTest
    @CsvSource({
        "MATS,16,50,25,50,25,75",
        "MATS+,20,50,25,75,37.5,75",
        "MATS++,24,100,100,75,37.5,75",
        "X,24,100,50,100,50,75",
        "Y,32,100,100,100,50,75",
        "Marching 1/0,56,100,100,100,75,100",
        "C-,40,100,50,100,100,100",
        "C,44,100,50,100,100,100",
        "A,60,100,50,100,100,100",
        "B,68,100,100,100,100,100",
        "C- SOF,56,100,100,100,100,100"
    })
    void coverageTable(String test, int accesses, double tf, double sof, double cfin, double cfid, double cfst) {
        assertEquals(accesses, run(test, memory(4, 1)).accesses());
        assertEquals(
                List.of(100.0, tf, sof, 100.0, cfin, cfid, cfst),
                Stream.of(
                                FaultClass.SAF,
                                FaultClass.TF,
                                FaultClass.SOF,
                                FaultClass.AF_OR,
                                FaultClass.CFIN,
                                FaultClass.CFID,
                                FaultClass.CFST)
                        .map(kind -> percent(test, kind))
                        .toList());
        assertEquals(!test.equals("MATS"), percent(test, FaultClass.AF_AND) == 100);
    }

    @Test
    void caveatsAndErrata() {
        assertEquals(
                List.of(50.0, 62.5, 62.5, 100.0),
                Stream.of("MATS++", "X", "Y", "C-")
                        .map(test -> percent(test, FaultClass.CFSW))
                        .toList());
        assertEquals(
                List.of(100.0, 100.0, 100.0, 200.0 / 3, 0.0, 0.0),
                Stream.of(
                                FaultClass.CFTR,
                                FaultClass.CFRD,
                                FaultClass.CFIR,
                                FaultClass.CFDS,
                                FaultClass.CFWD,
                                FaultClass.CFDR)
                        .map(kind -> percent("C-", kind))
                        .toList());
        assertEquals(
                List.of(0, 63),
                IntStream.range(0, 64)
                        .filter(word -> !run("C-", memory(64, 1, "SOF " + word)).passed())
                        .boxed()
                        .toList());
        assertEquals(
                List.of(0.0, 100.0, 100.0),
                List.of(
                        percent("C-", FaultClass.DRF),
                        percent("C- DRF", FaultClass.DRF),
                        percent("MATS AND", FaultClass.AF_AND)));
    }

    @Test
    void everyTestPassesAGoodMemoryInItsStatedLength() {
        for (MemoryTest test : TestLibrary.ALL) {
            TestRun run = TestRun.of(test, memory(7, 64), Progress.NONE);
            assertTrue(run.passed(), test.name());
            assertEquals(test.accesses(7), run.accesses(), test.name());
        }
        assertEquals(
                List.of(72L, 56L, 52L),
                Stream.of("GALPAT", "WALPAT", "C- DRF")
                        .map(test -> run(test, memory(4, 1)).accesses())
                        .toList());
    }

    @Test
    void linkedFaultsHideEachOther() {
        assertFalse(run("C-", memory(4, 1, "CFid(up,0) 1 2")).passed());
        assertTrue(run("C-", memory(4, 1, "CFid(up,0) 1 2", "CFid(up,1) 0 2")).passed());
        assertFalse(run("B", memory(4, 1, "CFid(up,0) 1 2", "CFid(up,1) 0 2")).passed());
    }

    @Test
    void neighbourhoodFaults() {
        for (String kind : List.of("static,1000,1", "active,u000,1", "active,u0000000,1")) {
            Memory memory = memory(16, 1, "NPSF(" + kind + ") 5");
            memory.write(6, 1);
            memory.write(4, 1);
            assertEquals(0, memory.read(5), kind);
            memory.write(4, 0);
            memory.write(6, 0);
            memory.write(4, 1);
            assertEquals(1, memory.read(5), kind);
            memory.write(5, 0);
            assertEquals(kind.startsWith("static") ? 1 : 0, memory.read(5), kind);
        }
        Memory passive = memory(16, 1, "NPSF(passive,0000,0) 5");
        passive.write(5, 1);
        assertEquals(0, passive.read(5));
        passive.write(9, 1);
        passive.write(5, 1);
        assertEquals(1, passive.read(5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "up(r0)|4|nothing has been written",
                "up(w0) down(r1)|13|holds 0 here",
                "up(w0) up(r0|13|the test ends",
                "up(w0) left(r0)|8|found 'left'",
                "up(w0)|1|never reads",
                "up()|4|found ')'"
            })
    void malformedTestsAreRefusedAtTheirPlace(String text, int column, String message) {
        Diagnostic refusal = assertThrows(BadInputException.class, () -> TestLibrary.find(text))
                .diagnostic();
        assertEquals(column, refusal.range().column());
        assertTrue(refusal.message().contains(message), refusal.message());
    }

    @Test
    void readsTheArrowsOfTheLiterature() {
        assertEquals(
                TestLibrary.findMarch("mats+").elements(),
                TestLibrary.findMarch("{⇕(W0); ⇑(r0, w1);\n ⇓(r1 w0)} # MATS+").elements());
    }

    @Test
    void fourHeadsRunThePublishedProgram() {
        FourHeads program = FourHeads.of(TestLibrary.findMarch("C-"), 256);
        assertEquals(
                "Q2 [0, 1, 2, 3] 4, Q5 [0, 0, 1, 1] 2, Q8 [0, 0, 1, 1] 2, Q11 [255, 255, 254, 254] -2, Q14 [255, 255, 254, 254] -2, Q17 [0, 1, 2, 3] 4",
                program.phases().stream()
                        .map(phase -> "Q" + phase.state() + " " + phase.starts() + " " + phase.step())
                        .collect(Collectors.joining(", ")));
        assertEquals(new FourHeads.Outcome(2560, 640, 12, null), program.run(memory(256, 8), Progress.NONE));
        assertEquals(
                new FourHeads.Stop(5, 2, 255, 767, 0, 0xA9),
                program.run(memory(256, 8, "SAF(0xA9) 255"), Progress.NONE).stop());
        assertEquals(4864, program.clocks());
    }

    @Test
    void fourHeadsMakeTheAccessesOfThePlainTest() {
        for (MemoryTest test : TestLibrary.ALL) {
            for (int depth = 1; depth < 10 && test instanceof MarchTest; depth++) {
                Logged plain = new Logged(memory(depth, 2), new ArrayList<>());
                Logged heads = new Logged(memory(depth, 2), new ArrayList<>());
                TestRun.of(test, plain, Progress.NONE);
                FourHeads.of((MarchTest) test, depth).run(heads, Progress.NONE);
                assertEquals(plain.log, heads.log, test.name());
            }
        }
    }

    /** Notes each access. */
    record Logged(Memory inner, List<String> log) implements Memory {
        @Override
        public int depth() {
            return inner.depth();
        }

        @Override
        public int width() {
            return inner.width();
        }

        @Override
        public long read(int address) {
            log.add("r" + address);
            return inner.read(address);
        }

        @Override
        public void write(int address, long word) {
            log.add("w" + address + "=" + (word & 1));
            inner.write(address, word);
        }

        @Override
        public void pause() {
            inner.pause();
        }
    }
}
