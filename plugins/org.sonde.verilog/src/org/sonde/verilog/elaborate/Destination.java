package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Streaming;

/**
 * The left side of an assignment.
 *
 * @param targets most significant first
 * @param streams it takes the leftmost bits of any value
 * @param update for an element of a string or a queue, how it is read and written; otherwise null
 */
record Destination(List<Target> targets, Type type, boolean streams, Update update) {
    /** @param handle makes the targets' new handle from a new value */
    record Update(Expr present, UnaryOperator<Expr> handle) {}

    Destination(List<Target> targets, Type type, boolean streams) {
        this(targets, type, streams, null);
    }

    static Destination of(List<Target> targets) {
        return new Destination(List.copyOf(targets), Type.vector(Target.widthOf(targets), false), false);
    }

    static Destination whole(Symbol.Variable variable) {
        Signal signal = variable.signal();
        if (!signal.shape().isArray()) {
            return new Destination(List.of(Target.whole(signal)), variable.type(), false);
        }
        Aggregates.checkSize(variable.type(), signal.range());
        return new Destination(Selection.whole(variable).targets(signal), variable.type(), false);
    }

    static Destination of(Expression target, Expressions expressions) {
        Elaboration shared = expressions.shared;
        if (target instanceof Group group && group.getOperator() == null) {
            return of(group.getInner(), expressions);
        }
        if (target instanceof Concatenation concatenation && concatenation.getRepeated() == null) {
            return joined(concatenation.getParts(), target, expressions);
        }
        if (target instanceof Streaming stream) {
            return stream(stream, expressions);
        }
        if (target instanceof AssignmentPattern) {
            throw shared.unsupported(target, "a pattern as a target");
        }
        References.Found found =
                target instanceof Reference reference ? References.locate(reference, expressions) : null;
        if (found != null && found.symbol() instanceof Symbol.Variable variable) {
            if (shared.bench == null
                    && (variable.delayed() || variable.keyword().equals("trireg"))) {
                throw shared.unsupported(target, variable.delayed() ? "a net with a delay of its own" : "a trireg net");
            }
            if (!variable.signal().shape().isArray() && References.isPlain((Reference) target)) {
                return whole(variable);
            }
            Selection selection = new Selection(
                    expressions,
                    (Reference) target,
                    found.segment(),
                    variable.type(),
                    variable.signal().shape().unpacked().size());
            if (selection.method() != null) {
                throw shared.invalid(
                        target, "what stands before '" + selection.method().getName() + "' has no such field");
            }
            return selection.destination(variable.signal());
        }
        throw shared.invalid(target, "this cannot be assigned to; expected a net or a variable");
    }

    private static Destination joined(List<Expression> parts, Expression whole, Expressions expressions) {
        List<Target> targets = new ArrayList<>();
        for (Expression part : parts) {
            Destination destination = of(part, expressions).ofSignals(expressions.shared.place(part));
            if (destination.update != null || destination.type.isHandle()) {
                throw expressions.shared.unsupported(
                        part, "a string, a queue or an element of one among other targets");
            }
            targets.addAll(destination.targets);
        }
        DesignBuilder.checkedWidth(targets.stream().mapToLong(Target::width).sum(), expressions.shared.place(whole));
        return of(targets);
    }

    private static Destination stream(Streaming stream, Expressions expressions) {
        Destination all = joined(Aggregates.partsOf(stream, expressions.shared), stream, expressions);
        int width = all.width();
        int slice = new Aggregates(expressions).sliceOf(stream, width);
        if (slice == width) {
            return new Destination(all.targets, all.type, true);
        }
        if (!all.targets.stream().allMatch(Target::isStatic)) {
            throw expressions.shared.unsupported(stream, "a variable index in a reversed stream");
        }
        List<Target> targets = new ArrayList<>();
        for (int offset = 0; offset < width; offset += slice) {
            targets.addAll(all.part(offset, Math.min(slice, width - offset)).targets);
        }
        return new Destination(List.copyOf(targets), all.type, true);
    }

    /** For a procedure, a function or a task. */
    static Destination procedural(Expression target, Expressions expressions) {
        Destination destination = of(target, expressions);
        for (Target part : destination.targets()) {
            if (part.signal().isNet()) {
                throw expressions.shared.invalid(
                        target,
                        "'" + part.signal().name() + "' is a net, which a procedure cannot assign; declare it as reg");
            }
        }
        return destination;
    }

    /** For a continuous assignment, a gate or a port. */
    static Destination driven(Expression target, Expressions expressions) {
        Destination destination = of(target, expressions).ofSignals(expressions.shared.place(target));
        if (!(target instanceof Reference name && References.isPlain(name))
                && !destination.targets.stream().allMatch(Target::isStatic)) {
            throw expressions.shared.invalid(target, "the index of a driven net must be a known constant");
        }
        return destination;
    }

    /** Refuses a real variable that is no signal of the design, which only a constant function can write. */
    Destination ofSignals(SourceRange place) {
        if (type.holdsReals() && !targets.get(0).signal().shape().twoState()) {
            throw Problem.UNSUPPORTED.at(place, "a real variable").refusal();
        }
        return this;
    }

    int width() {
        return Target.widthOf(targets);
    }

    Expr read() {
        return update != null
                ? update.present()
                : Exprs.concat(targets.stream().map(Target::read).toList());
    }

    /** The value as this destination holds it. */
    Expr fit(Operand value, SourceRange place) {
        if (update != null) {
            return update.handle().apply(type.fit(value, place));
        }
        if (type.twoState()) {
            return type.fit(value, place);
        }
        if (streams && value.width() < width()) {
            throw Problem.INVALID
                    .at(place, "this stream needs " + width() + " bits, but gets " + value.width())
                    .refusal();
        }
        Expr sized = streams
                ? Exprs.slice(value.selfDetermined(), value.width() - width(), width())
                : value.assignedTo(width());
        return targets.stream().allMatch(target -> target.signal().shape().twoState())
                ? Exprs.unary(Operator.TWO_STATE, sized)
                : sized;
    }

    /** Some of the bits of a driven destination. */
    Destination part(int offset, int width) {
        List<Target> parts = new ArrayList<>();
        int top = width();
        for (Target target : targets) {
            int base = top - target.width();
            int from = Math.max(base, offset);
            int to = Math.min(top, offset + width);
            if (from < to) {
                parts.add(new Target(
                        target.signal(),
                        target.word(),
                        Expr.Const.index(target.staticOffset() + from - base),
                        to - from));
            }
            top = base;
        }
        return of(parts);
    }
}
