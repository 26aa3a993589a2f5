package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.DoWhile;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.ForVariable;
import org.sonde.verilog.syntax.Foreach;
import org.sonde.verilog.syntax.Forever;
import org.sonde.verilog.syntax.Repeat;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.While;

/** Lowers every kind of loop to the one of the design form. */
final class Loops {
    /** A variable of a {@code foreach}, and the indices that it takes. */
    record Index(Symbol.Variable variable, Dimension range) {}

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
        body.threads.repeated(() -> body.leavable(List.of("break"), () -> {
            if (statement instanceof For loop) {
                variablesOf(loop).stream()
                        .filter(declarator -> declarator.getValue() != null)
                        .forEach(statements::initialise);
                Stmt start = body.collect(() -> {
                    statements.add(loop.getStart());
                    loop.getMoreStarts().forEach(statements::add);
                });
                body.add(start);
                // Procedures often share one index, and would wake each other for ever if it counted for @*.
                body.ignoringReads(
                        start.writes(),
                        () -> loop(
                                test(loop.getCondition()),
                                loop.getBody(),
                                () -> {
                                    statements.add(loop.getStep());
                                    loop.getMoreSteps().forEach(statements::add);
                                },
                                place));
            } else if (statement instanceof Foreach loop && DynamicLoops.applies(loop, expressions.names)) {
                new DynamicLoops(statements, loop).add();
            } else if (statement instanceof Foreach loop) {
                foreach(loop, indicesOf(loop, expressions), place);
            } else if (statement instanceof While loop) {
                loop(test(loop.getCondition()), loop.getBody(), () -> {}, place);
            } else if (statement instanceof DoWhile loop) {
                loop(
                        test(null),
                        loop.getBody(),
                        () -> leaveUnless(test(loop.getCondition()), expressions.shared.place(loop.getCondition())),
                        place);
            } else if (statement instanceof Repeat loop) {
                repeat(
                                loop.getCount(),
                                () -> body.leavable(List.of("continue"), () -> statements.add(loop.getBody())),
                                place)
                        .run();
            } else {
                loop(test(null), ((Forever) statement).getBody(), () -> {}, place);
            }
        }));
    }

    static List<Declarator> variablesOf(For loop) {
        return Stream.concat(
                        Stream.ofNullable(loop.getDeclarator()),
                        loop.getMoreVariables().stream().map(ForVariable::getDeclarator))
                .toList();
    }

    /** Outermost first, without those that are left out. */
    static List<Index> indicesOf(Foreach loop, Expressions expressions) {
        List<Dimension> dimensions =
                new Types(expressions.names).typeOf(loop.getArray()).dimensions();
        if (loop.getIndices().size() > dimensions.size()) {
            throw expressions.shared.invalid(loop.getArray(), "this does not have so many dimensions");
        }
        List<Index> indices = new ArrayList<>();
        for (int i = 0; i < loop.getIndices().size(); i++) {
            String name = loop.getIndices().get(i).getName();
            if (name != null) {
                indices.add(new Index((Symbol.Variable) expressions.names.member(name), dimensions.get(i)));
            }
        }
        return indices;
    }

    private void foreach(Foreach loop, List<Index> indices, SourceRange place) {
        if (indices.isEmpty()) {
            body.leavable(List.of("continue"), () -> statements.add(loop.getBody()));
            return;
        }
        Signal index = indices.get(0).variable().signal();
        Dimension range = indices.get(0).range();
        Expr now = new Expr.Read(index);
        body.add(Stmt.Assign.of(index, Exprs.constant(32, range.left()), null));
        Stmt round = body.collect(() -> {
            foreach(loop, indices.subList(1, indices.size()), place);
            body.add(Stmt.Assign.of(
                    index,
                    Exprs.binary(
                            range.ascending() ? Operator.ADD : Operator.SUBTRACT, now, Exprs.constant(32, 1), true),
                    null));
        });
        Expr end = Exprs.constant(32, range.right());
        body.add(new Stmt.Loop(
                Exprs.not(
                        range.ascending()
                                ? Exprs.binary(Operator.LESS, end, now, true)
                                : Exprs.binary(Operator.LESS, now, end, true)),
                round,
                place));
    }

    private Body.Prepared test(Expression condition) {
        return body.prepare(
                () -> condition == null ? Exprs.TRUE : expressions.of(condition).truth());
    }

    /** Takes the count now, and gives the work that adds the loop. */
    Runnable repeat(Expression times, Runnable inside, SourceRange place) {
        Operand count = expressions.of(times);
        Signal counter = body.hold("repeat", count.selfDetermined(), count.signed(), expressions.shared.place(times));
        Expr left = new Expr.Read(counter);
        return () -> {
            Stmt round = body.collect(() -> {
                inside.run();
                body.add(Stmt.Assign.of(
                        counter, Exprs.binary(Operator.SUBTRACT, left, Exprs.constant(left.width(), 1)), null));
            });
            body.add(new Stmt.Loop(
                    Exprs.binary(Operator.LESS, Exprs.constant(left.width(), 0), left, count.signed()), round, place));
        };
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
