package org.sonde.gate.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;

/** Makes a cell from the {@code function} attributes and the {@code ff} group of a Liberty cell. */
final class LibertyCell {
    private static final Pattern TOKEN = Pattern.compile("[\\w.\\[\\]$]+|\\S");
    private static final int MAX_NESTING = 100;

    /** A function whose last gate is not made yet, so that an inversion can join it. */
    private record Term(String gate, List<String> inputs, boolean inverted) {}

    private final Cell cell;
    private final Set<String> known = new HashSet<>();
    private final Map<String, String> inverters = new HashMap<>();
    private Deque<String> tokens;
    private LibertyGroup.Text function;

    private LibertyCell(String name) {
        cell = new Cell(name);
    }

    static Cell of(String name, LibertyGroup group) {
        LibertyCell maker = new LibertyCell(name);
        maker.cell.unsupported = obstacle(group);
        if (maker.cell.unsupported == null) {
            maker.define(group);
        }
        return maker.cell;
    }

    private static String obstacle(LibertyGroup group) {
        for (LibertyGroup inner : group.groups()) {
            if (inner.type().startsWith("latch")) {
                return "a latch";
            } else if (!Set.of("pin", "pg_pin", "ff").contains(inner.type())) {
                return "described by a '" + inner.type() + "' group";
            } else if (inner.attributes().containsKey("three_state")) {
                return "a three-state driver";
            } else if (inner.attributes().containsKey("clocked_on_also")
                    || group.groups("ff").size() > 1) {
                return "a cell with several clocks";
            } else if (inner.type().equals("pin")
                    && inner.value("direction").equals("output")
                    && inner.value("function").isEmpty()) {
                return "without a function for its output " + String.join(", ", inner.names());
            }
        }
        return null;
    }

    private void define(LibertyGroup group) {
        for (String type : List.of("pin", "pg_pin")) {
            for (LibertyGroup pin : group.groups(type)) {
                if (!pin.value("direction").equals("internal")) {
                    pin.names()
                            .forEach(name ->
                                    cell.addPort(name, pin.value("function").isEmpty()));
                }
                known.addAll(pin.names());
            }
        }
        group.groups("ff").forEach(this::flipFlop);
        for (LibertyGroup pin : group.groups("pin")) {
            if (!pin.value("function").isEmpty()) {
                pin.names().forEach(name -> cell.join(name, net(pin, "function")));
            }
        }
    }

    private void flipFlop(LibertyGroup ff) {
        if (ff.names().size() != 2
                || ff.value("next_state").isEmpty()
                || ff.value("clocked_on").isEmpty()) {
            throw Problem.BAD_LIBRARY
                    .at(ff.place(), "an ff group needs two names, next_state and clocked_on")
                    .refusal();
        }
        known.addAll(ff.names());
        String q = ff.names().get(0);
        String clear = net(ff, "clear");
        String preset = net(ff, "preset");
        cell.flipFlop(
                q,
                net(ff, "next_state"),
                net(ff, "clocked_on"),
                clear,
                preset,
                ff.value("clear_preset_var1").equals("H"));
        String inverse = cell.not(q);
        // While both controls are active, the two outputs may be equal.
        String both = ff.value("clear_preset_var2");
        if (both.matches("[LH]") && both.equals(ff.value("clear_preset_var1"))) {
            inverse = both.equals("H")
                    ? cell.gate("or", List.of(inverse, clear))
                    : cell.gate("and", List.of(inverse, cell.not(preset)));
        }
        cell.join(ff.names().get(1), inverse);
    }

    private String net(LibertyGroup group, String attribute) {
        function = group.attributes().get(attribute);
        if (function == null) {
            return Cell.ZERO;
        }
        tokens = TOKEN.matcher(function.value())
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
        Term term = term(0, 0);
        if (!tokens.isEmpty()) {
            throw refuse("has a stray '" + tokens.peek() + "'");
        }
        return net(term);
    }

    private String net(Term term) {
        if (term.gate == null) {
            return term.inverted ? inverters.computeIfAbsent(term.inputs.get(0), cell::not) : term.inputs.get(0);
        }
        return cell.gate(!term.inverted ? term.gate : term.gate.equals("xor") ? "xnor" : "n" + term.gate, term.inputs);
    }

    /** OR binds least, then AND, then XOR. */
    private Term term(int level, int depth) {
        if (level == 3) {
            return factor(depth);
        }
        String gate = List.of("or", "and", "xor").get(level);
        List<Term> terms = new ArrayList<>(List.of(term(level + 1, depth)));
        while (accept(List.of("|+", "&*", "^").get(level))
                || level == 1 && !tokens.isEmpty() && tokens.peek().matches("[(!\\w].*")) {
            terms.add(term(level + 1, depth));
        }
        if (terms.size() == 1) {
            return terms.get(0);
        }
        List<String> inputs = new ArrayList<>();
        terms.forEach(
                term -> inputs.addAll(gate.equals(term.gate) && !term.inverted ? term.inputs : List.of(net(term))));
        return new Term(gate, inputs, false);
    }

    private Term factor(int depth) {
        boolean inverted = false;
        while (accept("!")) {
            inverted = !inverted;
        }
        Term term;
        if (depth < MAX_NESTING && accept("(")) {
            term = term(0, depth + 1);
            if (!accept(")")) {
                throw refuse("lacks a ')'");
            }
        } else {
            String name = tokens.isEmpty() ? "" : tokens.poll();
            if (!known.contains(name) && !name.matches("[01]")) {
                throw refuse(name.isEmpty() ? "ends too soon" : "has '" + name + "', which is no pin of the cell");
            }
            term = new Term(null, List.of(name.matches("[01]") ? "1'b" + name : name), false);
        }
        while (accept("'")) {
            inverted = !inverted;
        }
        return new Term(term.gate, term.inputs, term.inverted != inverted);
    }

    private boolean accept(String symbols) {
        return !tokens.isEmpty()
                && tokens.peek().length() == 1
                && symbols.contains(tokens.peek())
                && tokens.poll() != null;
    }

    private BadInputException refuse(String fault) {
        return Problem.BAD_LIBRARY
                .at(function.place(), "this function of '" + cell.name + "' " + fault)
                .refusal();
    }
}
