package org.sonde.rtl.design;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;

/** Chooses the unit from which elaboration starts, among those of any languages. */
public final class Tops {
    private static final int MAX_LISTED = 12;

    private Tops() {}

    /** @param wanted null for the one unit that no other instantiates */
    public static String choose(List<FrontEnd> languages, String wanted) {
        List<String> all = languages.stream()
                .flatMap(language -> language.units().keySet().stream())
                .toList();
        if (all.isEmpty()) {
            throw refusal("the sources hold no entity or module");
        }
        if (wanted != null) {
            return all.contains(wanted)
                    ? wanted
                    : all.stream()
                            .filter(wanted::equalsIgnoreCase)
                            .findFirst()
                            .orElseThrow(
                                    () -> refusal("there is no '" + wanted + "'; the sources hold " + listed(all)));
        }
        Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        languages.forEach(language -> language.units()
                .forEach((name, mentioned) -> mentioned.stream()
                        .filter(other -> !other.equalsIgnoreCase(name))
                        .forEach(used::add)));
        List<String> unused = all.stream().filter(name -> !used.contains(name)).toList();
        if (unused.size() != 1) {
            throw refusal(
                    unused.isEmpty()
                            ? "every unit is instantiated by another; choose the top with --top"
                            : "several units could be the top: " + listed(unused) + "; choose one with --top");
        }
        return unused.get(0);
    }

    private static BadInputException refusal(String message) {
        return Problem.NO_TOP.nowhere(message).refusal();
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
