package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.gate.netlist.Ternary;

/** Reads the Berkeley Logic Interchange Format. The first model is the top, and its subcircuits are flattened. */
public final class BlifReader {
    private static final int MAX_DEPTH = 200;
    private static final int MAX_STATEMENTS = 10_000_000;
    private static final Set<String> WITHOUT_LOGIC = Set.of(
            ".area",
            ".delay",
            ".wire_load_slope",
            ".wire",
            ".input_arrival",
            ".default_input_arrival",
            ".output_required",
            ".default_output_required",
            ".input_drive",
            ".default_input_drive",
            ".output_load",
            ".default_output_load",
            ".max_input_load",
            ".default_max_input_load",
            ".cycle",
            ".clock_event",
            ".attr",
            ".param",
            ".cname",
            ".latch_order",
            ".code");

    /** A command with the rows of its cover. */
    record Statement(int line, String[] words, List<Statement> rows) {}

    private record Model(String name, List<Statement> statements, Set<String> inputs, Set<String> outputs) {}

    /** An instance of a model: what its nets' names start with, and the nets at its ports. */
    private record Scope(String prefix, Map<String, Net> ports) {}

    private final Path path;
    private final Map<String, Model> models = new LinkedHashMap<>();
    private final Map<String, Long> sizes = new HashMap<>();
    private final NetlistBuilder builder;
    private final BlifCovers covers;
    private final BlifClock clock;
    private int instances;

    private BlifReader(Path path) {
        this.path = path;
        builder = new NetlistBuilder(NetlistFiles.stem(path));
        covers = new BlifCovers(builder, path);
        clock = new BlifClock(path);
    }

    public static Netlist read(Path path, Diagnostics diagnostics) {
        BlifReader reader = new BlifReader(path);
        try (ByteLines lines = new ByteLines(path)) {
            reader.parse(lines);
        }
        if (!reader.models.isEmpty()) {
            Model top = reader.models.values().iterator().next();
            reader.measure(top, 0, 0);
            reader.instantiate(top, new Scope("", Map.of()));
        }
        reader.covers.addAll();
        Netlist netlist = NetlistFiles.withOutputs(reader.builder.build(diagnostics), path);
        reader.clock.check(netlist);
        return netlist;
    }

    private void parse(ByteLines lines) {
        Model model = null;
        Statement last = null;
        boolean skipping = false;
        for (Statement statement = next(lines); statement != null; statement = next(lines)) {
            String[] words = statement.words;
            if (words[0].equals(".model") || model == null) {
                String name = words[0].equals(".model") && words.length > 1 ? words[1] : "";
                model = new Model(name, new ArrayList<>(), new HashSet<>(), new HashSet<>());
                if (models.putIfAbsent(name, model) != null) {
                    throw refuse(statement.line, "the model '" + name + "' is defined twice");
                }
                skipping = false;
            }
            // A network of external don't-cares, and a state table, only accompany the logic.
            if (words[0].equals(".exdc") || words[0].equals(".start_kiss") || words[0].equals(".end_kiss")) {
                skipping = !words[0].equals(".end_kiss");
            } else if (words[0].equals(".end")) {
                model = null;
            } else if (!skipping && words[0].startsWith(".")) {
                last = statement;
                add(model, statement);
            } else if (!skipping && last != null && last.words[0].equals(".names") && !model.statements.isEmpty()) {
                last.rows.add(statement);
            } else if (!skipping) {
                throw refuse(statement.line, "expected a command such as .inputs or .names");
            }
        }
    }

    private static void add(Model model, Statement statement) {
        model.statements.add(statement);
        List<String> names = Arrays.asList(statement.words).subList(1, statement.words.length);
        if (statement.words[0].equals(".inputs") || statement.words[0].equals(".clock")) {
            model.inputs.addAll(names);
        } else if (statement.words[0].equals(".outputs")) {
            model.outputs.addAll(names);
        }
    }

    /** The next line that has words, joined with its continuations. */
    private static Statement next(ByteLines lines) {
        List<String> words = new ArrayList<>();
        int line = 0;
        while (lines.next()) {
            line = words.isEmpty() ? lines.number() : line;
            if (!split(lines, words) && !words.isEmpty()) {
                break;
            }
        }
        if (words.isEmpty()) {
            return null;
        }
        return new Statement(
                line, words.toArray(new String[0]), words.get(0).equals(".names") ? new ArrayList<>(2) : List.of());
    }

    /** Returns whether the line is continued. */
    private static boolean split(ByteLines lines, List<String> words) {
        byte[] text = lines.buffer();
        int end = lines.start();
        while (end < lines.end() && text[end] != '#') {
            end++;
        }
        while (end > lines.start() && (text[end - 1] & 0xFF) <= ' ') {
            end--;
        }
        boolean continued = end > lines.start() && text[end - 1] == '\\';
        end -= continued ? 1 : 0;
        for (int at = lines.start(); at < end; at++) {
            int from = at;
            while (at < end && (text[at] & 0xFF) > ' ') {
                at++;
            }
            if (at > from) {
                words.add(lines.text(from, at));
            }
        }
        return continued;
    }

