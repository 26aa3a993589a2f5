package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.parse.Gap;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.CaseArm;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.DelayControl;
import org.sonde.verilog.syntax.Discard;
import org.sonde.verilog.syntax.EmptyStatement;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.EventTrigger;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Force;
import org.sonde.verilog.syntax.ForkControl;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Jump;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.Subroutine;
import org.sonde.verilog.syntax.SystemTask;
import org.sonde.verilog.syntax.Timed;
import org.sonde.verilog.syntax.TimingControl;
import org.sonde.verilog.syntax.Wait;

/** Lowers the procedural statements of one namespace into a body. One that cannot be lowered becomes opaque. */
final class Statements {
    private static final List<String> OUTPUT_TASKS = List.of(
            "$display",
            "$write",
            "$strobe",
            "$monitor",
            "$fdisplay",
            "$fwrite",
            "$fstrobe",
            "$fmonitor",
            "$fclose",
            "$fflush",
            "$dump",
            "$finish",
            "$stop",
            "$error",
            "$warning",
            "$info",
            "$fatal",
            "$timeformat",
            "$printtimescale",
            "$assert");

    final Body body;
    final Expressions expressions;
    private final Namespace names;
    private final Elaboration shared;

    /** Null outside a procedure. */
    private final Assertions assertions;

    Statements(Namespace names, Body body) {
        this(names, body, null);
    }

    private Statements(Namespace names, Body body, Assertions assertions) {
        this.assertions = assertions;
        this.names = names;
        this.shared = names.shared;
        this.body = body;
        this.expressions = new Expressions(names, body);
    }

    Statements checkedBy(Assertions others) {
        body.assertions = others;
        return new Statements(names, body, others);
    }

    Statements in(Namespace other) {
        return new Statements(other, body, assertions);
    }

    /** What some work adds runs at the end of the time step, once for each time that this place is reached. */
    void postpone(Consumer<Statements> work) {
        body.threads.postpone(() -> work.accept(this));
    }

    /** What some work adds is a process of its own, which starts before all of the user's. */
    void spawn(Consumer<Statements> work) {
        body.threads.spawn(() -> work.accept(this));
    }

    /** On the hardware, that is. */
    static boolean hasNoEffect(Statement statement) {
        return statement instanceof EmptyStatement
                || statement instanceof Assertion
                || statement instanceof SystemTask task
                        && OUTPUT_TASKS.stream().anyMatch(task.getCall().getName()::startsWith);
    }

    /** @param statement may be null */
    Stmt lowered(Statement statement) {
        if (statement == null
                || statement instanceof EmptyStatement
                || shared.bench == null && hasNoEffect(statement) && !(statement instanceof Assertion)) {
            return Stmt.NOTHING;
        }
        return shared.lowered == null || body.isInCall()
                ? loweredAfresh(statement)
                : shared.lowered.of(statement, names, body, () -> loweredAfresh(statement));
    }

    private Stmt loweredAfresh(Statement statement) {
        Namespace inside = names.inside(statement);
        try {
            return body.collect(() -> (inside == names ? this : in(inside)).dispatch(statement));
        } catch (BadInputException e) {
            shared.survive(e);
            Stmt.Opaque opaque = new Mentions(names, statement).opaque(shared.place(statement));
            body.noteReads(opaque.inputs());
            return opaque;
        }
    }

    void add(Statement statement) {
        body.add(lowered(statement));
    }

    void block(List<Item> declarations, List<Statement> statements) {
        // The values of static variables are given once, by processes of their own.
        boolean afresh = names.locals != null && names.locals.storage() != shared.statics;
        for (Item item : declarations) {
            boolean lasting =
                    shared.bench != null && item instanceof Declaration declaration && declaration.isLasting();
            if (lasting && afresh && !(item.eContainer() instanceof Subroutine)) {
                throw shared.unsupported(item, "a static variable in an inner block of an automatic scope");
            }
            if (shared.bench != null
                    && !lasting
                    && item instanceof Declaration declaration
                    && startsAfresh(declaration)) {
                declaration.getDeclarators().stream()
                        .filter(declarator -> declarator.getValue() == null)
                        .forEach(declarator ->
                                body.forget(Blocks.variableOf(declarator, names).signal()));
            }
            Blocks.initialised(List.of(item)).stream()
                    .filter(declarator -> afresh && !lasting || Blocks.isAutomatic(declarator))
                    .forEach(this::initialise);
        }
        statements.forEach(this::add);
    }

