package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.design.Unplaced;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.AssertionItem;
import org.sonde.verilog.syntax.DoWhile;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.Foreach;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Repeat;
import org.sonde.verilog.syntax.Timed;
import org.sonde.verilog.syntax.While;

/** Lowers the assertions of one item to checkers. One that cannot be lowered is named, and the design goes on without it. */
final class Assertions {
    /** The procedure around them, or null. */
    private final Procedure procedure;

    private final List<Process> checkers = new ArrayList<>();

    /** The bits that each run of the procedure sets afresh. */
    private final List<Signal> cleared = new ArrayList<>();

    private Assertions(Procedure procedure) {
        this.procedure = procedure;
    }

    static Job job(AssertionItem item, Namespace names) {
        return new Job(
                item,
                names,
                statements -> {
                    Assertions assertions = new Assertions(null);
                    Assertion assertion = item.getAssertion();
                    Stmt check = statements.body.collect(() -> assertions.add(assertion, statements));
                    if (assertion.getSpecification() != null || check == Stmt.NOTHING) {
                        return assertions.checkers;
                    }
                    return assertions.after(List.of(new Process(
                            Process.Kind.COMBINATIONAL,
                            names.scope,
                            check.reads().stream()
                                    .filter(signal -> !check.writes().contains(signal))
                                    .map(Trigger::onChange)
                                    .toList(),
                            check,
                            null)));
                },
                () -> new Mentions(names, item).opaque(names.shared.place(item)));
    }

    /** The job of a procedure, with the assertions in it. */
    static Job within(Job job) {
        return new Job(
                job.syntax(),
                job.names(),
                statements -> {
                    Assertions assertions = new Assertions((Procedure) job.syntax());
                    return assertions.after(job.lowering().apply(statements.checkedBy(assertions)));
                },
                job.fallback());
    }

    /** For a function or task, whose callers could not share one verdict. */
    static void addInRoutine(Assertion assertion, Statements statements) {
        if (statements.expressions.shared.bench != null) {
            if (!AssertionActions.isImmediate(assertion)) {
                throw statements.expressions.shared.unsupported(
                        assertion, "an assertion over several clocks in a function or task");
            }
            new AssertionActions(assertion, statements).addImmediate();
            return;
        }
        if (isCheck(assertion)) {
            Elaboration shared = statements.expressions.shared;
            shared.report(Problem.ASSERTION_NOT_CHECKED.at(
                    shared.placeOfName(assertion, assertion.getKind()), "it stands in a function or task"));
        }
        addActions(assertion, statements);
    }

    static boolean isCheck(Assertion assertion) {
        return assertion.getKind().equals("assert") || assertion.getKind().equals("assume");
    }

    private List<Process> after(List<Process> own) {
        if (cleared.isEmpty() && checkers.isEmpty()) {
            return own;
        }
        List<Stmt> body = new ArrayList<>();
        cleared.forEach(flag -> body.add(Stmt.Assign.of(flag, Exprs.constant(1, 0), null)));
        body.add(own.get(0).body());
        return Stream.concat(Stream.of(own.get(0).withBody(Stmt.of(body))), checkers.stream())
                .toList();
    }

    void add(Assertion assertion, Statements statements) {
        Namespace names = statements.expressions.names;
        Elaboration shared = names.shared;
        AssertionActions actions = shared.bench == null ? null : new AssertionActions(assertion, statements);
        if (actions != null && AssertionActions.isImmediate(assertion)) {
            actions.addImmediate();
            return;
        }
        if (actions != null
                && actions.hasPassAction()
                && (assertion.getSpecification() != null || !isCheck(assertion))) {
            shared.report(shared.unsupported(assertion.getPass(), "an action for a property that holds")
                    .diagnostic());
            checkers.add(Process.driver(Process.Kind.DRIVER, names.scope, actions.unchecked(), null));
        }
        if (isCheck(assertion)) {
            SampledValues values = new SampledValues(names);
            String label = assertion.eContainer() instanceof AssertionItem item
                    ? item.getLabel()
                    : assertion.eContainer() instanceof Labelled labelled ? labelled.getLabel() : null;
            SourceRange place = shared.place(label != null ? assertion.eContainer() : assertion);
            Signal failed = values.signal(
                    label != null ? label : assertion.getKind() + "@" + place.line(), CheckerBuilder.FLAG);
            boolean evaluated = true;
            try {
                statements.body.add(
                        Unplaced.of(statements.body.collect(() -> check(assertion, statements, values, failed))));
            } catch (BadInputException e) {
                String reason = e.diagnostic().message().replaceFirst(", so this is an opaque.*", "");
                shared.report(
                        Problem.ASSERTION_NOT_CHECKED.at(shared.placeOfName(assertion, assertion.getKind()), reason));
                values.watched.addAll(new Mentions(
                                names,
                                assertion.getSpecification() == null
                                        ? assertion.getCondition()
                                        : assertion.getSpecification().getProperty())
                        .read);
                evaluated = false;
            }
            shared.design.add(new org.sonde.rtl.design.Assertion(
                    place,
                    failed,
                    values.watched.stream()
                            .filter(signal -> !signal.isTemporary())
                            .toList(),
                    evaluated));
            if (actions != null && !evaluated) {
                checkers.add(Process.driver(Process.Kind.DRIVER, names.scope, actions.unchecked(), null));
            } else if (actions != null && assertion.getSpecification() == null) {
                actions.branch(Exprs.not(new Expr.Read(failed)));
            }
        }
        if (actions == null) {
            addToDesign(assertion, statements);
        }
    }

