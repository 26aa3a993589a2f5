package org.sonde.cli.function;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.function.AppliedPatterns;
import org.sonde.gate.function.DeductiveTable;
import org.sonde.gate.function.LookupNetwork;
import org.sonde.gate.function.LookupSimulator;
import org.sonde.gate.function.TruthVector;
import org.sonde.gate.function.VectorStore;
import org.sonde.gate.pattern.PatternSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonde function simulate}. */
@Command(
        name = "simulate",
        description = "Simulate a network of truth vectors by look-up, and repair it by readdressing.",
        footer = {
            "  sonde function simulate c17.bench --patterns 11111,11001",
            "  sonde function simulate examples/function/network.csv --break 8=0000"
        })
final class FunctionSimulate extends Verb {
    private static final int MOST_SHOWN = 64;
    private static final int MOST_SHOWN_LINES = 48;

    @Parameters(
            paramLabel = "NETWORK",
            description = "A table with the header 'line,inputs,vector', or a gate netlist.")
    Path file;

    @Option(
            names = "--patterns",
            paramLabel = "P",
            description = "A pattern file, or patterns with commas between them. The default is all.")
    String given;

    @Option(
            names = "--iteration",
            paramLabel = "seidel|simple",
            description = "Use each new value at once (the default), or in the next pass.")
    LookupSimulator.Iteration iteration = LookupSimulator.Iteration.SEIDEL;

    @Option(
            names = "--break",
            paramLabel = "LINE=VECTOR",
            description = "Overwrite an element's slot, then repair it and simulate again.")
    Map<String, String> broken = new LinkedHashMap<>();

    @Option(
            names = "--slots",
            paramLabel = "element|type",
            description = "A slot for each element (the default), or for each distinct vector.")
    VectorStore.Layout layout = VectorStore.Layout.ELEMENT;

