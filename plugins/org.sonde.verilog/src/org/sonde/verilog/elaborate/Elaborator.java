package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Scope;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.TypeExpression;

/** Elaborates parsed sources to a design: first the hierarchy with all declarations, then each behavioural item. */
public final class Elaborator {
    private Elaborator() {}

    /**
     * @param top null to infer it
     * @param parameters values for the top module's parameters
     */
    public static Elaborated elaborate(
            Library library,
            String top,
            Map<String, Expression> parameters,
            FileFinder finder,
            Diagnostics diagnostics,
            Progress progress) {
        Definition definition = TopModule.choose(library, top);
        Supplier<Elaboration> fresh = () -> new Elaboration(
                library,
                finder,
                new Scope(null, definition.name(), definition.name(), definition.place()),
                diagnostics,
                progress);
        Elaborated first = elaborate(definition, parameters, fresh.get(), null);
        if (!first.guessedDirections) {
            return first;
        }
        Set<String> written = new HashSet<>();
        first.design()
                .processes()
                .forEach(process -> process.body().writes().forEach(signal -> written.add(signal.path())));
        return elaborate(definition, parameters, fresh.get(), written);
    }

    private static Elaborated elaborate(
            Definition definition, Map<String, Expression> parameters, Elaboration shared, Set<String> written) {
        Namespace global = shared.packages.global;
        Scope scope = global.scope;
        new Declarations(global).addShared(List.copyOf(shared.library.globalItems()));
        Map<String, Parameters.Given> values = new HashMap<>();
        parameters.forEach((name, value) -> {
            if (!Parameters.settable(definition.syntax()).contains(name)) {
                throw Problem.USAGE
                        .nowhere("module '" + definition.name() + "' has no parameter '" + name + "' to set")
                        .refusal();
            }
            // A type, a pattern or a literal of an enumeration is judged where its parameter is declared.
            if (!(value instanceof TypeExpression
                            || value instanceof AssignmentPattern
                            || value instanceof Reference reference && reference.getScope() != null)
                    && Mentions.quietly(() -> Expressions.constants(global).constant(value)) == null) {
                throw Problem.USAGE
                        .nowhere("the value for parameter '" + name
                                + "' is not a constant; put a string in double quotes")
                        .refusal();
            }
            values.put(name, new Parameters.Given(value, global, null));
        });
        Hierarchy hierarchy = new Hierarchy(shared, written);
        hierarchy.elaborate(definition, scope, values);

        return new Elaborated(shared, hierarchy);
    }
}