    /** Whether the variables of a block are made anew each time that it is entered. */
    private boolean startsAfresh(Declaration declaration) {
        return declaration.eContainer() instanceof Block
                && (declaration.isAutomatic()
                        || names.frame() != null && Routine.isAutomatic((Subroutine) names.frame().origin));
    }

    void initialise(Declarator declarator) {
        body.assign(Blocks.variableOf(declarator, names), declarator.getValue(), expressions, shared.place(declarator));
    }

    private void dispatch(Statement statement) {
        if (shared.bench != null && dispatchInBench(statement)) {
            return;
        }
        if (statement instanceof Assignment assignment) {
            if (assignment.getOperator() == null) {
                expressions.enable(assignment.getTarget());
            } else {
                assign(assignment);
            }
        } else if (statement instanceof Assertion assertion) {
            if (assertions == null) {
                Assertions.addInRoutine(assertion, this);
            } else {
                assertions.add(assertion, this);
            }
        } else if (statement instanceof Block block) {
            if (block.isParallel()) {
                throw Problem.UNSUPPORTED
                        .at(shared.placeOfName(block, "fork"), "'fork'")
                        .refusal();
            }
            body.leavable(
                    block.getName() == null ? List.of() : List.of(block.getName()),
                    () -> body.threads.scoped(
                            names,
                            Blocks.labelOf(block, names),
                            () -> block(block.getDeclarations(), block.getStatements())));
        } else if (statement instanceof If branch) {
            branch(branch);
        } else if (statement instanceof Case selection) {
            select(selection);
        } else if (statement instanceof Timed timed) {
            new Timing(expressions, body).waitThen(timed.getControl(), () -> lowered(timed.getBody()));
        } else if (statement instanceof Wait wait) {
            new Timing(expressions, body).waitUntil(wait);
            add(wait.getBody());
        } else if (statement instanceof Jump jump) {
            jump(jump);
        } else if (statement instanceof Labelled labelled) {
            body.leavable(List.of(labelled.getLabel()), () -> add(labelled.getBody()));
        } else if (statement instanceof EventTrigger trigger) {
            trigger(trigger);
        } else if (statement instanceof SystemTask task) {
            body.add(MemoryImage.load(task.getCall(), expressions));
        } else if (statement instanceof Discard discard) {
            if (discard.getCall() instanceof Reference) {
                expressions.enable(discard.getCall());
            } else {
                expressions.of(discard.getCall()).selfDetermined();
            }
        } else if (statement instanceof Force force) {
            throw shared.unsupported(force, "a procedural '" + force.getKind() + "'");
        } else if (statement instanceof ForkControl control) {
            throw Problem.UNSUPPORTED
                    .at(shared.placeOfName(control, control.getKind()), "'" + control.getKind() + " fork'")
                    .refusal();
        } else if (statement instanceof Skipped skipped) {
            Gap gap = shared.library.places().gapOf(skipped);
            if (!gap.inert()) {
                throw gap.cause().refusal();
            }
            shared.reportUnchecked(gap);
        } else {
            new Loops(this).add(statement);
        }
    }

    /** Returns whether the statement is one that only a bench can run. */
    private boolean dispatchInBench(Statement statement) {
        if (statement instanceof Block block && block.isParallel()) {
            body.threads.scoped(names, Blocks.labelOf(block, names), () -> new Forks(this).fork(block));
        } else if (statement instanceof ForkControl control) {
            new Forks(this).control(control);
        } else if (statement instanceof Jump jump && jump.getScope() != null && !BenchSyntax.leavesOwnBlock(jump)) {
            new Forks(this).disable(jump);
        } else if (statement instanceof Force force && shared.isWholeBench()) {
            Overrides.add(force, this);
        } else if (statement instanceof SystemTask task) {
            new SystemTasks(this, task.getCall()).add();
        } else {
            return false;
        }
        return true;
    }