    @Option(names = "--spares", paramLabel = "N", description = "The spare slots for each distinct vector (default 1).")
    int spares = 1;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--spares", spares, 0, 100);
        LookupNetwork network = NetlistFiles.isNetlist(file)
                ? LookupNetwork.of(NetlistFiles.read(file, diagnostics))
                : LookupNetwork.read(file);
        PatternSet patterns = AppliedPatterns.of(given, network.lines().subList(0, network.inputs()), progress);
        VectorStore store = new VectorStore(network, layout, spares);
        Answer answer = new Answer()
                .line(file + ": " + Text.count(network.inputs(), "input") + " and "
                        + Text.count(network.elements().size(), "element") + " in " + Text.count(store.size(), "slot")
                        + "; a pass takes " + network.memoryCycles() + " memory cycles")
                .field("lines", network.lines());
        boolean small = network.lines().size() <= MOST_SHOWN_LINES;
        if (small) {
            answer.line("Lines: " + Answer.shown(network.lines().subList(0, network.inputs())) + " | "
                    + Answer.shown(network.lines()
                            .subList(network.inputs(), network.lines().size())) + "    Outputs: "
                    + Answer.shown(IntStream.of(network.outputs())
                            .mapToObj(network.lines()::get)
                            .toList()));
        }
        List<String> good = simulate(network, store, patterns, diagnostics, progress);
        if (broken.isEmpty()) {
            return faults(network, good, answer, progress);
        }
        broken.forEach((line, text) -> {
            int element = network.lines().indexOf(line) - network.inputs();
            Usage.require(element >= 0, "no element drives a line '" + line + "'");
            Optional<TruthVector> wrong = TruthVector.parse(text)
                    .filter(vector -> vector.inputs() == store.vectorOf(element).inputs());
            Usage.require(
                    wrong.isPresent(),
                    "the slot of '" + line + "' holds "
                            + store.vectorOf(element).length() + " zeros and ones");
            store.overwrite(element, wrong.orElseThrow());
        });
        List<String> faulty = simulate(network, store, patterns, diagnostics, progress);
        List<VectorStore.Move> moves = store.repair();
        return repair(
                network,
                List.of(good, faulty, simulate(network, store, patterns, diagnostics, progress)),
                moves,
                answer);
    }

    private List<String> simulate(
            LookupNetwork network, VectorStore store, PatternSet patterns, Diagnostics diagnostics, Progress progress) {
        LookupSimulator simulator = new LookupSimulator(network, store, iteration);
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            progress.working("simulating");
            rows.add(simulator.apply(patterns.get(i)));
            if (simulator.oscillated()) {
                diagnostics.report(Problem.PARTIAL_RESULT.in(
                        file, 0, "a loop oscillates at the pattern " + patterns.text(i) + ", so its lines are X"));
            }
        }
        return rows;
    }

    private static Result faults(LookupNetwork network, List<String> good, Answer answer, Progress progress) {
        boolean deduces = !network.hasLoop() && good.stream().noneMatch(row -> row.contains("X"));
        DeductiveTable table = new DeductiveTable(network);
        Answer.Rows rows = answer.rows(
                "patterns",
                MOST_SHOWN,
                "pattern",
                "elements",
                "outputs",
                deduces ? "detects=lines found stuck at" : "detects=");
        for (String row : good) {
            progress.working("deducing faults");
            String detects = deduces ? table.detect(row) : null;
            rows.add(
                    row.substring(0, network.inputs()),
                    elements(network, row),
                    IntStream.of(network.outputs())
                            .mapToObj(line -> row.substring(line, line + 1))
                            .collect(Collectors.joining()),
                    !deduces ? null : new Answer.Shown(symbols(network, detects), detects));
        }
        rows.end();
        if (!deduces) {
            return answer.paragraph("Faults are not simulated, as "
                    + (network.hasLoop() ? "the network has a loop." : "a pattern holds an X."));
        }
        return answer.paragraph(Text.count(good.size(), "pattern detects ", "patterns detect ") + table.detected()
                        + " of " + 2 * network.lines().size() + " faults on the lines"
                        + (network.lines().size() <= MOST_SHOWN_LINES ? ": " + symbols(network, table.merged()) : "."))
                .field("faults", 2 * network.lines().size())
                .field("detected", table.detected())
                .field("merged", table.merged());
    }

    private static String symbols(LookupNetwork network, String row) {
        return row.length() <= MOST_SHOWN_LINES
                ? row.substring(0, network.inputs()) + " " + row.substring(network.inputs())
                : Text.count(row.chars().filter(symbol -> symbol != '.').count(), "line");
    }

    private static Answer.Shown elements(LookupNetwork network, String row) {
        String values = row.substring(network.inputs());
        return new Answer.Shown(values.length() <= MOST_SHOWN_LINES ? values : values.substring(0, 16) + "...", values);
    }

    /** @param runs the good, the faulty and the repaired one */
    private static Result repair(
            LookupNetwork network, List<List<String>> runs, List<VectorStore.Move> moves, Answer answer) {
        Answer.Rows rows = answer.rows("differences", MOST_SHOWN, "pattern", "good", "faulty", "repaired=after repair");
        for (int i = 0; i < runs.get(0).size(); i++) {
            String good = runs.get(0).get(i);
            if (!good.equals(runs.get(1).get(i))) {
                rows.add(
                        good.substring(0, network.inputs()),
                        elements(network, good),
                        elements(network, runs.get(1).get(i)),
                        elements(network, runs.get(2).get(i)));
            }
        }
        rows.end();
        Answer.Rows readdressed = answer.rows(
                "moves", MOST_SHOWN, "lines", "from=>from slot", "to=>to spare", "programmed=programmed first");
        moves.forEach(move -> readdressed.add(
                move.lines(),
                move.from(),
                move.to() == 0 ? new Answer.Shown("none left", null) : move.to(),
                move.programmed()));
        readdressed.end();
        boolean repaired =
                moves.stream().allMatch(move -> move.to() > 0) && runs.get(0).equals(runs.get(2));
        return answer.paragraph(
                        moves.isEmpty()
                                ? "Every slot still holds its vector."
                                : repaired
                                        ? "Repaired: every pattern gives the good values again."
                                        : "Not repaired: no spare is left.")
                .field("repaired", repaired)
                .failedIf(!repaired);
    }
}
