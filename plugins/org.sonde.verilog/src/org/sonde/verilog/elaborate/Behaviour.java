package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.ContinuousAssign;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.DelayControl;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.NetAssignment;
import org.sonde.verilog.syntax.Procedure;
import org.sonde.verilog.syntax.Strength;
import org.sonde.verilog.syntax.Timed;

/** Makes the jobs for procedures, continuous assignments and the values of declarations. */
final class Behaviour {
    private Behaviour() {}

    static Job procedure(Procedure procedure, Namespace names) {
        return Job.of(procedure, names, statements -> {
            statements.body.beginProcedure();
            Process[] process = new Process[1];
            statements.body.threads.yielding(mayYield(procedure, names.shared), () -> {
                SourceRange keyword = names.shared.placeOfName(procedure, procedure.getKind());
                if (procedure.getKind().startsWith("always")) {
                    statements.body.threads.repeated(() -> process[0] = always(procedure, statements, keyword));
                } else {
                    Stmt body = statements.lowered(procedure.getBody());
                    process[0] = new Process(
                            Process.Kind.INITIAL,
                            names.scope,
                            List.of(),
                            procedure.getKind().equals("final")
                                    ? Stmt.of(List.of(new Stmt.Pause(Delay.END_OF_RUN, null), body))
                                    : Programs.counted(body, procedure, names.shared),
                            keyword);
                }
            });
            return process[0];
        });
    }

    /** Logic must stay free of waits, and the design is lowered as it is without a bench. */
    private static boolean mayYield(Procedure procedure, Elaboration shared) {
        if (shared.bench == null || shared.benchSyntax.isInDesign(shared.place(procedure))) {
            return false;
        }
        return procedure.getKind().equals("initial")
                || procedure.getKind().equals("always")
                        && (!(procedure.getBody() instanceof Timed timed
                                        && timed.getControl() instanceof EventControl control)
                                || control.getEvents().stream().anyMatch(event -> event.getEdge() != null));
    }

    private static Process always(Procedure procedure, Statements statements, SourceRange keyword) {
        Namespace names = statements.expressions.names;
        if (procedure.getKind().equals("always_comb") || procedure.getKind().equals("always_latch")) {
            Stmt body = statements.lowered(procedure.getBody());
            Set<Signal> inputs = body.reads();
            // What the procedure writes in full is no input of it.
            body.forEach(statement -> statement.targets().stream()
                    .filter(target -> target.word() == null && target.coversWord())
                    .forEach(target -> inputs.remove(target.signal())));
            List<Trigger> triggers = inputs.stream()
                    .filter(signal -> !signal.isTemporary())
                    .map(Trigger::onChange)
                    .toList();
            return new Process(Process.Kind.COMBINATIONAL, names.scope, triggers, body, keyword);
        }
        if (procedure.getBody() instanceof Timed timed && timed.getControl() instanceof EventControl control) {
            Timing.Guarded guarded = new Timing(statements.expressions, statements.body)
                    .guard(control, () -> statements.lowered(timed.getBody()));
            return new Process(
                    Process.Kind.TRIGGERED,
                    names.scope,
                    guarded.triggers(),
                    guarded.body(),
                    names.shared.place(control));
        }
        return freeRunning(statements.lowered(procedure.getBody()), procedure, names, keyword);
    }

    private static Process freeRunning(Stmt body, Procedure procedure, Namespace names, SourceRange keyword) {
        List<Stmt> all = new ArrayList<>();
        body.forEach(all::add);
        if (all.stream()
                .anyMatch(statement -> statement instanceof Stmt.Pause pause && pause.delay() != Delay.YIELD
                        || statement instanceof Stmt.Await
                        || statement instanceof Stmt.Effect effect
                                && effect.action().kind().endsRun())) {
            return new Process(
                    Process.Kind.INITIAL,
                    names.scope,
                    List.of(),
                    new Stmt.Loop(Exprs.TRUE, body, names.shared.place(procedure)),
                    keyword);
        }
        if (all.stream().noneMatch(Stmt.Opaque.class::isInstance)) {
            throw Problem.INVALID
                    .at(
                            keyword,
                            "this procedure never waits, so time could not pass; give it an event control or a delay")
                    .refusal();
        }
        // Its waiting is lost in the opaque part, which has been reported.
        return Process.driver(
                Process.Kind.DRIVER,
                names.scope,
                new Mentions(names, procedure).opaque(names.shared.place(procedure)),
                keyword);
    }

