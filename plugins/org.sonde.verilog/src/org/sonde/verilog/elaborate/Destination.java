package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.Reference;

/**
 * The left side of an assignment.
 *
 * @param targets most significant first
 * @param real whether it is a real variable, which only a constant function can write
 */
record Destination(List<Target> targets, boolean real) {
    static Destination whole(Symbol.Variable variable) {
        return new Destination(List.of(Target.whole(variable.signal())), variable.isReal());
    }

    static Destination of(Expression target, Expressions expressions) {
        Elaboration shared = expressions.shared;
        if (target instanceof Group group) {
            return of(group.getInner(), expressions);
        }
        if (target instanceof Concatenation concatenation && concatenation.getRepeated() == null) {
            List<Target> targets = new ArrayList<>();
            for (Expression part : concatenation.getParts()) {
                targets.addAll(of(part, expressions).ofSignals(shared.place(part)).targets);
            }
            DesignBuilder.checkedWidth(targets.stream().mapToLong(Target::width).sum(), shared.place(target));
            return new Destination(List.copyOf(targets), false);
        }
        if (target instanceof Reference reference
                && expressions.resolve(reference) instanceof Symbol.Variable variable) {
            if (variable.delayed() || variable.keyword().equals("trireg")) {
                throw shared.unsupported(target, variable.delayed() ? "a net with a delay of its own" : "a trireg net");
            }
            return new Destination(
                    List.of(new Selection(
                                    expressions, reference, variable.signal().shape())
                            .target(variable.signal())),
                    variable.isReal());
        }
        throw shared.invalid(target, "this cannot be assigned to; expected a net or a variable");
    }

    /** For a continuous assignment, a gate or a port. */
    static Destination driven(Expression target, Expressions expressions) {
        Destination destination = of(target, expressions).ofSignals(expressions.shared.place(target));
        if (!destination.targets.stream().allMatch(Target::isStatic)) {
            throw expressions.shared.invalid(target, "the index of a driven net must be a known constant");
        }
        return destination;
    }

    Destination ofSignals(SourceRange place) {
        if (real) {
            throw Problem.UNSUPPORTED.at(place, "a real variable").refusal();
        }
        return this;
    }

    int width() {
        return Target.widthOf(targets);
    }

    Expr read() {
        return Exprs.concat(targets.stream().map(Target::read).toList());
    }

    /** The value as this destination holds it. */
    Expr fit(Operand value, SourceRange place) {
        if (real) {
            return value.toReal(place).bits();
        }
        Expr sized = value.assignedTo(width());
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
        return new Destination(List.copyOf(parts), false);
    }
}
