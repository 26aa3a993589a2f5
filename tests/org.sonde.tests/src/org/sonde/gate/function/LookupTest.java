package org.sonde.gate.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.gate.function.LookupSimulator.Iteration;
import org.sonde.gate.function.VectorStore.Layout;
import org.sonde.gate.function.VectorStore.Move;
import org.sonde.gate.pattern.PatternSet;

class LookupTest {
    private static final String INPUTS = "1;2;3;4;5;";
    private static final String WIRING = INPUTS + "6,1 3,%s;7,3 4,%s;8,2 7,%s;9,7 5,%s;A,6 8,%s;B,8 9,%s";

    @TempDir
    Path folder;

    private LookupNetwork network(String rows) throws IOException {
        return LookupNetwork.read(Files.writeString(
                folder.resolve("network.csv"),
                "line,inputs,vector" + (rows.endsWith(",1") ? ",output\n" : "\n") + rows.replace(';', '\n')));
    }

    private static LookupSimulator simulator(LookupNetwork network, Iteration iteration) {
        return new LookupSimulator(network, new VectorStore(network, Layout.ELEMENT, 0), iteration);
    }

    private static String apply(LookupSimulator simulator, String pattern) {
        return simulator.apply(PatternSet.of(pattern).get(0)).substring(pattern.length());
    }

    @Test
    void faultFreeSimulation() throws IOException {
        LookupNetwork network = network(WIRING.formatted("1110", "0111", "1000", "1001", "1010", "1011"));
        for (Iteration iteration : Iteration.values()) {
            LookupSimulator simulator = simulator(network, iteration);
            assertEquals(
                    List.of("010110", "101101", "010110", "110011", "110011"),
                    Stream.of("11111", "00000", "10101", "01010", "0X010")
                            .map(pattern -> apply(simulator, pattern))
                            .toList());
            assertEquals(
                    "00111111111111110011111111111111",
                    TruthVector.of(
                                    5,
                                    a -> apply(
                                                            simulator,
                                                            TruthVector.constant(5, false)
                                                                    .pattern(a))
                                                    .charAt(4)
                                            == '1')
                            .toString());
            assertEquals(
                    "11101010011010101110101001101010",
                    TruthVector.of(
                                    5,
                                    a -> apply(
                                                            simulator,
                                                            TruthVector.constant(5, false)
                                                                    .pattern(a))
                                                    .charAt(5)
                                            == '1')
                            .toString());
            assertEquals("110X1X", apply(simulator, "0101X"));
        }
    }

    @Test
    void nineHundredElementsTake45MicrosecondsAt10NanosecondsACycle() throws IOException {
        assertEquals(
                4500,
                network(INPUTS
                                + IntStream.range(0, 900)
                                        .mapToObj(i -> "e" + i + ",1 2 3 4,0110100110010110")
                                        .collect(Collectors.joining(";")))
                        .memoryCycles());
    }

    @Test
    void loopsHoldOrOscillate() throws IOException {
        LookupSimulator latch = simulator(network("s;r;n,r q,V;q,s n,V,1"), Iteration.SEIDEL);
        assertEquals(
                List.of("XX", "01", "01", "10", "10"),
                Stream.of("11", "01", "11", "10", "11")
                        .map(pattern -> apply(latch, pattern))
                        .toList());
        LookupSimulator ring = simulator(network("go;q,go q,V,1"), Iteration.SIMPLE);
        assertEquals(List.of("1", "X"), List.of(apply(ring, "0"), apply(ring, "1")));
        assertTrue(ring.oscillated());
    }

