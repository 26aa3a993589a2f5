package org.sonde.verilog.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Event;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Select;

/** The names that one module can use, and which of them are easily mistaken for each other. */
final class Vocabulary {
    private static final int MOST_ALTERNATIVES = 40;
    private static final int MOST_UNREAD = 4;

    private final Places places;
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, Declarator> parameters = new LinkedHashMap<>();
    private final Map<String, NavigableSet<Integer>> linesOfUse = new HashMap<>();

    private final Map<String, Integer> reads = new HashMap<>();
    private final Map<String, List<String>> assignedValues = new HashMap<>();
    private final Map<String, Procedure> writers = new HashMap<>();
    private final Map<String, Integer> events = new HashMap<>();

    /** @param own the signals of the module's instances */
    Vocabulary(ModuleDeclaration module, List<Signal> own, Places places) {
        this.places = places;
        own.forEach(signal -> signals.putIfAbsent(signal.name(), signal));
        Proposals.within(module, ParameterDeclaration.class)
                .forEach(declaration -> declaration
                        .getDeclarators()
                        .forEach(declarator -> parameters.put(declarator.getName(), declarator)));
        Proposals.within(module, Segment.class)
                .forEach(use -> linesOfUse
                        .computeIfAbsent(use.getName(), name -> new TreeSet<>())
                        .add(places.of(use).line()));
        Proposals.within(module, Reference.class).stream()
                .filter(use -> !Proposals.isWritten(use))
                .forEach(use -> reads.merge(Proposals.nameOf(use), 1, Integer::sum));
        Proposals.within(module, Assignment.class).stream()
                .filter(assignment -> assignment.getValue() != null)
                .forEach(assignment -> assignedValues
                        .computeIfAbsent(Proposals.nameOf(assignment.getTarget()), name -> new ArrayList<>())
                        .add(places.of(assignment.getValue()).text()));
        Proposals.within(module, Assignment.class)
                .forEach(assignment -> writers.put(
                        Proposals.nameOf(assignment.getTarget()), Proposals.enclosing(assignment, Procedure.class)));
        Proposals.within(module, Event.class)
                .forEach(event ->
                        events.merge(event.getEdge() + " " + Proposals.nameOf(event.getExpression()), 1, Integer::sum));
    }

    /** The text of each value that a procedure gives to a name. */
    List<String> valuesOf(String name) {
        return assignedValues.getOrDefault(name, List.of());
    }

    /** Whether a variable is assigned in several places, and always the same text. */
    boolean isStuck(String name) {
        return valuesOf(name).size() > 1
                && valuesOf(name).stream()
                                .map(value -> value.replaceFirst("^\\d+'[bdh]0*(?=.)", ""))
                                .distinct()
                                .count()
                        == 1;
    }

    /** How many of the module's events are this edge of this signal. */
    int events(String edge, String name) {
        return events.getOrDefault(edge + " " + name, 0);
    }

    /** A name that is declared and never read is what a slip to another name leaves behind. */
    private double neglect(String name) {
        Signal signal = signals.get(name);
        return reads.containsKey(name) || signal != null && signal.direction() == Signal.Direction.OUTPUT ? 1 : 8;
    }

    /** The parameters that are declared beside those of a case's labels, and are no label of it. */
    List<String> missingLabels(Case choice) {
        Set<String> labels = choice.getArms().stream()
                .flatMap(arm -> arm.getLabels().stream())
                .map(Proposals::nameOf)
                .collect(Collectors.toSet());
        return parameters.keySet().stream()
                .filter(name -> !labels.contains(name)
                        && labels.stream()
                                .filter(parameters::containsKey)
                                .anyMatch(label -> Math.abs(lineOf(label) - lineOf(name)) <= 2))
                .toList();
    }

    /** The names of the signals, as they are declared. */
    List<String> inOrder() {
        return List.copyOf(signals.keySet());
    }

    private int lineOf(String parameter) {
        return places.of(parameters.get(parameter)).line();
    }

    /** Null for what is not a signal. */
    Signal signal(String name) {
        return signals.get(name);
    }

    /** The width of a whole signal or of one bit of it; 0 where that is not plain to see. */
    int width(Expression expression) {
        Signal signal = signal(Proposals.nameOf(expression));
        if (signal == null) {
            return 0;
        }
        List<Select> selects = ((Reference) expression).getSegments().get(0).getSelects();
        int bitSelects = selects.size() - signal.shape().unpacked().size();
        return bitSelects < 0 || ((Reference) expression).getSegments().size() > 1
                ? 0
                : bitSelects == 0
                        ? signal.width()
                        : selects.get(selects.size() - 1).getOperator() == null ? 1 : 0;
    }

