package org.sonde.verilog.elaborate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.SystemCall;

/** The expressions of one assertion, with {@code $past} and the other sampled-value functions of IEEE 1800, 16.9.3. */
final class SampledValues implements Evaluation {
    private static final Set<String> FUNCTIONS = Set.of("$past", "$rose", "$fell", "$stable", "$changed", "$sampled");

    final CheckerBuilder checker;
    final Set<Signal> watched = new LinkedHashSet<>();
    private final Namespace home;
    private final Body body;
    private final boolean onlyChecks;

    /** The signals that hold sampled values already. */
    private final Set<Signal> settled = new HashSet<>();

    private boolean sampling;

    SampledValues(Namespace names) {
        this(names, true);
    }

    /** @param onlyChecks no hardware depends on the results */
    SampledValues(Namespace names, boolean onlyChecks) {
        this.onlyChecks = onlyChecks;
        home = names;
        body = new Body(names);
        checker = new CheckerBuilder(names.scope, shape -> signal("checker", shape));
    }

    Signal signal(String name, Shape shape) {
        Signal signal = home.shared.temporaries.temporary(home.scope, name, shape, home.scope.range());
        return onlyChecks ? home.shared.design.forChecking(signal) : signal;
    }

    static boolean isFunction(SystemCall call) {
        return FUNCTIONS.contains(call.getName());
    }

    /** The calls of sampled-value functions that lie in no other. */
    static List<SystemCall> callsIn(EObject node) {
        return node instanceof SystemCall call && isFunction(call)
                ? List.of(call)
                : node.eContents().stream()
                        .flatMap(child -> callsIn(child).stream())
                        .toList();
    }

    /** A bit that says whether a condition holds, on sampled values or on the present ones. */
    Signal condition(Expression expression, Namespace names, boolean sampled) {
        return wire(expression, names, sampled, operand -> Operand.of(CheckerBuilder.holds(operand.truth()), false));
    }

    Signal value(Expression expression, Namespace names, boolean sampled) {
        return wire(expression, names, sampled, operand -> operand);
    }

    private Signal wire(Expression expression, Namespace names, boolean sampled, UnaryOperator<Operand> use) {
        boolean outer = sampling;
        sampling = sampled;
        boolean[] signed = new boolean[1];
        Body.Prepared prepared = body.prepare(() -> evaluate(expression, names, this, operand -> {
            Operand used = use.apply(operand);
            signed[0] = used.signed();
            return used.selfDetermined();
        }));
        sampling = outer;
        return checker.wire(prepared.calls(), prepared.value(), signed[0]);
    }

    /** While the expression is worked out, each sampled-value call gives way to the name of a signal with its result. */
    Expr evaluate(Expression expression, Namespace names, Evaluation evaluation, Function<Operand, Expr> use) {
        Map<Expression, Expression> standIns = new LinkedHashMap<>();
        return withResults(
                expression,
                names,
                standIns,
                inside -> use.apply(
                        new Expressions(inside, evaluation).of(standIns.getOrDefault(expression, expression))));
    }

    /** Likewise for a statement, which is lowered with the names that the work is given. */
    Stmt withResults(Statement statement, Namespace names, Function<Namespace, Stmt> work) {
        return withResults(statement, names, new LinkedHashMap<>(), work);
    }

    private <T> T withResults(
            EObject node, Namespace names, Map<Expression, Expression> standIns, Function<Namespace, T> work) {
        Namespace inside = names.local(names.scope, null);
        for (SystemCall call : callsIn(node)) {
            Signal result = result(call, names);
            settled.add(result);
            String name = "sampled " + standIns.size();
            inside.declare(name, home.shared.place(call), () -> Symbol.Variable.of(result, Type.of(result.shape())));
            standIns.put(call, home.shared.library.reference(name, home.shared.place(call)));
        }
        standIns.forEach(EcoreUtil::replace);
        try {
            return work.apply(inside);
        } finally {
            standIns.forEach((call, standIn) -> EcoreUtil.replace(standIn, call));
        }
    }

    Signal result(SystemCall call, Namespace names) {
        List<Expression> arguments = call.getArguments();
        boolean past = call.getName().equals("$past");
        if (arguments.isEmpty()
                || arguments.size() > (past ? 3 : 1)
                || arguments.stream().anyMatch(Omitted.class::isInstance)) {
            throw CheckerBuilder.refusal("'" + call.getName() + "' is not supported with these arguments");
        }
        Signal now = value(arguments.get(0), names, true);
        if (call.getName().equals("$sampled")) {
            return now;
        }
        int ticks = arguments.size() > 1 ? Expressions.constants(names).integer(arguments.get(1)) : 1;
        if (ticks < 1) {
            throw CheckerBuilder.refusal("'$past' must look back at least one clock");
        }
        Signal before = checker.past(
                now,
                ticks,
                arguments.size() > 2 ? new Expr.Read(condition(arguments.get(2), names, true)) : Exprs.TRUE);
        if (past) {
            return before;
        }
        Expr same = Exprs.binary(Operator.IDENTICAL, new Expr.Read(now), new Expr.Read(before));
        int level = call.getName().equals("$rose") ? 1 : 0;
        Expr change =
                switch (call.getName()) {
                    case "$stable" -> same;
                    case "$changed" -> Exprs.not(same);
                    default -> Exprs.binary(Operator.AND, isAt(now, level), Exprs.not(isAt(before, level)));
                };
        return checker.wire(Stmt.NOTHING, change, false);
    }

    private static Expr isAt(Signal signal, int level) {
        return Exprs.binary(Operator.IDENTICAL, Exprs.slice(new Expr.Read(signal), 0, 1), Exprs.constant(1, level));
    }

    @Override
    public Expr read(Symbol.Variable variable, Expr word, SourceRange place) {
        Expr present = body.read(variable, word, place);
        if (sampling && !variable.signal().isTemporary()) {
            watched.add(variable.signal());
        }
        return sampling && !settled.contains(variable.signal())
                ? checker.sampled(new Expr.Read(variable.signal(), word))
                : present;
    }

    @Override
    public Expr call(Routine function, List<Expr> arguments, List<Destination> outputs, SourceRange place) {
        return body.call(function, arguments, outputs, place);
    }

    @Override
    public Expr unlessFalse(Expr condition, Supplier<Expr> operand) {
        return body.unlessFalse(condition, operand);
    }
}