    /** Counts the statements after flattening, to refuse at once what would never end. */
    private long measure(Model model, int depth, int line) {
        if (depth > MAX_DEPTH) {
            throw Problem.LIMIT
                    .in(
                            path,
                            line,
                            "the nesting of '" + model.name + "'",
                            MAX_DEPTH + " levels; does it contain itself?")
                    .refusal();
        }
        if (!sizes.containsKey(model.name)) {
            long size = model.statements.size();
            for (Statement statement : model.statements) {
                size += statement.words[0].equals(".subckt")
                        ? measure(modelOf(statement), depth + 1, statement.line)
                        : 0;
            }
            if (size > MAX_STATEMENTS) {
                throw Problem.LIMIT
                        .in(path, line, "the size of '" + model.name + "'", "ten million commands")
                        .refusal();
            }
            sizes.put(model.name, size);
        }
        return sizes.get(model.name);
    }

    private Model modelOf(Statement statement) {
        Model model = statement.words.length > 1 ? models.get(statement.words[1]) : null;
        if (model == null || !statement.words[0].equals(".subckt")) {
            String name = statement.words.length > 1 ? statement.words[1] : "";
            throw Problem.UNKNOWN_CELL
                    .in(
                            path,
                            statement.line,
                            "unknown cell '" + name
                                    + "'; add its .model to the file and use .subckt, or write the netlist with .names and .latch only")
                    .refusal();
        }
        return model;
    }

    private void instantiate(Model model, Scope scope) {
        Set<String> outputs = new HashSet<>();
        for (Statement statement : model.statements) {
            String[] words = statement.words;
            builder.at(path, statement.line);
            switch (words[0]) {
                case ".inputs", ".outputs" -> ports(statement, scope, outputs);
                case ".names" -> covers.postpone(statement, nets(statement, scope, 1, Integer.MAX_VALUE));
                case ".latch" -> latch(statement, scope);
                case ".subckt", ".gate", ".mlatch" -> subcircuit(statement, scope);
                case ".conn" -> {
                    Net[] nets = nets(statement, scope, 2, 2);
                    builder.gate(nets[1], GateType.BUF, nets[0]);
                }
                case ".blackbox" ->
                    throw Problem.UNKNOWN_CELL
                            .in(path, statement.line, "'" + model.name + "' is a black box; add its logic")
                            .refusal();
                case ".model", ".clock" -> {}
                default -> {
                    if (!WITHOUT_LOGIC.contains(words[0])) {
                        throw refuse(statement.line, "the command " + words[0] + " is not supported");
                    }
                }
            }
        }
    }

    private void ports(Statement statement, Scope scope, Set<String> outputs) {
        for (int i = 1; i < statement.words.length && scope.prefix.isEmpty(); i++) {
            String name = statement.words[i];
            if (statement.words[0].equals(".inputs")) {
                builder.input(builder.net(name));
            } else if (outputs.add(name)) {
                builder.output(name, builder.net(name));
            }
        }
    }

    private Net[] nets(Statement statement, Scope scope, int least, int most) {
        Net[] nets = new Net[countArguments(statement, least, most)];
        for (int i = 0; i < nets.length; i++) {
            nets[i] = net(scope, statement.words[i + 1]);
        }
        return nets;
    }

    private int countArguments(Statement statement, int least, int most) {
        int count = statement.words.length - 1;
        if (count < least || count > most) {
            throw refuse(
                    statement.line, statement.words[0] + " has too " + (count < least ? "few" : "many") + " arguments");
        }
        return count;
    }

    private Net net(Scope scope, String name) {
        Net port = scope.ports.get(name);
        return port != null ? port : builder.net(scope.prefix.concat(name));
    }

    /** {@code .latch input output [type control] [initial]} */
    private void latch(Statement statement, Scope scope) {
        String[] words = statement.words;
        int count = countArguments(statement, 2, 5);
        int initial = count % 2 == 0 ? Ternary.X : List.of("0", "1", "2", "3").indexOf(words[count]);
        if (initial < 0) {
            throw refuse(statement.line, "a latch's initial value is 0, 1, 2 or 3, not '" + words[count] + "'");
        }
        if (count >= 4) {
            Net port = scope.ports.get(words[4]);
            String control = port != null ? port.name() : words[4].equals("NIL") ? null : scope.prefix + words[4];
            clock.note(statement.line, words[3], control);
        }
        builder.flipFlop(net(scope, words[2]), net(scope, words[1]), Math.min(initial, Ternary.X));
    }

    private void subcircuit(Statement statement, Scope scope) {
        Model model = modelOf(statement);
        Map<String, Net> ports = new HashMap<>();
        for (int i = 2; i < statement.words.length; i++) {
            String[] pair = statement.words[i].split("=", 2);
            if (pair.length < 2 || !model.inputs.contains(pair[0]) && !model.outputs.contains(pair[0])) {
                throw refuse(
                        statement.line,
                        "expected port=net for a port of '" + model.name + "', and found '" + statement.words[i] + "'");
            }
            ports.put(pair[0], net(scope, pair[1]));
        }
        // No name in the file can hold a '#', so these cannot meet one.
        instantiate(model, new Scope(scope.prefix + model.name + "#" + ++instances + ".", ports));
    }

    private BadInputException refuse(int line, String message) {
        return Problem.BAD_NETLIST.in(path, line, message).refusal();
    }
}
