package org.sonde.cli.gate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.gate.lower.EscapedLine;

/**
 * How good a test bench is: the coverage of its recorded run, and the lines whose faults escape.
 *
 * @param matchesRun whether the gates behaved as the recording did
 */
record GradeResult(FaultSimResult faults, List<EscapedLine> lines, boolean matchesRun) implements Result {
    @Override
    public void print(PrintWriter out) {
        faults.print(out, this::printLines);
    }

    private void printLines(PrintWriter out) {
        if (lines.isEmpty()) {
            return;
        }
        int shown = faults.all() ? lines.size() : Math.min(lines.size(), FaultSimResult.TOP_ROWS);
        TextTable table = new TextTable(">escaped", ">of", "where", "such as");
        lines.subList(0, shown)
                .forEach(line -> table.add(
                        line.escaped(), line.faults(), line.file().getFileName() + ":" + line.line(), line.example()));
        out.println();
        out.println("Faults escape on " + Text.count(lines.size(), "line") + ":");
        table.print(out);
        if (shown < lines.size()) {
            out.println("  and " + (lines.size() - shown) + " more, which --all lists");
        }
    }

    @Override
    public void addTo(JsonObject json) {
        faults.addTo(json);
        json.addProperty("exact", matchesRun && json.get("exact").getAsBoolean());
        JsonArray array = new JsonArray();
        for (EscapedLine line : lines) {
            JsonObject entry = new JsonObject();
            entry.addProperty("file", line.file().toString());
            entry.addProperty("line", line.line());
            entry.addProperty("faults", line.faults());
            entry.addProperty("escaped", line.escaped());
            entry.addProperty("example", line.example());
            array.add(entry);
        }
        json.add("escapedLines", array);
    }

    @Override
    public boolean designFailed() {
        return faults.designFailed();
    }
}