    private void addToDesign(Assertion assertion, Statements statements) {
        Namespace names = statements.expressions.names;
        if (procedure == null && assertion.getSpecification() != null) {
            Stmt actions = statements.body.collect(() -> addActions(assertion, statements));
            if (actions != Stmt.NOTHING) {
                checkers.add(Process.driver(Process.Kind.DRIVER, names.scope, actions, actions.range()));
            }
        } else {
            addActions(assertion, statements);
        }
    }

    /** An action that only prints is nothing to the design. */
    private static void addActions(Assertion assertion, Statements statements) {
        Namespace names = statements.expressions.names;
        Mentions actions = new Mentions(names, assertion.getFail());
        actions.written.addAll(new Mentions(names, assertion.getPass()).written);
        if (!actions.written.isEmpty()) {
            names.shared.report(names.shared
                    .unsupported(assertion, "an assertion's action that assigns")
                    .diagnostic());
            actions.read.addAll(new Mentions(
                            names,
                            assertion.getSpecification() == null
                                    ? assertion.getCondition()
                                    : assertion.getSpecification())
                    .read);
            statements.body.add(actions.opaque(names.shared.place(assertion)));
        }
    }

    private void check(Assertion assertion, Statements statements, SampledValues values, Signal failed) {
        Namespace names = statements.expressions.names;
        boolean concurrent = assertion.getSpecification() != null;
        boolean samples =
                concurrent || !SampledValues.callsIn(assertion.getCondition()).isEmpty();
        if (samples && isInLoop(assertion)) {
            throw CheckerBuilder.refusal("values cannot be sampled inside a procedural loop");
        }
        List<Trigger> inferred = samples ? inferredClock(names) : List.of();
        if (concurrent) {
            ConcurrentProperty property = new ConcurrentProperty(assertion, names, values, inferred);
            Expr start = values.checker.hasHistory();
            AssertionActions actions = new AssertionActions(assertion, statements);
            Stmt action = names.shared.bench == null
                    ? null
                    : assertion.getFail() == null
                                    || SampledValues.callsIn(assertion.getFail())
                                            .isEmpty()
                            ? actions.failing(statements)
                            : values.withResults(
                                    assertion.getFail(), names, inside -> actions.failing(statements.in(inside)));
            if (procedure != null) {
                if (!inferred.equals(property.clock)) {
                    throw CheckerBuilder.refusal("its clock is not that of the procedure around it");
                }
                Signal reached = values.signal("reached", CheckerBuilder.FLAG);
                statements.body.add(Stmt.Assign.of(reached, Exprs.TRUE, null));
                cleared.add(reached);
                start = Exprs.binary(Operator.AND, start, new Expr.Read(reached));
            }
            values.checker.check(property.formula, start, failed);
            values.checker
                    .build(required(property.clock), property.disabled)
                    .forEach(checker ->
                            checkers.add(action == null ? checker : actions.acting(checker, failed, action)));
        } else {
            Expr holds = CheckerBuilder.holds(
                    values.evaluate(assertion.getCondition(), names, statements.body, Operand::truth));
            Expr fails = Exprs.binary(Operator.AND, Exprs.not(holds), values.checker.hasHistory());
            values.watched.addAll(new Mentions(names, assertion.getCondition()).read);
            checkers.addAll(values.checker.build(
                    samples
                            ? required(
                                    inferred.isEmpty() ? ConcurrentProperty.defaultClock(assertion, names) : inferred)
                            : List.of(),
                    null));
            statements.body.add(Stmt.Assign.of(failed, Exprs.binary(Operator.OR, new Expr.Read(failed), fails), null));
            cleared.add(failed);
        }
    }

    private static List<Trigger> required(List<Trigger> clock) {
        if (clock.isEmpty()) {
            throw CheckerBuilder.refusal("it has no clock");
        }
        return clock;
    }

    private static boolean isInLoop(Assertion assertion) {
        return Stream.<EObject>iterate(assertion, Objects::nonNull, EObject::eContainer)
                .anyMatch(outer -> outer instanceof For
                        || outer instanceof Foreach
                        || outer instanceof While
                        || outer instanceof DoWhile
                        || outer instanceof Repeat);
    }

    /** The one edge of the procedure whose signal its statements do not read (IEEE 1800, 16.14.6). */
    private List<Trigger> inferredClock(Namespace names) {
        if (procedure == null
                || procedure.getKind().equals("initial")
                || !(procedure.getBody() instanceof Timed timed)
                || !(timed.getControl() instanceof EventControl control)) {
            return List.of();
        }
        Set<Signal> read = new Mentions(names, timed.getBody()).read;
        List<Trigger> edges = ConcurrentProperty.triggers(control, names).stream()
                .filter(trigger -> trigger.edge() != Trigger.Edge.ANY)
                .filter(trigger -> control.getEvents().size() == 1
                        || !(trigger.expression() instanceof Expr.Read level && read.contains(level.signal())))
                .toList();
        return edges.size() == 1 ? edges : List.of();
    }
}
