package org.sonde.verilog.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Temporal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.Cycles;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.DefaultClocking;
import org.sonde.verilog.syntax.DefaultDisable;
import org.sonde.verilog.syntax.Delayed;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Formal;
import org.sonde.verilog.syntax.GenerateRegion;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.Implication;
import org.sonde.verilog.syntax.NamedArgument;
import org.sonde.verilog.syntax.Negation;
import org.sonde.verilog.syntax.PropertyDeclaration;
import org.sonde.verilog.syntax.Quantified;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Repetition;
import org.sonde.verilog.syntax.Specification;
import org.sonde.verilog.syntax.Timed;
import org.sonde.verilog.syntax.Unbounded;

/** Reads the property of one concurrent assertion, through the named ones that it uses, with its clock and reset. */
final class ConcurrentProperty {
    private static final int MAX_USES = 200;
    private static final Temporal ALWAYS = new Temporal.Step(Exprs.TRUE);

    final Temporal formula;

    /** Empty if neither the property nor a default names one. */
    List<Trigger> clock = List.of();

    /** Null if nothing disables it. */
    Signal disabled;

    private final Namespace home;
    private final SampledValues values;
    private int uses;

    /** @param inferred the clock of the procedure around the assertion, or none */
    ConcurrentProperty(Assertion assertion, Namespace names, SampledValues values, List<Trigger> inferred) {

        this.home = names;
        this.values = values;
        formula = specified(assertion.getSpecification(), names);
        if (clock.isEmpty()) {
            clock = inferred.isEmpty() ? defaultClock(assertion, names) : inferred;
        }
        if (disabled == null) {
            disabled = around(assertion, DefaultDisable.class, names)
                    .findFirst()
                    .map(item -> values.condition(item.getCondition(), names, false))
                    .orElse(null);
        }
    }

    static List<Trigger> defaultClock(Assertion assertion, Namespace names) {
        return around(assertion, DefaultClocking.class, names)
                .findFirst()
                .map(item -> triggers(item.getClock(), names))
                .orElse(List.of());
    }

    static List<Trigger> triggers(EventControl control, Namespace names) {
        if (control.getEvents().stream().anyMatch(event -> event.getCondition() != null)
                && !(control.eContainer() instanceof Timed)) {
            throw CheckerBuilder.refusal("'iff' in its clock is not supported");
        }
        Body body = new Body(names);
        return new Timing(new Expressions(names, body), body)
                .guard(control, () -> Stmt.NOTHING)
                .triggers();
    }

