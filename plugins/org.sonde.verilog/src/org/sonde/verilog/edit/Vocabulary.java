package org.sonde.verilog.edit;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Places;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.ParameterDeclaration;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Select;

/** The names that one module can use, and which of them are easily mistaken for each other. */
final class Vocabulary {
    private static final int MOST_ALTERNATIVES = 40;

    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, Declarator> parameters = new LinkedHashMap<>();
    private final Map<String, NavigableSet<Integer>> linesOfUse = new HashMap<>();

    /** @param own the signals of the module's instances */
    Vocabulary(ModuleDeclaration module, List<Signal> own, Places places) {
        own.forEach(signal -> signals.putIfAbsent(signal.name(), signal));
        Proposals.within(module, ParameterDeclaration.class)
                .forEach(declaration -> declaration
                        .getDeclarators()
                        .forEach(declarator -> parameters.put(declarator.getName(), declarator)));
        Proposals.within(module, Segment.class)
                .forEach(use -> linesOfUse
                        .computeIfAbsent(use.getName(), name -> new TreeSet<>())
                        .add(places.of(use).line()));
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
        return bitSelects == 0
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
        return shares(weights, MOST_ALTERNATIVES);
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
        return 1 + 6 * alike * alike + 3 / (1 + distance / 5.0);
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
}