    /** Names that could stand in the place of one, each with its share of the likelihood. */
    Map<String, Double> alternatives(String name, boolean selected, int line) {
        Signal own = signals.get(name);
        Map<String, Double> weights = new LinkedHashMap<>();
        if (own != null) {
            signals.forEach((other, signal) -> {
                if (signal.shape().unpacked().size() == own.shape().unpacked().size()
                        && (!selected || own.shape().isArray() || signal.width() > 1)) {
                    weights.put(other, (signal.width() == own.width() ? 1 : 0.05) * affinity(name, other, line));
                }
            });
        } else if (parameters.containsKey(name)) {
            parameters.forEach((other, declarator) -> weights.put(
                    other,
                    (declarator.eContainer() == parameters.get(name).eContainer() ? 2 : 1)
                            * affinity(name, other, line)));
            signals.forEach((other, signal) -> weights.put(
                    other, signal.shape().isArray() || signal.width() == 1 ? 0 : 0.05 * affinity(name, other, line)));
        }
        weights.remove(name);
        Map<String, Double> shares = shares(weights, MOST_ALTERNATIVES);
        // Nor would the right code be likely to leave this name unread.
        shares.replaceAll((other, share) ->
                reads.getOrDefault(name, 0) == 1 && (own == null || own.direction() != Signal.Direction.OUTPUT)
                        ? share / 4
                        : share);
        return shares;
    }

    /** The one-bit signals that are used near a line. */
    Map<String, Double> flagsNear(int line, int most) {
        Map<String, Double> weights = new LinkedHashMap<>();
        signals.forEach((name, signal) ->
                weights.put(name, signal.width() == 1 && !signal.shape().isArray() ? affinity("", name, line) : 0));
        return shares(weights, most);
    }

    private double affinity(String name, String other, int line) {
        int shorter = Math.min(name.length(), other.length());
        int prefix = 0;
        while (prefix < shorter && name.charAt(prefix) == other.charAt(prefix)) {
            prefix++;
        }
        int suffix = 0;
        while (prefix + suffix < shorter
                && name.charAt(name.length() - 1 - suffix) == other.charAt(other.length() - 1 - suffix)) {
            suffix++;
        }
        double alike = (double) (prefix + suffix) / Math.max(name.length(), other.length());
        NavigableSet<Integer> uses = linesOfUse.getOrDefault(other, Collections.emptyNavigableSet());
        int distance = Stream.of(uses.floor(line), uses.ceiling(line))
                .filter(Objects::nonNull)
                .mapToInt(use -> Math.abs(use - line))
                .min()
                .orElse(0);
        return neglect(other) * (1 + 6 * alike * alike + 3 / (1 + distance / 5.0));
    }

    private static Map<String, Double> shares(Map<String, Double> weights, int most) {
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        Map<String, Double> shares = new LinkedHashMap<>();
        weights.entrySet().stream()
                .filter(entry -> entry.getValue() > 0 && entry.getKey().matches("[A-Za-z_][\\w$]*"))
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(most)
                .forEach(entry -> shares.put(entry.getKey(), entry.getValue() / total));
        return shares;
    }

    /** The parameters, and the signals of a width, that nothing reads: a lost statement may have been their reader. */
    List<String> unread(int width) {
        return Stream.concat(
                        parameters.keySet().stream(),
                        signals.values().stream()
                                .filter(signal -> signal.width() == width
                                        && !signal.shape().isArray())
                                .map(Signal::name))
                .filter(name -> neglect(name) > 1 && name.matches("[A-Za-z_][\\w$]*"))
                .limit(MOST_UNREAD)
                .toList();
    }

    /** The parameters that no procedure assigns to anything. */
    List<String> neglectedParameters() {
        return parameters.keySet().stream()
                .filter(name -> assignedValues.values().stream().noneMatch(values -> values.contains(name)))
                .limit(MOST_ALTERNATIVES)
                .toList();
    }

    /** Whether a name in this place would give a variable two procedures, or make logic read its own result. */
    boolean clashes(Reference place, String name) {
        Procedure procedure = Proposals.enclosing(place, Procedure.class);
        if (Proposals.isWritten(place)) {
            return writers.containsKey(name) && writers.get(name) != procedure;
        }
        return procedure != null
                && writers.get(name) == procedure
                && !Proposals.isClocked(procedure)
                && writers.get(Proposals.nameOf(place)) != procedure;
    }
}
