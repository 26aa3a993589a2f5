package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.analysis.automata.experiment.RouteTree;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.experiment.TourBench;
import org.sonde.analysis.automata.modify.Completions;
import org.sonde.analysis.automata.modify.MachineVhdl;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.model.Automaton;
import org.sonde.model.InputSequence;

class StateTableTest {
    /** Two inputs and two outputs; a partial one lacks rows and has open outputs. */
    private record Table(int size, int[][] next, String[][] outputs) {
        static Table of(Random random, boolean partial) {
            int size = 2 + random.nextInt(4);
            Table table = new Table(size, new int[size][4], new String[size][4]);
            for (int state = 0; state < size; state++) {
                for (int input = 0; input < 4; input++) {
                    table.next[state][input] = input == 0
                            ? (state + 1) % size
                            : partial && random.nextInt(8) == 0 ? -1 : random.nextInt(size);
                    table.outputs[state][input] = random.ints(2, 0, partial ? 6 : 5)
                            .mapToObj(digit -> "00001-".substring(digit, digit + 1))
                            .collect(Collectors.joining());
                }
            }
            return table;
        }

        String text() {
            return ".i 2\n.o 2\n"
                    + IntStream.range(0, 4 * size)
                            .filter(row -> next[row / 4][row % 4] >= 0)
                            .mapToObj(row -> (row >> 1 & 1) + "" + (row & 1) + " s" + row / 4 + " s"
                                    + next[row / 4][row % 4] + " " + outputs[row / 4][row % 4] + "\n")
                            .collect(Collectors.joining());
        }

        /** Whether a word does its job for each pair of starts, or each pair with one of them. */
        boolean works(String job, int own, int[] word) {
            for (int one = 0; one < size; one++) {
                for (int other = 0; other < size; other++) {
                    if (one != other && (own < 0 || one == own) && !separates(job, one, other, word)) {
                        return false;
                    }
                }
            }
            return true;
        }

        private boolean separates(String job, int one, int other, int[] word) {
            int a = one;
            int b = other;
            boolean told = false;
            for (int input : word) {
                if (next[a][input] < 0 || next[b][input] < 0 && !(told && job.equals("unique"))) {
                    return false;
                }
                told = told || Identification.conflict(outputs[a][input], outputs[b][input]) >= 0;
                a = next[a][input];
                b = Math.max(0, next[b][input]);
            }
            return job.equals("synchronising") ? a == b : told || job.equals("homing") && a == b;
        }

        /** By trying every word of up to four clocks. */
        int shortest(String job, int own) {
            return IntStream.rangeClosed(1, 4)
                    .filter(length -> IntStream.range(0, 1 << 2 * length)
                            .anyMatch(word -> works(
                                    job,
                                    own,
                                    IntStream.range(0, length)
                                            .map(i -> word >> 2 * i & 3)
                                            .toArray())))
                    .findFirst()
                    .orElse(5);
        }
    }

    @Test
    void sequencesWorkAndAreAsShortAsBruteForceFinds() {
        Set<String> outcomes = new HashSet<>();
        for (int seed = 0; seed < 120; seed++) {
            Table table = Table.of(new Random(seed), seed % 2 == 1);
            Automaton automaton =
                    Machines.ofTable(table.text()).report().getAutomata().get(0);
            outcomes.add(check(table, "synchronising", -1, automaton.getSynchronising()));
            outcomes.add(check(table, "homing", -1, automaton.getHoming()));
            outcomes.add(check(table, "distinguishing", -1, automaton.getDistinguishing()));
            for (int state = 0; state < table.size; state++) {
                check(table, "unique", state, automaton.getStates().get(state).getUnique());
            }
        }
        assertEquals(Set.of("shortest", "none"), outcomes);
    }

    private static String check(Table table, String job, int own, InputSequence sequence) {
        boolean exists = !sequence.getOutcome().equals("none");
        assertEquals(
                table.shortest(job, own),
                exists ? Math.min(5, sequence.getClocks().size()) : 5,
                job + own + "\n" + table.text());
        int[] word = sequence.getClocks().stream()
                .mapToInt(guard -> IntStream.range(0, 4)
                        .filter(input -> Machines.holds(guard, name -> (input >> '1' - name.charAt(1) & 1) != 0))
                        .findFirst()
                        .orElseThrow())
                .toArray();
        assertEquals(exists, table.works(job, own, word), job + own + "\n" + table.text());
        return sequence.getOutcome();
    }

