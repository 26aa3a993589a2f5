package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.automata.experiment.CellRow;
import org.sonde.analysis.automata.experiment.RouteTree;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.modify.Completions;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.analysis.automata.modify.Screening;
import org.sonde.core.jobs.Progress;

/** The examples of Tregub (2021), and of Berezhnaya, Derbunovich and Hahanov (2002). */
class WorkedExamplesTest {
    private static final String BINARY = "000 001 010 011 100 101 110 111";
    /** Each arc's name, its inputs x1 to x3, and its states. */
    private static final List<String> ARCS = List.of(
            "a --- 0 1",
            "c --0 1 1",
            "b --1 1 2",
            "d 1-- 2 3",
            "f 0-- 2 4",
            "e -1- 3 2",
            "h 00- 3 5",
            "k 10- 3 7",
            "g -1- 4 2",
            "i 00- 4 5",
            "p 10- 4 7",
            "l 1-- 5 0",
            "n 0-- 5 6",
            "t -1- 6 2",
            "m 00- 6 5",
            "r 10- 6 7",
            "s --- 7 0");

    private final Machine machine = reference(BINARY);

    static String table(String codes) {
        return ".i 3\n.o 3\n"
                + ARCS.stream()
                        .map(arc -> arc.substring(2) + " " + BINARY.split(" ")[arc.charAt(6) - '0'] + "\n")
                        .collect(Collectors.joining())
                + IntStream.range(0, 8)
                        .mapToObj(state -> ".code " + state + " " + codes.split(" ")[state] + "\n")
                        .collect(Collectors.joining());
    }

    private static Machine reference(String codes) {
        return Machines.table(table(codes));
    }

    private static String name(Machine.Term term) {
        return ARCS.stream()
                .filter(arc -> arc.endsWith(term.from() + " " + term.to()))
                .findFirst()
                .orElseThrow()
                .substring(0, 1);
    }

    private static String spell(List<Machine.Term> terms) {
        return terms.stream().map(WorkedExamplesTest::name).collect(Collectors.joining());
    }

