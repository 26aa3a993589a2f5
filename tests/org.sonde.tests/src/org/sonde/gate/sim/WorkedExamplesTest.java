package org.sonde.gate.sim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

/** The textbook examples. A branch is named by its two ends, so K1's c and d are b->e and b->f. */
class WorkedExamplesTest {
    private static final Netlist K1 = Circuits.K1;
    private static final Netlist K2 = Circuits.K2;
    private static final String[] K2_FAULTS = {"B/1", "F/0", "J/0"};

    @Test
    void serialSimulationOfTheAdder() {
        PatternSet patterns = PatternSet.of(
                "000000000", "001010101", "010101010", "011001100", "100110011", "101010101", "110101010", "111111111");
        int[] collapsed = new FaultClasses(Circuits.K3).collapsed();
        assertEquals(List.of(61, 113, 125, 143, 162, 186, 186, 186), cumulative(StuckAt.all(Circuits.K3), patterns));
        assertEquals(List.of(37, 65, 77, 89, 102, 114, 114, 114), cumulative(collapsed, patterns));
        PatternSet reversed = patterns.select(5, 4, 3, 2, 1, 0);
        assertEquals(List.of(45, 73, 98, 114, 114, 114), cumulative(collapsed, reversed));
        assertEquals(
                List.of(1, 2, 3, 4),
                Engine.AUTO.run(Job.of(Circuits.K3, collapsed, reversed, false, Progress.NONE)).curve().stream()
                        .map(Detections.Step::patterns)
                        .toList());
    }

    private static List<Integer> cumulative(int[] faults, PatternSet patterns) {
        Detections detections = Engine.SERIAL.run(Job.of(Circuits.K3, faults, patterns, false, Progress.NONE));
        return IntStream.rangeClosed(1, patterns.size())
                .mapToObj(detections::detectedBy)
                .toList();
    }

    @Test
    void parallelFaultWords() {
        ParallelFaultSimulator simulator = new ParallelFaultSimulator(K1, faults(K1, "b->e/0", "f/1"));
        assertEquals(0b010, simulator.apply(new byte[] {1, 1}));
        assertEquals(
                List.of(0b101L, 0b101L, 0b100L, 0b101L),
                Stream.of("b->e", "e", "f", "g")
                        .map(name -> simulator.word(line(K1, name), 1) & 7)
                        .toList());
    }

    @Test
    void ppsfpFindsBothTestsOfAFault() {
        Job job = Job.of(K2, faults(K2, "F/0"), Circuits.exhaustive(3), true, Progress.NONE);
        assertArrayEquals(
                new int[] {0b001, 0b101},
                Engine.PPSFP.run(job).patterns(0).stream().toArray());
    }

    @Test
    void deductiveLists() {
        assertLists(
                K1,
                "11",
                StuckAt.all(K1),
                "b->e: b/0 b->e/0",
                "b->f: b/0 b->f/0",
                "e: a/0 b/0 b->e/0 e/0",
                "f: b/0 b->f/0 f/1",
                "g: a/0 b->e/0 e/0 g/0");
        assertLists(K2, "101", faults(K2, K2_FAULTS), "G: B/1", "E: B/1", "H: B/1 F/0", "J: F/0 J/0");
        assertLists(K2, "001", faults(K2, K2_FAULTS), "G:", "J: B/1 F/0 J/0");
    }

    private static void assertLists(Netlist netlist, String pattern, int[] faults, String... lists) {
        DeductiveSimulator simulator = new DeductiveSimulator(netlist);
        simulator.apply(PatternSet.of(pattern).get(0), faults);
        for (String list : lists) {
            String[] words = list.split("[: ]+");
            assertEquals(
                    Set.of(Arrays.copyOfRange(words, 1, words.length)),
                    names(netlist, Arrays.stream(simulator.list(line(netlist, words[0])))),
                    list);
        }
    }