    @Test
    void completionsAreTheBestOfAllOrders() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Machine machine = Machines.table(".i 1\n.o 0\n"
                    + IntStream.range(0, 12)
                            .mapToObj(row -> row % 2 + " s" + row / 2 + " s" + random.nextInt(6) + "\n")
                            .collect(Collectors.joining()));
            List<Long> costs = new ArrayList<>();
            addOrders(machine, new ArrayList<>(List.of(0)), costs);
            assertEquals(
                    costs.stream().sorted().limit(8).toList(),
                    new Completions(machine, Weights.HAMMING, Progress.NONE)
                            .ranked().stream()
                                    .map(ring -> 1000L * ring.added() + ring.weight())
                                    .toList());
        }
    }

    private static void addOrders(Machine machine, List<Integer> order, List<Long> costs) {
        if (order.size() == 6) {
            costs.add(IntStream.range(0, 6)
                    .mapToLong(i -> machine.transitions().stream()
                            .filter(move -> move.from() == order.get(i) && move.to() == order.get((i + 1) % 6))
                            .mapToLong(move -> Weights.HAMMING.of(machine, move))
                            .findFirst()
                            .orElse(1001))
                    .sum());
        }
        IntStream.range(0, 6)
                .filter(state -> !order.contains(state))
                .forEach(state -> addOrders(
                        machine, Stream.concat(order.stream(), Stream.of(state)).toList(), costs));
    }

    @Test
    void aWrittenTableIsTheSameMachine() {
        for (int seed = 0; seed < 40; seed++) {
            Table table = Table.of(new Random(seed), true);
            Machine again = Machines.table(Kiss2Writer.write(Machines.table(table.text())));
            for (int row = 0; row < 4 * table.size; row++) {
                BitSet values = BitSet.valueOf(new long[] {row >> 1 & 1 | (row & 1) << 1});
                int next = again.leaving().get(row / 4).stream()
                        .filter(move -> again.guards().bdd.holds(move.guard(), values))
                        .mapToInt(Machine.Transition::to)
                        .findFirst()
                        .orElse(-1);
                assertEquals(table.next[row / 4][row % 4], next);
                assertEquals(next < 0 ? "--" : table.outputs[row / 4][row % 4], again.response(row / 4, values));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 a b 0;- a a 0|4|this row and the one on line 3 lead state a to different states",
                "1 a b 0;- a b 1|4|line 3 give different outputs",
                "1 a b|3|a row has 4 fields",
                "11 a b 0|3|the inputs must be 1 of",
                "1 a b x|3|the outputs must be",
                ".p 2;1 a b 0|3|promises 2 rows",
                ".r z;1 a b 0|3|'z' is in no row",
                ".x|3|not a directive",
                "1 a b 0;.code a 0|3|state b has no '.code'",
                "1 * * 0|3|names no state"
            })
    void aMalformedTableNamesItsRow(String rows, int line, String message) {
        Diagnostic refusal = assertThrows(
                        BadInputException.class, () -> Machines.table(".i 1\n.o 1\n" + rows.replace(';', '\n')))
                .diagnostic();
        assertEquals(line, refusal.line());
        assertTrue(refusal.message().contains(message), refusal.message());
    }

    @Test
    void aPartlySpecifiedTableNamesItsRow() {
        Diagnostics diagnostics = new Diagnostics();
        Kiss2Reader.read(new SourceFile(Path.of("t.kiss2"), ".i 2\n.o 1\n0- * a 0\n1- a b 1\n10 b b 1\n"), diagnostics);
        assertEquals(
                List.of("5 state b has no next state for the input 11"),
                diagnostics.all().stream()
                        .map(gap -> gap.line() + " " + gap.message().split(";")[0])
                        .toList());
    }

    @Test
    void aDamagedTableIsReadOrRefused() {
        int refused = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(
                    seed % 2 == 0
                            ? Table.of(random, true).text()
                            : WorkedExamplesTest.table("000 001 010 011 100 101 110 111"));
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    List.of("", "-", "*", "\n", "0", "1", ".s 99999999999", " ", "#", "\n.r ")
                            .get(random.nextInt(10)));
            try {
                Machine machine =
                        Machines.ofTable(text.toString()).machines().get(0).machine();
                assertEquals(
                        machine.size(),
                        Machines.table(Kiss2Writer.write(machine)).size());
                TourBench.write(new Tour(machine, false), Map.of());
                new RouteTree(machine, Weights.HAMMING).coverOfArcs();
                MachineVhdl.write(Modification.withInput(
                        machine,
                        new Completions(machine, Weights.HAMMING, Progress.NONE)
                                .ranked()
                                .get(0),
                        true,
                        Weights.HAMMING));
            } catch (BadInputException e) {
                assertNotNull(e.diagnostic().file());
                refused++;
            }
        }
        assertTrue(refused > 50 && refused < 275, "refused " + refused);
    }
}
