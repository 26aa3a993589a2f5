package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.syntax.Choices;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Others;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Lowers a case statement, or the choices of a selected assignment or a generate statement. */
final class Cases {
    private static final int MAX_LISTED_VALUES = 256;

    private final Context context;
    private final Expression node;
    private final Operand selector;
    private final Stmt.Wildcards wildcards;

    Cases(Context context, Expression node, boolean matching) {
        this.context = context;
        this.node = node;
        selector = context.value(node, null);
        wildcards = matching ? Stmt.Wildcards.Z : Stmt.Wildcards.NONE;
    }

    private static boolean isOthers(Choices choices) {
        return choices.getValues().get(0) instanceof Others;
    }

    /** The arm that a constant selector takes, or -1. */
    int taken(List<Choices> arms) {
        if (!selector.isConstant()) {
            throw new Fault(Problem.NOT_CONSTANT).at(context.place(node));
        }
        return IntStream.range(0, arms.size())
                .filter(arm -> isOthers(arms.get(arm)) || Bits.isTrue(test(arms.get(arm))))
                .findFirst()
                .orElse(-1);
    }

    void add(List<Choices> arms, IntConsumer bodies) {
        if (selector.isConstant()) {
            IntStream.of(taken(arms)).filter(arm -> arm >= 0).forEach(bodies);
            return;
        }
        if (selector.type().is(Standard.TEXT)
                || arms.stream()
                        .flatMap(arm -> arm.getValues().stream())
                        .anyMatch(choice -> context.subtypes().isRange(choice)
                                && rangeOf(choice).length() > MAX_LISTED_VALUES)) {
            chain(arms, 0, bodies);
            return;
        }
        List<Stmt.Arm> lowered = new ArrayList<>();
        Stmt otherwise = null;
        for (int i = 0; i < arms.size(); i++) {
            int arm = i;
            List<Expr> labels = isOthers(arms.get(i))
                    ? null
                    : arms.get(i).getValues().stream().flatMap(this::labels).toList();
            if (labels == null) {
                otherwise = context.body().branch(() -> bodies.accept(arm));
            } else if (!labels.isEmpty()) {
                lowered.add(new Stmt.Arm(
                        labels, context.body().branch(() -> bodies.accept(arm)), context.place(arms.get(i))));
            }
        }
        // The choices cover the type, so codes that it does not use must not look like a latch.
        if (otherwise == null
                && context.body().combinational
                && !lowered.isEmpty()
                && lowered.stream().mapToInt(arm -> arm.labels().size()).sum() < Math.pow(2, selector.width())) {
            otherwise = lowered.remove(lowered.size() - 1).body();
        }
        context.body()
                .add(new Stmt.Case(
                        Bits.folded(selector.bits()),
                        wildcards,
                        lowered,
                        otherwise == null ? Stmt.NOTHING : otherwise,
                        context.place(node)));
    }

    private void chain(List<Choices> arms, int arm, IntConsumer bodies) {
        Expr test = arm == arms.size() - 1 || isOthers(arms.get(arm)) ? Exprs.TRUE : test(arms.get(arm));
        new Statements(context)
                .decide(
                        test,
                        context.place(arms.get(arm)),
                        () -> bodies.accept(arm),
                        () -> chain(arms, arm + 1, bodies));
    }

    private Range rangeOf(Expression choice) {
        if (!selector.type().isScalar()) {
            throw Fault.invalid("a range is no choice for " + selector.type()).at(context.place(choice));
        }
        return context.subtypes().discrete(choice, selector.type()).range();
    }

    private Expr test(Choices choices) {
        Expr any = Bits.FALSE;
        for (Expression choice : choices.getValues()) {
            if (context.subtypes().isRange(choice)) {
                Range range = rangeOf(choice);
                Operand position = Attributes.position(selector);
                any = Bits.or(
                        any,
                        Bits.and(
                                context.operators()
                                        .binary(">=", position, Operand.of(range.low()))
                                        .bits(),
                                context.operators()
                                        .binary("<=", position, Operand.of(range.high()))
                                        .bits()));
            } else {
                Operand label = label(choice);
                any = Bits.or(
                        any,
                        wildcards == Stmt.Wildcards.NONE
                                ? Operators.equal(selector, label)
                                : Bits.known(Operators.match(selector.bits(), label.bits())));
            }
        }
        return any;
    }

    private Operand label(Expression choice) {
        Type type = selector.type();
        return context.constant(
                choice,
                type.isInteger()
                        ? Standard.INTEGER
                        : type.is(Standard.TEXT)
                                ? Standard.STRING
                                : type.isArray() && selector.isConstant() ? type.with(null) : type);
    }

    /** A value that the selector's bits cannot hold needs no label. */
    private Stream<Expr> labels(Expression choice) {
        Type type = selector.type();
        if (context.subtypes().isRange(choice)) {
            Range range = rangeOf(choice);
            return LongStream.rangeClosed(range.low(), range.high())
                    .filter(type.range()::contains)
                    .mapToObj(value -> Exprs.constant(type.width(), value));
        }
        Operand label = label(choice);
        if (type.isInteger()) {
            return type.range().contains(label.number())
                    ? Stream.of(label.to(type).bits())
                    : Stream.empty();
        }
        Expr.Const bits = (Expr.Const) Bits.folded(label.bits());
        return Stream.of(
                wildcards == Stmt.Wildcards.NONE
                        ? bits
                        : new Expr.Const(Value.parse(bits.value().binary().replace('x', 'z')), bits.origins()));
    }
}
