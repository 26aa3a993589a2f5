package org.sonde.cli.analyze;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.cli.verb.TextTable;
import org.sonde.gate.measure.NetScores;
import org.sonde.gate.measure.Scoap;
import org.sonde.gate.netlist.Netlist;
import org.sonde.workspace.Analysis;

/** The SCOAP costs beside a netlist's scores. */
final class ScoapTable {
    private static final List<String> COSTS = List.of("cc0", "cc1", "co", "sc0", "sc1", "so");

    private ScoapTable() {}

    private static IntStream costs(NetScores nets, int gate) {
        return Stream.of(nets.combinational(), nets.sequential())
                .flatMapToInt(scoap -> IntStream.of(
                        scoap.controllability(gate, 0), scoap.controllability(gate, 1), scoap.observability(gate)));
    }

    static void print(Analysis analysis, boolean all, PrintWriter out) {
        NetScores nets = analysis.nets();
        Netlist netlist = nets.netlist();
        int columns = netlist.isSequential() ? COSTS.size() : COSTS.size() / 2;
        TextTable table = new TextTable(Stream.concat(
                        COSTS.stream().limit(columns).map(cost -> ">" + cost.toUpperCase(Locale.ROOT)),
                        Stream.of("signal"))
                .toArray(String[]::new));
        IntStream.range(0, netlist.gateCount())
                .boxed()
                .sorted(Comparator.comparingLong(
                        gate -> -costs(nets, gate).limit(3).asLongStream().sum()))
                .limit(all ? Long.MAX_VALUE : AnalyzeResult.TOP_ROWS / 2)
                .forEach(gate -> table.add(Stream.concat(
                                costs(nets, gate).limit(columns).mapToObj(NetScores::cost),
                                Stream.of(netlist.name(gate)))
                        .toArray()));
        out.println();
        out.println("SCOAP, costliest first: the effort to set 0, to set 1 and to observe"
                + (netlist.isSequential() ? ", in nets (C) and in clocks (S)." : "."));
        table.print(out);
    }

    /** What is impossible is null. */
    static void addTo(JsonArray signals, Analysis analysis) {
        NetScores nets = analysis.nets();
        Map<String, Integer> gates = new HashMap<>();
        IntStream.range(0, nets.netlist().gateCount())
                .forEach(gate -> gates.put(nets.netlist().name(gate), gate));
        for (JsonElement element : signals) {
            JsonObject signal = element.getAsJsonObject();
            int gate = gates.get(signal.get("name").getAsString());
            int[] costs = costs(nets, gate).toArray();
            JsonObject scoap = new JsonObject();
            for (int i = 0; i < costs.length; i++) {
                scoap.addProperty(COSTS.get(i), costs[i] >= Scoap.IMPOSSIBLE ? null : Integer.valueOf(costs[i]));
            }
            signal.addProperty("probabilityOfOne", nets.cop().probability(gate, 1));
            signal.add("scoap", scoap);
        }
    }
}
