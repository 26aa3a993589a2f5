package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Lowering;

/**
 * A bench with probes at its checks and waits. Each check also gets a marker signal, of which a pass writes one bit and
 * a failure the other: a slice from that bit runs through the check's condition. Markers are only ever x, so that the
 * search for the origin of an unknown value passes through them too.
 */
final class Instrumented {
    static final int PASSED_BIT = 0;
    static final int FAILED_BIT = 1;
    private static final Builtin DEPENDS_ON_ALL = (operands, host) -> Value.filled(1, 'x');

    final Lowering lowering;
    final List<Signal> markers = new ArrayList<>();

    /** The statements whose text and severity need no judging, since a check has done that or they are harmless. */
    final Set<Stmt.Effect> judged = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Those of them that report a failure. */
    final Set<Stmt> failures = Collections.newSetFromMap(new IdentityHashMap<>());

    final Map<Stmt.Effect, Key> keys = new IdentityHashMap<>();

    private final Checks checks;
    private final Waits waits;
    private final Dependence dependence;
    private Process process;

    /** The design may be an edited one. */
    Instrumented(Design design, Checks checks, Waits waits, Dependence dependence) {
        this.checks = checks;
        this.waits = waits;
        this.dependence = dependence;
        DesignBuilder builder = DesignBuilder.withSignalsOf(design);
        checks.byKey
                .values()
                .forEach(check -> markers.add(builder.temporary(
                        design.top(),
                        check.subject() + " (" + Excerpts.where(check.place()) + ")",
                        Shape.vector(2, false),
                        check.place())));
        Set<String> scopes = Stream.concat(checks.byKey.keySet().stream(), waits.byKey.keySet().stream())
                .map(Key::scope)
                .collect(Collectors.toSet());
        for (Process original : design.processes()) {
            process = original;
            boolean matters = Waits.holds(
                            process.body(),
                            statement -> statement instanceof Stmt.Effect || statement instanceof Stmt.Opaque)
                    || !process.isDriver() && scopes.contains(process.scope().path());
            builder.add(matters ? withProbes() : process);
        }
        lowering = new Lowering(builder.build());
    }

    /** A process without probes stays the same object, so that an edit of it can be swapped in. */
    private Process withProbes() {
        Stmt body = rewrite(process.body(), false);
        Wait wait = waits.byKey.get(Key.of(process));
        body = wait == null ? body : Stmt.of(List.of(probe(Probe.Event.WAIT_ENDS, wait.number()), body));
        return Waits.holds(body, Instrumented::isProbe) ? process.withBody(body) : process;
    }

    static boolean isProbe(Stmt statement) {
        return statement instanceof Stmt.Effect effect && effect.action() instanceof Probe;
    }

    private Stmt rewrite(Stmt statement, boolean reported) {
        if (statement instanceof Stmt.Opaque opaque) {
            return Stmt.of(
                    List.of(new Stmt.Effect(new Probe(Probe.Event.OPAQUE, 0), List.of(), opaque.range()), opaque));
        }
        Key key = statement instanceof Stmt.Sequence || statement instanceof Stmt.Labelled
                ? null
                : Key.of(process, statement);
        Check check = checks.byKey.get(key);
        Wait wait = waits.byKey.get(key);
        if (statement instanceof Stmt.Effect effect) {
            return effect(effect, key, check, reported);
        }
        if (statement instanceof Stmt.Assign assign && check != null) {
            Expr spoils = ErrorCounts.spoils(assign, check.good());
            Stmt test = new Stmt.If(spoils, outcome(check, spoils, 0), outcome(check, spoils, 1), null);
            return Stmt.of(List.of(test, assign));
        }
        int[] next = {0};
        Stmt rewritten = statement.withChildren(child -> {
            int side = next[0]++;
            List<Stmt> parts = new ArrayList<>();
            if (wait != null && wait.polled() && waits.sides.get(key) == side) {
                parts.add(probe(Probe.Event.WAIT_ENDS, wait.number()));
            }
            if (check != null) {
                parts.add(outcome(check, statement instanceof Stmt.If branch ? branch.condition() : null, side));
            }
            parts.add(
                    rewrite(child, reported || check != null && check.failing().contains(side)));
            return parts.size() == 1 ? parts.get(0) : Stmt.of(parts);
        });
        if (wait == null || wait.polled()) {
            return rewritten;
        }
        Stmt ends = probe(Probe.Event.WAIT_ENDS, wait.number());
        Stmt left = statement instanceof Stmt.Loop loop ? beforeExits(rewritten, loop, ends) : rewritten;
        return Stmt.of(List.of(probe(Probe.Event.WAIT_BEGINS, wait.number()), left, ends));
    }

    private static Stmt beforeExits(Stmt statement, Stmt.Loop loop, Stmt probe) {
        return statement instanceof Stmt.Exit && Waits.leaving(loop).test(statement)
                ? Stmt.of(List.of(probe, statement))
                : statement.withChildren(child -> beforeExits(child, loop, probe));
    }

    private Stmt effect(Stmt.Effect effect, Key key, Check check, boolean reported) {
        keys.put(effect, key);
        if (reported) {
            failures.add(effect);
        }
        if (reported || checks.harmless.contains(key)) {
            judged.add(effect);
        } else if (check != null) {
            Expr shown = new Expr.Apply(DEPENDS_ON_ALL, effect.expressions(), 1);
            return Stmt.of(List.of(mark(check, PASSED_BIT, shown), probe(Probe.Event.MESSAGE, check.number()), effect));
        }
        return effect;
    }

    /** @param condition null for a case */
    private Stmt outcome(Check check, Expr condition, int side) {
        boolean fails = check.failing().contains(side);
        List<Comparison> comparisons = condition == null
                ? List.of()
                : Comparison.in(condition, !check.failing().contains(0), dependence::dependsOnDesign);
        Probe probe = new Probe(
                fails ? Probe.Event.FAILED : Probe.Event.PASSED,
                check.number(),
                side == 1 && check.role() == Check.Role.COMPARISON ? condition : null,
                comparisons);
        return Stmt.of(List.of(
                mark(check, fails ? FAILED_BIT : PASSED_BIT, Exprs.filled(1, 'x')),
                new Stmt.Effect(probe, List.of(), null)));
    }

    private Stmt mark(Check check, int bit, Expr value) {
        Target target = new Target(markers.get(check.number()), null, Expr.Const.index(bit), 1);
        return new Stmt.Assign(List.of(target), value, false, List.of(), null);
    }

    private static Stmt probe(Probe.Event event, int number) {
        return new Stmt.Effect(new Probe(event, number), List.of(), null);
    }
}
