package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/** Finds the places at which a bench waits for the design. A run that hangs is diagnosed from one of them. */
final class Waits {
    final Map<Key, Wait> byKey = new LinkedHashMap<>();

    /** For a wait that is polled by an if, the side that it waits for. */
    final Map<Key, Integer> sides = new LinkedHashMap<>();

    private final Dependence dependence;
    private final Checks checks;
    private Process process;

    Waits(Design design, DesignUnderTest tested, Dependence dependence, Checks checks) {
        this.dependence = dependence;
        this.checks = checks;
        for (Process candidate : design.processes()) {
            process = candidate;
            boolean inDesign = tested.holds(process.scope());
            if (process.isDriver() || inDesign && !holds(process.body(), this::endsWell)) {
                continue;
            }
            if (!inDesign && process.kind() == Process.Kind.TRIGGERED && leadsOn(process.body())) {
                List<Expr> events =
                        process.triggers().stream().map(Trigger::expression).toList();
                add(Key.of(process), process.range(), events, true);
            }
            find(process.body(), process.kind() != Process.Kind.INITIAL);
        }
    }

    static boolean holds(Stmt statement, Predicate<Stmt> test) {
        return test.test(statement) || statement.children().stream().anyMatch(child -> holds(child, test));
    }

    private boolean endsWell(Stmt statement) {
        return statement instanceof Stmt.Effect effect
                && effect.action().kind().endsRun()
                && (effect.action().kind() != Action.Kind.FATAL || checks.harmless.contains(Key.of(process, effect)));
    }

    private static boolean suspends(Stmt statement) {
        return statement instanceof Stmt.Await || statement instanceof Stmt.Pause;
    }

    /** A loop that nothing leaves. */
    static boolean isEndless(Stmt statement) {
        return statement instanceof Stmt.Loop loop
                && loop.condition() instanceof Expr.Const always
                && always.value().isTrue()
                && !holds(loop, leaving(loop));
    }

    static Predicate<Stmt> leaving(Stmt.Loop loop) {
        Set<Integer> inner = new HashSet<>();
        loop.forEach(statement -> {
            if (statement instanceof Stmt.Labelled labelled) {
                inner.add(labelled.label());
            }
        });
        return statement -> statement instanceof Stmt.Exit exit && !inner.contains(exit.label());
    }

    private void find(Stmt statement, boolean repeats) {
        if (statement instanceof Stmt.Await && statement.range() != null) {
            add(Key.of(process, statement), statement.range(), statement.expressions(), false);
        } else if (statement instanceof Stmt.Loop loop && holds(loop, Waits::suspends)) {
            List<Stmt> tests = new ArrayList<>(List.of(loop));
            collectExits(loop.body(), leaving(loop), tests);
            tests.removeIf(
                    test -> !dependence.dependsOnDesign(test.expressions().get(0)));
            if (!tests.isEmpty()) {
                add(
                        Key.of(process, loop),
                        Key.placeOf(tests.get(0)),
                        tests.stream().map(test -> test.expressions().get(0)).toList(),
                        false);
            }
        } else if (statement instanceof Stmt.If branch
                && repeats
                && branch.range() != null
                && !isFailingCheck(branch)
                && leadsOn(branch.then()) != leadsOn(branch.otherwise())) {
            sides.put(Key.of(process, branch), leadsOn(branch.then()) ? 0 : 1);
            add(Key.of(process, branch), branch.range(), branch.expressions(), true);
        }
        statement.children().forEach(child -> find(child, repeats || isEndless(statement)));
    }

    private boolean isFailingCheck(Stmt decision) {
        Check check = checks.byKey.get(Key.of(process, decision));
        return check != null && !check.failing().isEmpty();
    }

    private void collectExits(Stmt statement, Predicate<Stmt> leaves, List<Stmt> tests) {
        if (statement instanceof Stmt.If && holds(statement, leaves) && !isFailingCheck(statement)) {
            tests.add(statement);
        }
        statement.children().forEach(child -> collectExits(child, leaves, tests));
    }

    /** Whether a statement holds a comparison, or an end that is not a failure's. */
    private boolean leadsOn(Stmt statement) {
        Check check = statement.children().isEmpty() && !(statement instanceof Stmt.Assign)
                        || statement instanceof Stmt.Sequence
                ? null
                : checks.byKey.get(Key.of(process, statement));
        if (check != null && !check.failing().isEmpty()) {
            return check.role() != Check.Role.UNRELATED;
        }
        return endsWell(statement) || statement.children().stream().anyMatch(this::leadsOn);
    }

    private void add(Key key, SourceRange place, List<Expr> conditions, boolean polled) {
        List<Expr> awaited = new ArrayList<>();
        conditions.forEach(condition -> collectSignals(condition, awaited));
        if (key != null && place != null && !awaited.isEmpty()) {
            byKey.putIfAbsent(key, new Wait(byKey.size(), place, List.copyOf(awaited), polled));
        }
    }

    /** Whole signals, or fixed parts of them. */
    private void collectSignals(Expr expr, List<Expr> awaited) {
        Expr whole = expr instanceof Expr.Slice slice
                        && slice.offset().constantIndex().isPresent()
                ? slice.operand()
                : expr;
        if (!(whole instanceof Expr.Read read)) {
            expr.operands().forEach(operand -> collectSignals(operand, awaited));
        } else if (dependence.dependsOnDesign(read) && !awaited.contains(expr)) {
            awaited.add(expr);
        }
    }
}
