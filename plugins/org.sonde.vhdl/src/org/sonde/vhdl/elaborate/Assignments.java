package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Aggregate;
import org.sonde.vhdl.syntax.Alternative;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Open;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Lowers one plain, conditional or selected assignment. Signals are written deferred. */
final class Assignments {
    private static final int FEMTOSECONDS = -15;

    private final Context context;
    private final Assignment syntax;
    private final List<Alternative> alternatives;
    private final List<Place> targets = new ArrayList<>();
    private final boolean deferred;
    private final Type type;

    Assignments(Context context, Assignment syntax) {
        this.context = context;
        this.syntax = syntax;
        alternatives = syntax.getAlternatives();
        deferred = syntax.getOperator().equals("<=");
        if (syntax.isGuarded()
                || alternatives.stream()
                        .anyMatch(alternative -> !alternative.getLater().isEmpty())) {
            throw Fault.unsupported(syntax.isGuarded() ? "a guarded assignment" : "a waveform of several elements");
        }
        (syntax.getTarget() instanceof Aggregate aggregate ? aggregate.getElements() : List.of(syntax.getTarget()))
                .forEach(this::addTarget);
        type = targets.size() == 1 ? targets.get(0).type() : null;
    }

    private void addTarget(Expression name) {
        if (name instanceof Association) {
            throw Fault.unsupported("a target with named elements");
        }
        Symbol.Named target = context.object(name);
        boolean input = context.body().calls.isEmpty()
                && target.place().signals().anyMatch(signal -> signal.direction() == Signal.Direction.INPUT);
        if (input || target.role() != (deferred ? Symbol.Role.SIGNAL : Symbol.Role.VARIABLE)) {
            throw Fault.invalid("'" + context.place(name).text() + "' is "
                            + (input
                                    ? "an input, and cannot be assigned"
                                    : switch (target.role()) {
                                        case SIGNAL -> "a signal; assign it with <=";
                                        case VARIABLE -> "a variable; assign it with :=";
                                        case CONSTANT -> "a constant, and cannot be assigned";
                                    }))
                    .at(context.place(name));
        }
        targets.add(target.place());
    }

    void add() {
        if (syntax.getSelector() == null) {
            conditional(0);
        } else {
            new Cases(context, syntax.getSelector(), syntax.isMatching())
                    .add(
                            alternatives.stream().map(Alternative::getChoices).toList(),
                            arm -> assign(alternatives.get(arm)));
        }
    }

    /** Whether it gives its target a value whatever the conditions are, as a net's driver does. */
    boolean isContinuous() {
        return syntax.getSelector() == null
                && type != null
                && !syntax.isTransport()
                && alternatives.get(alternatives.size() - 1).getCondition() == null
                && alternatives.stream().noneMatch(alternative -> alternative.getValue() instanceof Open)
                && alternatives.stream()
                                .map(alternative -> alternative.getDelay() == null
                                        ? ""
                                        : context.place(alternative.getDelay()).text())
                                .distinct()
                                .count()
                        == 1;
    }

    /** As one expression. */
    void addContinuous() {
        context.body().write(targets.get(0), chosen(0), true, delays(alternatives.get(0)), context.place(syntax));
    }

    private Operand chosen(int index) {
        Alternative alternative = alternatives.get(index);
        Expr condition =
                alternative.getCondition() == null ? Exprs.TRUE : context.condition(alternative.getCondition());
        if (condition instanceof Expr.Const) {
            return Bits.isTrue(condition) ? context.valueAs(alternative.getValue(), type) : chosen(index + 1);
        }
        Operand[] arms = new Operand[2];
        context.body().add(context.body().branch(() -> {
            arms[0] = context.valueAs(alternative.getValue(), type);
            arms[1] = chosen(index + 1);
        }));
        List<SourceRange> places = List.of(
                context.place(alternative.getCondition()),
                context.place(alternative.getValue()),
                context.place(alternatives.get(index + 1))
                        .through(context.place(alternatives.get(alternatives.size() - 1))));
        return type.size() == 0
                ? arms[0]
                : new Operand(
                        type,
                        Exprs.choice(condition, Bits.folded(arms[0].bits()), Bits.folded(arms[1].bits()), places));
    }

    private void conditional(int index) {
        if (index < alternatives.size()) {
            Alternative alternative = alternatives.get(index);
            if (alternative.getCondition() == null) {
                assign(alternative);
            } else {
                new Statements(context)
                        .decide(alternative.getCondition(), () -> assign(alternative), () -> conditional(index + 1));
            }
        }
    }

    private List<Delay> delays(Alternative alternative) {
        return alternative.getDelay() == null ? List.of() : List.of(delay(context, alternative.getDelay()));
    }

    static Delay delay(Context context, Expression time) {
        return new Delay(context.constant(time, Standard.TIME).bits(), FEMTOSECONDS, false);
    }

    void assign(Alternative alternative) {
        if (alternative.getValue() instanceof Open) {
            return;
        }
        SourceRange place = context.place(alternatives.size() == 1 ? syntax : alternative.getValue());
        if (type != null) {
            context.body()
                    .write(
                            targets.get(0),
                            context.valueAs(alternative.getValue(), type),
                            deferred,
                            delays(alternative),
                            place);
            return;
        }
        Operand value = context.body().hold("value", context.value(alternative.getValue(), null), place);
        long top = value.width();
        if (top != targets.stream().mapToLong(target -> target.type().size()).sum()) {
            throw Fault.invalid("this value does not have the length of its targets");
        }
        for (Place target : targets) {
            top -= target.type().size();
            context.body()
                    .write(
                            target,
                            new Operand(
                                    target.type(),
                                    Bits.slice(value.bits(), top, target.type().width())),
                            deferred,
                            delays(alternative),
                            place);
        }
    }
}
