package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Declaration;
import org.sonde.verilog.syntax.ForkControl;
import org.sonde.verilog.syntax.Jump;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Subroutine;

/** Lowers the statements of a bench that start and end other processes. */
final class Forks {
    private final Statements statements;
    private final Namespace names;
    private final Elaboration shared;
    private final Threads threads;

    Forks(Statements statements) {
        this.statements = statements;
        this.names = statements.expressions.names;
        this.shared = names.shared;
        this.threads = statements.body.threads;
    }

    void fork(Block block) {
        Threads.Join join =
                switch (block.getJoin()) {
                    case "join_any" -> Threads.Join.ANY;
                    case "join_none" -> Threads.Join.NONE;
                    default -> Threads.Join.ALL;
                };
        boolean overlaps = threads.overlaps(join);
        threads.fork(
                join,
                () -> {
                    Statements inside = overlaps ? statements.in(ownVariables(block)) : statements;
                    inside.block(block.getDeclarations(), List.of());
                    return block.getStatements().stream()
                            .<Runnable>map(branch -> () -> inside.add(branch))
                            .toList();
                },
                shared.placeOfName(block, "fork"));
    }

    /** Each copy of a fork has its own variables, and keeps those of an automatic task that the next call overwrites. */
    private Namespace ownVariables(Block block) {
        Namespace own = names.local(names.scope, new Namespace.Locals(shared.temporaries, "", true));
        Namespace frame = names.frame();
        if (frame != null && frame.origin instanceof Subroutine routine && frame.locals.storage() != shared.statics) {
            Set<Signal> settled = new Mentions(names, block).read;
            routine.getStatements().stream()
                    .dropWhile(statement -> !EcoreUtil.isAncestor(statement, block))
                    .forEach(statement -> settled.removeAll(new Mentions(frame, statement).written));
            for (String name : frame.memberNames()) {
                if (frame.member(name) instanceof Symbol.Variable variable
                        && names.find(name) == variable
                        && !isLasting(name, routine)
                        && !variable.signal().shape().isArray()
                        && variable.signal().isTemporary()
                        && settled.contains(variable.signal())) {
                    Signal original = variable.signal();
                    Signal kept = shared.temporaries.temporary(
                            original.scope(), original.name(), original.shape(), original.range());
                    statements.body.add(Stmt.Assign.of(kept, new Expr.Read(original), null));
                    own.declare(name, original.range(), () -> Symbol.Variable.of(kept, variable.type()));
                }
            }
        }
        Blocks.declare(block, own, null);
        return own.inside(block);
    }

    private static boolean isLasting(String name, Subroutine routine) {
        return routine.getDeclarations().stream()
                .anyMatch(item -> item instanceof Declaration declaration
                        && declaration.isLasting()
                        && declaration.getDeclarators().stream()
                                .anyMatch(declarator -> declarator.getName().equals(name)));
    }

    void control(ForkControl control) {
        if (control.getKind().equals("wait")) {
            threads.waitFork(shared.place(control));
        } else {
            threads.disableFork(shared.place(control));
        }
    }

    void disable(Jump jump) {
        Namespace target = null;
        for (Segment segment : jump.getScope().getSegments()) {
            String name = statements.expressions.scopeName(segment);
            Namespace next = target == null ? names.findScope(name) : target.scopeNamed(name);
            if (next == null) {
                throw names.undeclared(name, shared.place(jump.getScope()));
            }
            target = next;
        }
        if (target == null || target.origin == null) {
            throw shared.invalid(jump, "only a named block or a task can be disabled");
        }
        threads.disable(target, shared.place(jump));
    }

    /** An assignment that waits for events between taking its value and writing it. */
    void assignAfterEvents(Assignment assignment, Destination destination, Expr value) {
        SourceRange place = shared.place(assignment);
        Body body = statements.body;
        boolean deferred = assignment.getOperator().equals("<=");
        Supplier<Runnable> prepare = () -> {
            Expr held = held(value);
            List<Target> targets = destination.targets().stream()
                    .map(target -> deferred
                            ? new Target(
                                    target.signal(),
                                    target.word() == null ? null : held(target.word()),
                                    held(target.offset()),
                                    target.width())
                            : target)
                    .toList();
            Runnable wait = () ->
                    new Timing(statements.expressions, body).waitThen(assignment.getControl(), () -> Stmt.NOTHING);
            Runnable waits = assignment.getRepeats() == null
                    ? wait
                    : new Loops(statements).repeat(assignment.getRepeats(), wait, place);
            return () -> {
                waits.run();
                body.add(new Stmt.Assign(targets, held, deferred, List.of(), place));
            };
        };
        if (deferred) {
            threads.fork(Threads.Join.NONE, () -> List.of(prepare.get()), place);
            // The waiting must begin before the next statement, which may be the event.
            threads.yieldTurn();
        } else {
            prepare.get().run();
        }
    }

    private Expr held(Expr value) {
        if (value instanceof Expr.Const) {
            return value;
        }
        Signal held = shared.temporaries.temporary(
                names.scope, "delayed", Shape.vector(value.width(), false), names.scope.range());
        statements.body.add(Stmt.Assign.of(held, value, null));
        return new Expr.Read(held);
    }
}