    @Test
    void concurrentBadGatesOfK1() {
        Job job = Job.of(K1, StuckAt.all(K1), PatternSet.of("11", "01"), true, Progress.NONE);
        ConcurrentSimulator simulator = new ConcurrentSimulator(job);
        simulator.applyNext();
        assertBad(job, simulator, "e", "a/0 01>0, b/0 10>0, b->e/0 10>0, e/0 11>0");
        assertBad(job, simulator, "g", "a/0 00>0, b->e/0 00>0, e/0 00>0, g/0 10>0, b/0 01>1, b->f/0 11>1, f/1 11>1");
        simulator.applyNext();
        assertBad(job, simulator, "e", "a/1 11>1, b/0 00>0, b->e/0 00>0, e/1 01>1");
        assertBad(job, simulator, "g", "a/1 10>1, e/1 10>1, b/0 01>1, b->f/0 01>1, f/1 01>1, g/1 00>1");
    }

    @Test
    void concurrentBadGatesOfK2() {
        Job job = Job.of(K2, faults(K2, K2_FAULTS), PatternSet.of("101", "001"), true, Progress.NONE);
        ConcurrentSimulator simulator = new ConcurrentSimulator(job);
        simulator.applyNext();
        assertBad(job, simulator, "G", "B/1 11>1");
        assertBad(job, simulator, "H", "B/1 01>0, F/0 10>0");
        assertBad(job, simulator, "J", "B/1 10>1, F/0 00>0, J/0 01>0");
        simulator.applyNext();
        assertBad(job, simulator, "G", "B/1 01>0");
        assertBad(job, simulator, "J", "B/1 00>0, F/0 00>0, J/0 01>0");
    }

    private static void assertBad(Job job, ConcurrentSimulator simulator, String gate, String expected) {
        Set<String> found = new HashSet<>();
        simulator
                .badGates(job.netlist().find(gate))
                .forEach((index, copy) -> found.add(job.model().name(job.faults()[index]) + " " + copy.inputs()[0]
                        + copy.inputs()[1] + ">" + copy.output()));
        assertEquals(Set.of(expected.split(", ")), found);
    }

    @Test
    void stemsCannotBeJudgedFromTheirBranches() {
        assertDetects(K2, "101", false, "J/0 H/0 F/0 E/0 B->E/1");
        assertDetects(
                Circuits.of("A B F", "J", "G=AND(A,B) E=NOT(B) H=AND(E,F) J=XOR(G,H)"),
                "101",
                false,
                "J/0 H/0 F/0 E/0 B->E/1 G/1 B->G/1");
        assertDetects(Circuits.of("A B F", "J", "G=AND(A,B) H=AND(B,F) J=OR(G,H)"), "111", false, "B/0 J/0");
    }

    @Test
    void faultsAsAddressesOnC17() {
        assertDetects(Circuits.K4, "11111", true, "2/0 3/0 7/1 8/0 9/0 11/1 12/0");
        assertDetects(Circuits.K4, "11001", true, "1/0 2/0 3/1 5/0 6/1 7/0 9/1 10/0 11/0 12/1");
        Netlist printed = Circuits.of(
                "1 2 3 4 5",
                "12",
                "6=NAND(1,2) 7=NAND(2,3) 8=NAND(4,7) 9=NAND(7,8) 10=NAND(5,6) 11=NAND(8,9) 12=NAND(10,11)");
        assertDetects(printed, "11111", true, "3/0 7/1 8/0 9/0 11/1 12/0");
        assertDetects(printed, "11001", true, "1/0 2/0 3/1 6/1 7/0 9/1 10/0 11/0 12/1");
    }

    private static void assertDetects(Netlist netlist, String pattern, boolean stemsOnly, String expected) {
        int[] faults = Arrays.stream(StuckAt.all(netlist))
                .filter(fault -> !stemsOnly || StuckAt.line(fault) < netlist.gateCount())
                .toArray();
        for (Engine engine : Engine.values()) {
            Detections detections = engine.run(Job.of(netlist, faults, PatternSet.of(pattern), false, Progress.NONE));
            assertEquals(
                    Set.of(expected.split(" ")),
                    names(
                            netlist,
                            IntStream.range(0, faults.length)
                                    .filter(detections::isDetected)
                                    .map(i -> faults[i])),
                    engine.label());
        }
    }

