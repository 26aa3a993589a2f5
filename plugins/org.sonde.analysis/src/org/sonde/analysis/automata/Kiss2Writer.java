package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;

/** Writes a machine as a KISS2 table, with a column for each of its conditions. */
public final class Kiss2Writer {
    private static final int MOST_ROWS = 100_000;

    private Kiss2Writer() {}

    public static String write(Machine machine) {
        Guards guards = machine.guards();
        int[] columns = machine.conditions().stream().toArray();
        List<String> rows = guards.bdd
                .within(20_000_000, () -> rows(machine, columns))
                .orElseThrow(() -> Problem.LIMIT
                        .at(machine.range(), "this machine's table", MOST_ROWS + " rows")
                        .refusal());
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < columns.length; i++) {
            text.append("# x" + i + ": " + guards.get(columns[i]).text() + "\n");
        }
        for (int i = 0; i < machine.outputs().size(); i++) {
            Machine.Output output = machine.outputs().get(i);
            text.append("# y" + i + ": " + output.name() + (output.registered() ? ", after the clock\n" : "\n"));
        }
        text.append(".i " + columns.length + "\n.o " + machine.outputs().size() + "\n.p " + rows.size() + "\n.s "
                + machine.size() + "\n.r " + name(machine, machine.initial()) + "\n");
        rows.forEach(row -> text.append(row.strip()).append('\n'));
        for (int state = 0; state < machine.size(); state++) {
            text.append(".code " + name(machine, state) + " " + machine.codeOf(state) + "\n");
        }
        return text + ".e\n";
    }

    private static String name(Machine machine, int state) {
        return machine.nameOf(state).replaceAll("[\\s#]|^[.*-]|^ANY$", "_" + state + "_");
    }

    private static List<String> rows(Machine machine, int[] columns) {
        Bdd bdd = machine.guards().bdd;
        List<String> rows = new ArrayList<>();
        List<List<Machine.Transition>> leaving = machine.leaving();
        for (int state = 0; state < machine.size(); state++) {
            // Simplified guards may overlap where conditions contradict each other, and rows must not.
            int open = Bdd.TRUE;
            for (Machine.Transition move : leaving.get(state)) {
                int guard = bdd.and(
                        open, move.products().stream().mapToInt(bdd::product).reduce(Bdd.FALSE, bdd::or));
                open = bdd.andNot(open, guard);
                addRows(machine, state, name(machine, move.to()), guard, columns, rows);
            }
            if (leaving.get(state).isEmpty()) {
                addRows(machine, state, "*", open, columns, rows);
            }
        }
        return rows;
    }

    private static void addRows(Machine machine, int state, String to, int guard, int[] columns, List<String> rows) {
        Bdd bdd = machine.guards().bdd;
        List<Integer> cells = List.of(guard);
        for (Machine.Output output : machine.outputs()) {
            cells = bdd.split(bdd.split(cells, output.ones()[state]), output.zeros()[state]);
        }
        for (int cell : cells) {
            String outputs = machine.outputs().stream()
                    .map(output -> bdd.meet(cell, output.ones()[state])
                            ? "1"
                            : bdd.meet(cell, output.zeros()[state]) ? "0" : "-")
                    .collect(Collectors.joining());
            for (int[] product : bdd.products(cell, MOST_ROWS - rows.size())) {
                char[] inputs = "-".repeat(columns.length).toCharArray();
                Arrays.stream(product)
                        .forEach(literal ->
                                inputs[Arrays.binarySearch(columns, literal >> 1)] = (char) ('1' - (literal & 1)));
                rows.add(new String(inputs) + " " + name(machine, state) + " " + to + " " + outputs);
            }
        }
    }
}
