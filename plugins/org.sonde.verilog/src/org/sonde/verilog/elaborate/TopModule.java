package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;

/** Chooses the module from which elaboration starts. */
final class TopModule {
    private static final int MAX_LISTED = 12;

    private TopModule() {}

    /** @param wanted null for the one module that no other instantiates */
    static Definition choose(Library library, String wanted) {
        Definition named = wanted == null ? null : library.find(wanted);
        List<Definition> modules = library.definitions().values().stream()
                .filter(definition -> !definition.isPrimitive()
                        && (definition == named || !definition.inLibrary() && !definition.isInterface()))
                .toList();
        if (modules.isEmpty()) {
            throw Problem.NO_TOP.nowhere("the sources hold no module").refusal();
        }
        List<Definition> unused = withoutBenches(modules);
        List<Definition> candidates = wanted == null
                ? withoutStubs(unused)
                : modules.stream()
                        .filter(module -> module.name().equals(wanted))
                        .toList();
        if (candidates.size() != 1) {
            String message = wanted != null
                    ? "there is no module '" + wanted + "'; the sources hold " + listed(modules)
                    : unused.isEmpty()
                            ? "every module is instantiated by another; choose the top with --top"
                            : "several modules could be the top: " + listed(unused) + "; choose one with --top";
            throw Problem.NO_TOP.nowhere(message).refusal();
        }
        if (candidates.get(0).syntax() == null) {
            throw candidates.get(0).error().refusal();
        }
        return candidates.get(0);
    }

    /** A folder often holds a design and several test benches, which have no ports. */
    private static List<Definition> withoutBenches(List<Definition> modules) {
        List<Definition> roots = Definition.roots(modules);
        if (withoutStubs(roots).size() == 1) {
            return roots;
        }
        Set<String> benches = roots.stream()
                .filter(module -> module.syntax() != null && !hasPorts(module))
                .map(Definition::name)
                .collect(Collectors.toSet());
        List<Definition> designs = Definition.roots(modules.stream()
                .filter(module -> !benches.contains(module.name()))
                .toList());
        return withoutStubs(designs).isEmpty() ? roots : designs;
    }

    /** An empty pair of parentheses parses as one empty port. */
    private static boolean hasPorts(Definition module) {
        return module.syntax().getPorts().stream()
                .anyMatch(port -> !port.eContents().isEmpty());
    }

    private static List<Definition> withoutStubs(List<Definition> modules) {
        return modules.size() == 1
                ? modules
                : modules.stream().filter(module -> !module.blackBox()).toList();
    }

    private static String listed(List<Definition> modules) {
        return modules.stream().limit(MAX_LISTED).map(Definition::name).collect(Collectors.joining(", "))
                + (modules.size() > MAX_LISTED ? " and " + (modules.size() - MAX_LISTED) + " more" : "");
    }
}
