package org.sonde.verilog.elaborate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Scope;
import org.sonde.verilog.syntax.NetAssignment;
import org.sonde.verilog.syntax.Reference;

/** The values that {@code defparam} gives, by the full names of their parameters, until those are declared. */
final class Defparams {
    private final Map<String, Parameters.Given> waiting = new LinkedHashMap<>();

    void add(NetAssignment assignment, Namespace names, Namespace root) {
        if (!(assignment.getTarget() instanceof Reference reference)) {
            throw names.shared.invalid(assignment, "expected the name of a parameter");
        }
        List<String> path = reference.getSegments().stream()
                .map(Expressions.constants(names)::scopeName)
                .toList();
        Parameters.Given given = new Parameters.Given(assignment.getValue(), names, names.shared.place(assignment));
        Namespace start =
                path.size() < 2 ? null : path.get(0).equals(root.scope.module()) ? root : enclosing(path.get(0), names);
        waiting.put(
                start != null
                        ? start.scope.pathOf(String.join(".", path.subList(1, path.size())))
                        : names.scope.pathOf(String.join(".", path)),
                given);
    }

    /** The module or the generated block of this name in which a defparam stands, or null. */
    private static Namespace enclosing(String name, Namespace names) {
        Namespace found = names.shared.bench == null ? null : names.findScope(name);
        return found != null
                        && found.scope.instance() == names.scope.instance()
                        && (found.scope.module() == null || name.equals(found.scope.module()))
                ? found
                : null;
    }

    /** Null if no defparam names the parameter. */
    Parameters.Given take(Scope instance, String parameter) {
        if (waiting.isEmpty()) {
            return null;
        }
        return waiting.remove(instance.pathOf(parameter));
    }

    /** Forgets those that aim into an instance which is not elaborated. */
    void dropInside(String instancePath) {
        waiting.keySet().removeIf(path -> path.startsWith(instancePath + ".") || path.startsWith(instancePath + "["));
    }

    void reportUnused(Elaboration shared) {
        waiting.values()
                .forEach(given -> shared.report(
                        Problem.INVALID.at(given.place(), "this names no parameter of an instance below this scope")));
    }
}