    @Test
    void parisSettlesInThreePasses() {
        Netlist netlist = Circuits.of("A", "B", "B=NAND(A,C) C=DFF(B)");
        FoldedNetlist graph = new FoldedNetlist(netlist, false);
        Rails rails = new Rails(graph);
        int c = netlist.find("C");
        int b = graph.nodeCount - 1;
        rails.set(0, 0b0100, 0b1011);
        for (String expected : List.of("XXXX 1X11", "X11X 1011", "011X 1011")) {
            rails.propagate();
            assertEquals(expected, word(rails, c) + " " + word(rails, b));
            rails.delay(b, c);
        }
        assertEquals("011X", word(rails, c));
    }

    private static String word(Rails rails, int node) {
        return IntStream.of(3, 2, 1, 0)
                .mapToObj(cycle -> (rails.words[2 * node] >> cycle & 1) != 0
                        ? "1"
                        : (rails.words[2 * node + 1] >> cycle & 1) != 0 ? "0" : "X")
                .collect(Collectors.joining());
    }

    @Test
    void deductiveMatrices() {
        Map.of(
                        "01 10",
                        "01 01",
                        "0001 1110",
                        "0001 0010 0100 0111",
                        "0111 1000",
                        "0111 0100 0010 0001",
                        "0110 1001",
                        "0110 ".repeat(4),
                        "01101001",
                        "01101001 ".repeat(8),
                        "11001100",
                        "00110011 ".repeat(8),
                        "10000001",
                        "01111110 01000010 00100100 00011000 00011000 00100100 01000010 01111110")
                .forEach((vectors, rows) -> {
                    for (String vector : vectors.split(" ")) {
                        assertEquals(
                                List.of(rows.split(" ")),
                                IntStream.range(0, vector.length())
                                        .mapToObj(x -> row(vector, x))
                                        .toList());
                    }
                });
        assertEquals("0000000110000000", row("1000000000000001", 7));
        assertEquals(matrix("0110100110010110"), DeductiveMatrix.of(GateType.XOR, 4));
        // The deductive functions X1 or X2, X1, and X1 and not X2.
        assertEquals(List.of("0111", "0011", "0010"), List.of(row("0001", 3), row("0011", 1), row("0001", 1)));
        assertEquals(
                "001000111010",
                IntStream.of(3, 3, 1, 0, 0, 2, 1, 1, 1, 2, 1, 0)
                        .mapToObj(j -> matrix("0001").flips(2, j) ? "1" : "0")
                        .collect(Collectors.joining()));
    }

    @Test
    void columnsAreBooleanDerivatives() {
        assertEquals(List.of(0, 3, 4, 7), column(matrix("10000001"), 0b100));
        assertEquals(List.of(), column(matrix("10000001"), 0b111));
        assertEquals(
                List.of(List.of(3, 7), List.of(5, 7), List.of(6, 7)),
                Stream.of(4, 2, 1)
                        .map(j -> column(DeductiveMatrix.of(GateType.AND, 3), j))
                        .toList());
    }

    private static DeductiveMatrix matrix(String vector) {
        BitSet truth = new BitSet();
        IntStream.range(0, vector.length()).filter(i -> vector.charAt(i) == '1').forEach(truth::set);
        return new DeductiveMatrix(Integer.numberOfTrailingZeros(vector.length()), truth);
    }

    private static String row(String vector, int x) {
        return IntStream.range(0, vector.length())
                .mapToObj(j -> matrix(vector).flips(x, j) ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static List<Integer> column(DeductiveMatrix matrix, int j) {
        return IntStream.range(0, 1 << matrix.inputs())
                .filter(x -> matrix.flips(x, j))
                .boxed()
                .toList();
    }

    private static int line(Netlist netlist, String name) {
        return StuckAt.line(Circuits.fault(netlist, name + "/0"));
    }

    private static int[] faults(Netlist netlist, String... names) {
        return Stream.of(names).mapToInt(name -> Circuits.fault(netlist, name)).toArray();
    }

    private static Set<String> names(Netlist netlist, IntStream faults) {
        return faults.mapToObj(fault -> StuckAt.name(netlist, fault)).collect(Collectors.toSet());
    }
}
