package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.AssertionItem;
import org.sonde.verilog.syntax.EmptyStatement;

/** What an assertion does in a bench: it runs its action blocks, and reports an error where it has none for failing. */
final class AssertionActions {
    private static final Pattern DEFERRED = Pattern.compile("\\w+\\s*(final|#)");

    private final Assertion assertion;
    private final Statements statements;
    private final SourceRange place;

    AssertionActions(Assertion assertion, Statements statements) {
        this.assertion = assertion;
        this.statements = statements;
        this.place = statements.expressions.shared.place(assertion);
    }

    /** Whether it needs no checker, since it looks only at present values. */
    static boolean isImmediate(Assertion assertion) {
        return assertion.getSpecification() == null
                && SampledValues.callsIn(assertion.getCondition()).isEmpty();
    }

    /** The bit that {@code $assertoff} sets. */
    static Signal off(Elaboration shared) {
        return shared.state("$assertoff", "$assertoff", CheckerBuilder.FLAG);
    }

    private Stmt unlessOff(Stmt check) {
        return new Stmt.If(new Expr.Read(off(statements.expressions.shared)), Stmt.NOTHING, check, null);
    }

    /** A deferred one looks when the time step has settled, so that a glitch does not fail it. */
    void addImmediate() {
        Body body = statements.body;
        if (assertion.eContainer() instanceof AssertionItem) {
            statements.spawn(own -> {
                Stmt check = body.collect(this::test);
                List<Trigger> changes = check.reads().stream()
                        .filter(signal ->
                                !signal.isTemporary() && !check.writes().contains(signal))
                        .map(Trigger::onChange)
                        .toList();
                body.add(new Stmt.Loop(
                        Exprs.TRUE,
                        Stmt.of(List.of(new Stmt.Pause(Delay.END_OF_STEP, null), check, new Stmt.Await(changes, null))),
                        null));
            });
        } else if (DEFERRED.matcher(place.text()).lookingAt()) {
            statements.postpone(later -> test());
        } else {
            test();
        }
    }

    private void test() {
        branch(statements.expressions.of(assertion.getCondition()).truth());
    }

    void branch(Expr holds) {
        statements.body.add(unlessOff(new Stmt.If(
                holds,
                statements.lowered(assertion.getPass()),
                failing(statements),
                statements.expressions.shared.place(assertion.getCondition()))));
    }

    Stmt failing(Statements lowering) {
        return assertion.getFail() != null || !Assertions.isCheck(assertion)
                ? lowering.lowered(assertion.getFail())
                : SystemTasks.failure("", place, statements.expressions.names);
    }

    /** Whether it does something when it holds. */
    boolean hasPassAction() {
        return assertion.getPass() != null && !(assertion.getPass() instanceof EmptyStatement);
    }

    /** A checker that also acts at each clock at which it notes a failure. */
    Process acting(Process checker, Signal failed, Stmt action) {
        return checker.withAssignments(assign -> assign.targets().get(0).signal() == failed
                        && !(assign.value() instanceof Expr.Const known
                                && known.value().isZero())
                ? Stmt.of(List.of(assign, unlessOff(new Stmt.If(assign.value(), action, Stmt.NOTHING, place))))
                : assign);
    }

    /** Marks the place of what cannot be checked, so that the run cannot pass for a whole one. */
    Stmt unchecked() {
        return new Stmt.Opaque(List.of(), List.of(), place);
    }
}