    /** @param first it runs before the procedures of a bench start, and not as one of them */
    static Job initialiser(Declarator declarator, Namespace names, boolean first) {
        return Job.of(
                declarator,
                names,
                statements -> new Process(
                        Process.Kind.INITIAL,
                        names.scope,
                        List.of(),
                        statements.body.collect(() -> statements.initialise(declarator)),
                        first ? null : names.shared.place(declarator)));
    }

    static Job continuous(NetAssignment assignment, ContinuousAssign item, Namespace names) {
        return Job.of(
                assignment,
                names,
                statements -> drive(
                        statements,
                        () -> Destination.driven(assignment.getTarget(), statements.expressions),
                        assignment.getValue(),
                        item.getStrength(),
                        item.getDelay(),
                        names.shared.place(assignment)));
    }

    /** @param strength may be null, as may the delay */
    static Job netValue(Declarator declarator, Strength strength, DelayControl delay, Namespace names) {
        return Job.of(
                declarator,
                names,
                statements -> drive(
                        statements,
                        () -> Destination.whole(Blocks.variableOf(declarator, names)),
                        declarator.getValue(),
                        strength,
                        delay,
                        names.shared.place(declarator)));
    }

    private static Process drive(
            Statements statements,
            Supplier<Destination> target,
            Expression value,
            Strength strength,
            DelayControl delay,
            SourceRange place) {
        Expressions expressions = statements.expressions;
        Stmt body = statements.body.collect(() -> {
            Destination destination = target.get().ofSignals(place);
            List<Delay> delays =
                    new Timing(expressions, statements.body).delays(delay == null ? List.of() : delay.getValues());
            Expr driven = destination.fit(expressions.to(destination, value), place);
            if (expressions.shared.isWholeBench() && strength != null) {
                driven = Drive.of(strength, Drive.STRONG).mark(driven, Exprs.TRUE);
            }
            statements.body.add(new Stmt.Assign(destination.targets(), driven, false, delays, place));
        });
        return Process.driver(kindOf(strength, expressions.shared), expressions.names.scope, body, place);
    }

    /** The design form has two strengths. A bench marks the driver's value with all of them. */
    static Process.Kind kindOf(Strength strength, Elaboration shared) {
        if (strength == null
                || shared.isWholeBench()
                || strength.getLevels().stream()
                        .allMatch(level -> level.startsWith("strong") || level.startsWith("supply"))) {
            return Process.Kind.DRIVER;
        }
        if (strength.getLevels().stream().allMatch(level -> level.startsWith("pull") || level.startsWith("weak"))) {
            return Process.Kind.WEAK_DRIVER;
        }
        throw shared.unsupported(strength, "this pair of strengths");
    }

    /** What the type of a net drives on it. */
    static Optional<Job> pull(Symbol.Variable net, Namespace names) {
        if (!Set.of("tri0", "tri1", "supply0", "supply1").contains(net.keyword())
                || !net.signal().isNet()) {
            return Optional.empty();
        }
        Signal signal = net.signal();
        Expr constant =
                Exprs.filled(signal.width(), net.keyword().charAt(net.keyword().length() - 1));
        Expr level = names.shared.isWholeBench() && net.keyword().startsWith("supply")
                ? Drive.SUPPLY.mark(constant, Exprs.TRUE)
                : constant;
        Process.Kind kind = net.keyword().startsWith("tri") ? Process.Kind.WEAK_DRIVER : Process.Kind.DRIVER;
        return Optional.of(new Job(
                null,
                names,
                statements -> IntStream.range(0, signal.shape().words())
                        .mapToObj(
                                word -> Target.whole(signal, signal.shape().isArray() ? Expr.Const.index(word) : null))
                        .map(target -> Process.driver(
                                kind,
                                names.scope,
                                new Stmt.Assign(List.of(target), level, false, List.of(), signal.range()),
                                signal.range()))
                        .toList(),
                null));
    }
}