    /** An event is a bit that changes each time it is triggered. */
    private void trigger(EventTrigger trigger) {
        Destination event = variables(trigger.getEvent());
        body.add(new Stmt.Assign(
                event.targets(),
                Exprs.not(Exprs.unary(Operator.TWO_STATE, event.read())),
                trigger.isDeferred(),
                trigger.getDelay() == null
                        ? List.of()
                        : List.of(new Timing(expressions, body).single(trigger.getDelay())),
                shared.place(trigger)));
    }

    private Destination variables(Expression target) {
        return Destination.procedural(target, expressions).ofSignals(shared.place(target));
    }

    private void assign(Assignment assignment) {
        SourceRange place = shared.place(assignment);
        boolean deferred = assignment.getOperator().equals("<=");
        TimingControl control = assignment.getControl();
        boolean awaitsEvents = assignment.getRepeats() != null || deferred && control instanceof EventControl;
        if (awaitsEvents && shared.bench == null) {
            throw shared.unsupported(control, "this event control inside an assignment");
        }
        Destination destination = variables(assignment.getTarget());
        Expr value = destination.fit(expressions.assignedBy(assignment, destination), place);
        Timing timing = new Timing(expressions, body);
        if (awaitsEvents) {
            new Forks(this).assignAfterEvents(assignment, destination, value);
        } else if (control == null || deferred) {
            body.add(new Stmt.Assign(
                    destination.targets(),
                    value,
                    deferred,
                    control == null ? List.of() : List.of(timing.single((DelayControl) control)),
                    place));
        } else {
            Expr held = new Expr.Read(body.hold("delayed", value, false, place));
            timing.waitThen(control, () -> new Stmt.Assign(destination.targets(), held, false, List.of(), place));
        }
    }

    /** As in a simulator, the branch that a constant rules out is not elaborated. */
    private void branch(If branch) {
        Expr condition = expressions.of(branch.getCondition()).truth();
        boolean constant = condition instanceof Expr.Const;
        boolean holds = constant && ((Expr.Const) condition).value().isTrue();
        Stmt then = lowered(constant && !holds ? null : branch.getThen());
        body.add(new Stmt.If(
                condition, then, lowered(holds ? null : branch.getOtherwise()), shared.place(branch.getCondition())));
    }

    private void select(Case selection) {
        CaseOperands operands = CaseOperands.of(selection, expressions);
        List<Stmt.Arm> arms = new ArrayList<>();
        List<Stmt> otherwise = new ArrayList<>();
        for (int i = 0; i < selection.getArms().size(); i++) {
            CaseArm arm = selection.getArms().get(i);
            List<Expression> labels = arm.getLabels();
            if (labels.isEmpty()) {
                otherwise.add(lowered(arm.getBody()));
            } else {
                SourceRange place = shared.place(labels.get(0)).through(shared.place(labels.get(labels.size() - 1)));
                arms.add(new Stmt.Arm(operands.labels().get(i), lowered(arm.getBody()), place));
            }
        }
        body.add(new Stmt.Case(
                operands.selector(),
                operands.wildcards(),
                List.copyOf(arms),
                Stmt.of(otherwise),
                shared.place(selection.getSelector())));
    }

    private void jump(Jump jump) {
        if (jump.getValue() != null) {
            if (body.result() == null) {
                throw shared.invalid(jump, "only a function returns a value");
            }
            body.assign(body.result(), jump.getValue(), expressions, shared.place(jump));
        }
        Stmt exit = body.exit(
                jump.getScope() == null
                        ? jump.getKind()
                        : Expressions.lastSegment(jump.getScope()).getName(),
                shared.place(jump));
        if (exit == null) {
            throw jump.getScope() != null
                    ? shared.unsupported(jump, "disabling a block from outside it")
                    : shared.invalid(jump, "there is nothing here for '" + jump.getKind() + "' to leave");
        }
        body.add(exit);
    }
}
