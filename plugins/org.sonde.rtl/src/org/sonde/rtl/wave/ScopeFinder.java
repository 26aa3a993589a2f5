package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Design;

/** Finds where in a waveform's hierarchy the design is. */
public final class ScopeFinder {
    private static final int LISTED = 6;

    private final Design design;
    private final SignalNames names;
    private final VcdReader wave;
    private final SortedMap<String, List<Variable>> byScope = new TreeMap<>();

    public ScopeFinder(Design design, SignalNames names, VcdReader wave) {
        this.design = design;
        this.names = names;
        this.wave = wave;
        wave.header()
                .variables()
                .forEach(variable -> byScope.computeIfAbsent(variable.scope(), scope -> new ArrayList<>())
                        .add(variable));
    }

    /** The scope with that name, which may leave out the outer levels and may be separated by slashes. */
    public Optional<String> named(String wanted) {
        String dotted = wanted.replace('/', '.').replaceFirst("^\\.", "");
        if (byScope.containsKey(dotted)) {
            return Optional.of(dotted);
        }
        String ending = "." + dotted.toLowerCase(Locale.ROOT);
        List<String> found = byScope.keySet().stream()
                .filter(scope -> ("." + scope.toLowerCase(Locale.ROOT)).endsWith(ending))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** @param wanted null to take the scope that fits the design best */
    public String find(String wanted) {
        if (wanted == null) {
            return infer();
        }
        return named(wanted)
                .orElseThrow(() ->
                        refusal("the waveform has no scope '" + wanted + "'; it has " + listed(byScope.keySet())));
    }

    private String infer() {
        Map<String, Long> ports = new LinkedHashMap<>();
        byScope.forEach((scope, variables) -> ports.put(
                scope,
                variables.stream()
                        .flatMap(variable -> names.find(variable.name(), null).stream())
                        .map(SignalNames.Part::signal)
                        .filter(signal -> signal.isPrimaryInput() || signal.isPrimaryOutput())
                        .distinct()
                        .count()));
        List<String> best = best(ports.keySet(), ports::get);
        if (best.isEmpty() || ports.get(best.get(0)) == 0) {
            throw refusal("no scope of the waveform has the ports of '" + design.name()
                    + "', so it seems to be of another design; it has " + listed(byScope.keySet()));
        }
        List<String> fullest = best(best, scope -> (long) below(scope).size());
        // A test bench repeats the names of the ports around the design.
        List<String> innermost = fullest.stream()
                .filter(scope -> fullest.stream().noneMatch(other -> !other.equals(scope) && isWithin(other, scope)))
                .toList();
        if (innermost.size() > 1) {
            throw refusal("'" + design.name() + "' could be at " + listed(innermost) + "; choose one with --scope");
        }
        return innermost.get(0);
    }

    private static List<String> best(Collection<String> scopes, Function<String, Long> merit) {
        TreeMap<Long, List<String>> byMerit =
                scopes.stream().collect(Collectors.groupingBy(merit, TreeMap::new, Collectors.toList()));
        return byMerit.isEmpty() ? List.of() : byMerit.lastEntry().getValue();
    }

    private static boolean isWithin(String inner, String outer) {
        return outer.isEmpty() || inner.equals(outer) || inner.startsWith(outer + ".");
    }

    /** The variables in and below a scope that name a part of the design. */
    public Map<Variable, SignalNames.Part> below(String top) {
        Map<Variable, SignalNames.Part> parts = new LinkedHashMap<>();
        byScope.subMap(top, top + Character.MAX_VALUE).forEach((scope, variables) -> {
            if (isWithin(scope, top)) {
                String prefix = scope.equals(top) ? "" : scope.substring(top.isEmpty() ? 0 : top.length() + 1) + ".";
                variables.forEach(variable -> names.find(prefix + variable.name(), variable.range())
                        .ifPresent(part -> parts.put(fitted(variable, part), part)));
            }
        });
        return parts;
    }

    /** An integer of VHDL has only the bits that its range needs. */
    private static Variable fitted(Variable variable, SignalNames.Part part) {
        return variable.integer() && part.signal().shape().twoState() && part.width() < variable.width()
                ? variable.narrowedTo(part.width())
                : variable;
    }

    private static String listed(Collection<String> scopes) {
        if (scopes.isEmpty()) {
            return "no signals at all";
        }
        return scopes.stream()
                        .sorted(Comparator.comparingLong(
                                scope -> scope.chars().filter(c -> c == '.').count()))
                        .limit(LISTED)
                        .map(scope -> "'" + scope + "'")
                        .collect(Collectors.joining(", "))
                + (scopes.size() > LISTED ? " and " + (scopes.size() - LISTED) + " more" : "");
    }

    private BadInputException refusal(String message) {
        return Problem.WRONG_WAVEFORM.in(wave.path(), 0, message).refusal();
    }
}
