package org.sonde.verilog.elaborate;

import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.DoWhile;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.Forever;
import org.sonde.verilog.syntax.Repeat;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.While;

/** Lowers every kind of loop to the one of the design form. */
final class Loops {
    private final Statements statements;
    private final Expressions expressions;
    private final Body body;

    Loops(Statements statements) {
        this.statements = statements;
        this.expressions = statements.expressions;
        this.body = statements.body;
    }

    void add(Statement statement) {
        SourceRange place = expressions.shared.place(statement);
        body.leavable(List.of("break"), () -> {
            if (statement instanceof For loop) {
                if (loop.getDeclarator() != null && loop.getDeclarator().getValue() != null) {
                    statements.initialise(loop.getDeclarator());
                }
                Stmt start = statements.lowered(loop.getStart());
                body.add(start);
                // Procedures often share one index, and would wake each other for ever if it counted for @*.
                body.ignoringReads(
                        start.writes(),
                        () -> loop(
                                test(loop.getCondition()),
                                loop.getBody(),
                                () -> statements.add(loop.getStep()),
                                place));
            } else if (statement instanceof While loop) {
                loop(test(loop.getCondition()), loop.getBody(), () -> {}, place);
            } else if (statement instanceof DoWhile loop) {
                loop(
                        test(null),
                        loop.getBody(),
                        () -> leaveUnless(test(loop.getCondition()), expressions.shared.place(loop.getCondition())),
                        place);
            } else if (statement instanceof Repeat loop) {
                repeat(loop, place);
            } else {
                loop(test(null), ((Forever) statement).getBody(), () -> {}, place);
            }
        });
    }

    private Body.Prepared test(Expression condition) {
        return body.prepare(
                () -> condition == null ? Exprs.TRUE : expressions.of(condition).truth());
    }

    private void repeat(Repeat loop, SourceRange place) {
        Operand count = expressions.of(loop.getCount());
        Signal counter =
                body.hold("repeat", count.selfDetermined(), count.signed(), expressions.shared.place(loop.getCount()));
        Expr left = new Expr.Read(counter);
        Stmt step =
                Stmt.Assign.of(counter, Exprs.binary(Operator.SUBTRACT, left, Exprs.constant(left.width(), 1)), null);
        loop(
                new Body.Prepared(
                        Stmt.NOTHING,
                        Exprs.binary(Operator.LESS, Exprs.constant(left.width(), 0), left, count.signed())),
                loop.getBody(),
                () -> body.add(step),
                place);
    }

    /** A condition that calls functions is tested inside the loop, after its calls. */
    private void loop(Body.Prepared test, Statement inside, Runnable step, SourceRange place) {
        boolean calls = test.calls() != Stmt.NOTHING;
        Stmt round = body.collect(() -> {
            if (calls) {
                leaveUnless(test, place);
            }
            body.leavable(List.of("continue"), () -> statements.add(inside));
            step.run();
        });
        body.add(new Stmt.Loop(calls ? Exprs.TRUE : test.value(), round, place));
    }

    private void leaveUnless(Body.Prepared test, SourceRange place) {
        body.add(test.calls());
        body.add(new Stmt.If(test.value(), Stmt.NOTHING, body.exit("break", null), place));
    }
}
