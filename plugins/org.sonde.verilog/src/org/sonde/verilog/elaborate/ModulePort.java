package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Port;
import org.sonde.verilog.syntax.Range;

/**
 * A port of one instance, seen from inside.
 *
 * @param name null for one that can be connected only by position
 * @param inside null for an empty port or an interface; it fails if the port's declaration is wrong
 * @param fallback the value of an input that is not connected, or null
 */
record ModulePort(String name, Supplier<Destination> inside, Expression fallback) {
    static List<ModulePort> of(ModuleDeclaration module, Namespace names) {
        boolean declared = Declarations.declaresPorts(module.getPorts());
        List<ModulePort> ports = new ArrayList<>();
        for (Port port : module.getPorts()) {
            Declarator declarator = port.getDeclarator();
            ModulePort made = declarator != null && names.interfaceNamed(declarator.getName()) != null
                    ? new ModulePort(declarator.getName(), null, null)
                    : declarator != null
                            ? new ModulePort(
                                    declarator.getName(),
                                    () -> named(declarator, declared, names),
                                    declarator.getValue())
                            : new ModulePort(
                                    port.getExternalName(),
                                    port.getExpression() == null
                                            ? null
                                            : () -> Destination.driven(
                                                    port.getExpression(), Expressions.constants(names)),
                                    null);
            if (declarator != null && !declared && made.inside != null) {
                made.check(names.shared);
            }
            if (names.shared.bench != null
                    && declarator != null
                    && ports.stream().anyMatch(earlier -> declarator.getName().equals(earlier.name))) {
                throw names.shared.unsupported(declarator, "one net at two ports");
            }
            ports.add(made);
        }
        return ports;
    }

    private void check(Elaboration shared) {
        try {
            inside.get();
        } catch (BadInputException e) {
            shared.survive(e);
        }
    }

    private static Destination named(Declarator declarator, boolean declaredHere, Namespace names) {
        String name = declarator.getName();
        SourceRange place = names.shared.place(declarator);
        if (!(names.member(name) instanceof Symbol.Variable variable)
                || variable.direction() == Signal.Direction.NONE) {
            BadInputException lost = names.undeclared(name, place);
            throw lost.diagnostic().problem() != Problem.UNDECLARED
                    ? lost
                    : names.shared.invalid(declarator, "port '" + name + "' is not declared as input, output or inout");
        }
        Signal signal = variable.signal();
        Destination whole = Destination.whole(variable).ofSignals(place);
        if (declaredHere
                || signal.shape().isArray()
                || declarator.getDimensions().isEmpty()) {
            return whole;
        }
        Expressions constants = Expressions.constants(names);
        Range select = declarator.getDimensions().get(0);
        int left = constants.integer(select.getLeft());
        Dimension part = new Dimension(left, select.getRight() == null ? left : constants.integer(select.getRight()));
        Expr offset = Expr.Const.index(signal.shape().packed().get(0).offsetOf(part.right()));
        return Destination.of(
                List.of(new Target(signal, null, offset, DesignBuilder.checkedWidth(part.size(), place))));
    }
}
