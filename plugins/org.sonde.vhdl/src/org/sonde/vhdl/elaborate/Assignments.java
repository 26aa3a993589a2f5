package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.runtime.Printing;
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
        if (!context.isBench()
                && alternatives.stream()
                        .anyMatch(alternative -> !alternative.getLater().isEmpty())) {
            throw Fault.unsupported("a waveform of several elements");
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
        if (!syntax.isGuarded()) {
            addUnguarded();
        } else if (Edge.guardOf(syntax) == null) {
            throw Fault.invalid("this assignment stands in no block with a guard");
        } else {
            new Statements(context).decide(Edge.guardOf(syntax), this::addUnguarded, () -> {});
        }
    }

    private void addUnguarded() {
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
                && syntax.getReject() == null
                && !syntax.isGuarded()
                // A driver of the design form has one pending value, and VHDL has one for each bit.
                && !((context.isBench() || type.size() > 1)
                        && alternatives.stream()
                                .anyMatch(alternative -> alternative.getDelay() != null
                                        || !alternative.getLater().isEmpty()))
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

    /** Whether it only drives H or L, as a pull-up or a pull-down does. */
    boolean isWeak() {
        Expression value = alternatives.get(0).getValue();
        Expression level = Aggregates.filling(value) == null ? Expressions.bare(value) : Aggregates.filling(value);
        return alternatives.size() == 1
                && type != null
                && (type.is(Standard.LOGIC) || type.isVector())
                && context.place(level).text().matches("'[HL]'|\"[HL]+\"");
    }

    /** As one expression. */
    void addContinuous() {
        context.body()
                .write(
                        targets.get(0),
                        chosen(0),
                        true,
                        Stream.ofNullable(alternatives.get(0).getDelay())
                                .map(time -> delay(context, time))
                                .toList(),
                        context.place(syntax));
    }

    private Operand chosen(int index) {
        Alternative alternative = alternatives.get(index);
        Expr condition =
                alternative.getCondition() == null ? Exprs.TRUE : context.condition(alternative.getCondition());
        if (condition instanceof Expr.Const) {
            return Bits.isTrue(condition) ? context.checked(alternative.getValue(), type) : chosen(index + 1);
        }
        Operand[] arms = new Operand[2];
        Body body = context.body();
        Stmt first = body.branch(() -> arms[0] = context.checked(alternative.getValue(), type));
        Stmt second = body.branch(() -> arms[1] = chosen(index + 1));
        if (body.hasEffects(first) || body.hasEffects(second)) {
            body.add(new Stmt.If(condition, first, second, null));
        } else if (first != Stmt.NOTHING || second != Stmt.NOTHING) {
            body.add(Stmt.of(List.of(first, second)));
        }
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
        if (alternative.getDelay() == null) {
            return List.of();
        }
        Delay delay = delay(context, alternative.getDelay());

        Expr rejection = syntax.isTransport() || alternative.eContainer() != syntax
                ? Bits.zeros(Long.SIZE)
                : syntax.getReject() == null
                        ? delay.count()
                        : delay(context, syntax.getReject()).count();
        return List.of(new Delay(delay.count(), delay.exponent(), false, rejection));
    }

    static Delay delay(Context context, Expression time) {
        return new Delay(
                (context.isBench() ? context.valueAs(time, Standard.TIME) : context.constant(time, Standard.TIME))
                        .bits(),
                Printing.FEMTOSECONDS,
                false);
    }

    void assign(Alternative alternative) {
        assignElement(alternative);
        alternative.getLater().forEach(this::assignElement);
    }

    private void assignElement(Alternative alternative) {
        if (alternative.getValue() instanceof Open) {
            return;
        }
        SourceRange place = context.place(alternatives.size() == 1 ? syntax : alternative.getValue());
        if (type != null) {
            Operand value = context.checked(alternative.getValue(), type);
            Runnable write = () -> context.body().write(targets.get(0), value, deferred, delays(alternative), place);
            if (deferred) {
                write.run();
            } else {
                context.body().variables.assign(targets.get(0), value, alternative.getValue(), context, write);
            }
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
