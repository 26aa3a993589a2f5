package org.sonde.simulation.bench;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/**
 * The variables in which a bench counts errors, or remembers that there was one. They are known by how the bench tests
 * them; the name counts only for one that it never tests.
 */
final class ErrorCounts {
    private static final Pattern NAME = Pattern.compile("(?i).*(?:err|fail|mismatch|wrong).*");

    /** The variables that only move one way, or are set to constants. */
    private final Set<Signal> candidates = new HashSet<>();

    private final Map<Signal, Value> good = new HashMap<>();

    private final Dependence dependence;
    private final boolean hasDesign;

    ErrorCounts(Design design, DesignUnderTest tested, Dependence dependence) {
        this.dependence = dependence;
        hasDesign = !tested.instances().isEmpty();
        Set<Signal> others = new HashSet<>();
        Set<Signal> used = new HashSet<>();
        design.processes()
                .forEach(process -> process.body().forEach(statement -> {
                    Set<Signal> written = new HashSet<>();
                    statement.targets().forEach(target -> written.add(target.signal()));
                    boolean counts = statement instanceof Stmt.Assign assign
                            && !process.isDriver()
                            && countedBy(assign) != null
                            && !tested.holds(countedBy(assign).scope())
                            && movesOneWay(assign.value(), countedBy(assign));
                    (counts ? candidates : others).addAll(written);
                    if (!(statement instanceof Stmt.Effect)) {
                        statement.expressions().forEach(expr -> readBesideText(expr, written, used));
                    }
                }));
        candidates.removeAll(others);
        candidates.stream()
                .filter(signal ->
                        !used.contains(signal) && NAME.matcher(signal.name()).matches())
                .forEach(signal -> good.put(signal, Value.of(signal.width(), 0)));
    }

    private static void readBesideText(Expr expr, Set<Signal> written, Set<Signal> used) {
        if (expr instanceof Expr.Read read && !written.contains(read.signal())) {
            used.add(read.signal());
        }
        if (!(expr instanceof Expr.Apply)) {
            expr.operands().forEach(operand -> readBesideText(operand, written, used));
        }
    }

    /** The variable that a statement writes whole, or null. */
    static Signal countedBy(Stmt.Assign assign) {
        return assign.targets().size() == 1
                        && assign.targets().get(0).coversWord()
                        && assign.targets().get(0).word() == null
                ? assign.targets().get(0).signal()
                : null;
    }

    private static boolean movesOneWay(Expr value, Signal signal) {
        return value instanceof Expr.Const || accumulates(value, signal);
    }

    private static boolean accumulates(Expr value, Signal signal) {
        if (value instanceof Expr.Choice choice) {
            return movesOneWay(choice.then(), signal)
                    && movesOneWay(choice.otherwise(), signal)
                    && (accumulates(choice.then(), signal) || accumulates(choice.otherwise(), signal));
        }
        if (value instanceof Expr.Binary binary) {
            return Set.of(Operator.ADD, Operator.OR, Operator.AND).contains(binary.operator())
                    && binary.operands().stream().anyMatch(operand -> accumulates(operand, signal));
        }
        if (value instanceof Expr.Extend
                || value instanceof Expr.Slice slice
                        && slice.offset().constantIndex().orElse(-1) == 0
                || value instanceof Expr.Unary unary && unary.operator() != Operator.NOT) {
            return accumulates(value.operands().get(0), signal);
        }
        return value instanceof Expr.Read read && read.signal() == signal;
    }

    /**
     * Learns from a check: a variable is an error count if 0 can pass it and 1 fails it, or the reverse for a flag.
     *
     * @return whether the condition reads an error count
     */
    boolean learnFrom(Expr condition, boolean failsWhen) {
        Set<Signal> read = new LinkedHashSet<>();
        condition.forEachSignal(read::add);
        if (!comparesOnlyCounts(read)) {
            return false;
        }
        for (Signal signal : read) {
            if (candidates.contains(signal) && dependence.dependsOnDesign(new Expr.Read(signal))) {
                for (char others : new char[] {'x', '0'}) {
                    boolean zeroFails = fails(condition, failsWhen, signal, 0, others);
                    boolean oneFails = fails(condition, failsWhen, signal, 1, others);
                    boolean twoFails = signal.width() == 1 || fails(condition, failsWhen, signal, 2, others);
                    if (oneFails && twoFails && !zeroFails) {
                        good.putIfAbsent(signal, Value.of(signal.width(), 0));
                    } else if (zeroFails && !oneFails && read.size() == 1) {
                        good.putIfAbsent(signal, Value.of(signal.width(), 1));
                    }
                }
            }
        }
        return read.stream()
                .anyMatch(signal -> good.containsKey(signal) && good.get(signal).isZero());
    }

    /** A loop's index moves one way too, but what is compared with it is a value of the design. */
    private boolean comparesOnlyCounts(Set<Signal> read) {
        return !hasDesign
                || read.stream()
                        .allMatch(signal ->
                                candidates.contains(signal) || !dependence.carriesData(new Expr.Read(signal)));
    }

    private static boolean fails(Expr condition, boolean failsWhen, Signal signal, int number, char others) {
        Expr result = Substitution.in(
                condition,
                read -> read.signal() == signal
                        ? Exprs.constant(read.width(), number)
                        : Exprs.filled(read.width(), others));
        return result instanceof Expr.Const constant
                && constant.value().isKnown()
                && constant.value().isTrue() == failsWhen;
    }

    int size() {
        return good.size();
    }

    /** The value that a good run leaves in the variable that a statement writes; null if that is no error count. */
    Value goodValue(Stmt.Assign assign) {
        Signal signal = countedBy(assign);
        return signal == null ? null : good.get(signal);
    }

    /** One bit: whether the assignment would spoil a count that is still good. */
    static Expr spoils(Stmt.Assign assign, Value good) {
        Signal signal = countedBy(assign);
        Expr.Const before = new Expr.Const(good);
        Expr after = Substitution.in(assign.value(), read -> read.signal() == signal ? before : read);
        if (after instanceof Expr.Choice choice
                && choice.then() instanceof Expr.Const then
                && choice.otherwise() instanceof Expr.Const otherwise
                && then.value().equals(good) != otherwise.value().equals(good)) {
            return then.value().equals(good)
                    ? Exprs.not(Exprs.binary(Operator.IDENTICAL, choice.condition(), Exprs.TRUE))
                    : Exprs.not(Exprs.binary(Operator.IDENTICAL, choice.condition(), Exprs.constant(1, 0)));
        }
        // A flag that is good at 1 goes bad only at 0; a count of passed tests just grows.
        return good.isZero()
                ? Exprs.not(Exprs.binary(Operator.IDENTICAL, after, before))
                : Exprs.not(Exprs.binary(Operator.IDENTICAL, Exprs.truth(after), Exprs.TRUE));
    }

    /** Whether one of the statements always counts an error. */
    boolean areRaisedBy(List<Stmt.Assign> assignments) {
        return assignments.stream()
                .anyMatch(assign -> goodValue(assign) != null
                        && spoils(assign, goodValue(assign)) instanceof Expr.Const always
                        && always.value().isTrue()
                        && !(assign.value() instanceof Expr.Const constant
                                && !constant.value().isKnown()));
    }
}
