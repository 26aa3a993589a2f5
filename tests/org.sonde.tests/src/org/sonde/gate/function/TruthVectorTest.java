package org.sonde.gate.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.gate.function.PinTest.Method;
import org.sonde.rtl.Bench;

class TruthVectorTest {
    private static final TruthVector F = vector("10001001");

    static TruthVector vector(String text) {
        return TruthVector.parse(text).orElseThrow();
    }

    static LogicFunction read(String text) {
        return FunctionText.read(new SourceFile(Path.of("f.txt"), text), null);
    }

    private static String each(int count, IntFunction<Object> text) {
        return IntStream.range(0, count).mapToObj(text).map(Object::toString).collect(Collectors.joining(" "));
    }

    private static int[] test(TruthVector function, Method method) {
        return PinTest.of(function, method, Progress.NONE).patterns();
    }

    private static String patterns(TruthVector function, IntStream addresses) {
        return addresses.sorted().mapToObj(function::pattern).collect(Collectors.joining(" "));
    }

    private static TruthVector random(int inputs, Random random) {
        double density = random.nextDouble();
        return TruthVector.of(inputs, address -> random.nextDouble() < density);
    }

    private static String shiftOrder(int mask) {
        return each(
                        8,
                        address -> TruthVector.of(3, one -> one == address)
                                .shifted(mask)
                                .ones()
                                .sum())
                .replace(" ", "");
    }

    @Test
    void counterShifts() {
        assertEquals(
                List.of("45670123", "23016745", "10325476", "54761032"),
                Stream.of(4, 2, 1, 5).map(TruthVectorTest::shiftOrder).toList());
        Random random = new Random(1);
        TruthVector wide = random(9, random);
        random.ints(20, 0, 512)
                .forEach(mask ->
                        assertEquals(TruthVector.of(9, address -> wide.get(address ^ mask)), wide.shifted(mask)));
    }

    @ParameterizedTest
    @CsvSource({
        "11010110,10111011 10101111 00111111,10111111",
        "11000110,10101010 11111111 00001111,11111111",
        "01010011,01100110 00001111 11110000,11111111",
        "10001001,00010001 10101111 11001111,11111111",
        "10010010,10111011 11111010 11110011,11111011",
        "0111,1010 1100,1110",
        "0001,0101 0011,0111",
        "0110,1111 1111,1111"
    })
    void derivativesAndQTests(String text, String derivatives, String qTest) {
        TruthVector function = vector(text);
        assertEquals(derivatives, each(function.inputs(), function::derivative));
        assertEquals(derivatives, each(function.inputs(), new Sequencer(function)::compared));
        assertEquals(qTest, PinTest.qTest(function).toString());
        assertArrayEquals(vector(qTest).ones().toArray(), test(function, Method.F_XOR_L));
    }

    @Test
    void derivativesAsCubes() {
        Map<String, String> published = Map.of(
                "x1 + x1 !x2",
                "1, 0,",
                "x1 x2 + !x1 x3",
                "x2 !x3 + !x2 x3, x1, !x1,",
                "!x2 !x3 + x1 x2 x3",
                "x2 x3, !x3 + x1 x3, !x2 + x1 x2,");
        published.forEach((text, expected) -> {
            LogicFunction function = read(text);
            assertEquals(
                    expected,
                    each(
                            function.inputs().size(),
                            i -> Cube.sum(
                                            Cube.disjointCover(function.vector().derivative(i), 9)
                                                    .orElseThrow(),
                                            function.inputs())
                                    + ","));
        });
        assertEquals("011 100 101 110 111", patterns(F, IntStream.of(test(F, Method.CUBES))));
        assertEquals(
                "x1 + !x3",
                Cube.sum(Cube.irredundantCover(F.derivative(1), 9).orElseThrow(), List.of("x1", "x2", "x3")));
    }

    /** The size of the smallest sets of patterns that satisfy a rule, and their number. */
    private static List<Integer> optima(TruthVector function, boolean pairs) {
        TreeMap<Integer, Integer> sizes = new TreeMap<>();
        for (int set = 1; set < 1 << function.length(); set++) {
            if ((sizes.isEmpty() || Integer.bitCount(set) <= sizes.firstKey())
                    && suffices(function, BitSet.valueOf(new long[] {set}), pairs)) {
                sizes.merge(Integer.bitCount(set), 1, Integer::sum);
            }
        }
        return List.of(sizes.firstKey(), sizes.firstEntry().getValue());
    }

    /** By injecting each fault. */
    private static boolean suffices(TruthVector f, BitSet test, boolean pairs) {
        return test.stream().mapToObj(f::get).distinct().count() == (f.count() % f.length() == 0 ? 1 : 2)
                && IntStream.range(0, f.inputs())
                        .filter(f::dependsOn)
                        .map(f::bitOf)
                        .allMatch(bit -> pairs
                                ? test.stream().anyMatch(a -> test.get(a ^ bit) && f.get(a) != f.get(a ^ bit))
                                : test.stream().anyMatch(a -> f.get(a) != f.get(a | bit))
                                        && test.stream().anyMatch(a -> f.get(a) != f.get(a & ~bit)));
    }

