package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Scope;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.syntax.Expression;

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
        Definition definition = TopModule.choose(library.definitions(), top);
        Scope scope = new Scope(null, definition.name(), definition.name(), definition.place());
        Elaboration shared = new Elaboration(library, finder, scope, diagnostics, progress);
        Namespace global = Namespace.global(shared, scope);
        Map<String, Parameters.Given> values = new HashMap<>();
        parameters.forEach((name, value) -> {
            if (!Parameters.settable(definition.syntax()).contains(name)) {
                throw Problem.USAGE
                        .nowhere("module '" + definition.name() + "' has no parameter '" + name + "' to set")
                        .refusal();
            }
            if (Mentions.quietly(() -> Expressions.constants(global).constant(value)) == null) {
                throw Problem.USAGE
                        .nowhere("the value for parameter '" + name
                                + "' is not a constant; put a string in double quotes")
                        .refusal();
            }
            values.put(name, new Parameters.Given(value, global, null));
        });
        Hierarchy hierarchy = new Hierarchy(shared, global);
        hierarchy.elaborate(definition, scope, values);

        return new Elaborated(shared, hierarchy);
    }
}
