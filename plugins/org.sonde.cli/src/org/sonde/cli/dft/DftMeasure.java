package org.sonde.cli.dft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.graph.Choices;
import org.sonde.cli.gate.NetlistSource;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.Camelot;
import org.sonde.gate.dft.Tadatpg;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft measure}. */
@Command(
        name = "measure",
        description = "Score a netlist's nets by TADATPG or CAMELOT, the hardest first.",
        footer = {"  sonde dft measure examples/netlist/counter.bench", "  sonde dft measure alu.bench --method camelot"
        })
final class DftMeasure extends Verb {
    private static final int TOP_ROWS = 20;

    @Mixin
    NetlistSource source;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "tadatpg (the default), tadatpg-published or camelot.")
    String method = "tadatpg";

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        String name =
                Choices.named("method", method, new String[] {"tadatpg", "tadatpg-published", "camelot"}, each -> each);
        Netlist netlist = source.read(diagnostics, progress);
        Map<String, IntToDoubleFunction> columns = columns(netlist, name);
        IntToDoubleFunction testability = columns.get(">testability=TY");
        double mean = IntStream.range(0, netlist.gateCount())
                .mapToDouble(testability)
                .average()
                .orElse(1);
        Answer answer = new Answer()
                .line(netlist.name() + ": " + Text.count(netlist.gateCount(), "net") + ", mean testability "
                        + Text.score(mean) + " by " + name)
                .line("CY is controllability, OY observability and TY testability; 1 is easy.")
                .field("method", name)
                .field("meanTestability", mean);
        Answer.Rows rows = answer.rows(
                "nets",
                TOP_ROWS,
                Stream.concat(Stream.of("name=net", ">line"), columns.keySet().stream())
                        .toArray(String[]::new));
        IntStream.range(0, netlist.gateCount())
                .boxed()
                .sorted(Comparator.comparingDouble(testability::applyAsDouble))
                .forEach(gate -> {
                    List<Object> cells = new ArrayList<>(List.of(netlist.name(gate), netlist.sourceLine(gate)));
                    for (IntToDoubleFunction column : columns.values()) {
                        double value = column.applyAsDouble(gate);
                        cells.add(new Answer.Shown(Text.score(value), value));
                    }
                    rows.add(cells.toArray());
                });
        rows.end();
        return answer;
    }

    private static Map<String, IntToDoubleFunction> columns(Netlist netlist, String name) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        if (name.equals("camelot")) {
            Camelot camelot = new Camelot(netlist);
            columns.put(">controllability=CY", camelot::controllability);
            columns.put(">observability=OY", camelot::observability);
            columns.put(">testability=TY", camelot::testability);
        } else {
            Tadatpg measures =
                    new Tadatpg(netlist, name.equals("tadatpg") ? Tadatpg.Mode.STANDARD : Tadatpg.Mode.PUBLISHED);
            columns.put(">controllability0=CY0", gate -> measures.controllability(gate, 0));
            columns.put(">controllability1=CY1", gate -> measures.controllability(gate, 1));
            columns.put(">observability=OY", measures::observability);
            columns.put(">testability=TY", measures::testability);
        }
        return columns;
    }
}
