package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.runtime.Printing;
import org.sonde.vhdl.syntax.Call;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Subprogram;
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

    /** In a bench, a process begins with this, so that all signals and ports have their first values by then. */
    static final Stmt START = new Stmt.Pause(new Delay(Bits.zeros(Long.SIZE), Printing.FEMTOSECONDS, false), null);

    /** Whether some source waits, itself or in a procedure that it may call. */
    static boolean areIn(EObject node, Namespace names) {
        return areIn(node, names, new HashSet<>());
    }

    private static boolean areIn(EObject node, Namespace names, Set<Subprogram> seen) {
        if (node instanceof Call call) {
            return names.find(Tokenizer.key(Library.unitName(call.getCallee()))) instanceof Symbol.Overloads overloads
                    && overloads.meanings().stream()
                            .anyMatch(meaning -> meaning instanceof Symbol.Routine routine
                                    && seen.add(routine.syntax())
                                    && areIn(routine.syntax(), routine.home(), seen));
        }
        return node instanceof Wait
                || !(node instanceof Expression)
                        && node.eContents().stream().anyMatch(child -> areIn(child, names, seen));
    }

    /** A change of any signal that some statements read, or of as much of it as constants select. */
    static List<Trigger> changesIn(Stmt statements, Context context) {
        Set<Trigger> triggers = new LinkedHashSet<>();
        statements.forEach(statement -> statement.expressions().forEach(expr -> addChanges(expr, triggers, context)));
        return List.copyOf(triggers);
    }

    static List<Trigger> changesIn(Expr condition, Context context) {
        return changesIn(new Stmt.If(condition, Stmt.NOTHING, Stmt.NOTHING, null), context);
    }

    static boolean isStatic(Expr expr) {
        return expr instanceof Expr.Slice slice
                ? slice.offset() instanceof Expr.Const && isStatic(slice.operand())
                : expr instanceof Expr.Read read && (read.word() == null || read.word() instanceof Expr.Const);
    }

    private static void addChanges(Expr expr, Set<Trigger> triggers, Context context) {
        Expr whole = expr instanceof Expr.Slice slice && isStatic(slice) ? slice.operand() : expr;
        if (whole instanceof Expr.Read read && context.shared().signals.contains(read.signal())) {
            triggers.add(isStatic(expr) ? new Trigger(Trigger.Edge.ANY, expr) : Trigger.onChange(read.signal()));
        }
        whole.operands().forEach(operand -> addChanges(operand, triggers, context));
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
                if (context.isBench()) {
                    awaitUpdates();
                }
            }
            return;
        }
        if (syntax.getTimeout() != null && !context.isBench()) {
            throw Fault.unsupported("a wait for an event with a time limit");
        }
        Edge found = Edge.of(syntax, context);
        Edge edge = context.isBench()
                        && found != null
                        && found.trigger() != null
                        && !isStatic(found.trigger().expression())
                ? null
                : found;
        Expr[] holds = new Expr[1];
        Stmt calls = body.branch(() -> holds[0] = edge != null
                ? edge.enabled(context)
                : syntax.getCondition() == null ? Exprs.TRUE : context.condition(syntax.getCondition()));
        List<Trigger> triggers = edge != null
                ? Stream.ofNullable(edge.trigger()).toList()
                : !syntax.getSensitivity().isEmpty()
                        ? changesOf(syntax.getSensitivity(), context)
                        : context.isBench()
                                ? changesIn(
                                        Stmt.of(List.of(
                                                calls, new Stmt.If(holds[0], Stmt.NOTHING, Stmt.NOTHING, null))),
                                        context)
                                : new Mentions(context, syntax)
                                        .read.stream()
                                                .filter(context.shared().signals::contains)
                                                .map(Trigger::onChange)
                                                .toList();
        if (syntax.getTimeout() == null) {
            await(triggers, calls, holds[0]);
        } else {
            awaitWithLimit(triggers, calls, holds[0]);
        }
    }

    private Signal flag(String name) {
        return context.shared().temporary(context.names().scope, name, CheckerBuilder.FLAG, context.place(syntax));
    }

    /** A pause ends before the writes that are due at its end, and a process of VHDL resumes after them. */
    private void awaitUpdates() {
        Body body = context.body();
        body.tick = body.tick == null ? flag("tick") : body.tick;
        body.add(Events.deferred(body.tick, Exprs.not(new Expr.Read(body.tick))));
        body.add(new Stmt.Await(List.of(Trigger.onChange(body.tick)), null));
    }

    /** An alarm is set to ring at the limit, and is withdrawn afterwards. */
    private void awaitWithLimit(List<Trigger> triggers, Stmt calls, Expr holds) {
        Body body = context.body();
        body.alarm = body.alarm == null ? flag("alarm") : body.alarm;
        Expr never = Bits.zeros(Long.SIZE);
        BiFunction<Expr, Expr, Stmt> set = (level, time) -> new Stmt.Assign(
                List.of(Target.whole(body.alarm)),
                level,
                true,
                List.of(new Delay(time, Printing.FEMTOSECONDS, false, never)),
                null);
        Expr level = new Expr.Read(body.alarm);
        Signal before = flag("before");
        body.add(Stmt.Assign.of(before, level, null));
        body.add(set.apply(
                Exprs.not(level),
                Assignments.delay(context, syntax.getTimeout()).count()));
        await(
                Stream.concat(triggers.stream(), Stream.of(Trigger.onChange(body.alarm)))
                        .toList(),
                calls,
                Bits.or(holds, Exprs.binary(Operator.XOR, level, new Expr.Read(before))));
        body.add(set.apply(level, never));
    }

    private void await(List<Trigger> triggers, Stmt calls, Expr holds) {
        Body body = context.body();
        SourceRange place = context.place(syntax);
        Stmt await = new Stmt.Await(triggers, place);
        if (Bits.isTrue(holds)) {
            body.add(await);
        } else {
            int label = context.shared().design.newLabel();
            body.add(new Stmt.Labelled(
                    label,
                    new Stmt.Loop(
                            Exprs.TRUE,
                            Stmt.of(List.of(
                                    await, calls, new Stmt.If(holds, new Stmt.Exit(label, null), Stmt.NOTHING, place))),
                            null)));
        }
    }
}
