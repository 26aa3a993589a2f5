package org.sonde.cli.fsm;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.experiment.CellRow;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;

/** The tests for a row of identical cells. */
record FsmCells(Machine cell, CellRow row, List<CellRow.CellTest> tests) implements Result {
    static FsmCells of(Machine cell) {
        CellRow row = new CellRow(cell);
        return new FsmCells(cell, row, row.tests());
    }

    private static String spell(List<Integer> word) {
        return word.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable("first state", "symbols, repeated", "response, repeated");
        tests.forEach(test -> table.add(
                cell.nameOf(test.state()),
                spell(test.word()),
                String.join(" ", row.response(test, test.word().size()))));
        table.print(out);
        out.println();
        out.println("  " + Text.count(tests.size(), "test")
                + " for a row of any length; the distinguishing sequence is " + spell(row.distinguishing()));
    }

    @Override
    public void addTo(JsonObject json) {
        json.add("cellTests", FsmResult.array(tests, test -> {
            JsonObject each = new JsonObject();
            each.addProperty("state", cell.nameOf(test.state()));
            each.add("symbols", FsmResult.array(test.word(), JsonPrimitive::new));
            each.add(
                    "response", FsmResult.strings(row.response(test, test.word().size())));
            return each;
        }));
    }
}
