package org.sonde.verilog.elaborate;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;

/** The nets of a bench that do not follow their drivers at once: those with a delay of their own, and {@code trireg}. */
final class HoldingNets {
    private record Net(List<Delay> delays, boolean keepsCharge) {}

    private final Map<Signal, Net> nets = new LinkedHashMap<>();

    void add(Declaration declaration, Declarator declarator, Namespace names) {
        if (!(Mentions.quietly(() -> names.member(declarator.getName())) instanceof Symbol.Variable variable)
                || !variable.delayed() && !variable.keyword().equals("trireg")) {
            return;
        }
        if (!names.shared.isWholeBench()) {
            throw names.shared.unsupported(declarator, "such a net below another language");
        }
        List<Expression> values = variable.delayed() && declaration.getDelay() != null
                ? declaration.getDelay().getValues()
                : List.of();
        if (variable.signal().shape().isArray() || variable.keyword().equals("trireg") && values.size() > 2) {
            throw names.shared.unsupported(declarator, "an array of such nets, or a time for the charge to decay,");
        }
        nets.put(
                variable.signal(),
                new Net(
                        new Timing(Expressions.constants(names), null).delays(values),
                        variable.keyword().equals("trireg")));
    }

    /** The drivers of each net move to a new one, which the net follows. */
    Design apply(Design design) {
        if (nets.isEmpty()) {
            return design;
        }
        DesignBuilder builder = DesignBuilder.withSignalsOf(design);
        Map<Signal, Signal> driven = new HashMap<>();
        nets.keySet()
                .forEach(net -> driven.put(
                        net,
                        builder.signal(
                                net.scope(),
                                net.name() + "$driven",
                                net.kind(),
                                Signal.Direction.NONE,
                                net.shape(),
                                net.range())));
        for (Process process : design.processes()) {
            builder.add(
                    Collections.disjoint(process.body().writes(), driven.keySet())
                            ? process
                            : process.withAssignments(assign -> assign.withTargets(assign.targets().stream()
                                    .map(target -> new Target(
                                            driven.getOrDefault(target.signal(), target.signal()),
                                            target.word(),
                                            target.offset(),
                                            target.width()))
                                    .toList())));
        }
        nets.forEach((signal, net) -> {
            Expr value = new Expr.Read(driven.get(signal));
            Stmt follow = new Stmt.Assign(
                    List.of(Target.whole(signal)),
                    net.keepsCharge ? Exprs.binary(Operator.OVERRIDE, value, new Expr.Read(signal)) : value,
                    false,
                    net.delays,
                    null);
            builder.add(Process.driver(Process.Kind.DRIVER, signal.scope(), follow, null));
        });
        return builder.build();
    }
}