    @ParameterizedTest
    @CsvSource({"10001001,3,2,4,3", "11010110,3,9,4,16", "01010011,4,9,4,2", "0001,3,1,3,1", "0111,3,1,3,1"})
    void smallestTests(String text, int size, int count, int pairSize, int pairCount) {
        TruthVector function = vector(text);
        assertEquals(List.of(size, count), optima(function, false));
        assertEquals(List.of(pairSize, pairCount), optima(function, true));
        assertEquals(
                List.of(size, pairSize),
                List.of(test(function, Method.SMALLEST).length, test(function, Method.PAIRS).length));
    }

    @Test
    void everyMethodIsCompleteAndTheSearchesEqualBruteForce() {
        Random random = new Random(2);
        for (int i = 0; i < 150; i++) {
            TruthVector function = random(i < 100 ? 3 : i < 135 ? 4 : 7, random);
            PinFaults faults = new PinFaults(function);
            for (Method method : Method.values()) {
                int[] test = test(function, method);
                BitSet set = new BitSet();
                IntStream.of(test).forEach(set::set);
                assertEquals(faults.detectable(), faults.detectedBy(test), function + " " + method);
                assertTrue(suffices(function, set, method != Method.SMALLEST), function + " " + method);
                if (function.inputs() < 5 && (method == Method.SMALLEST || method == Method.PAIRS)) {
                    assertEquals(optima(function, method == Method.PAIRS).get(0), test.length, function + " " + method);
                }
            }
            List<String> names = LogicFunction.of(function).inputs();
            String sum = Cube.sum(Cube.irredundantCover(function, 200).orElseThrow(), names);
            assertEquals(function, read(sum + " + 0 " + String.join(" ", names)).vector());
        }
    }

    @Test
    void faultTable() {
        PinFaults faults = new PinFaults(F);
        assertEquals(
                "[x2/1, x3/1, y/0] [x3/0, y/1] [x2/0, y/1] [x1/1, y/1] [x2/1, x3/1, y/0] [x2/1, x3/0, y/1] [x2/0, x3/1, y/1] [x1/0, x2/0, x3/0, y/0]",
                each(
                        8,
                        pattern -> PinFaults.names(
                                faults.detectedBy(pattern), LogicFunction.of(F).pins())));
        PinFaults equal = new PinFaults(vector("10000001"));
        assertEquals(
                List.of(".1.1", "1..1", "0000"),
                Stream.of(5, 3, 7)
                        .map(pattern -> equal.symbols(equal.detectedBy(pattern)))
                        .toList());
        assertEquals("xx..", equal.symbols(equal.inverting(6, 1) | equal.inverting(6, 6)));
    }

    @ParameterizedTest
    @CsvSource({
        "01,01 01",
        "10,01 01",
        "0001,0001 0010 0100 0111",
        "1110,0001 0010 0100 0111",
        "0111,0111 0100 0010 0001",
        "1000,0111 0100 0010 0001",
        "0110,0110",
        "1001,0110",
        "01101001,01101001",
        "11001100,00110011",
        "0110100110010110,0110100110010110",
        "10000001,01111110 01000010 00100100 00011000 00011000 00100100 01000010 01111110",
        "10001001,01110110 01000110 00100110 00011001 01100111 01100100 01100010 01101110"
    })
    void deductiveVectors(String text, String rows) {
        TruthVector function = vector(text);
        assertEquals(
                rows.contains(" ") ? rows : each(function.length(), row -> rows),
                each(function.length(), function::deductive));
    }

    @Test
    void columnsOfTheDeductiveMatrix() {
        TruthVector equal = vector("10000001");
        assertEquals("000 011 100 111", patterns(equal, equal.jointDerivative(4).ones()));
        assertEquals(0, equal.jointDerivative(7).count());
        TruthVector and = vector("00000001");
        assertEquals(
                "011 111, 101 111, 110 111,",
                each(3, input -> patterns(and, and.derivative(input).ones()) + ","));
        assertEquals("0000000110000000", vector("1000000000000001").deductive(7).toString());
        TruthVector row = vector("0001").deductive(2);
        assertEquals(
                "001000111010",
                IntStream.of(3, 3, 1, 0, 0, 2, 1, 1, 1, 2, 1, 0)
                        .mapToObj(address -> row.get(address) ? "1" : "0")
                        .collect(Collectors.joining()));
    }

    private static long errorsOfThePublishedRule(TruthVector f) {
        return IntStream.range(0, f.length())
                .mapToLong(a -> IntStream.range(1, f.length())
                        .filter(mask -> new PinFaults(f).passesByPublishedRule(mask, a)
                                != f.deductive(a).get(mask))
                        .count())
                .sum();
    }

    @Test
    void thePublishedListRuleIsExactOnlyForSimpleGates() {
        assertEquals(
                List.of(0L, 0L, 4L, 18L),
                Stream.of("0001", "0111", "0110", "10001001")
                        .map(text -> errorsOfThePublishedRule(vector(text)))
                        .toList());
        assertFalse(new PinFaults(F).passesByPublishedRule(0b011, 0b011));
    }