    /** The items of a kind that a node can see, innermost first. */
    private static <T> Stream<T> around(EObject node, Class<T> kind, Namespace names) {
        return Stream.concat(
                        Stream.iterate(node, Objects::nonNull, EObject::eContainer)
                                .flatMap(outer -> outer.eContents().stream())
                                .flatMap(item -> item instanceof GenerateRegion region
                                        ? region.getItems().stream()
                                        : Stream.of(item)),
                        names.shared.library.globalItems().stream())
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    private Temporal specified(Specification specification, Namespace names) {
        if (specification.getClock() != null) {
            List<Trigger> own = triggers(specification.getClock(), names);
            if (!clock.isEmpty() && !clock.equals(own)) {
                throw CheckerBuilder.refusal("a property with several clocks is not supported");
            }
            clock = own;
        }
        if (specification.getDisable() != null) {
            if (disabled != null) {
                throw CheckerBuilder.refusal("one 'disable iff' stands inside another");
            }
            disabled = values.condition(specification.getDisable(), names, false);
        }
        return of(specification.getProperty(), names);
    }

    private Temporal of(Expression expression, Namespace names) {
        if (expression instanceof Group group && group.getOperator() == null) {
            return of(group.getInner(), names);
        } else if (expression instanceof Quantified quantified) {
            throw CheckerBuilder.refusal("'" + quantified.getOperator() + "' is not supported");
        } else if (expression instanceof Implication implication) {
            if (!implication.getOperator().startsWith("|")) {
                throw CheckerBuilder.refusal("'" + implication.getOperator() + "' in a property is not supported");
            }
            Temporal cause = of(implication.getAntecedent(), names);
            return new Temporal.Implies(
                    implication.getOperator().equals("|=>") ? new Temporal.Delayed(cause, 1, 1, ALWAYS) : cause,
                    of(implication.getConsequent(), names));
        } else if (expression instanceof Negation negation) {
            return new Temporal.Never(of(negation.getOperand(), names));
        } else if (expression instanceof Delayed || expression instanceof Repetition) {
            return sequence(expression, names, UnaryOperator.identity());
        } else if (expression instanceof Reference reference) {
            Symbol symbol = Expressions.constants(names).resolve(reference);
            if (symbol instanceof Symbol.Property named) {
                return specified(named.syntax().getSpecification(), arguments(named, reference.getArguments(), names));
            }
            if (symbol instanceof Symbol.Sequence argument) {
                return of(argument.syntax(), argument.home());
            }
        }
        return new Temporal.Step(new Expr.Read(values.condition(expression, names, true)));
    }

    /** @param repetitions those that follow, which apply to the last step alone */
    private Temporal sequence(Expression expression, Namespace names, UnaryOperator<Temporal> repetitions) {
        if (expression instanceof Repetition repetition) {
            String kind = repetition.getTimes().getKind();
            if (kind.equals("[=") || kind.equals("[->")) {
                throw CheckerBuilder.refusal("'" + kind + "' is not supported");
            }
            int[] times = bounds(repetition.getTimes(), names);
            if (times[0] == 0) {
                throw CheckerBuilder.refusal("a repetition from 0 times is not supported");
            }
            return sequence(
                    repetition.getOperand(),
                    names,
                    step -> repetitions.apply(new Temporal.Repeated(step, times[0], times[1])));
        }
        if (expression instanceof Delayed delayed) {
            int[] ticks = bounds(delayed.getCycles(), names);
            return new Temporal.Delayed(
                    delayed.getFirst() == null ? ALWAYS : of(delayed.getFirst(), names),
                    ticks[0],
                    ticks[1],
                    repetitions.apply(of(delayed.getThen(), names)));
        }
        return repetitions.apply(of(expression, names));
    }

    private static int[] bounds(Cycles cycles, Namespace names) {
        if (cycles.getFrom() == null) {
            return new int[] {cycles.getKind().equals("[+]") ? 1 : 0, Temporal.ENDLESS};
        }
        boolean unbounded = cycles.getTo() instanceof Unbounded;
        int least = Expressions.constants(names).integer(cycles.getFrom());
        int most = cycles.getTo() == null || unbounded
                ? least
                : Expressions.constants(names).integer(cycles.getTo());
        if (least < 0 || most < least) {
            throw CheckerBuilder.refusal("[" + least + ":" + most + "] is not a range of clocks");
        }
        return new int[] {least, unbounded ? Temporal.ENDLESS : most};
    }

    private Namespace arguments(Symbol.Property named, List<Expression> actuals, Namespace caller) {
        PropertyDeclaration property = named.syntax();
        List<Formal> formals = property.getFormals();
        if (++uses > MAX_USES) {
            throw CheckerBuilder.refusal("property '" + property.getName() + "' is recursive, or nested too deeply");
        }
        Map<String, Expression> given = new HashMap<>();
        for (int i = 0; i < Math.min(actuals.size(), formals.size()); i++) {
            if (actuals.get(i) instanceof NamedArgument argument) {
                given.put(argument.getName(), argument.getValue());
            } else {
                given.put(formals.get(i).getName(), actuals.get(i));
            }
        }
        if (actuals.size() > formals.size()
                || formals.stream()
                        .anyMatch(formal -> formal.getValue() == null && given.get(formal.getName()) == null)) {
            throw CheckerBuilder.refusal("property '" + property.getName() + "' takes " + formals.size()
                    + " arguments, not " + actuals.size());
        }
        // The checker's signals belong to the scope of the assertion.
        Namespace inside = named.home().local(home.scope, null);
        DataType type = null;
        for (Formal formal : formals) {
            type = formal.getType() == null
                    ? type
                    : "untyped".equals(formal.getType().getName()) ? null : formal.getType();
            Expression actual = given.get(formal.getName());
            Symbol symbol = converted(
                    actual != null ? symbolOf(actual, caller) : symbolOf(formal.getValue(), named.home()),
                    type,
                    named.home());
            inside.declare(formal.getName(), home.shared.place(formal), () -> symbol);
        }
        return inside;
    }

    private Symbol converted(Symbol actual, DataType written, Namespace names) {
        Type type = written == null ? null : new Types(names).of(written);
        if (type != null && actual instanceof Symbol.Constant constant) {
            return new Symbol.Constant(
                    (Expr.Const) type.fit(Operand.stored(constant.type(), constant::value), home.shared.place(written)),
                    type);
        }
        if (type != null && actual instanceof Symbol.Variable variable) {
            if (variable.type().bits() != type.bits() || variable.type().isUnpackedArray() || type.isUnpackedArray()) {
                throw CheckerBuilder.refusal(
                        "an argument of a property that differs in size from its type is not supported");
            }
            return Symbol.Variable.of(variable.signal(), type);
        }
        return actual;
    }

    private static boolean spansClocks(Expression actual) {
        return actual instanceof Group group
                ? spansClocks(group.getInner())
                : actual instanceof Delayed
                        || actual instanceof Repetition
                        || actual instanceof Implication
                        || actual instanceof Negation;
    }

    private Symbol symbolOf(Expression actual, Namespace names) {
        Expressions constants = Expressions.constants(names);
        if (spansClocks(actual)
                || actual instanceof Reference reference && constants.resolve(reference) instanceof Symbol.Property) {
            return new Symbol.Sequence(actual, names);
        }
        if (actual instanceof Reference reference && References.isWhole(reference, constants)) {
            return constants.resolve(reference);
        }
        Expr.Const constant = Mentions.quietly(() -> constants.constant(actual));
        if (constant != null) {
            return new Symbol.Constant(constant, constants.of(actual).typeOrVector());
        }
        values.watched.addAll(new Mentions(names, actual).read);
        return Symbol.Variable.of(
                values.value(actual, names, false), constants.of(actual).typeOrVector());
    }
}
