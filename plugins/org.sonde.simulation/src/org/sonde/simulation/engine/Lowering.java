package org.sonde.simulation.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;

/**
 * Rewrites a design so that the simulator needs few rules. Afterwards no bit has two drivers, a delayed driver only
 * copies a signal, and each trigger watches plain bits. The user's signals keep their numbers.
 */
public final class Lowering {
    private final DesignBuilder builder;
    private final Drivers drivers;
    private final Map<Signal, List<Signal>> strong = new LinkedHashMap<>();
    private final Map<Signal, List<Signal>> weak = new LinkedHashMap<>();
    private final Map<Signal, Signal> outside = new LinkedHashMap<>();
    private final Design design;

    public Lowering(Design original) {
        builder = DesignBuilder.withSignalsOf(original);
        drivers = new Drivers(original.processes());
        for (Signal port : original.inputs()) {
            if (port.isNet() && drivers.isDriven(port)) {
                outside.put(port, share(port, weak));
            }
        }
        original.processes().forEach(this::lower);
        Set<Signal> shared = new LinkedHashSet<>(strong.keySet());
        shared.addAll(weak.keySet());
        shared.forEach(this::resolve);
        design = builder.build();
    }

    public Design design() {
        return design;
    }

    /** Where the world's value for an input goes. On a port that the design drives too, it yields to the design. */
    public Signal entryOf(Signal input) {
        return outside.getOrDefault(input, input);
    }

    /** Whether a process can run as it is. */
    boolean leavesAlone(Process process) {
        boolean[] plain = {process.triggers().stream().allMatch(Lowering::isPlain)};
        process.body().forEach(statement -> {
            if (statement instanceof Stmt.Await await) {
                plain[0] &= await.triggers().stream().allMatch(Lowering::isPlain);
            } else if (statement instanceof Stmt.Pause pause) {
                plain[0] &= pause.interrupts().stream().allMatch(Lowering::isPlain);
            } else if (process.isDriver() && statement instanceof Stmt.Assign assign) {
                plain[0] &= assign.delays().isEmpty()
                        && assign.targets().stream().noneMatch(target -> isShared(target.signal()));
            }
        });
        return plain[0];
    }

    private boolean isShared(Signal net) {
        return drivers.isContended(net) || outside.containsKey(net);
    }

    private void lower(Process process) {
        if (leavesAlone(process)) {
            builder.add(process);
        } else if (process.isDriver()) {
            builder.add(process.withAssignments(assign -> undelayed(separated(assign, process), process)));
        } else {
            builder.add(new Process(
                    process.kind(),
                    process.scope(),
                    plain(process.triggers(), process),
                    plainWaits(process.body(), process),
                    process.range()));
        }
    }

    private Stmt.Assign separated(Stmt.Assign assign, Process process) {
        Map<Signal, List<Signal>> shares = process.kind() == Process.Kind.WEAK_DRIVER ? weak : strong;
        return assign.withTargets(assign.targets().stream()
                .map(target -> isShared(target.signal())
                        ? new Target(share(target.signal(), shares), target.word(), target.offset(), target.width())
                        : target)
                .toList());
    }

    /** One driver's own copy of a net. It is a net, so that what the driver leaves out floats. */
    private Signal share(Signal net, Map<Signal, List<Signal>> shares) {
        Signal share = builder.signal(
                net.scope(), net.name(), Signal.Kind.WIRE, Signal.Direction.NONE, net.shape(), net.range());
        shares.computeIfAbsent(net, key -> new ArrayList<>()).add(share);
        return share;
    }

    private void resolve(Signal net) {
        Operator operator = net.kind() == Signal.Kind.WIRED_AND
                ? Operator.RESOLVE_AND
                : net.kind() == Signal.Kind.WIRED_OR ? Operator.RESOLVE_OR : Operator.RESOLVE;
        for (long index : new TreeSet<>(drivers.drivenBits(net).keySet())) {
            Expr word = net.shape().isArray() ? Expr.Const.index(index) : null;
            List<Signal> yielding = new ArrayList<>(weak.getOrDefault(net, List.of()));
            yielding.remove(outside.get(net));
            Expr value = joined(strong.getOrDefault(net, List.of()), operator, word, net);
            if (outside.containsKey(net)) {
                value = Exprs.binary(Operator.OVERRIDE, value, new Expr.Read(outside.get(net), word));
            }
            if (!yielding.isEmpty()) {
                value = Exprs.binary(Operator.OVERRIDE, value, joined(yielding, operator, word, net));
            }
            builder.add(Process.driver(
                    Process.Kind.DRIVER,
                    net.scope(),
                    new Stmt.Assign(List.of(Target.whole(net, word)), value, false, List.of(), null),
                    null));
        }
    }

    private static Expr joined(List<Signal> shares, Operator operator, Expr word, Signal net) {
        return shares.stream()
                .<Expr>map(share -> new Expr.Read(share, word))
                .reduce((a, b) -> Exprs.binary(operator, a, b))
                .orElse(Exprs.filled(net.width(), 'z'));
    }

    private Stmt undelayed(Stmt.Assign assign, Process process) {
        if (assign.delays().isEmpty()) {
            return assign;
        }
        Signal next = temporary(assign.value(), process);
        builder.add(Process.driver(
                Process.Kind.DRIVER,
                process.scope(),
                new Stmt.Assign(assign.targets(), new Expr.Read(next), false, assign.delays(), null),
                null));
        return Stmt.Assign.of(next, assign.value(), assign.range());
    }

    private Stmt plainWaits(Stmt statement, Process process) {
        if (statement instanceof Stmt.Pause pause) {
            return new Stmt.Pause(pause.delay(), plain(pause.interrupts(), process), pause.range());
        }
        return statement instanceof Stmt.Await await
                ? new Stmt.Await(plain(await.triggers(), process), await.range())
                : statement.withChildren(child -> plainWaits(child, process));
    }

    private List<Trigger> plain(List<Trigger> triggers, Process process) {
        List<Trigger> plain = new ArrayList<>();
        for (Trigger trigger : triggers) {
            if (isPlain(trigger)) {
                plain.add(trigger);
            } else {
                Signal watched = temporary(trigger.expression(), process);
                builder.add(Process.driver(
                        Process.Kind.DRIVER,
                        process.scope(),
                        Stmt.Assign.of(watched, trigger.expression(), null),
                        null));
                plain.add(new Trigger(trigger.edge(), new Expr.Read(watched), trigger.form()));
            }
        }
        return plain;
    }

    private static boolean isPlain(Trigger trigger) {
        Expr expr = trigger.expression();
        if (expr instanceof Expr.Slice slice && slice.offset().constantIndex().isPresent()) {
            expr = slice.operand();
        }
        return expr instanceof Expr.Const
                || expr instanceof Expr.Read read
                        && (read.word() == null || read.word().constantIndex().isPresent());
    }

    private Signal temporary(Expr value, Process process) {
        return builder.temporary(
                process.scope(),
                "value",
                Shape.vector(value.width(), false),
                process.scope().range());
    }
}
