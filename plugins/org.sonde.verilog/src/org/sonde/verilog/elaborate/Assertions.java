package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Delay;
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
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.DoWhile;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.EventTrigger;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.Foreach;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Repeat;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.SystemCall;
import org.sonde.verilog.syntax.SystemTask;
import org.sonde.verilog.syntax.Timed;
import org.sonde.verilog.syntax.TimingControl;
import org.sonde.verilog.syntax.Wait;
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

    /** Whether the procedure runs through at time 0, where the inputs may not have their first values yet. */
    private boolean checksOnce() {
        return procedure != null
                && procedure.getKind().equals("initial")
                && !BenchSyntax.holds(procedure, node -> node instanceof TimingControl || node instanceof Wait);
    }

    private static boolean assigns(EObject node) {
        return node instanceof Assignment
                || BenchSyntax.holds(
                        node,
                        inner -> inner instanceof Assignment
                                || inner instanceof EventTrigger
                                || inner instanceof SystemTask task && !Statements.hasNoEffect(task));
    }

    /** The result of {@code $past} or its like outside an assertion, on the clock of the procedure. */
    Operand sampled(SystemCall call, Namespace names) {
        List<Trigger> clock = inferredClock(names);
        if (clock.isEmpty() || isInLoop(call) || !EcoreUtil.isAncestor(procedure, call)) {
            throw names.shared.unsupported(
                    call, "'" + call.getName() + "' in a loop, in a routine or without one clock");
        }
        EObject statement = call;
        while (!(statement instanceof Statement)) {
            statement = statement.eContainer();
        }
        SampledValues values = new SampledValues(names, !assigns(statement));
        Signal result;
        try {
            result = values.result(call, names);
        } catch (BadInputException e) {
            throw e.diagnostic().file() != null
                    ? e
                    : names.shared.unsupported(call, "'" + call.getName() + "' with these arguments");
        }
        checkers.addAll(values.checker.build(clock, null));
        return Operand.of(new Expr.Read(result), result.shape().signed());
    }

    private List<Process> after(List<Process> own) {
        if (cleared.isEmpty() && checkers.isEmpty()) {
            return own;
        }
        List<Stmt> body = new ArrayList<>();
        cleared.forEach(flag -> body.add(Stmt.Assign.of(flag, Exprs.constant(1, 0), null)));
        if (checksOnce() && !assigns(procedure)) {
            body.add(new Stmt.Pause(Delay.END_OF_STEP, null));
        }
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
        } else if (!samples && checksOnce()) {
            checkOnce(assertion, statements, values, failed);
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

    /**
     * The condition is looked at when time 0 has settled, unless the procedure itself writes what it reads. A failure lasts
     * until an input of the module changes, since a run is judged just before such changes.
     */
    private void checkOnce(Assertion assertion, Statements statements, SampledValues values, Signal failed) {
        Namespace names = statements.expressions.names;
        Set<Signal> read = new Mentions(names, assertion.getCondition()).read;
        values.watched.addAll(read);
        Stmt check = statements.body.collect(() -> {
            Expr holds = CheckerBuilder.holds(
                    statements.expressions.of(assertion.getCondition()).truth());
            statements.body.add(
                    Stmt.Assign.of(failed, Exprs.binary(Operator.OR, new Expr.Read(failed), Exprs.not(holds)), null));
        });
        List<Stmt> later = new ArrayList<>(List.of(new Stmt.Pause(Delay.END_OF_STEP, null)));
        if (assigns(procedure)
                && !isInLoop(assertion)
                && Collections.disjoint(read, new Mentions(names, procedure).written)) {
            Signal reached = values.signal("reached", CheckerBuilder.FLAG);
            statements.body.add(Stmt.Assign.of(reached, Exprs.TRUE, null));

            later.add(new Stmt.If(new Expr.Read(reached), Unplaced.of(check), Stmt.NOTHING, null));
        } else {
            statements.body.add(check);
        }
        List<Trigger> inputs = names.module().resolveAll().stream()
                .filter(symbol -> symbol instanceof Symbol.Variable port
                        && !port.isReal()
                        && port.direction() == Signal.Direction.INPUT)
                .map(port -> Trigger.onChange(((Symbol.Variable) port).signal()))
                .toList();
        later.add(new Stmt.Await(inputs, null));
        later.add(Stmt.Assign.of(failed, Exprs.constant(1, 0), null));
        checkers.add(new Process(Process.Kind.INITIAL, names.scope, List.of(), Stmt.of(later), null));
    }

    private static List<Trigger> required(List<Trigger> clock) {
        if (clock.isEmpty()) {
            throw CheckerBuilder.refusal("it has no clock");
        }
        return clock;
    }

    private static boolean isInLoop(EObject node) {
        return Stream.iterate(node, Objects::nonNull, EObject::eContainer)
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
