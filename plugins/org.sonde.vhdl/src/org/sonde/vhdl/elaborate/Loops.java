package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Labelled;
import org.sonde.vhdl.syntax.Loop;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Unrolls a loop for as long as constants decide its rounds, and leaves the rest to run time. */
final class Loops {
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
        if (syntax.getRange() instanceof Bounds bounds) {
            Operand left = context.value(bounds.getLeft(), null);
            Operand right = context.value(bounds.getRight(), left.type());
            if (!left.isConstant() || !right.isConstant()) {
                addCounted(left.to(Standard.INTEGER), right.to(Standard.INTEGER), bounds.isAscending());
                return;
            }
        }
        Type indices = context.subtypes().discrete(syntax.getRange(), null);
        if (indices.is(Standard.LOGIC)) {
            throw Fault.unsupported("a loop over the values of std_logic");
        }
        for (long i = 0; i < indices.range().length() && !body.isLeaving(); i++) {
            round(Operand.of(indices, indices.range().at(i), List.of()));
        }
    }

    private void addCounted(Operand first, Operand last, boolean ascending) {
        Operand end = body.hold("bound", last, place);
        Signal counter = body.temporary(syntax.getId().getName(), first.width(), context.place(syntax.getId()));
        Operand index = new Operand(Standard.INTEGER, new Expr.Read(counter));
        body.add(Stmt.Assign.of(counter, first.bits(), place));
        body.add(new Stmt.Loop(
                context.operators().binary(ascending ? "<=" : ">=", index, end).bits(),
                body.repeated(() -> {
                    round(index);
                    body.add(Stmt.Assign.of(
                            counter,
                            Integers.apply(ascending ? "+" : "-", index, Operand.of(1))
                                    .to(Standard.INTEGER)
                                    .bits(),
                            null));
                }),
                place));
    }

    private Expr test() {
        return syntax.getCondition() == null ? Exprs.TRUE : context.condition(syntax.getCondition());
    }

    private void addWhile(Body.Region region) {
        // Only a subprogram has variables that are known here.
        while (!body.calls.isEmpty() && !region.mayBeLeft() && !body.isLeaving() && !Waits.areIn(syntax)) {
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
