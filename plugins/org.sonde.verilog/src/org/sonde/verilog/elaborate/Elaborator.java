package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.TypeExpression;

/** Elaborates parsed sources to a design: first the hierarchy with all declarations, then each behavioural item. */
final class Elaborator {
    private final ParsedSources sources;
    private final FrontEnd other;
    private final Diagnostics diagnostics;
    private final Progress progress;

    Elaborator(ParsedSources sources, FrontEnd other, Diagnostics diagnostics, Progress progress) {
        this.sources = sources;
        this.other = other;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    private Elaboration begin(Scope top, DesignBuilder design) {
        Elaboration shared = new Elaboration(sources, other, top, design, diagnostics, progress);
        new Declarations(shared.packages.global).addShared(List.copyOf(shared.library.globalItems()));
        return shared;
    }

    /** A module that another language instantiates. */
    List<Signal> instance(FrontEnd.Request request) {
        Definition definition = sources.library().find(request.scope().module());
        if (definition.syntax() == null) {
            throw definition.error().refusal();
        }
        if (!definition.syntax().getKind().endsWith("module")) {
            throw Problem.UNSUPPORTED
                    .at(
                            request.scope().range(),
                            "a Verilog " + definition.syntax().getKind() + " in another language")
                    .refusal();
        }
        Elaboration shared = begin(request.scope(), request.design());
        Hierarchy hierarchy = new Hierarchy(shared, Set.of());
        Namespace names = hierarchy.elaborate(
                definition, request.scope(), OtherLanguage.given(request, definition, shared), List.of());
        new Elaborated(shared, hierarchy);
        return OtherLanguage.portsOf(definition, names);
    }

    /** @param top null to infer it */
    Elaborated top(String top) {
        List<Definition> roots = sources.bench == null
                ? List.of(TopModule.choose(sources.library(), top))
                : sources.benchSyntax.roots(top);
        Elaborated first = elaborate(roots, null);
        if (!first.guessedDirections) {
            return first;
        }
        Set<String> written = new HashSet<>();
        first.design()
                .processes()
                .forEach(process -> process.body().writes().forEach(signal -> written.add(signal.path())));
        return elaborate(roots, written);
    }

    private Elaborated elaborate(List<Definition> roots, Set<String> written) {
        Definition definition = roots.get(0);
        Scope scope = new Scope(null, definition.name(), definition.name(), definition.place());
        Elaboration shared = begin(scope, new DesignBuilder(scope));
        shared.benchTimescale = definition.settings().timescale();
        Namespace global = shared.packages.global;
        Map<String, Parameters.Given> values = new HashMap<>();
        sources.parameters.forEach((name, value) -> {
            if (!name.contains(".") && !Parameters.settable(definition.syntax()).contains(name)) {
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
        hierarchy.elaborate(definition, scope, values, roots.subList(1, roots.size()));

        return new Elaborated(shared, hierarchy);
    }
}
