package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.Loop;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Unrolls a loop for as long as constants decide its rounds, and leaves the rest to run time. */
final class Loops {
    private static final int MOST_UNROLLED = 64;

    private final Context context;
    private final Loop syntax;
    private final Body body;
    private final String label;
    private final SourceRange place;

    Loops(Context context, Loop syntax) {
        this.context = context;
        this.syntax = syntax;
        body = context.body();
        label = syntax.eContainer() instanceof Labelled labelled ? Library.key(labelled.getId()) + " " : "";
        place = context.place(syntax);
    }

    void add() {
        body.leavable("exit " + label, region -> {
            if (syntax.getRange() == null) {
                addWhile(region);
            } else {
                addFor();
            }
        });
    }

    /** @param index null in a loop that has none */
    private void round(Operand index) {
        body.step();
        Context inside = context.in(context.names().child());
        if (index != null) {
            inside.names().put(Library.key(syntax.getId()), Symbol.Named.of(index));
        }
        body.leavable("next " + label, region -> new Statements(inside).addAll(syntax.getStatements()));
    }

    private void addFor() {
        Interval indices = Interval.of(syntax.getRange(), context);
        if (!indices.isConstant()) {
            addCounted(indices, Standard.INTEGER);
            return;
        }
        Type type = context.subtypes().discrete(syntax.getRange(), null);
        long rounds = type.range().length();
        // A round may need its index as a constant, as for the length of a slice.
        if (rounds > 1 && type.isInteger() && staysLoop(rounds) && body.attempt(() -> addCounted(indices, type))) {
            return;
        }
        long copies = body.copies;
        body.copies = Math.min(copies * rounds, Integer.MAX_VALUE);
        try {
            for (long i = 0; i < rounds && !body.isLeaving(); i++) {
                round(Operand.of(type, type.range().at(i), List.of()));
            }
        } finally {
            body.copies = copies;
        }
    }

    /** A bench's loops are long, and nothing is gained by unrolling them. The design's stay as the analyses know them. */
    private boolean staysLoop(long rounds) {
        if (!context.isBench() || body.calls.stream().anyMatch(frame -> frame.constant)) {
            return false;
        }
        return Waits.areIn(syntax, context.names())
                || rounds * body.copies > MOST_UNROLLED
                        && (body.timed
                                || body.calls.stream().anyMatch(frame -> frame.impure)
                                || context.shared()
                                        .bench
                                        .files()
                                        .contains(place.file().path()));
    }

    /** @param values those that the index takes */
    private void addCounted(Interval indices, Type values) {
        boolean ascending = indices.ascending();
        // One more than the greatest integer must not wrap round.
        Type wide = indices.isConstant()
                        && (values.range().high() == Integer.MAX_VALUE
                                || values.range().low() == Integer.MIN_VALUE)
                ? Standard.INTEGER.with(Range.to(Integer.MIN_VALUE - 1L, Integer.MAX_VALUE + 1L))
                : Standard.INTEGER;
        Operand first = indices.left().to(wide);
        Operand end = body.hold("bound", indices.right().to(wide), place);
        Signal counter = body.temporary(syntax.getId().getName(), first.width(), context.place(syntax.getId()));
        Operand index = new Operand(wide, new Expr.Read(counter));
        body.add(Stmt.Assign.of(counter, first.bits(), place));
        body.add(new Stmt.Loop(
                context.operators().binary(ascending ? "<=" : ">=", index, end).bits(),
                body.repeated(() -> {
                    round(index.to(values));
                    body.add(Stmt.Assign.of(
                            counter,
                            Exprs.binary(
                                    ascending ? Operator.ADD : Operator.SUBTRACT,
                                    index.bits(),
                                    Exprs.constant(wide.width(), 1)),
                            null));
                }),
                place));
    }

    private Expr test() {
        return syntax.getCondition() == null ? Exprs.TRUE : context.condition(syntax.getCondition());
    }

    private void addWhile(Body.Region region) {
        // Only a subprogram has variables that are known here.
        boolean unrolls = !body.calls.isEmpty() && !Waits.areIn(syntax, context.names());
        for (long rounds = 1;
                unrolls && !region.mayBeLeft() && !body.isLeaving() && (rounds < MOST_UNROLLED || !staysLoop(rounds));
                rounds++) {
            Expr[] test = new Expr[1];
            body.collect(() -> test[0] = test());
            if (Bits.isFalse(test[0])) {
                return;
            }
            if (!Bits.isTrue(test[0])) {
                break;
            }
            round(null);
        }
        if (!body.isLeaving()) {
            Expr[] test = new Expr[1];
            Stmt calls = body.repeated(() -> test[0] = test());
            body.add(
                    calls == Stmt.NOTHING
                            ? new Stmt.Loop(test[0], body.repeated(() -> round(null)), place)
                            : new Stmt.Loop(
                                    Exprs.TRUE,
                                    body.repeated(() -> {
                                        body.add(calls);
                                        new Statements(context)
                                                .decide(
                                                        test[0],
                                                        place,
                                                        () -> round(null),
                                                        () -> body.leave(("exit " + label)::equals, null));
                                    }),
                                    place));
        }
    }
}
