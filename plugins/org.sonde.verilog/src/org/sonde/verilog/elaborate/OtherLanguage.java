package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Definition;
import org.sonde.verilog.syntax.Connection;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Instantiation;

/** Carries parameters and ports across the border to another language, in both directions. */
final class OtherLanguage {
    private OtherLanguage() {}

    /** The values for a Verilog module that the other language instantiates. */
    static Map<String, Parameters.Given> given(FrontEnd.Request request, Definition definition, Elaboration shared) {
        List<String> settable = Parameters.settable(definition.syntax());
        SourceRange place = request.scope().range();
        Namespace holder = shared.packages.global.local(request.scope(), null);
        Map<String, Parameters.Given> values = new HashMap<>();
        for (int i = 0; i < request.settings().size(); i++) {
            FrontEnd.Setting setting = request.settings().get(i);
            String name = setting.name() == null
                    ? (i < settable.size() ? settable.get(i) : null)
                    : settable.contains(setting.name())
                            ? setting.name()
                            : settable.stream()
                                    .filter(setting.name()::equalsIgnoreCase)
                                    .findFirst()
                                    .orElse(null);
            if (name == null) {
                String lack = setting.name() == null
                        ? "only " + settable.size() + " parameters"
                        : "no parameter '" + setting.name() + "'";
                shared.report(Problem.INVALID.at(place, "module '" + definition.name() + "' has " + lack + " to set"));
            } else {
                holder.declare(
                        name,
                        place,
                        () -> new Symbol.Constant(
                                setting.value(), Type.vector(setting.value().width(), setting.signed())));
                values.put(name, new Parameters.Given(shared.library.reference(name, place), holder, place));
            }
        }
        return values;
    }

    static List<Signal> portsOf(Definition definition, Namespace names) {
        List<Signal> signals = new ArrayList<>();
        for (ModulePort port : ModulePort.of(definition.syntax(), names)) {
            if (port.name() != null
                    && names.member(port.name()) instanceof Symbol.Variable variable
                    && !variable.isReal()) {
                signals.add(variable.signal());
            } else if (port.name() != null || port.inside() != null) {
                throw Problem.UNSUPPORTED
                        .at(names.scope.range(), "a port that is no plain signal, between two languages,")
                        .refusal();
            }
        }
        return signals;
    }

    /** Has the other language make an instance, whose ports become the names of an empty namespace. */
    static List<ModulePort> instantiate(Instantiation item, Namespace parent, Namespace child) {
        Elaboration shared = parent.shared;
        List<FrontEnd.Setting> settings = new ArrayList<>();
        if (item.getDelay() != null) {
            settings.add(setting(null, item.getDelay(), parent));
        }
        item.getParameters().stream()
                .filter(given -> given.getValue() != null)
                .forEach(given -> settings.add(setting(given.getName(), given.getValue(), parent)));
        List<ModulePort> ports = new ArrayList<>();
        for (Signal signal :
                shared.other.instantiate(new FrontEnd.Request(child.scope, settings, shared.design), shared.own)) {
            Symbol.Variable variable =
                    new Symbol.Variable(signal, Type.of(signal.shape()), "", signal.direction(), false);
            String name = spelling(signal.name(), item);
            child.declare(name, signal.range(), () -> variable);
            ports.add(new ModulePort(name, () -> Destination.whole(variable), null));
        }
        return ports;
    }

    /** The other language may not tell upper from lower case. */
    private static String spelling(String port, Instantiation item) {
        return item.getInstances().stream()
                .flatMap(instance -> instance.getConnections().stream())
                .map(Connection::getName)
                .filter(port::equalsIgnoreCase)
                .findFirst()
                .orElse(port);
    }

    private static FrontEnd.Setting setting(String name, Expression value, Namespace names) {
        Expressions constants = Expressions.constants(names);
        Operand operand = constants.of(value);
        if (operand.isReal()) {
            throw names.shared.unsupported(value, "a real parameter between two languages");
        }
        return new FrontEnd.Setting(name, constants.required(operand.selfDetermined(), value), operand.signed());
    }
}
