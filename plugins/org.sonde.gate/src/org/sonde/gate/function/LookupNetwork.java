package org.sonde.gate.function;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.Table;
import org.sonde.gate.netlist.Netlist;

/**
 * A circuit of truth vectors, from Hahanov, Amer, Chumachenko and Litvinova, "Qubit technologies of analysis and diagnosis
 * of digital devices" (2015). Its lines are the inputs, and then one for each element. It may have loops.
 */
public record LookupNetwork(List<String> lines, List<Element> elements, int[] outputs) {
    private static final int MOST_LINES = 20_000;

    /** The first of the lines that it reads is the top bit of the address. */
    public record Element(int[] reads, TruthVector vector) {}

    public LookupNetwork {
        if (lines.size() > MOST_LINES) {
            throw Problem.LIMIT
                    .nowhere(
                            "a network of " + lines.size() + " lines",
                            MOST_LINES + "; 'sonde faultsim' takes larger ones")
                    .refusal();
        }
    }

    public int inputs() {
        return lines.size() - elements.size();
    }

    /** The reads and writes of line values that one pass takes. */
    public long memoryCycles() {
        return elements.stream().mapToLong(element -> element.reads.length + 1).sum();
    }

    /** The elements, each after those that it reads; those on or behind a loop are left out. */
    int[] levelOrder() {
        int[] waiting = new int[elements.size()];
        List<List<Integer>> readers = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(elements.size())
                .toList();
        List<Integer> order = new ArrayList<>();
        for (int e = 0; e < elements.size(); e++) {
            for (int line : elements.get(e).reads) {
                if (line >= inputs()) {
                    waiting[e]++;
                    readers.get(line - inputs()).add(e);
                }
            }
            if (waiting[e] == 0) {
                order.add(e);
            }
        }
        for (int next = 0; next < order.size(); next++) {
            readers.get(order.get(next)).stream()
                    .filter(reader -> --waiting[reader] == 0)
                    .forEach(order::add);
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    public boolean hasLoop() {
        return levelOrder().length < elements.size();
    }

    /** Flip-flops become inputs and outputs, as with full scan. */
    public static LookupNetwork of(Netlist netlist) {
        Map<List<Object>, TruthVector> vectors = new HashMap<>();
        List<Element> elements = new ArrayList<>();
        for (int g = netlist.sourceCount(); g < netlist.gateCount(); g++) {
            int gate = g;
            int pins = netlist.faninCount(gate);
            if (pins > TruthVector.MOST_INPUTS) {
                throw Problem.LIMIT
                        .in(
                                netlist.file(gate),
                                netlist.sourceLine(gate),
                                "a gate of " + pins + " inputs",
                                TruthVector.MOST_INPUTS)
                        .refusal();
            }
            elements.add(new Element(
                    IntStream.range(0, pins)
                            .map(pin -> netlist.fanin(gate, pin))
                            .toArray(),
                    vectors.computeIfAbsent(
                            List.of(netlist.type(gate), pins),
                            key -> TruthVector.ofWords(
                                    pins,
                                    index -> NetlistCone.evaluate(
                                            netlist.type(gate), pins, pin -> TruthVector.inputWord(pin, index))))));
        }
        return new LookupNetwork(
                IntStream.range(0, netlist.gateCount()).mapToObj(netlist::name).toList(),
                elements,
                IntStream.range(0, netlist.sinkCount())
                        .map(sink -> netlist.driver(netlist.sinkPin(sink)))
                        .toArray());
    }

    /**
     * Reads a table with the columns {@code line}, {@code inputs} and {@code vector}; a line with no vector is an input. The
     * outputs are the lines marked in a column {@code output}, or else the elements that no other reads.
     */
    public static LookupNetwork read(Path path) {
        Table table = Table.read(
                path,
                cells -> String.join(",", cells).matches("(?i)line,inputs,vector(,output)?"),
                "'line,inputs,vector'");
        List<Table.Row> rows = table.rows().stream()
                .sorted(Comparator.comparing(row -> !isInput(row)))
                .toList();
        Map<String, Integer> lines = new LinkedHashMap<>();
        for (Table.Row row : rows) {
            if (row.cell(0).isEmpty() || lines.put(row.cell(0), lines.size()) != null) {
                throw row.refusal(
                        row.cell(0).isEmpty()
                                ? "this line has no name"
                                : "the line '" + row.cell(0) + "' is defined twice");
            }
        }
        List<Element> elements = rows.stream()
                .filter(row -> !isInput(row))
                .map(row -> element(row, lines))
                .toList();
        Set<Integer> read = elements.stream()
                .flatMap(element -> IntStream.of(element.reads).boxed())
                .collect(Collectors.toSet());
        boolean marked = table.header().cells().size() > 3;
        int[] outputs = IntStream.range(0, rows.size())
                .filter(line -> marked
                        ? !rows.get(line).cell(3).matches("(?i)|0|no|false")
                        : !isInput(rows.get(line)) && !read.contains(line))
                .toArray();
        if (outputs.length == 0 || elements.size() == rows.size()) {
            throw table.header()
                    .refusal(
                            outputs.length == 0
                                    ? "the network has no output; mark one with a 1 in a fourth column, 'output'"
                                    : "the network has no input; give each a row with only its name");
        }
        return new LookupNetwork(List.copyOf(lines.keySet()), elements, outputs);
    }

    private static boolean isInput(Table.Row row) {
        return row.cell(1).isEmpty() && row.cell(2).isEmpty();
    }

    private static Element element(Table.Row row, Map<String, Integer> lines) {
        int[] reads = Stream.of(row.cell(1).split("[\\s,;]+"))
                .filter(name -> !name.isEmpty())
                .mapToInt(name -> Optional.ofNullable(lines.get(name))
                        .orElseThrow(() -> row.refusal(
                                "there is no line '" + name + "'; an input needs a row with only its name")))
                .toArray();
        return new Element(
                reads,
                TruthVector.parse(row.cell(2))
                        .filter(vector -> vector.inputs() == reads.length)
                        .orElseThrow(
                                () -> row.refusal("an element with " + reads.length + " inputs needs a vector of 2^"
                                        + reads.length + " zeros and ones, not '" + row.cell(2) + "'")));
    }
}