    @Test
    void twoStrokeAlphabet() {
        assertEquals(
                "1000 0100 0010 0001 1010 0101 1100 0011 1001 0110 0111 1011 1101 1110 1111 0000",
                each(16, i -> vector("QEHJOIABSPCFLVYU".substring(i, i + 1))));
        assertEquals(
                Optional.of('C'), vector("E").or(vector("H")).or(vector("J")).letter());
    }

    @Test
    void everyFormOfAFunctionReadsAlike() {
        for (String text : List.of(
                "1000_1001",
                "f = x2' x3' + x1*x2*x3;",
                "~(x2 | x3) ^ (x1 && x2 and x3)",
                "-00 1\n111 1\n",
                "0 0 0 1\n1 0 0 1\n1 1 1 1\n0 0 1 0",
                "X01 0\nX10 0\n011 0",
                ".i 3\n.o 1\n-00 1 # low\n111 1\n.e")) {
            assertEquals(F, read(text).vector(), text);
        }
        assertEquals(List.of("x2", "x10"), read("x10 + x2").inputs());
        for (String text : List.of(
                "101", "a +", "(a", "a b)", "1- 1\n11 0", "11 1\n1 1", "11 -\n.i 2", "", ".i 2\n.o 1\n.p 2\n11 1")) {
            assertEquals(
                    Problem.BAD_FUNCTION,
                    assertThrows(BadInputException.class, () -> read(text), text)
                            .diagnostic()
                            .problem(),
                    text);
        }
    }

    @Test
    void theLibraryTellsCollidingSignaturesApart(@TempDir Path folder) {
        byte[] check = "123456789".getBytes(StandardCharsets.US_ASCII);
        // The catalogued CRC of these bytes is 0x29B1, and a message followed by its CRC and zeros leaves 0.
        BigInteger message = new BigInteger(check)
                .shiftLeft(16)
                .add(BigInteger.valueOf(0x29B1))
                .shiftLeft(40);
        TruthVector first = TruthVector.of(7, address -> message.testBit(127 - address));
        TruthVector second = first.xor(TruthVector.of(7, Set.of(0, 4, 11, 16)::contains));
        assertEquals(List.of(0, 0), List.of(first.signature(), second.signature()));
        Path file = folder.resolve("library.csv");
        new FunctionLibrary(file).add(first, Method.SMALLEST, PinTest.of(first, Method.SMALLEST, Progress.NONE));
        assertArrayEquals(
                test(first, Method.SMALLEST),
                new FunctionLibrary(file)
                        .find(first, Method.SMALLEST)
                        .orElseThrow()
                        .patterns());
        assertEquals(Optional.empty(), new FunctionLibrary(file).find(second, Method.SMALLEST));
    }

    @ParameterizedTest
    @CsvSource({"1", "3", "7"})
    void theSequencerGivesTheQTestInFourClocksInIcarus(int inputs, @TempDir Path folder) throws Exception {
        Random random = new Random(inputs);
        List<TruthVector> functions = IntStream.range(0, inputs == 3 ? 256 : 12)
                .mapToObj(i -> inputs < 7 ? TruthVector.of(inputs, a -> (i >> a & 1) == 1) : random(inputs, random))
                .toList();
        String tries = functions.stream()
                .map(f -> "try(" + f.length() + "'b" + f + ");")
                .collect(Collectors.joining("\n"));
        new Bench(folder).icarus(new Sequencer(functions.get(0)).verilog(), """
                module tb;
                  reg clk = 0, rst_n = 0, start = 0; reg [0:%1$d] vector; wire [0:%1$d] test; wire done; integer clocks;
                  q_sequencer dut(clk, rst_n, start, vector, test, done);
                  always #5 clk = !clk;
                  task try(input [0:%1$d] q);
                    begin
                      vector = q; start = 1;
                      @(negedge clk) start = 0; vector = 0;
                      for (clocks = 0; !done && clocks < 9; clocks = clocks + 1) @(negedge clk);
                      $display("%%0d %%b", clocks, test);
                    end
                  endtask
                  initial begin @(negedge clk) rst_n = 1; %2$s $finish(0); end
                endmodule
                """.formatted((1 << inputs) - 1, tries));
        assertEquals(
                functions.stream().map(f -> "4 " + PinTest.qTest(f)).toList(),
                Files.readAllLines(folder.resolve("log")));
    }

    @Test
    void theSequencerHasItsStatedRegistersAndNoLatch(@TempDir Path folder) throws Exception {
        Bench.assumeInstalled("yosys");
        Bench bench = new Bench(folder);
        bench.write("q.v", new Sequencer(F).verilog());
        bench.run(
                "yosys",
                "-q",
                "-p",
                "read_verilog q.v; proc; opt_clean; simplemap; check -assert; select -assert-none t:*LATCH*; select -assert-count "
                        + (new Sequencer(F).registers() * 8 + 5) + " t:*DFF*");
        assertEquals(9, new Sequencer(F).registers());
    }
}