    private static String digits(List<Integer> numbers) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining());
    }

    private static String controllability(Machine machine, Weights weights) {
        SetUpPaths paths = SetUpPaths.of(machine, weights);
        return IntStream.range(0, machine.size())
                .mapToObj(state -> String.valueOf(paths.controllability(state)))
                .collect(Collectors.joining(" "));
    }

    @Test
    void theSixteenPublishedWeights() {
        assertEquals(
                "a1 b2 d1 e1 f2 g2 h4 i2 k2 l2 m4 n2 p4 r2 s3 t1",
                machine.terms().stream()
                        .filter(term -> term.from() != term.to())
                        .map(term -> name(term) + Weights.HAMMING.of(machine, term))
                        .sorted()
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        BINARY + ", 1 2 4 5 6 8 10 7, 1 2 3 5 4 8 10 10",
        "000 001 011 010 110 111 100 101, 1 2 3 4 5 7 9 9, 1 2 4 5 6 11 12 9",
        "00000001 00000010 00000100 00001000 00010000 00100000 01000000 10000000, 1 3 5 7 7 11 13 11, 1 2 3 4 4 6 7 6"
    })
    void controllabilityInEachEncoding(String codes, String hamming, String ones) {
        assertEquals(hamming, controllability(reference(codes), Weights.HAMMING));
        assertEquals(ones, controllability(reference(codes), new Weights(true, Map.of())));
    }

    @Test
    void aCostlyConditionAndTheSetUpPath() {
        assertEquals("1 2 12 13 14 16 18 15", controllability(machine, new Weights(false, Map.of("x2", 5))));
        assertEquals(
                List.of(0, 1, 2, 3, 7), SetUpPaths.of(machine, Weights.HAMMING).path(7));
        assertEquals(
                3,
                new SetUpPaths(
                                3,
                                0,
                                List.of(
                                        new SetUpPaths.Hop(0, 2, 4),
                                        new SetUpPaths.Hop(0, 1, 1),
                                        new SetUpPaths.Hop(1, 2, 1)))
                        .controllability(2));
    }

    @Test
    void theRouteTreeAndItsCovers() {
        RouteTree tree = new RouteTree(machine, Weights.HAMMING);
        Function<RouteTree.End, Set<String>> leaves = end -> tree.leaves().stream()
                .filter(leaf -> leaf.end() == end)
                .map(leaf -> spell(leaf.terms().subList(0, leaf.branch())) + "+"
                        + spell(leaf.terms().subList(leaf.branch(), leaf.terms().size())) + leaf.weight())
                .collect(Collectors.toSet());
        assertEquals(
                Set.of("abdks+9", "abfil+9", "abdhl+10", "abfps+12", "abfinrs+14", "abdhnrs+15"),
                leaves.apply(RouteTree.End.COMPLETE));
        assertEquals(Set.of("ac+bdks9"), leaves.apply(RouteTree.End.LOOP));
        assertEquals(
                Set.of("abde+dks11", "abfg+dks13", "abfinm+l15", "abdhnm+l16", "abfint+dks16", "abdhnt+dks17"),
                leaves.apply(RouteTree.End.CYCLE));
        assertEquals(7, tree.coverOfArcs().routes().size());
        assertEquals(
                48,
                tree.coverOfArcs().routes().stream()
                        .mapToInt(leaf -> leaf.terms().size())
                        .sum());
        assertEquals(
                List.of("abdks", "abfinrs"),
                tree.coverOfStates().routes().stream()
                        .map(leaf -> spell(leaf.terms()))
                        .toList());
        assertEquals(
                23,
                tree.coverOfStates().routes().stream()
                        .mapToLong(RouteTree.Leaf::weight)
                        .sum());
        Tour tour = new Tour(machine, false);
        assertEquals(List.of(), tour.missed());
        assertTrue(tour.clocks() < 48);
        assertEquals(List.of(), new Tour(machine, true).missedStates());
    }

    @Test
    void screeningPassesThoughThereIsNoCycle() {
        Screening screening = Screening.of(machine, Weights.HAMMING);
        assertEquals(List.of(4, 6, 4, 4, 5, 4, 4), screening.degrees());
        assertTrue(screening.passesDirac());
        assertEquals(11, screening.candidates().size());
        assertTrue(screening
                .candidates()
                .containsAll(List.of(List.of(1, 4), List.of(3, 4), List.of(3, 6), List.of(4, 6))));
        assertEquals(15, screening.bound());
    }

    @Test
    void theEightCompletionsWithOneArc() {
        Completions completions = new Completions(machine, Weights.HAMMING, Progress.NONE);
        assertTrue(completions.isExact());
        assertEquals(
                List.of(
                        "[[1, 4]] 01456237 13",
                        "[[3, 4]] 01234567 14",
                        "[[1, 3]] 01324567 14",
                        "[[6, 3]] 01245637 15",
                        "[[1, 4]] 01423567 16",
                        "[[4, 3]] 01243567 17",
                        "[[6, 4]] 01235647 18",
                        "[[1, 3]] 01356247 18"),
                completions.ranked().stream()
                        .map(ring -> Modification.withInput(machine, ring, false, Weights.HAMMING)
                                        .added() + " " + digits(ring.states()) + " " + ring.weight())
                        .toList());
    }

    @Test
    void thePublishedRingsAndTheShiftRegister() {
        Modification best = Modification.withInput(
                machine, new Completions.Ring(List.of(0, 1, 2, 3, 5, 6, 4, 7), 1, 18), true, Weights.HAMMING);
        Modification worst = Modification.withInput(
                machine, new Completions.Ring(List.of(0, 4, 2, 7, 5, 1, 3, 6), 7, 9), true, Weights.HAMMING);
        assertEquals(List.of(1, 7), List.of(best.added().size(), worst.added().size()));
        assertEquals(List.of(22, 32), List.of(best.gateInputs(), worst.gateInputs()));
        assertTrue(best.clocks() <= 7 && worst.clocks() <= 7);
        assertEquals(192, Modification.shiftTestClocks(machine));
        assertEquals(
                56,
                Modification.withShiftRegister(
                                reference("00000001 00000010 00000100 00001000 00010000 00100000 01000000 10000000"),
                                Weights.HAMMING)
                        .gateInputs());
    }

    @ParameterizedTest
    @CsvSource({"0, 00 101 20 301", "1, 00 100 20 300"})
    void aRowOfLookUpTables(int complement, String cycles) {
        int table = IntStream.range(0, 8)
                .map(row -> (row >> 2 ^ row & 1 ^ complement) << row)
                .sum();
        CellRow row = new CellRow(Machines.table(".i 2\n.o 0\n"
                + IntStream.range(0, 8)
                        .mapToObj(i -> (i >> 1 & 1) + "" + (i & 1) + " " + (i >> 2) + " " + (table >> i & 1) + "\n")
                        .collect(Collectors.joining())));
        assertEquals(List.of(0), row.distinguishing());
        assertEquals(
                cycles + " " + cycles,
                row.cycles().stream().map(test -> digits(test.word())).collect(Collectors.joining(" ")));
        assertEquals(
                20,
                row.cycles().stream()
                        .mapToInt(cycle -> row.rotations(cycle).size())
                        .sum());
        assertEquals(18, row.tests().size());
        if (complement == 0) {
            assertEquals(
                    List.of("0 101", "1 011", "1 110"),
                    row.rotations(row.cycles().get(1)).stream()
                            .map(test -> test.state() + " " + digits(test.word()))
                            .toList());
        }
        assertEquals(
                complement == 0 ? "110110" : "101010",
                String.join("", row.response(row.cycles().get(1 - complement), 6)));
        for (int cells = 6; cells <= 7; cells++) {
            for (int faulty = 0; faulty < cells; faulty++) {
                for (int wrong = 0; wrong < 256; wrong++) {
                    assertEquals(wrong == table ? cells : faulty, firstDifference(row, cells, faulty, table, wrong));
                }
            }
        }
    }

    private static int firstDifference(CellRow row, int cells, int faulty, int table, int wrong) {
        int first = cells;
        for (CellRow.CellTest test : row.tests()) {
            List<String> good = row.response(test, cells);
            for (int i = 0, state = test.state(); i < first; i++) {
                state = (i == faulty ? wrong : table)
                                >> 4 * state + test.word().get(i % test.word().size())
                        & 1;
                first = good.get(i).equals(String.valueOf(state)) ? first : i;
            }
        }
        return first;
    }
}