    @Test
    void repairByReaddressing() throws IOException {
        LookupNetwork network = network(WIRING.formatted("1110", "1110", "0110", "0110", "1010", "1010"));
        VectorStore store = new VectorStore(network, Layout.ELEMENT, 1);
        LookupSimulator simulator = new LookupSimulator(network, store, Iteration.SEIDEL);
        assertEquals("001100", apply(simulator, "11111"));
        store.overwrite(2, TruthVectorTest.vector("0000"));
        assertEquals("000110", apply(simulator, "11111"));
        assertEquals(List.of(new Move(List.of("8"), 3, 8, false)), store.repair());
        assertEquals("001100", apply(simulator, "11111"));
        store.overwrite(2, TruthVectorTest.vector("0000"));
        assertEquals(List.of(new Move(List.of("8"), 8, 7, true)), store.repair());
        assertEquals(9, store.size());
        for (int spares = 0; spares < 2; spares++) {
            VectorStore shared = new VectorStore(network, Layout.TYPE, spares);
            assertEquals("001100", apply(new LookupSimulator(network, shared, Iteration.SEIDEL), "11111"));
            shared.overwrite(2, TruthVectorTest.vector("0000"));
            assertEquals(List.of(new Move(List.of("8", "9"), 2, 5 * spares, false)), shared.repair());
            assertEquals(3 + 3 * spares, shared.size());
        }
    }

    private static String detects(LookupNetwork network, DeductiveTable table, String pattern) {
        String row = table.detect(pattern + apply(simulator(network, Iteration.SEIDEL), pattern));
        return IntStream.range(0, row.length())
                .filter(line -> row.charAt(line) != '.')
                .mapToObj(line -> network.lines().get(line) + "/" + row.charAt(line))
                .collect(Collectors.joining(","));
    }

    @Test
    void faultsAsAddresses() throws IOException {
        String circuit = INPUTS + "6,1 2,V;7,2 3,V;8,4 7,V;9,%s,V;10,%s,V;11,8 9,V;12,10 11,V";
        LookupNetwork k4 = network(circuit.formatted("5 7", "6 8"));
        DeductiveTable table = new DeductiveTable(k4);
        assertEquals(
                List.of("0011101", "0110110"),
                Stream.of("11111", "11001")
                        .map(pattern -> apply(simulator(k4, Iteration.SEIDEL), pattern))
                        .toList());
        assertEquals("2/0,3/0,7/1,8/0,9/0,11/1,12/0", detects(k4, table, "11111"));
        assertEquals("1/0,2/0,3/1,5/0,6/1,7/0,9/1,10/0,11/0,12/1", detects(k4, table, "11001"));
        assertEquals(16, table.detected());
        LookupNetwork printed = network(circuit.formatted("7 8", "5 6"));
        DeductiveTable other = new DeductiveTable(printed);
        assertEquals("3/0,7/1,8/0,9/0,11/1,12/0", detects(printed, other, "11111"));
        assertEquals("1/0,2/0,3/1,6/1,7/0,9/1,10/0,11/0,12/1", detects(printed, other, "11001"));
        assertEquals(15, other.detected());
    }

    @Test
    void deductionEqualsSerialInjection() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 40; round++) {
            StringBuilder rows = new StringBuilder(INPUTS);
            for (int line = 6; line < 20; line++) {
                int pins = 1 + random.nextInt(4);
                rows.append(line + ","
                        + random.ints(pins, 1, line).mapToObj(String::valueOf).collect(Collectors.joining(" ")) + ","
                        + TruthVector.of(pins, a -> random.nextBoolean()) + ";");
            }
            LookupNetwork network = network(rows.toString());
            String pattern = TruthVector.constant(5, false).pattern(random.nextInt(32));
            String good = pattern + apply(simulator(network, Iteration.SEIDEL), pattern);
            String deduced = new DeductiveTable(network).detect(good);
            for (int line = 0; line < good.length(); line++) {
                VectorStore store = new VectorStore(network, Layout.ELEMENT, 0);
                byte[] applied = PatternSet.of(pattern).get(0);
                if (line < 5) {
                    applied[line] ^= 1;
                } else {
                    store.overwrite(
                            line - 5,
                            TruthVector.constant(store.vectorOf(line - 5).inputs(), good.charAt(line) == '0'));
                }
                String faulty = new LookupSimulator(network, store, Iteration.SIMPLE).apply(applied);
                assertEquals(
                        IntStream.of(network.outputs())
                                .anyMatch(output -> faulty.charAt(output) != good.charAt(output)),
                        deduced.charAt(line) != '.',
                        rows + " line " + line);
            }
        }
    }
}
