package org.sonde.gate.atpg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

class SearchTest {
    private static Search search(Algorithm algorithm, Netlist netlist) {
        return algorithm.newSearch(new Circuit(netlist), 1_000_000, new Budget(Duration.ofHours(1), Progress.NONE));
    }

    /** All patterns that agree with a cube. */
    private static List<String> completions(int[] cube, int width) {
        PatternSet all = Circuits.exhaustive(width);
        return IntStream.range(0, all.size())
                .filter(pattern ->
                        Arrays.stream(cube).allMatch(literal -> all.get(pattern, literal >> 1) == (literal & 1)))
                .mapToObj(all::text)
                .toList();
    }

    /** Checks the whole set with the inputs fixed in each way, and that each algorithm finds a part of it. */
    private static void assertTests(Netlist netlist, String name, String... expected) {
        int fault = Circuits.fault(netlist, name);
        LineSearch fixed = new LearningSearch(new Circuit(netlist), 1000);
        PatternSet all = Circuits.exhaustive(netlist.inputCount());
        List<String> found = new ArrayList<>();
        for (int pattern = 0; pattern < all.size(); pattern++) {
            fixed.reset();
            fixed.values.simulate(all.get(pattern));
            if (fixed.search(fault) == Search.Outcome.TEST) {
                found.add(all.text(pattern));
            }
        }
        assertEquals(List.of(expected), found, name);
        for (Algorithm algorithm : Algorithm.values()) {
            Search search = search(algorithm, netlist);
            assertEquals(
                    found.isEmpty() ? Search.Outcome.NO_TEST : Search.Outcome.TEST,
                    search.search(fault),
                    algorithm + " " + name);
            assertTrue(
                    found.isEmpty() || found.containsAll(completions(search.cube(), all.width())),
                    algorithm + " " + name);
        }
    }

    @Test
    void booleanDifferenceExample() {
        Netlist netlist = Circuits.of("a b c", "F", "h=AND(a,b) k=AND(a,c) F=OR(h,k)");
        assertTests(netlist, "a/1", "001", "010", "011");
        assertTests(netlist, "a/0", "101", "110", "111");
        assertTests(netlist, "h/1", "000", "001", "010", "011", "100");
        assertTests(netlist, "h/0", "110");
    }

    @Test
    void derivativesMultiplyAlongAPath() {
        Netlist netlist = Circuits.of("A B C D", "G", "f=AND(A,B) k=AND(C,D) G=OR(f,k)");
        assertTests(netlist, "A/0", "1100", "1101", "1110");
    }

    @Test
    void podemExample() {
        assertTests(Circuits.K5, "a->g/1", "011011", "011111");
        Search podem = search(Algorithm.PODEM, Circuits.K5);
        podem.search(Circuits.fault(Circuits.K5, "a->g/1"));
        // The book takes the frontier in order and ends at 011111. Guided, PODEM never needs d.
        assertEquals(List.of("011011", "011111"), completions(podem.cube(), 6));
    }

    @Test
    void theRedundantBranchOfK1() {
        assertTests(Circuits.K1, "b->e/1");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void everyVerdictEqualsBruteForce(Algorithm algorithm) {
        PatternSet all = Circuits.exhaustive(6);
        for (int seed = 0; seed < 12; seed++) {
            Netlist netlist = Circuits.random(seed, 4, 2, 8 + 3 * seed).fullScan();
            Search search = search(algorithm, netlist);
            for (int fault : StuckAt.all(netlist)) {
                String name = netlist.name() + " " + StuckAt.name(netlist, fault);
                boolean detectable = BruteForce.detects(netlist, all, fault);
                assertEquals(detectable ? Search.Outcome.TEST : Search.Outcome.NO_TEST, search.search(fault), name);
                for (String pattern : detectable ? completions(search.cube(), 6) : List.<String>of()) {
                    assertTrue(BruteForce.detects(netlist, PatternSet.of(pattern), fault), name + " " + pattern);
                }
            }
        }
    }

    @Test
    void sat4jDecidesWhatTheQuickSearchAborts() {
        Netlist netlist = Circuits.of("a b c d", "z", "p=XOR(a,b,c,d) q=XOR(d,c,b,a) z=XOR(p,q)");
        Circuit circuit = new Circuit(netlist);
        int fault = Circuits.fault(netlist, "z/0");
        Search quick = new LearningSearch(circuit, 0);
        assertEquals(Search.Outcome.ABORTED, quick.search(fault));
        Search thorough = new SatSearch(circuit, 1000, new Budget(Duration.ofHours(1), Progress.NONE));
        assertEquals(Search.Outcome.NO_TEST, new Escalation(quick, thorough).search(fault));
    }
}
