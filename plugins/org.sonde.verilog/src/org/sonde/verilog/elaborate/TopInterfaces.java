package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.ParameterDeclaration;

/** The parameters of the interfaces at the top's ports. No instance sets them, so the user does: PORT.NAME or INTERFACE.NAME. */
final class TopInterfaces {
    private final Elaboration shared;
    private final Map<String, Parameters.Given> given;
    private final Set<String> taken = new HashSet<>();

    TopInterfaces(Elaboration shared, Map<String, Parameters.Given> given) {
        this.shared = shared;
        this.given = given;
    }

    Map<String, Parameters.Given> valuesFor(Interfaces.InterfacePort port, Definition definition) {
        String name = port.declarator().getName();
        List<String> settable = Parameters.settable(definition.syntax());
        Map<String, Parameters.Given> values = new HashMap<>();
        for (String parameter : settable) {
            for (String key : List.of(definition.name() + "." + parameter, name + "." + parameter)) {
                if (given.containsKey(key)) {
                    values.put(parameter, given.get(key));
                    taken.add(key);
                }
            }
        }
        List<String> doubtful = Stream.concat(
                        definition.syntax().getParameters().stream(), definition.syntax().getItems().stream())
                .filter(ParameterDeclaration.class::isInstance)
                .flatMap(item -> ((ParameterDeclaration) item).getDeclarators().stream())
                .filter(declarator -> isPlaceholder(declarator) || given.containsKey(declarator.getName()))
                .map(Declarator::getName)
                .filter(parameter -> settable.contains(parameter) && !values.containsKey(parameter))
                .toList();
        if (!doubtful.isEmpty()) {
            shared.report(Problem.INTERFACE_DEFAULT.at(
                    shared.place(port.declarator()),
                    "the interface at port '" + name + "' keeps the default of "
                            + doubtful.stream().map(one -> "'" + one + "'").collect(Collectors.joining(", "))
                            + "; set it with -P " + name + "." + doubtful.get(0)
                            + "=VALUE, or for all such ports with -P "
                            + definition.name() + "." + doubtful.get(0) + "=VALUE"));
        }
        return values;
    }

    /** Libraries give a width the default 0 to say that it must be set. */
    private boolean isPlaceholder(Declarator declarator) {
        return declarator.getValue() != null
                && shared.place(declarator.getValue()).text().matches("-1|(\\d*'[dD]?)?0");
    }

    void requireAllTaken() {
        for (String name : given.keySet()) {
            if (name.contains(".") && !taken.contains(name)) {
                throw Problem.USAGE
                        .nowhere("'" + name + "' is not a parameter of the top module or of an interface at its ports, "
                                + "and only those can be set")
                        .refusal();
            }
        }
    }
}
