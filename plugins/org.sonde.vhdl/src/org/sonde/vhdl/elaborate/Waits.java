package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Wait;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;

/** Lowers a wait statement in a process that runs freely. */
final class Waits {
    /** The name of the region that a wait for ever leaves. */
    static final String PROCESS = "process";

    private final Context context;
    private final Wait syntax;

    Waits(Context context, Wait syntax) {
        this.context = context;
        this.syntax = syntax;
    }

    static boolean areIn(EObject node) {
        return node instanceof Wait
                || !(node instanceof Expression) && node.eContents().stream().anyMatch(Waits::areIn);
    }

    /** A change of any part of some signals. */
    static List<Trigger> changesOf(List<Expression> names, Context context) {
        List<Trigger> triggers = new ArrayList<>();
        for (Expression name : names) {
            Place place = context.object(name).place();
            if (place instanceof Place.Flat
                    && place.signals().findAny().isPresent()
                    && place.type().size() > 0) {
                triggers.add(new Trigger(Trigger.Edge.ANY, place.read().bits()));
            } else {
                place.signals().map(Trigger::onChange).forEach(triggers::add);
            }
        }
        return triggers;
    }

    void add() {
        Body body = context.body();
        SourceRange place = context.place(syntax);
        if (syntax.getCondition() == null && syntax.getSensitivity().isEmpty()) {
            if (syntax.getTimeout() == null) {
                body.leave(PROCESS::equals, place);
            } else {
                body.add(new Stmt.Pause(Assignments.delay(context, syntax.getTimeout()), place));
            }
            return;
        }
        if (syntax.getTimeout() != null) {
            throw Fault.unsupported("a wait for an event with a time limit");
        }
        Edge edge = syntax.getCondition() == null || !syntax.getSensitivity().isEmpty()
                ? null
                : Edge.of(syntax.getCondition(), true, context);
        Expr[] holds = new Expr[1];
        Stmt calls = body.collect(() -> holds[0] = edge != null
                ? edge.enabled(context)
                : syntax.getCondition() == null ? Exprs.TRUE : context.condition(syntax.getCondition()));
        List<Trigger> triggers = edge != null
                ? Stream.ofNullable(edge.trigger()).toList()
                : !syntax.getSensitivity().isEmpty()
                        ? changesOf(syntax.getSensitivity(), context)
                        : new Mentions(context, syntax)
                                .read.stream()
                                        .filter(context.shared().signals::contains)
                                        .map(Trigger::onChange)
                                        .toList();
        Stmt await = new Stmt.Await(triggers, place);
        if (Bits.isTrue(holds[0])) {
            body.add(await);
        } else {
            int label = context.shared().design.newLabel();
            body.add(new Stmt.Labelled(
                    label,
                    new Stmt.Loop(
                            Exprs.TRUE,
                            Stmt.of(List.of(
                                    await,
                                    calls,
                                    new Stmt.If(holds[0], new Stmt.Exit(label, null), Stmt.NOTHING, place))),
                            null)));
        }
    }
}
