package org.sonde.rtl.wave;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.wave.format.Variable;

/** Finds where in a waveform's hierarchy the design is. */
public final class ScopeFinder {
    private static final int LISTED = 6;

    private final Design design;
    private final Waveform wave;
    private final NameTree<Signal> declared = new NameTree<>();
    private final NameTree<Variable> recorded = new NameTree<>();
    private final SortedSet<String> scopes = new TreeSet<>();

    public ScopeFinder(Design design, Waveform wave) {
        this.design = design;
        this.wave = wave;
        for (Signal signal : design.signals()) {
            if (!signal.isTemporary()) {
                declared.at(signal.path()).items.add(signal);
            }
        }
        for (Variable variable : wave.header().variables()) {
            recorded.at(variable.path()).items.add(variable);
            // A scope whose ports are all structures has no variable of its own.
            String scope = variable.scope();
            while (scopes.add(scope) && scope.contains(".")) {
                scope = scope.substring(0, scope.lastIndexOf('.'));
            }
        }
    }

    /** The scope with that name, which may leave out the outer levels and may be separated by slashes. */
    public Optional<String> named(String wanted) {
        String dotted = wanted.replace('/', '.').replaceFirst("^\\.", "");
        if (scopes.contains(dotted)) {
            return Optional.of(dotted);
        }
        String ending = "." + dotted.toLowerCase(Locale.ROOT);
        List<String> found = scopes.stream()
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
                .orElseThrow(() -> refusal("the waveform has no scope '" + wanted + "'; it has " + listed(scopes)));
    }

    private String infer() {
        Set<String> portNames = new HashSet<>();
        declared.children.forEach((text, node) -> {
            if (node.all().anyMatch(signal -> signal.isPrimaryInput() || signal.isPrimaryOutput())) {
                portNames.add(plainName(text));
            }
        });
        Map<String, Long> ports = new LinkedHashMap<>();
        scopes.forEach(scope -> ports.put(
                scope,
                recorded.at(scope).children.keySet().stream()
                        .map(ScopeFinder::plainName)
                        .filter(portNames::contains)
                        .distinct()
                        .count()));
        List<String> best = best(ports.keySet(), ports::get);
        if (best.isEmpty() || ports.get(best.get(0)) == 0) {
            throw refusal("no scope of the waveform has the ports of '" + design.name()
                    + "', so it seems to be of another design; it has " + listed(scopes));
        }
        List<String> fullest =
                best(best, scope -> best.size() == 1 ? 0 : match(scope).count());
        // A test bench repeats the names of the ports around the design.
        List<String> innermost = fullest.stream()
                .filter(scope -> fullest.stream().noneMatch(other -> !other.equals(scope) && isWithin(other, scope)))
                .toList();
        if (innermost.size() > 1) {
            throw refusal("'" + design.name() + "' could be at " + listed(innermost) + "; choose one with --scope");
        }
        return innermost.get(0);
    }

    private static String plainName(String segment) {
        return Segment.of(segment).name().toLowerCase(Locale.ROOT);
    }

    private static List<String> best(Collection<String> scopes, Function<String, Long> merit) {
        TreeMap<Long, List<String>> byMerit =
                scopes.stream().collect(Collectors.groupingBy(merit, TreeMap::new, Collectors.toList()));
        return byMerit.isEmpty() ? List.of() : byMerit.lastEntry().getValue();
    }

    private static boolean isWithin(String inner, String outer) {
        return outer.isEmpty() || inner.equals(outer) || inner.startsWith(outer + ".");
    }

    /** What the waveform holds of the design, if that is at this scope. */
    public Matching match(String scope) {
        return new Matching(declared, recorded.at(scope), wave.header().recorder());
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
